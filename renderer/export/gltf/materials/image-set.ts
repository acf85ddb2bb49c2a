import { createHash } from 'node:crypto';
import type { Document, Texture } from '#gltf-library';
import { groupBy } from '../../../common/group-by';
import { encodeImage } from '../../../formats/images/encode-image';
import type { Colour, Image } from '../../../formats/values';
import type { Stage, Surface } from '../../../scene/draw-list';
import { isOpaque } from '../../../scene/materials/texels';
import { vectorAt } from '../../../scene/math/vectors';
import { gltfColour, heldToOne } from '../values/colours';
import { colourImage, glowImage, type MapRecipe, normalImage } from './map-images';

/** An image of the file, as one material uses it. */
export interface UsedImage {
  recipe: MapRecipe;
  texture: Texture;
  image: Image;
}

/** A larger picture without alpha is stored as JPEG. */
const MOST_PNG_PIXELS = 2 ** 20;
/** One map is mixed with each of several colours only while the further images have no more pixels than this. */
const MOST_EXTRA_PIXELS = 2 ** 18;
/** The mean of an image is taken over so many texels across and down. */
const MEAN_SIDE = 32;

/** Works out each image once, however many materials use it. */
export class ImageSet {
  /** Whether some material has a tint over a shared image, in place of an exact image of its own. */
  hasTints = false;
  private readonly byInputs = new Map<string, Omit<UsedImage, 'recipe'>>();
  private readonly byContent = new Map<string, Omit<UsedImage, 'recipe'>>();
  /** For the maps that lie over too many colours: the colour that their one image is made with. */
  private readonly sharedColours = new Map<string, Colour>();

  constructor(
    private readonly document: Document,
    private readonly stage: Stage,
  ) {
    for (const alike of groupBy(stage.surfaces, colourInputsOf)) {
      const map = stage.textures[colourImage(alike[0], stage)?.first.texture ?? -1];
      const extra = new Set(alike.map(({ diffuse }) => String(diffuse))).size - 1;
      if (!map || extra * map.width * map.height <= MOST_EXTRA_PIXELS) continue;
      const brightest = [0, 1, 2].map((at) => alike.reduce((most, { diffuse }) => Math.max(most, diffuse[at]), 0));
      this.sharedColours.set(colourInputsOf(alike[0]), vectorAt(brightest, 0));
    }
  }

  /** The image of a surface's colour and opacity, and what to multiply it by. */
  colours(surface: Surface, name: string): (UsedImage & { tint: Colour }) | undefined {
    const { stage } = this;
    const inputs = colourInputsOf(surface);
    const diffuse = this.sharedColours.get(inputs) ?? surface.diffuse;
    const [own, shared] = [colourImage(surface, stage), colourImage({ ...surface, diffuse }, stage)];
    if (!own || !shared) return undefined;
    const tint = diffuse === surface.diffuse ? ([1, 1, 1] satisfies Colour) : tintBetween(shared, own);
    this.hasTints ||= tint.some((factor) => factor < 1);
    return { ...this.use(shared, `colours ${inputs} ${diffuse}`, name), tint };
  }

  glows(surface: Surface, name: string): UsedImage | undefined {
    const recipe = glowImage(surface, this.stage);
    return recipe && this.use(recipe, `glows ${JSON.stringify(surface)}`, name);
  }

  normals(surface: Surface, name: string): UsedImage | undefined {
    const recipe = normalImage(surface, this.stage);
    return (
      recipe && this.use(recipe, `normals ${inputsOf([recipe.first, surface.masks.bump])} ${surface.relief}`, name)
    );
  }

  /** Gives the textures their files. This comes last. */
  async encode(): Promise<void> {
    for (const { texture, image } of this.byContent.values()) {
      const hasAlpha = !isOpaque(image.pixels);
      const format = hasAlpha || image.width * image.height <= MOST_PNG_PIXELS ? 'png' : 'jpeg';
      texture.setImage(new Uint8Array(await encodeImage(image, format, hasAlpha))).setMimeType(`image/${format}`);
    }
  }

  private use(recipe: MapRecipe, inputs: string, name: string): UsedImage {
    let known = this.byInputs.get(inputs);
    if (!known) {
      const image = recipe.bake();
      const content = `${image.width} ${createHash('sha256').update(image.pixels).digest('hex')}`;
      known = this.byContent.get(content) ?? { texture: this.document.createTexture(name), image };
      this.byContent.set(content, known);
      this.byInputs.set(inputs, known);
    }
    return { ...known, recipe };
  }
}

/** All that the image of a surface's colours depends on, but for the colour under its maps. */
function colourInputsOf({ maps, masks, opacity }: Surface): string {
  return `${inputsOf([maps, masks].flatMap(({ texture1, texture2, opacity: map }) => [texture1, texture2, map]))} ${opacity}`;
}

/** Maps that share one placement give the same image whatever that placement is, so it is left out. */
function inputsOf(samplers: Surface['maps']['bump'][]): string {
  const liesAlike = new Set(samplers.flatMap((sampler) => (sampler ? String(sampler.rows) : []))).size === 1;
  return JSON.stringify(samplers, (key, value: unknown) => (key === 'rows' && liesAlike ? undefined : value));
}

/** The factor that gives one image the mean colour of another. */
function tintBetween(from: MapRecipe, to: MapRecipe): Colour {
  const [have, wanted] = [from, to].map((recipe) => {
    const { pixels } = recipe.bake(MEAN_SIDE);
    const meanOf = (channel: number): number =>
      pixels.reduce((sum, value, at) => sum + (at % 4 === channel ? value : 0), 0) / (255 * (pixels.length / 4));
    return gltfColour([meanOf(0), meanOf(1), meanOf(2)], 1);
  });
  return heldToOne(
    vectorAt(
      wanted.map((value, at) => (have[at] > 0 ? value / have[at] : 1)),
      0,
    ),
  );
}
