import { basename, parse } from 'node:path';
import { DUMMY } from '../../formats/3ds/scene';
import { GAME_RATE, readObjectList } from '../../formats/dark-forces/read-object-list';
import { NameCounter } from '../../common/name-counter';
import { inputError, NothingToDraw, type ProblemLog } from '../../formats/problem';
import type { Script } from '../../formats/vue/script';
import type { ModelMesh } from '../../scene/preview/model-mesh';
import { motionPreview, sceneOfModels } from '../../scene/preview/preview';
import { FASTEST_RATE, playTogether } from '../../scene/preview/timeline';
import type { Files } from '../files/files';
import type { LoadedInput, ModelUse } from '../loaded-input';
import { Assets } from './assets';
import { ModelMeshes, type ModelChoice } from './model-meshes';
import { findModels, type FoundModel, listFor, type ObjectList, readOwnLists } from './find-models';
import { loadMotions } from './load-motions';

/** A .3DO or an .O. */
export interface GameFile {
  kind: 'model' | 'object-list';
  file: string;
}

/** Makes a scene of Dark Forces files, for one job. */
export class ModelLoader {
  private readonly meshes: ModelMeshes;
  /** The meshes, by the names of their objects. */
  private readonly shown = new Map<string, ModelMesh>();
  private readonly uses: ModelUse[] = [];

  private constructor(
    private readonly assets: Assets,
    private readonly log: ProblemLog,
  ) {
    this.meshes = new ModelMeshes(assets, log);
  }

  static async open(homes: string[], game: string[], files: Files, log: ProblemLog): Promise<ModelLoader> {
    return new ModelLoader(await Assets.open(homes, game, files, log), log);
  }

  /** A model by itself, or all the scripts of a list. */
  async alone({ kind, file }: GameFile, bytes: Uint8Array): Promise<LoadedInput> {
    const { assets, log } = this;
    if (kind === 'model') {
      await this.show(parse(file).name, choiceOf(file, await readOwnLists(assets, log)));
      return this.finish({ scene: sceneOfModels(this.shown), sceneFile: file });
    }
    assets.used.set(file, bytes);
    const moving = await loadMotions(readObjectList(bytes, file, log), assets, log);
    if (moving.length === 0)
      throw new NothingToDraw(
        file,
        'no object of this list has a VUE line whose script is here, and levels are not drawn',
        'give a script or a .3DO',
      );
    for (const { name, model } of moving) if (model) await this.show(name, { model, list: file });
    const { script, rate } = playTogether(moving, file);
    log.note(
      `playing ${moving.map(({ name, scripts }) => `${name} (${scripts.join(' + ')})`).join(', ')} at ${Number(rate.toFixed(1))} frames a second`,
    );
    const leads = moving.toSorted((a, b) => b.matrices.length / b.rate - a.matrices.length / a.rate);
    return this.play(
      script,
      file,
      file,
      rate,
      leads.map(({ name }) => name),
    );
  }

  /** Undefined if nothing names a model for any of its objects. */
  async forScript(script: Script, file: string, named?: GameFile): Promise<LoadedInput | undefined> {
    const { assets, log } = this;
    const lists =
      named?.kind === 'object-list'
        ? [{ file: named.file, objects: readObjectList(await assets.read(named.file), named.file, log) }]
        : await readOwnLists(assets, log);
    const given = named?.kind === 'model' ? [{ ...choiceOf(named.file, lists), reason: 'from --scene' }] : undefined;
    // The game ignores letter case, so all spellings of a name are one object, or one for each of its models.
    const names = new Map<string, string[]>();
    const found: FoundModel[] = [];
    const counter = new NameCounter();
    for (const { name } of script.frames.flatMap(({ objects }) => objects)) {
      if (names.has(name.toLowerCase()) || name === DUMMY) continue;
      const models: FoundModel[] = given ?? findModels(file, name, lists, named !== undefined, assets);
      const own = models.map(() => counter.distinct(name));
      names.set(name.toLowerCase(), own.length > 0 ? own : [name]);
      for (const [at, model] of models.entries())
        if (await this.show(own[at], model)) log.note(`model: ${model.model} for "${own[at]}" (${model.reason})`);
      found.push(...models);
    }
    if (found.length === 0) {
      if (named)
        throw inputError(
          { file: named.file },
          `no object here is moved by ${basename(file)} or has one of its names; give its .3DO instead`,
        );
      return undefined;
    }
    const bare = [...names.values()].flat().filter((name) => !this.uses.some(({ object }) => object === name));
    for (const name of bare) log.note(`nothing names a model for "${name}", so it has a stand-in`);
    const frames = script.frames.map((frame) => ({
      ...frame,
      objects: frame.objects.flatMap((object) =>
        (names.get(object.name.toLowerCase()) ?? []).map((name) => ({ ...object, name })),
      ),
    }));
    const [{ model, list, rate }] = found;
    const sceneFile = named?.file ?? (rate === undefined ? assets.find(model) : list);
    return this.play({ ...script, frames }, file, sceneFile ?? file, Math.min(rate ?? GAME_RATE, FASTEST_RATE), [
      ...this.shown.keys(),
    ]);
  }

  /** Says whether the model was found. */
  private async show(object: string, choice: ModelChoice): Promise<boolean> {
    const mesh = await this.meshes.load(choice);
    if (mesh) this.shown.set(object, mesh);
    this.uses.push({ object, model: choice.model, found: mesh !== undefined });
    return mesh !== undefined;
  }

  /** `leads` are the objects to follow, the likeliest first. */
  private play(whole: Script, file: string, sceneFile: string, rate: number, leads: string[]): LoadedInput {
    const { scene, script } = motionPreview(whole, file, this.shown);
    const drawn = new Set(script.frames.flatMap(({ objects }) => objects.map(({ name }) => name)));
    const lead = leads.find((name) => this.shown.has(name) && drawn.has(name));
    return this.finish({
      scene,
      sceneFile,
      script: { content: script, file },
      lead,
      fps: rate,
    });
  }

  private finish(input: Pick<LoadedInput, 'scene' | 'sceneFile' | 'script' | 'lead' | 'fps'>): LoadedInput {
    const { used, missing } = this.assets;
    const game = { images: this.meshes.images, files: [...used.keys()], models: this.uses, missing: [...missing] };
    const aliases = new Map(
      this.uses.toReversed().map(({ object, model }) => [parse(model).name.toLowerCase(), object]),
    );
    const sources = [...used].map(([file, bytes]) => ({ file, bytes }));
    return { ...input, aliases, isPreview: this.shown.size === 0, sources, game };
  }
}

function choiceOf(file: string, lists: ObjectList[]): ModelChoice {
  return { model: basename(file), file, list: listFor(basename(file), lists) };
}
