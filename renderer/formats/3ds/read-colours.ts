import type { Colour } from '../values';
import type { Chunk } from './chunk';
import { Id } from './chunk-ids';
import type { Displayed } from './scene';

/**
 * Sets `fields` of `target` to the colours among some chunks, in order. Release 3 stores a colour twice, as it was
 * displayed and as linear light. Where every colour has both forms, the field gets the linear one, and the other goes
 * under `display`.
 */
export function readColours<K extends string>(
  chunks: Iterable<Chunk> | undefined,
  target: Record<NoInfer<K>, Colour> & Displayed<NoInfer<K>>,
  fields: K[],
): void {
  const display: Colour[] = [];
  const linear: Colour[] = [];
  for (const chunk of chunks ?? []) {
    if (chunk.id === Id.colourFloat) display.push(chunk.vec3());
    else if (chunk.id === Id.colourByte) display.push(chunk.byteColour());
    else if (chunk.id === Id.linearColourFloat) linear.push(chunk.vec3());
    else if (chunk.id === Id.linearColourByte) linear.push(chunk.byteColour());
  }
  const hasTwins = linear.length >= display.length;
  fields.forEach((field, at) => {
    const colour = (hasTwins ? linear : display).at(at);
    if (colour) Object.assign(target, { [field]: colour });
    if (hasTwins && at < display.length) target.display = Object.assign({ [field]: display[at] }, target.display);
  });
}

/** The colour of a light, which is linear whether or not the file stores a second form of it. */
export function readLightColour(chunks: Iterable<Chunk> | undefined, otherwise: Colour): Colour {
  const light = { colour: otherwise };
  readColours(chunks, light, ['colour']);
  return light.colour;
}
