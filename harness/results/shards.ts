import { UsageError } from '../../renderer/internal';

/** The scenes of one shard, such as `2/5`. Without one, all. */
export function inShard(names: string[], text: string | undefined): string[] {
  if (!text) return names;
  const [, shard, of] = (/^([1-9]\d*)\/([1-9]\d{0,5})$/.exec(text.replace(/\b0+/g, '')) ?? []).map(Number);
  if (!(shard <= of)) throw new UsageError(`the shard "${text}" is none; write it like 2/5, counting from 1`);
  return names.filter((_, at) => at % of === shard - 1);
}

/** The shards that would make the divisions of `shards` whole. */
export function missingShards(shards: string[]): string[] {
  const there = shards.map((shard) => shard.split('/').map(Number));
  return [...new Set(there.map(([, of]) => of))]
    .flatMap((of) => Array.from({ length: of }, (_, at) => `${at + 1}/${of}`))
    .filter((shard) => !there.some((one) => one.join('/') === shard));
}
