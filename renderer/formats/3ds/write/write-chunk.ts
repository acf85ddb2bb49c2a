import type { Colour } from '../../values';
import { Id } from '../chunk-ids';

/** Bytes, or something falsy in place of a part that is left out. */
export type Piece = Uint8Array | false | undefined | '';

export function chunk(id: number, ...pieces: (Piece | Piece[])[]): Buffer {
  const body = Buffer.concat(pieces.flat().filter((piece) => typeof piece === 'object'));
  return Buffer.concat([u16(id), u32(body.length + 6), body]);
}

export function raw(array: ArrayBufferView): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

export function u16(...values: number[]): Buffer {
  return raw(Uint16Array.from(values));
}

export function u32(...values: number[]): Buffer {
  return raw(Uint32Array.from(values));
}

export function f32(...values: number[]): Buffer {
  return raw(Float32Array.from(values));
}

export function name(text: string): Buffer {
  return Buffer.from(`${text}\0`);
}

export function byteColour(colour: Colour): Buffer {
  return Buffer.from(colour.map((channel) => Math.round(channel * 255)));
}

export function floatColour(colour: Colour): Buffer {
  return chunk(Id.colourFloat, f32(...colour));
}

/**
 * Writes a colour. With `display` it is written twice, as Release 3 does: as it was displayed, and then as linear
 * light.
 */
export function colourPair(colour: Colour, display: Colour | undefined): Buffer {
  return display
    ? Buffer.concat([floatColour(display), chunk(Id.linearColourFloat, f32(...colour))])
    : floatColour(colour);
}

export function percent(amount: number): Buffer {
  return chunk(Id.percentInteger, u16(Math.round(amount * 100)));
}
