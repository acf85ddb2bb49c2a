import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { listNames, UsageError } from '../../renderer/internal';
import { namesIn, parseJson, readIfThere, writeJson } from '../common/disk';
import type { Result } from './result';

/** A shard leaves this in its run's folder, so that `merge` knows what to expect. */
const PLAN = z.object({ format: z.literal(1), shard: z.int().min(1), of: z.int().min(1), scenes: z.array(z.string()) });
type Plan = z.infer<typeof PLAN>;

/** The scenes of one shard, such as `2/5`. Without one, all. */
export function inShard(names: string[], text: string | undefined): string[] {
  if (!text) return names;
  const { shard, of } = parseShard(text);
  return names.filter((_, at) => at % of === shard - 1);
}

/** Notes which scenes a run is about to check, if it is a shard. The plans of any other division are removed. */
export function planShard(out: string, text: string | undefined, scenes: string[]): void {
  const own = text ? parseShard(text) : undefined;
  for (const plan of plansIn(out)) if (plan.of !== own?.of) rmSync(pathOf(out, plan), { force: true });
  if (own) savePlan(out, { format: 1, ...own, scenes });
}

export function savePlan(out: string, plan: Plan): void {
  const path = pathOf(out, plan);
  if (!readIfThere(path) || planAt(path)) writeJson(path, plan);
}

export function plansIn(out: string): Plan[] {
  return namesIn(out, 'files').flatMap(
    (file) => (/^shard-\d+-of-\d+\.json$/.test(file) && planAt(join(out, file))) || [],
  );
}

/** A sentence for each shard that is missing among `plans`, or whose scenes are missing among `results`. */
export function shardFaults(plans: Plan[], results: Result[]): string[] {
  const checked = new Set(results.map(({ scene }) => scene));
  return [...new Set(plans.map(({ of }) => of))].flatMap((of) =>
    Array.from({ length: of }, (_, at) => at + 1).flatMap((shard) => {
      const plan = plans.find((one) => one.of === of && one.shard === shard);
      if (!plan) return [`the shard ${shard}/${of} is missing; give its --out folder too, or run it again`];
      const lost = plan.scenes.filter((scene) => !checked.has(scene));
      return lost.length > 0 ? [`the shard ${shard}/${of} did not get to ${listNames(lost)}; run it again`] : [];
    }),
  );
}

function parseShard(text: string): Pick<Plan, 'shard' | 'of'> {
  const [, shard, of] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(shard >= 1 && shard <= of))
    throw new UsageError(`the shard "${text}" is none; write it like 2/5, counting from 1`);
  return { shard, of };
}

function planAt(path: string): Plan | undefined {
  const bytes = readIfThere(path);
  return PLAN.safeParse(bytes && parseJson(bytes)).data;
}

function pathOf(out: string, { shard, of }: Plan): string {
  return join(out, `shard-${shard}-of-${of}.json`);
}
