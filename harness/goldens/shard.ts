import { UsageError } from '../../renderer/internal';

/** The scenes of one shard, such as `2/5`. Without one, all. */
export function inShard(names: string[], shard: string | undefined): string[] {
  if (!shard) return names;
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(shard) ?? []).map(Number);
  if (!(index >= 1 && index <= count))
    throw new UsageError(`the shard "${shard}" is none; write it like 2/5, counting from 1`);
  return names.filter((_, at) => at % count === index - 1);
}
