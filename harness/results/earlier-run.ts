import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { namesIn, parseJson, readIfThere } from '../common/disk';
import type { Part } from './part';
import { NAME, notChecked, PICTURE_ROLES, RESULT, type Result } from './result';

const SHARD_PLAN = z.object({ shard: z.int().min(1), of: z.int().min(1).max(999_999), scenes: z.array(NAME) });
const ENDING = '.result.json';

/** Releases up to 0.3 kept a file for each result, in a folder for each scene. All of those make one part. */
export function earlierRunIn(out: string): Part[] {
  const part: Part = { format: 1, order: 0, writer: '', results: [], files: [], end: { obsolete: [] } };
  const read = <T>(file: string, schema: z.ZodType<T>): T | undefined => {
    const { data } = schema.safeParse(parseJson(readIfThere(join(out, file))));
    if (data) part.files.push(file);
    return data;
  };
  for (const scene of namesIn(out, 'folders')) {
    for (const file of namesIn(join(out, scene), 'files').filter((name) => name.endsWith(ENDING))) {
      const result = read(`${scene}/${file}`, RESULT);
      if (result)
        part.results.push({
          ...result,
          scene,
          slot: undefined,
          pictures: picturesAt(out, `${scene}/${file.slice(0, -ENDING.length)}`),
        });
    }
  }
  for (const file of namesIn(out, 'files').filter((name) => /^shard-\d+-of-\d+\.json$/.test(name))) {
    const plan = read(file, SHARD_PLAN);
    if (!plan) continue;
    part.shards = [...(part.shards ?? []), `${plan.shard}/${plan.of}`];
    for (const scene of plan.scenes.filter((name) => !part.results.some((result) => result.scene === name)))
      part.results.push(notChecked({ scene }));
  }
  return part.files.length > 0 ? [part] : [];
}

function picturesAt(out: string, stem: string): Result['pictures'] {
  const paths = PICTURE_ROLES.map((role) => [role, `${stem}.${role}.png`] as const);
  return Object.fromEntries(paths.filter(([, path]) => existsSync(join(out, path))));
}
