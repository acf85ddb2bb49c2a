import { createHash } from 'node:crypto';
import {
  type Document,
  KHRMaterialsSpecular,
  KHRTextureTransform,
  type Material,
  type Texture,
  type TextureInfo,
} from '#gltf-library';
import { encodeImage } from '../../formats/images/encode-image';
import type { Sampler, Stage, Surface } from '../../scene/draw-list';
import type { FaceGroup } from '../../scene/geometry/parts';
import { isOpaque } from '../../scene/materials/texels';
import { scale } from '../../scene/math/vectors';
import { gltfColour, heldToOne } from './colours';
import { colourImage, glowImage, type MapImage, normalImage } from './map-images';

/** A material, and for each set of coordinates that it reads, the rows that make those from a mesh's own. */
export interface Dress {
  material: Material;
  uvSets: Sampler['rows'][];
}

/** In glTF, v runs down the image. */
const PLAIN_UVS: Sampler['rows'] = [
  [1, 0, 0],
  [0, -1, 1],
];
const WRAPS = { repeat: 10497, mirror: 33648, clamp: 33071 } as const;
/** A larger picture without alpha is stored as JPEG. */
const MOST_PNG_PIXELS = 2 ** 20;
/** What is added to the picture behind it is drawn as this clear at least. */
const ADDITIVE_OPACITY = 0.5;

/** Makes the glTF material of each surface once, and each image once. */
export class Wardrobe {
  private readonly dresses = new Map<number, Dress>();
  private readonly images = new Map<string, { texture: Texture; image: MapImage }>();

  constructor(
    private readonly document: Document,
    private readonly stage: Stage,
  ) {}

  dressOf({ surface: index, material: { name } }: FaceGroup): Dress {
    let dress = this.dresses.get(index);
    if (!dress) {
      dress = { material: this.document.createMaterial(name || 'default'), uvSets: [] };
      this.dresses.set(index, dress);
      this.paint(dress, this.stage.surfaces[index]);
      this.polish(dress, this.stage.surfaces[index]);
    }
    return dress;
  }

  /** Gives the textures their files. This comes last. */
  async encodeImages(): Promise<void> {
    for (const { texture, image } of this.images.values()) {
      const hasAlpha = !isOpaque(image.pixels);
      const format = hasAlpha || image.width * image.height <= MOST_PNG_PIXELS ? 'png' : 'jpeg';
      texture.setImage(new Uint8Array(await encodeImage(image, format, hasAlpha))).setMimeType(`image/${format}`);
    }
  }

  /** Colour, opacity and self-illumination. What glows by itself takes that much less light. */
  private paint(dress: Dress, surface: Surface): void {
    const { material } = dress;
    const { gamma } = this.stage;
    const [colours, glows] = [colourImage(surface, this.stage), glowImage(surface, this.stage)];
    const tint = colours ? ([1, 1, 1] satisfies Surface['diffuse']) : heldToOne(gltfColour(surface.diffuse, gamma));
    const [glow] = glows ? [0] : gltfColour(scale([1, 1, 1], surface.selfIllumination), gamma);
    const opacity = (colours ? 1 : surface.opacity) * (surface.additive ? ADDITIVE_OPACITY : 1);
    material.setBaseColorFactor([...scale(tint, 1 - glow), opacity]).setDoubleSided(surface.twoSided);
    material.setEmissiveFactor(glows ? [1, 1, 1] : scale(tint, glow)).setAlphaMode(alphaModeOf(opacity, colours));
    if (colours)
      this.place(
        colours,
        dress,
        material.setBaseColorTexture(this.textureOf(colours, dress)).getBaseColorTextureInfo(),
      );
    const emitted = glows ?? (glow > 0 ? colours : undefined);
    if (emitted)
      this.place(emitted, dress, material.setEmissiveTexture(this.textureOf(emitted, dress)).getEmissiveTextureInfo());
  }

  /** The highlight and bumps. */
  private polish(dress: Dress, surface: Surface): void {
    const { material } = dress;
    const { shading, shininess, strength, specular } = surface;
    // A Phong lobe of exponent n is about as wide as a microfacet one whose alpha is the root of 1 / (2n + 1).
    const alpha = shading === 'metal' ? 1 - shininess : Math.sqrt(1 / (2 * 2 ** (10 * shininess) + 1));
    material
      .setRoughnessFactor(strength > 0 ? Math.sqrt(alpha) : 1)
      .setMetallicFactor(shading === 'metal' ? strength : 0);
    const extension = this.document.createExtension(KHRMaterialsSpecular);
    const highlight = extension
      .createSpecular()
      .setSpecularFactor(strength)
      .setSpecularColorFactor(heldToOne(gltfColour(specular, this.stage.gamma)));
    material.setExtension(extension.extensionName, highlight);
    const normals = normalImage(surface, this.stage);
    if (normals)
      this.place(normals, dress, material.setNormalTexture(this.textureOf(normals, dress)).getNormalTextureInfo());
  }

  private textureOf(image: MapImage, { material }: Dress): Texture {
    const key = `${image.width} ${createHash('sha256').update(image.pixels).digest('hex')}`;
    const known = this.images.get(key) ?? { texture: this.document.createTexture(material.getName()), image };
    this.images.set(key, known);
    return known.texture;
  }

  /** A placement that KHR_texture_transform cannot hold is worked into a set of coordinates of its own. */
  private place({ rows, wrap }: MapImage, { uvSets }: Dress, info: TextureInfo | null): void {
    const transform = transformOf(rows);
    const set = transform ? PLAIN_UVS : rows;
    const known = uvSets.findIndex((other) => String(other) === String(set));
    info
      ?.setTexCoord(known < 0 ? uvSets.push(set) - 1 : known)
      .setWrapS(WRAPS[wrap])
      .setWrapT(WRAPS[wrap]);
    if (!transform || String(rows) === String(PLAIN_UVS)) return;
    const extension = this.document.createExtension(KHRTextureTransform);
    info?.setExtension(
      extension.extensionName,
      extension.createTransform().setOffset(transform.offset).setScale(transform.scale).setRotation(transform.rotation),
    );
  }
}

/** Undefined for a map that is both turned and stretched, on whose order players disagree. */
function transformOf([[a, b, c], [d, e, f]]: Sampler['rows']):
  { offset: [number, number]; scale: [number, number]; rotation: number } | undefined {
  const offset: [number, number] = [b + c, e + f];
  if (b === 0 && d === 0) return { offset, scale: [a, -e], rotation: 0 };
  const size = Math.hypot(a, b);
  return Math.hypot(a + e, b - d) < 1e-6 * size
    ? { offset, scale: [size, size], rotation: Math.atan2(-b, a) }
    : undefined;
}

/** A cut-out is masked, since players do not sort blended triangles. */
function alphaModeOf(opacity: number, colours: MapImage | undefined): 'OPAQUE' | 'MASK' | 'BLEND' {
  if (opacity < 1) return 'BLEND';
  if (!colours || isOpaque(colours.pixels)) return 'OPAQUE';
  const partial = colours.pixels.filter((value, at) => at % 4 === 3 && value > 8 && value < 247).length;
  const hasHoles = colours.pixels.some((value, at) => at % 4 === 3 && value <= 8);
  return hasHoles && partial < 0.1 * colours.width * colours.height ? 'MASK' : 'BLEND';
}
