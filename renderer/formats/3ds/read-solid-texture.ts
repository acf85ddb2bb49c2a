import type { Colour } from '../values';
import type { Chunk } from './chunk';

/** The plug-ins whose settings are known: a version, so many floats, and then two colours. */
const LAYOUTS: [plugIn: RegExp, version: number, floats: number][] = [
  [/^NOISE/i, 0xc79a0, 7],
  [/^STUCCO/i, 0xfaaaa3c1, 3],
  [/^STUCCO/i, 0xfaaaa3c2, 4],
  [/^MARBLE/i, 0xe001, 2],
  [/^SPECKL/i, 0xe001, 1],
];
const COLOUR_BYTES = 2 * 3 * 4;

/** Whether a map is a solid texture: a plug-in that colours points in space, and so needs no map coordinates. */
export function isSolidTexture(file: string): boolean {
  return /\.sxp$/i.test(file);
}

/** The two colours between which a solid texture's pattern runs. Undefined for settings of any other layout. */
export function readSolidColours(settings: Chunk | undefined, file: string): [Colour, Colour] | undefined {
  if (!settings || settings.left < 4 || !isSolidTexture(file)) return undefined;
  const stored = settings.u32();
  const [, , floats] = LAYOUTS.find(([plugIn, version]) => plugIn.test(file) && version === stored) ?? [];
  if (floats === undefined || settings.left < 4 * floats + COLOUR_BYTES) return undefined;
  settings.skip(4 * floats);
  const colour = (): Colour => [settings.u32() / 255, settings.u32() / 255, settings.u32() / 255];
  const colours: [Colour, Colour] = [colour(), colour()];
  return colours.flat().every((channel) => channel <= 1) ? colours : undefined;
}
