import { defaultMap } from '../formats/3ds/defaults';
import { MapFlag, type MapSlot, type TextureMap } from '../formats/3ds/scene';
import type { Image } from '../formats/values';
import type { Picture, Sampler, Stage, Texture } from './draw-list';
import { NEUTRAL_SKY, neutralSky } from './lost-maps';
import { RADIANS } from './math';
import { fitsDriver, resample, toPowersOfTwo } from './resample';
import { applyMapSettings, isOpaque, type MapUse, slopesOf } from './texels';

/** The decoded maps, by the names that the scene gives them. One that could not be loaded is absent. */
export type Images = ReadonlyMap<string, Image>;

const COLOUR_SLOTS: MapSlot[] = ['texture1', 'texture2', 'specular', 'reflection'];
/** The blur that a new map has in 3D Studio, drawn as plain mipmapping. */
const SHARP_BLUR = 0.1;
const PROJECTOR_SIDE = 512;
const OPAQUE_MAP: TextureMap = { ...defaultMap(''), flags: MapFlag.ignoreAlpha };

/** Makes the stage's textures. Maps that differ only in placement or amount share one. */
export class TextureSet {
  readonly textures: Texture[] = [];
  private readonly known = new Map<string, Pick<Sampler, 'texture' | 'opaque'>>();

  constructor(private readonly images: Images) {}

  has({ file }: TextureMap): boolean {
    return this.images.has(file);
  }

  sampler(map: TextureMap, slot: MapSlot | 'mask'): Sampler | undefined {
    const image = map.file === NEUTRAL_SKY ? neutralSky() : this.images.get(map.file);
    if (!image) return undefined;
    const bounded = (map.flags & (MapFlag.noTile | MapFlag.mirror)) === MapFlag.noTile && slot !== 'reflection';
    const wrap = map.flags & MapFlag.mirror ? 'mirror' : bounded ? 'clamp' : 'repeat';
    const use: MapUse = COLOUR_SLOTS.some((colourSlot) => colourSlot === slot) ? 'colour' : 'value';
    const key = JSON.stringify([map.file, map.flags, map.tints, use, wrap, slot === 'bump']);
    let made = this.known.get(key);
    if (!made) {
      const texels = applyMapSettings(image, map, use);
      const texture = this.add(
        toPowersOfTwo(slot === 'bump' ? slopesOf(texels, wrap === 'repeat') : texels, wrap === 'repeat'),
        wrap,
      );
      this.known.set(key, (made = { texture, opaque: isOpaque(texels.pixels) }));
    }
    return {
      ...made,
      amount: map.amount,
      rows: placementRows(map),
      // In sixteenths, since files hold the default a hair above itself, and any blur at all makes a look-up slow.
      blur: Math.round(16 * Math.log2(Math.max(map.blur / SHARP_BLUR, 1))) / 16,
      bounded,
    };
  }

  /** The side of a square with as many texels as the map's own image. */
  sideOf({ file }: TextureMap): number {
    const { width = 1, height = 1 } = this.images.get(file) ?? {};
    return Math.sqrt(width * height);
  }

  /** Left at its own size unless it will be shrunk, so that a background of the picture's size comes through exactly. */
  backdrop(file: string, picture: Picture): number | undefined {
    const image = this.images.get(file);
    if (!image) return undefined;
    const opaque = applyMapSettings(image, OPAQUE_MAP, 'colour');
    const asItIs = fitsDriver(image) && image.width <= 2 * picture.width && image.height <= 2 * picture.height;
    return this.add(asItIs ? opaque : toPowersOfTwo(opaque, false), 'clamp');
  }

  /** All in one texture, since a shader has few texture units and a scene may have any number of projectors. */
  projectors(images: Image[]): Stage['projectors'] {
    if (images.length === 0) return undefined;
    const cells = 2 ** Math.ceil(Math.log2(images.length) / 2);
    const cell = Math.min(PROJECTOR_SIDE, (8 * PROJECTOR_SIDE) / cells);
    const side = cells * cell;
    const pixels = new Uint8Array(side * side * 4);
    images.forEach((image, index) => {
      const tile = resample(applyMapSettings(image, OPAQUE_MAP, 'colour'), cell, cell, false).pixels;
      const corner = Math.floor(index / cells) * cell * side + (index % cells) * cell;
      for (let y = 0; y < cell; y++)
        pixels.set(tile.subarray(4 * y * cell, 4 * (y + 1) * cell), 4 * (corner + y * side));
    });
    return { texture: this.add({ width: side, height: side, pixels }, 'clamp'), cells };
  }

  private add({ width, height, pixels }: Image, wrap: Texture['wrap']): number {
    return this.textures.push({ width, height, pixels, wrap }) - 1;
  }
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
