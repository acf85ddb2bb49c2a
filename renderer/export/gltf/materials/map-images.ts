import type { Image, Vec3 } from '../../../formats/values';
import type { Sampler, Stage, Surface, Texture } from '../../../scene/draw-list';
import { raise } from '../../../scene/materials/gamma';
import { slopesOf } from '../../../scene/materials/texels';
import { add, normalize, scale } from '../../../scene/math/vectors';

// glTF has one image for the colour and opacity, where 3D Studio lays several maps and masks over a colour. So those are
// worked out here for each texel of the first of them, as the shaders would.

/** An image for glTF that has yet to be worked out. */
export interface MapRecipe {
  /** The map whose size and placement it takes. */
  first: Sampler;
  /** Works out the image. With `most`, it gives a smaller one of about the same mean. */
  bake: (most?: number) => Image;
}

/** Gives a map's premultiplied texel, from 0 to 1, at the point that is being worked out. */
type Read = (sampler: Sampler) => number[];

/** As in paint.glsl: at amount 1, black to white is a step of this many texels in height. */
const BUMP_HEIGHT = 8;
const NOTHING = [0, 0, 0, 0];

export function colourImage(surface: Surface, stage: Stage): MapRecipe | undefined {
  const { maps, opacity } = surface;
  const first = maps.texture1 ?? maps.texture2 ?? maps.opacity;
  const colourAt = painter(surface, stage.gamma);
  return (
    first && bake(first, stage.textures, (read) => [...colourAt(read), valueAt(surface, 'opacity', opacity, read)])
  );
}

/** The emissive image of a surface that has a map of self-illumination. */
export function glowImage(surface: Surface, stage: Stage): MapRecipe | undefined {
  const { maps, selfIllumination } = surface;
  const colourAt = painter(surface, stage.gamma);
  const glowAt = (read: Read): number[] => {
    const share = valueAt(surface, 'selfIllumination', selfIllumination, read) ** (1 / stage.gamma);
    return [...colourAt(read).map((channel) => channel * share), 1];
  };
  return maps.selfIllumination && bake(maps.selfIllumination, stage.textures, glowAt);
}

export function normalImage(surface: Surface, { textures }: Stage): MapRecipe | undefined {
  const { maps, relief } = surface;
  if (maps.bump) return bakeSlopes(surface, maps.bump, textures);
  if (!relief || !maps.texture1) return undefined;
  const heights = textures[maps.texture1.texture];
  const bump = { ...maps.texture1, texture: 0, amount: relief * Math.sqrt(heights.width * heights.height) };
  const slopes = (): Texture => ({ ...heights, ...slopesOf(heights, heights.wrap === 'repeat') });
  return { first: maps.texture1, bake: () => bakeSlopes(surface, bump, [slopes()]).bake() };
}

function bakeSlopes(surface: Surface, bump: Sampler, textures: Texture[]): MapRecipe {
  return bake(bump, textures, (read) => {
    const [alongU, alongV, , applies] = read(bump);
    const height = applies > 0 ? BUMP_HEIGHT * bump.amount * maskAt(surface, 'bump', read) : 0;
    // Green points up the image, against v.
    const normal = normalize([(128 / 255 - alongU) * height, (alongV - 128 / 255) * height, 1]);
    return [...add(scale(normal, 0.5), [0.5, 0.5, 0.5]), 1];
  });
}

/** The displayed colour of a surface with its textures laid over it. */
function painter(surface: Surface, gamma: number): (read: Read) => number[] {
  const plain = raise(surface.diffuse, 1 / gamma);
  return (read) => {
    let colour: number[] = plain;
    for (const slot of ['texture1', 'texture2'] as const) {
      const map = surface.maps[slot];
      if (!map) continue;
      const [texel, amount] = [read(map), map.amount * maskAt(surface, slot, read)];
      colour = colour.map((under, at) => under * (1 - amount * texel[3]) + amount * texel[at]);
    }
    return colour;
  };
}

function valueAt(surface: Surface, slot: 'opacity' | 'selfIllumination', slider: number, read: Read): number {
  const map = surface.maps[slot];
  if (!map) return slider;
  const [[value, , , applies], share] = [read(map), maskAt(surface, slot, read)];
  return Math.max(slider * (1 - applies * share) + map.amount * value * share, 0);
}

function maskAt({ masks }: Surface, slot: keyof Surface['masks'], read: Read): number {
  const mask = masks[slot];
  if (!mask) return 1;
  const texel = read(mask);
  return mask.channel === undefined ? texel[0] + 1 - texel[3] : 1 - texel[mask.channel];
}

/** Where the image of a recipe lies on the surface. */
export function placementOf({ first }: MapRecipe, textures: Texture[]): Pick<Sampler, 'rows'> & Pick<Texture, 'wrap'> {
  const { width, height, wrap } = textures[first.texture];
  if (!first.bounded) return { rows: first.rows, wrap };
  const inset = (row: Vec3, side: number): Vec3 => add(scale(row, side / (side + 2)), [0, 0, 1 / (side + 2)]);
  return { rows: [inset(first.rows[0], width), inset(first.rows[1], height)], wrap: 'clamp' };
}

function bake(first: Sampler, textures: Texture[], shade: (read: Read) => number[]): MapRecipe {
  return { first, bake: (most) => bakeNow(first, textures, shade, most) };
}

/** A map that does not repeat gets a border of what lies outside it, since glTF repeats an image's edge. */
function bakeNow(first: Sampler, textures: Texture[], shade: (read: Read) => number[], most = Infinity): Image {
  const own = textures[first.texture];
  const [across, down] = [Math.min(own.width, most), Math.min(own.height, most)];
  const border = first.bounded ? 1 : 0;
  const [width, height] = [across + 2 * border, down + 2 * border];
  const [[a, b, c], [d, e, f]] = first.rows;
  const area = a * e - b * d || 1;
  const pixels = new Uint8ClampedArray(4 * width * height);
  let [s, t] = [0, 0];
  const read: Read = (sampler) => {
    if (sampler === first) return texelAt(own, s, t, first.bounded);
    const [u, v] = [(e * (s - c) - b * (t - f)) / area, (a * (t - f) - d * (s - c)) / area];
    const [alongS, alongT] = sampler.rows.map((row) => row[0] * u + row[1] * v + row[2]);
    return texelAt(textures[sampler.texture], alongS, alongT, sampler.bounded);
  };
  for (let at = 0; at < width * height; at++) {
    s = ((at % width) - border + 0.5) / across;
    t = (Math.floor(at / width) - border + 0.5) / down;
    const texel = shade(read);
    for (let channel = 0; channel < 4; channel++) pixels[4 * at + channel] = 255 * texel[channel];
  }
  return { width, height, pixels: new Uint8Array(pixels.buffer) };
}

function texelAt(
  { width, height, pixels, wrap }: Image & Pick<Texture, 'wrap'>,
  s: number,
  t: number,
  isBounded: boolean,
): number[] {
  if (isBounded && (s < 0 || s > 1 || t < 0 || t > 1)) return NOTHING;
  const at = 4 * (wrapped(t, height, wrap) * width + wrapped(s, width, wrap));
  return [pixels[at] / 255, pixels[at + 1] / 255, pixels[at + 2] / 255, pixels[at + 3] / 255];
}

function wrapped(place: number, size: number, wrap: Texture['wrap']): number {
  const tile = Math.floor(place);
  const inside = wrap === 'mirror' && tile % 2 !== 0 ? 1 - (place - tile) : place - tile;
  return Math.min(Math.floor(inside * size), size - 1);
}
