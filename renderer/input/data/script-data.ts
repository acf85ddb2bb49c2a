import { z } from 'zod';
import { LIMITS } from '../../formats/limits';
import { IDENTITY } from '../../formats/values';
import type { Script } from '../../formats/vue/script';
import { isOnTarget } from '../../scene/animation/frame-faults';
import { axisView, cameraView, dropped, fail, listOf, matrix, name, number, triple, userView } from './fields';

const AIMLESS = 'this is the same as the position, so it gives no direction; move one of them';

/** Where a command stood in a script's text says nothing once it is edited. */
const source = { line: dropped, column: dropped };

const object = z.strictObject({
  name,
  matrix: matrix.default(() => [...IDENTITY]),
  morph: z
    .array(z.strictObject({ name, weight: number }))
    .min(1)
    .max(4)
    .optional(),
  node: dropped,
  ...source,
});

const spot = z.strictObject({
  target: triple,
  hotspot: number,
  falloff: number,
  shadows: z.boolean().default(false),
  roll: number.optional(),
});

const light = z
  .strictObject({ name, position: triple, colour: triple.default([1, 1, 1]), spot: spot.optional(), ...source })
  .superRefine((one, context) => {
    if (one.spot && isOnTarget(one.position, one.spot.target)) fail(context, ['spot', 'target'], AIMLESS);
  });

const view = z.discriminatedUnion('kind', [cameraView, axisView, userView]).superRefine((one, context) => {
  if (one.kind !== 'camera') return one.width > 0 ? undefined : fail(context, ['width'], 'expected a number above 0');
  if (one.focal < 0) fail(context, ['focal'], 'this must not be negative; 50 is a normal lens');
  if (isOnTarget(one.position, one.target)) fail(context, ['target'], AIMLESS);
});

const frame = z.strictObject({
  number: number.int().optional(),
  objects: listOf(object, LIMITS.scriptCommands),
  lights: listOf(light, LIMITS.lights),
  view: view.optional(),
  ambient: triple.optional(),
  ...source,
});

/** A script that a program has built or edited. A frame without a number gets its place in the list. */
export const SCRIPT_DATA: z.ZodType<Script> = z
  .strictObject({ version: number.default(0), frames: listOf(frame, LIMITS.scriptFrames), warnings: dropped })
  .superRefine(({ frames }, context) => {
    const commands = frames.reduce((sum, { objects, lights }) => sum + 1 + objects.length + lights.length, 0);
    if (commands === 0) fail(context, ['frames'], 'there is no frame; add one');
    if (commands > LIMITS.scriptCommands)
      fail(context, ['frames'], `${commands} commands is over the limit of ${LIMITS.scriptCommands}; split the script`);
  })
  .transform(({ version, frames }) => ({
    version,
    frames: frames.map(({ number: own, ...rest }, at) => ({ number: own ?? at, ...rest })),
  }));
