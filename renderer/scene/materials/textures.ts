import { groupBy } from '../../common/group-by';
import { defaultMap } from '../../formats/3ds/defaults';
import { MapFlag, type MapSlot, type TextureMap } from '../../formats/3ds/scene';
import type { Image } from '../../formats/values';
import type { Picture, Sampler, Stage, Texture, TextureFrame } from '../draw-list';
import { RADIANS } from '../math/vectors';
import { NEUTRAL_SKY, neutralSky } from './lost-maps';
import { packMasks } from './pack-masks';
import { resample, withinDriverLimit } from './resample';
import { applyMapSettings, isOpaque, type MapUse, slopesOf } from './texels';

/** A map's image. Of an animated one the first frame, and the way to the others. */
export interface MapImage extends Image {
  animation?: { length: number; frameAt: (index: number) => Image };
}

/** The decoded maps, by the names that the scene gives them. One that could not be loaded is absent. */
export type Images = ReadonlyMap<string, MapImage>;

const COLOUR_SLOTS: MapSlot[] = ['texture1', 'texture2', 'specular', 'reflection'];
/** The blur that a new map has in 3D Studio, drawn as plain mipmapping. */
const SHARP_BLUR = 0.1;
const PROJECTOR_SIDE = 512;
const OPAQUE_MAP: TextureMap = { ...defaultMap(''), flags: MapFlag.ignoreAlpha };

/** Makes the stage's textures. Maps that differ only in placement or amount share one. */
export class TextureSet {
  readonly textures: Texture[] = [];
  private readonly known = new Map<string, Pick<Sampler, 'texture' | 'opaque'>>();
  private readonly animated: { texture: number; sources: MapImage[]; make: (images: Image[]) => Image }[] = [];

  constructor(private readonly images: Images) {}

  has({ file }: TextureMap): boolean {
    return this.images.has(file);
  }

  sampler(map: TextureMap, slot: MapSlot | 'mask'): Sampler | undefined {
    const image: MapImage | undefined = map.file === NEUTRAL_SKY ? neutralSky() : this.images.get(map.file);
    if (!image) return undefined;
    const bounded = isBounded(map) && slot !== 'reflection';
    const wrap = map.flags & MapFlag.mirror ? 'mirror' : bounded ? 'clamp' : 'repeat';
    const use: MapUse = COLOUR_SLOTS.some((colourSlot) => colourSlot === slot) ? 'colour' : 'value';
    const key = JSON.stringify([map.file, map.flags, map.tints, use, wrap, slot === 'bump']);
    let made = this.known.get(key);
    if (!made) {
      let opaque = false;
      const texture = this.add([image], { wrap, isColour: use === 'colour' }, ([frame]) => {
        const texels = applyMapSettings(frame, map, use);
        opaque = !image.animation && (texels === frame || isOpaque(texels.pixels));
        return withinDriverLimit(slot === 'bump' ? slopesOf(texels, wrap === 'repeat') : texels, wrap === 'repeat');
      });
      this.known.set(key, (made = { texture, opaque }));
    }
    return { ...made, ...placementOf(map, bounded) };
  }

  /** Samplers for masks that share as few textures as they can. Those that mirror cannot share with the others. */
  packedMasks(maps: TextureMap[]): Map<TextureMap, Sampler> {
    const samplers = new Map<TextureMap, Sampler>();
    for (const alike of groupBy(maps, ({ flags }) => flags & MapFlag.mirror)) {
      const wrap = alike[0].flags & MapFlag.mirror ? 'mirror' : 'repeat';
      for (let first = 0; first < alike.length; first += 4) {
        const four = alike.slice(first, first + 4);
        const texture = this.add(
          four.flatMap(({ file }) => this.images.get(file) ?? []),
          { wrap, isColour: false },
          (frames) =>
            packMasks(
              frames.map((frame, at) =>
                withinDriverLimit(applyMapSettings(frame, four[at], 'value'), wrap === 'repeat'),
              ),
              wrap === 'repeat',
            ),
        );
        four.forEach((map, channel) =>
          samplers.set(map, { texture, channel, opaque: false, ...placementOf(map, isBounded(map)) }),
        );
      }
    }
    return samplers;
  }

