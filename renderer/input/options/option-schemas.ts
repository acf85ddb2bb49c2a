import { z } from 'zod';
import { type JobOptions, optionsIn, type OptionSpec } from './job-options';

// These schemas are not in job-options.ts, so that a plain render does not load the validator.

type OptionSchemas = { [Name in keyof Required<JobOptions>]: z.ZodType<NonNullable<JobOptions[Name]>> };

/** The types of the options of some groups, for those that come as JSON. Their values are checked with the job. */
export function optionSchemas(groups: OptionSpec['group'][], path: z.ZodType<string>): OptionSchemas {
  const schemas = {
    on: z.boolean(),
    off: z.boolean(),
    text: z.string().max(2 ** 16),
    texts: z.array(z.string().max(1024)).max(100_000),
    number: z.number(),
    path,
    paths: z.array(path).max(1000),
  };
  return Object.fromEntries(
    optionsIn(...groups).map(([name, { type }]) => [name, typeof type === 'string' ? schemas[type] : z.literal(type)]),
  ) as unknown as OptionSchemas;
}
