import {
  type Document,
  KHRMaterialsSpecular,
  KHRTextureTransform,
  type Material,
  type TextureInfo,
} from '#gltf-library';
import type { Image } from '../../../formats/values';
import type { Sampler, Stage, Surface } from '../../../scene/draw-list';
import type { FaceGroup } from '../../../scene/geometry/parts';
import { isOpaque } from '../../../scene/materials/texels';
import { scale } from '../../../scene/math/vectors';
import { gltfColour, heldToOne } from '../values/colours';
import { ImageSet, type UsedImage } from './image-set';
import { placementOf } from './map-images';

/** A material, and for each set of coordinates that it reads, the rows that make those from a mesh's own. */
export interface WrittenMaterial {
  material: Material;
  uvSets: Sampler['rows'][];
}

/** In glTF, v runs down the image. */
const PLAIN_UVS: Sampler['rows'] = [
  [1, 0, 0],
  [0, -1, 1],
];
const WRAPS = { repeat: 10497, mirror: 33648, clamp: 33071 } as const;
/** glTF has no additive blending, so an additive material is drawn as at least this transparent. */
const ADDITIVE_OPACITY = 0.5;

/** Makes the glTF material of each surface once. */
export class MaterialWriter {
  readonly images: ImageSet;
  private readonly written = new Map<number, WrittenMaterial>();

  constructor(
    private readonly document: Document,
    private readonly stage: Stage,
  ) {
    this.images = new ImageSet(document, stage);
  }

  materialOf({ surface: index, material: { name } }: FaceGroup): WrittenMaterial {
    let written = this.written.get(index);
    if (!written) {
      written = { material: this.document.createMaterial(name || 'default'), uvSets: [] };
      this.written.set(index, written);
      this.setColours(written, this.stage.surfaces[index]);
      this.setHighlight(written, this.stage.surfaces[index]);
    }
    return written;
  }

  /** Colour, opacity and self-illumination. What glows by itself takes that much less light. */
  private setColours(written: WrittenMaterial, surface: Surface): void {
    const { material } = written;
    const { gamma } = this.stage;
    const [colours, glows] = [
      this.images.colours(surface, material.getName()),
      this.images.glows(surface, material.getName()),
    ];
    const tint = colours?.tint ?? heldToOne(gltfColour(surface.diffuse, gamma));
    const [glow] = glows ? [0] : gltfColour(scale([1, 1, 1], surface.selfIllumination), gamma);
    const opacity = (colours ? 1 : surface.opacity) * (surface.additive ? ADDITIVE_OPACITY : 1);
    material.setBaseColorFactor([...scale(tint, 1 - glow), opacity]).setDoubleSided(surface.twoSided);
    material
      .setEmissiveFactor(glows ? [1, 1, 1] : scale(tint, glow))
      .setAlphaMode(alphaModeOf(opacity, colours?.image));
    if (colours) this.place(colours, written, material.setBaseColorTexture(colours.texture).getBaseColorTextureInfo());
    const emitted = glows ?? (glow > 0 ? colours : undefined);
    if (emitted) this.place(emitted, written, material.setEmissiveTexture(emitted.texture).getEmissiveTextureInfo());
  }

  /** The highlight and bumps. */
  private setHighlight(written: WrittenMaterial, surface: Surface): void {
    const { material } = written;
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
    const normals = this.images.normals(surface, material.getName());
    if (normals) this.place(normals, written, material.setNormalTexture(normals.texture).getNormalTextureInfo(), true);
  }

  /**
   * A placement that KHR_texture_transform cannot hold is worked into a set of coordinates of its own. So is one that
   * turns or mirrors normals, since players take their tangents from the coordinates before that transform.
   */
  private place(
    { recipe }: UsedImage,
    { uvSets }: WrittenMaterial,
    info: TextureInfo | null,
    hasNormals = false,
  ): void {
    const { rows, wrap } = placementOf(recipe, this.stage.textures);
    const possible = transformOf(rows);
    const keepsTangents = possible?.rotation === 0 && possible.scale.every((factor) => factor > 0);
    const transform = hasNormals && !keepsTangents ? undefined : possible;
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

/**
 * A map's placement as a KHR_texture_transform. There is none for a map that is both turned and stretched, as players
 * disagree on the order of the two.
 */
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
function alphaModeOf(opacity: number, colours: Image | undefined): 'OPAQUE' | 'MASK' | 'BLEND' {
  if (opacity < 1) return 'BLEND';
  if (!colours || isOpaque(colours.pixels)) return 'OPAQUE';
  const partial = colours.pixels.filter((value, at) => at % 4 === 3 && value > 8 && value < 247).length;
  const hasHoles = colours.pixels.some((value, at) => at % 4 === 3 && value <= 8);
  return hasHoles && partial < 0.1 * colours.width * colours.height ? 'MASK' : 'BLEND';
}