  /** The side of a square with as many texels as the map's own image. */
  sideOf({ file }: TextureMap): number {
    const { width = 1, height = 1 } = this.images.get(file) ?? {};
    return Math.sqrt(width * height);
  }

  /** A background gets mipmaps only if it is shrunk to less than half, since they would blur it otherwise. */
  background(file: string, picture: Picture, wrap: Texture['wrap'] = 'clamp'): number | undefined {
    const image = this.images.get(file);
    if (!image) return undefined;
    const isSharp = image.width <= 2 * picture.width && image.height <= 2 * picture.height;
    return this.add([image], { wrap, isColour: true, isSharp }, ([frame]) =>
      withinDriverLimit(applyMapSettings(frame, OPAQUE_MAP, 'colour'), false),
    );
  }

  /**
   * Puts all projected images into one texture, since a shader has few texture units and a scene may have any number of
   * projectors.
   */
  projectors(images: MapImage[]): Stage['projectors'] {
    if (images.length === 0) return undefined;
    const cells = 2 ** Math.ceil(Math.log2(images.length) / 2);
    return { texture: this.add(images, { wrap: 'clamp', isColour: true }, (frames) => gridOf(frames, cells)), cells };
  }

  /** The animated textures at a frame's number. Each map repeats when it ends. Undefined if there are none. */
  framesAt(number: number): TextureFrame[] | undefined {
    if (this.animated.length === 0) return undefined;
    return this.animated.map(({ texture, sources, make }) => {
      const indices = sources.map(({ animation: { length } = { length: 1 } }) => ((number % length) + length) % length);
      const { width, height, pixels } = make(
        sources.map((image, at) => image.animation?.frameAt(indices[at]) ?? image),
      );
      return { texture, key: indices.join(), image: { width, height, pixels } };
    });
  }

  private add(sources: MapImage[], kind: Omit<Texture, keyof Image>, make: (images: Image[]) => Image): number {
    const { width, height, pixels } = make(sources);
    const texture = this.textures.push({ width, height, pixels, ...kind }) - 1;
    if (sources.some(({ animation }) => animation)) this.animated.push({ texture, sources, make });
    return texture;
  }
}

function isBounded({ flags }: TextureMap): boolean {
  return (flags & (MapFlag.noTile | MapFlag.mirror)) === MapFlag.noTile;
}

function placementOf(map: TextureMap, bounded: boolean): Omit<Sampler, 'texture' | 'opaque'> {
  return {
    amount: map.amount,
    rows: placementRows(map),
    // The blur is rounded to sixteenths. Files hold the default slightly above its true value, and any blur at all
    // makes a look-up slow.
    blur: Math.round(16 * Math.log2(Math.max(map.blur / SHARP_BLUR, 1))) / 16,
    bounded,
  };
}

function gridOf(images: Image[], cells: number): Image {
  const cell = Math.min(PROJECTOR_SIDE, (8 * PROJECTOR_SIDE) / cells);
  const side = cells * cell;
  const pixels = new Uint8Array(side * side * 4);
  images.forEach((image, index) => {
    const tile = resample(applyMapSettings(image, OPAQUE_MAP, 'colour'), cell, cell, false).pixels;
    const corner = Math.floor(index / cells) * cell * side + (index % cells) * cell;
    for (let y = 0; y < cell; y++) pixels.set(tile.subarray(4 * y * cell, 4 * (y + 1) * cell), 4 * (corner + y * side));
  });
  return { width: side, height: side, pixels };
}

/** Offset, then turn, then scale, all about the map's centre; then v is flipped, as images start at the top. */
function placementRows({ scale: [su, sv], offset, angle }: TextureMap): Sampler['rows'] {
  const [cos, sin] = [Math.cos(angle * RADIANS), Math.sin(angle * RADIANS)];
  const [du, dv] = [-0.5 - offset[0], -0.5 + offset[1]];
  return [
    [su * cos, -su * sin, su * (cos * du - sin * dv) + 0.5],
    [-sv * sin, -sv * cos, 0.5 - sv * (sin * du + cos * dv)],
  ];
}
