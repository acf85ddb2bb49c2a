import { z } from 'zod';
import { entriesOf, NODE_IDS, TRACK_IDS } from '../../formats/3ds/chunk-ids';
import { type Keyframer, LINKED_TRACKS, type Track, type TrackName } from '../../formats/3ds/scene';
import { parentLoops } from '../../formats/3ds/read-keyframer';
import { LIMITS } from '../../formats/limits';
import { fail, listOf, name, number, triple, withoutUndefined } from './fields';

const setting = number.default(0);
const corner = z.tuple([z.number(), z.number(), z.number()]);

function trackOf(track: TrackName, size: number): z.ZodType<Track> {
  const key = z.strictObject({
    frame: z.int(),
    tension: setting,
    continuity: setting,
    bias: setting,
    easeTo: setting,
    easeFrom: setting,
    value: z.array(number).length(size, `expected ${size} numbers in a ${track} key`).prefault([]),
    mesh: track === 'morph' ? name : name.optional(),
  });
  return z.strictObject({
    ends: z.enum(['hold', 'repeat', 'loop']).default('hold'),
    keys: z
      .array(key)
      .min(1)
      .max(2 * LIMITS.keyframerFrames)
      .transform((keys) => keys.sort((a, b) => a.frame - b.frame)),
    ignoresSpacing: z.boolean().optional(),
  });
}

const tracks = z.strictObject(
  Object.fromEntries(entriesOf(TRACK_IDS).map(([track, [, size]]) => [track, trackOf(track, size).optional()])),
);

const node = z.strictObject({
  kind: z.enum(entriesOf(NODE_IDS).map(([kind]) => kind)),
  name,
  parent: z.int().min(0).optional(),
  hidden: z.boolean().default(false),
  pivot: triple.default([0, 0, 0]),
  box: z.tuple([corner, corner]).optional(),
  unlinked: z.partialRecord(z.enum(LINKED_TRACKS), z.array(z.boolean()).length(3)).optional(),
  tracks: tracks.transform(withoutUndefined).prefault({}),
});

export const KEYFRAMER_DATA: z.ZodType<Keyframer> = z
  .strictObject({ lastFrame: z.int().min(0).max(LIMITS.keyframerFrames), nodes: listOf(node, LIMITS.objects) })
  .superRefine(
    ({ nodes }, context) => {
      const stray = nodes.findIndex(({ parent = 0 }) => !(parent >= 0 && parent < nodes.length));
      if (stray >= 0)
        return fail(context, ['nodes', stray, 'parent'], `expected the place of one of the ${nodes.length} nodes`);
      for (const at of parentLoops(nodes))
        fail(context, ['nodes', at, 'parent'], 'this node is its own ancestor; unlink it');
    },
    { when: ({ issues }) => issues.length === 0 },
  );
