import type { LightKind } from './light-fields';

/** One of the lights that a shader is compiled for. */
export interface LightSlot {
  /** The light's place among the frame's. A slot without one holds a black light. */
  index?: number;
  kind: LightKind;
  isPerVertex: boolean;
}

/** The most lights that can be constants, which is as many as light-sum.glsl has lines for. */
export const MOST_CONSTANT_LIGHTS = 16;

export function unionOf(kinds: LightKind[]): LightKind {
  const has = (feature: number): boolean => kinds.some((kind) => kind[feature]);
  return [has(0), has(1), has(2), has(3)];
}

/**
 * The same lights, in slots that many frames have in common. A GPU is slow to link a program and quick to add a black
 * light, so the lights of a class share one kind, and their number is rounded up to a power of two.
 */
export function inCommonSlots(slots: LightSlot[]): LightSlot[] {
  const classOf = ({ kind: [, , isShadowed], isPerVertex }: LightSlot): number =>
    isShadowed ? 0 : isPerVertex ? 1 : 2;
  let room = MOST_CONSTANT_LIGHTS - slots.length;
  return [0, 1, 2].flatMap((at) => {
    const members = slots.filter((slot) => classOf(slot) === at);
    if (members.length === 0) return [];
    const shared = { kind: unionOf(members.map(({ kind }) => kind)), isPerVertex: members[0].isPerVertex };
    // The lights with shadows are not padded to four, since a shadow's filter is costly even for a black light.
    const wanted = Math.max(2 ** Math.ceil(Math.log2(members.length)), at === 0 ? 1 : 4);
    const spare = Math.min(wanted - members.length, room);
    room -= spare;
    return [...members.map(({ index }) => ({ ...shared, index })), ...Array<LightSlot>(spare).fill(shared)];
  });
}
