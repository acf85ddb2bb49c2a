import { parse } from 'node:path';
import { type Model, read3do } from '../../formats/dark-forces/read-3do';
import { readBm, readPalette } from '../../formats/dark-forces/read-bm';
import { readLevelPalette } from '../../formats/dark-forces/read-object-list';
import { checkLimit, LIMITS } from '../../formats/limits';
import type { ProblemLog } from '../../formats/problem';
import type { Image } from '../../formats/values';
import { type ModelMesh, modelMeshOf, type Paint, textureOf } from '../../scene/preview/model-mesh';
import type { Assets } from './assets';

/** A model, and the object list whose level gives it its colours. */
export interface ModelChoice {
  model: string;
  /** Where the model is, if it was named by a path. */
  file?: string;
  list?: string;
}

const GREY = 'neutral greys are drawn';

/** Loads models with their palettes and textures, each only once. */
export class ModelMeshes {
  /** By the names that the models' materials give them. */
  readonly images = new Map<string, Image>();
  private readonly known = new Map<string, ModelMesh | undefined>();
  private readonly levelPalettes = new Map<string, string | undefined>();
  private pixels = 0;

  constructor(
    private readonly assets: Assets,
    private readonly log: ProblemLog,
  ) {}

  /** Undefined if the model is missing. */
  async load({ model: name, file = this.assets.find(name), list }: ModelChoice): Promise<ModelMesh | undefined> {
    const id = `${name.toUpperCase()} ${list ?? ''}`;
    if (this.known.has(id)) return this.known.get(id);
    if (!file) this.assets.miss(name, 'model', 'a stand-in is drawn');
    const model = file && read3do(await this.assets.read(file), file, this.log);
    // A model without polygons has been reported already, and gets no mesh.
    const mesh =
      model && model.polygons.length > 0 ? modelMeshOf(model, await this.paintOf(model, file, list)) : undefined;
    this.known.set(id, mesh);
    return mesh;
  }

  private async paintOf(model: Model, file: string, list: string | undefined): Promise<Paint> {
    const { assets, images } = this;
    const paletteName = await this.paletteFor(model, list);
    if (!paletteName)
      this.log.warnOnce(
        { file },
        `no level or PALETTE line names a palette for the model, so ${GREY}; add such a line`,
      );
    const palette =
      paletteName === undefined ? undefined : await assets.optional(paletteName, 'palette', GREY, readPalette);
    if (palette) this.log.note(`palette: ${paletteName}`);
    const paint: Paint = { id: String(this.known.size), palette, textures: new Map() };
    for (const texture of new Set(model.polygons.flatMap((polygon) => textureOf(polygon) ?? []))) {
      const name = `${texture} in ${paletteName}`.toUpperCase();
      const image =
        images.get(name) ??
        (await assets.optional(
          texture,
          'texture',
          'a neutral grey is drawn',
          (bytes, path) => palette && readBm(bytes, path, palette),
        ));
      if (!image) continue;
      if (!images.has(name))
        checkLimit({ file }, (this.pixels += image.width * image.height), LIMITS.mapPixels, 'pixels of textures');
      images.set(name, image);
      paint.textures.set(texture, { name, image });
    }
    return paint;
  }

  /** A model takes the level's palette, as in the game. Its own palette serves where the level's cannot be found. */
  private async paletteFor(model: Model, list: string | undefined): Promise<string | undefined> {
    const { assets, levelPalettes } = this;
    const stem = list && parse(list).name;
    if (stem && !levelPalettes.has(stem)) {
      const level = assets.find(`${stem}.LEV`);
      levelPalettes.set(stem, (level && readLevelPalette(await assets.read(level), level)) || `${stem}.PAL`);
    }
    const names = [stem && levelPalettes.get(stem), model.palette].flatMap((name) => name || []);
    return names.find((name) => assets.find(name)) ?? names.at(0);
  }
}
