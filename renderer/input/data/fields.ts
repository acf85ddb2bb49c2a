import { z } from 'zod';
import { LIMITS } from '../../formats/limits';
import { InputError } from '../../formats/problem';
import { AXIS_VIEWS } from '../../formats/values';

// The kinds of field that scripts and scenes share, for data that a program has built or edited.

/** With so many errors listed, the data is of another kind. */
const MOST_ERRORS = 50;

const inRange = `expected a number within ±${LIMITS.magnitude}`;
export const number = z.number().min(-LIMITS.magnitude, inRange).max(LIMITS.magnitude, inRange);
export const name = z.string().max(LIMITS.nameLength);
export const triple = z.tuple([number, number, number], 'expected a list of 3 numbers');
export const matrix = z.array(number).length(12, 'expected 12 numbers: the X, Y and Z axes, and the translation');

/** A field that a parser gives, and that has no bearing on the picture. */
export const dropped = z
  .unknown()
  .transform((): undefined => undefined)
  .optional();

export const cameraView = z.strictObject({
  kind: z.literal('camera'),
  position: triple,
  target: triple,
  roll: number.default(0),
  focal: number,
});
export const axisView = z.strictObject({ kind: z.enum(AXIS_VIEWS), centre: triple, width: number });
export const userView = z.strictObject({
  kind: z.literal('user'),
  centre: triple,
  horizontal: number,
  vertical: number,
  width: number,
});

export function listOf<T extends z.ZodType>(item: T, limit: number): z.ZodDefault<z.ZodArray<T>> {
  return z
    .array(item)
    .max(limit, `this is over the limit of ${limit}; split it or make it smaller`)
    .default(() => []);
}

/** An object with these fields. Those that it leaves out are taken from `defaults`, unless they are `needed`. */
export function withDefaults<Shape extends z.ZodRawShape>(
  defaults: object,
  needed: (keyof Shape)[],
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const optional = Object.entries(defaults).filter(([field]) => !needed.includes(field));
  const fill = (given: unknown): unknown => {
    if (typeof given !== 'object' || given === null || Array.isArray(given)) return given;
    const missing = optional.filter(([field]) => (given as Record<string, unknown>)[field] === undefined);
    return { ...given, ...Object.fromEntries(missing) };
  };
  return z.preprocess(fill, z.strictObject(shape));
}

/** A checked copy of some data, with the defaults of what it leaves out. An error names each field from `root` on. */
export function checked<T>(schema: z.ZodType<T>, data: unknown, root: string, file: string): T {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.slice(0, MOST_ERRORS).map((issue) => {
      const isUnknown = issue.code === 'unrecognized_keys';
      const field = z.core.toDotPath([root, ...issue.path, ...(isUnknown ? issue.keys.slice(0, 1) : [])]);
      const fault = isUnknown ? 'there is no such field; correct its name, or remove it' : issue.message;
      return { severity: 'error', file, message: `${field}: ${fault.replace(/^Invalid \w+: /, '')}` };
    }),
  );
}

/** Reports a fault that only shows when several fields are taken together. */
export function fail(context: z.RefinementCtx, path: PropertyKey[], message: string): void {
  context.addIssue({ code: 'custom', path, message });
}

/** A program may remove a map or a track by setting it to undefined. */
export function withoutUndefined<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}
