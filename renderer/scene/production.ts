import type { Scene } from '../formats/3ds/scene';
import type { ProblemLog } from '../formats/problem';
import type { View } from '../formats/values';
import type { Script, ScriptFrame } from '../formats/vue/script';
import { type Animation, keyframeAnimation, placeOf, scriptAnimation } from './animation';
import { Cast } from './cast';
import { withDistinctNames } from './distinct-names';
import type { Backdrop, Lamp, Model, Picture, Placement, Shot, Stage } from './draw-list';
import { eyeOf } from './eye';
import { frameBox, type ViewName } from './framing';
import { Keyframes } from './keyframes';
import { headlight, type LampContext, lampOf } from './lamps';
import { length, subtract } from './math';
import { worldMatrix } from './mesh-space';
import { buildParts, type FaceGroup } from './parts';
import { refineAround } from './refine';
import { type Images, TextureSet } from './textures';
import { chooseViews, type ViewChooser } from './views';
import { Wardrobe } from './wardrobe';

export interface ProductionInput {
  scene: Scene;
  sceneFile: string;
  /** Without a script, the scene's keyframes are played. */
  script?: { content: Script; file: string };
  /** The scene is a motion preview's, which is meant to have a headlight. */
  isPreview: boolean;
  /** The picture's width over its height, as it is shown. */
  aspect: number;
  camera?: string;
  view?: ViewName;
}

/** What the page needs to draw: the stage, and a shot for any frame. */
export interface Staging {
  stage: Stage;
  shotAt: (index: number) => Shot;
}

/** A scene and its animation, checked against each other. Problems go to the log; nothing heavy is built until `stage`. */
export class Production {
  readonly scene: Scene;
  readonly animation: Animation;
  /** Says which view is used, unless the frames or the caller give it. */
  viewNote?: string;
  private readonly cast: Cast;
  private readonly views: ViewChooser;
  private readonly wardrobe: Wardrobe;
  private framing?: View;
  /** By the mesh's place in the scene; models are numbered in this order. */
  private readonly models = new Map<number, { model: number; groups: FaceGroup[] }>();

  constructor(
    private readonly input: ProductionInput,
    log: ProblemLog,
  ) {
    const { script, sceneFile: file, camera } = input;
    const scene = (this.scene = withDistinctNames(input.scene, file, log));
    const keyframes = new Keyframes(scene);
    this.animation = script
      ? scriptAnimation(script.content, script.file, scene, keyframes, log)
      : keyframeAnimation(keyframes, file);
    this.cast = new Cast(scene, this.animation, log);
    this.views = chooseViews({ scene, file, keyframes, camera }, log);
    this.wardrobe = new Wardrobe(scene.materials, file, log);
    for (const index of [...this.cast.meshes].sort((a, b) => a - b)) {
      this.models.set(index, { model: this.models.size, groups: this.wardrobe.dress(scene.meshes[index]) });
    }
    this.checkViews(log);
    if (log.failed) return;
    if (this.models.size === 0)
      log.warn({ file: this.animation.file }, 'no frame draws any mesh, so the pictures show only the background');
    else if (!this.cast.isLit && !input.isPreview) log.warn({ file }, 'there is no light, so a headlight is used');
  }

  /** Every image file that is needed, as the scene names it. */
  get mapFiles(): string[] {
    const { background } = this.scene;
    return [
      ...new Set([
        ...this.wardrobe.mapFiles,
        ...this.projectorFiles,
        ...(background.kind === 'bitmap' ? [background.file] : []),
      ]),
    ];
  }

  /** The view that the options, the frame or the scene name. Undefined where a framing one is left to be made. */
  namedView(frame: Pick<ScriptFrame, 'number' | 'view'>): View | undefined {
    return this.input.view ? this.framingView : this.views.viewFor(frame);
  }

  stage(images: Images, picture: Picture): Staging {
    const { scene } = this;
    const textures = new TextureSet(images);
    const projectorFiles = this.projectorFiles.filter((file) => images.has(file));
    const context: LampContext = {
      shadows: scene.shadows,
      modelFor: (name) => this.models.get(this.cast.meshFor(name) ?? -1)?.model,
      projectorFor: (file) => (projectorFiles.includes(file) ? projectorFiles.indexOf(file) : undefined),
    };
    const models = [...this.models].map(([index, { groups }]) => {
      const { castsShadows, receivesShadows, matte } = scene.meshes[index];
      return { parts: buildParts(scene.meshes[index], groups), castsShadows, receivesShadows, matte };
    });
    const stage: Stage = {
      picture,
      models,
      surfaces: this.wardrobe.surfaces(textures),
      backdrop: this.backdrop(textures, picture),
      atmosphere: scene.atmosphere,
      projectors: textures.projectors(projectorFiles.flatMap((file) => images.get(file) ?? [])),
      textures: textures.textures,
    };
    return { stage, shotAt: (index) => this.shotAt(index, context, models) };
  }

  private get framingView(): View {
    const { view = 'camera', aspect } = this.input;
    return (this.framing ??= frameBox(view, this.cast.bounds, aspect));
  }

  private get projectorFiles(): string[] {
    return [
      ...new Set([...this.cast.lights].flatMap(({ off, spot }) => (!off && spot?.projector ? [spot.projector] : []))),
    ];
  }

  private backdrop(textures: TextureSet, picture: Picture): Backdrop {
    const { background } = this.scene;
    if (background.kind !== 'bitmap') return background;
    const texture = textures.backdrop(background.file, picture);
    return texture === undefined ? { kind: 'solid', colour: [0, 0, 0] } : { kind: 'bitmap', texture };
  }

  private shotAt(index: number, context: LampContext, models: Model[]): Shot {
    const { cast, scene, animation, input } = this;
    const frame = animation.frameAt(index);
    const eye = eyeOf(this.namedView(frame) ?? this.framingView, input.aspect, animation.version);
    const lamps = frame.lights.flatMap((light): Lamp[] => {
      const own = cast.lightFor(light.name);
      return own?.off ? [] : [lampOf(light, own, context)];
    });
    const placements = frame.objects.flatMap((object): Placement[] => {
      const at = cast.meshFor(object.name) ?? -1;
      const drawn = this.models.get(at);
      if (!drawn) return [];
      const mesh = scene.meshes[at];
      const vertices = cast.morphedVertices(object, mesh);
      const parts = vertices && buildParts({ ...mesh, vertices }, drawn.groups);
      return [{ model: drawn.model, matrix: worldMatrix(mesh, object.matrix, animation.version), parts }];
    });
    const eyes = [...(eye.perspective ? [eye] : []), ...lamps.filter(({ beam }) => beam?.shadow)].map(
      ({ position }) => position,
    );
    return {
      eye,
      ambient: frame.ambient ?? scene.ambient,
      lamps: cast.isLit ? lamps : [headlight(eye)],
      placements: refineAround(eyes, placements, models),
    };
  }

  private checkViews(log: ProblemLog): void {
    const { animation, input } = this;
    let previous: ScriptFrame | undefined;
    for (const [index, { number }] of animation.ids.entries()) {
      const frame = input.script ? animation.frameAt(index) : { number, objects: [], lights: [] };
      const place = placeOf(animation.file, frame);
      if (!frame.view && !input.view && input.camera === undefined) {
        this.viewNote = this.views.fallback;
        if (previous?.view)
          log.warn(
            place,
            `frame ${number} has no view, unlike the one before, so it gets ${this.viewNote}; is the file cut off?`,
          );
      }
      previous = frame;
      const view = this.namedView(frame);
      if (view?.kind === 'camera' && !(length(subtract(view.target, view.position)) > 0)) {
        log.error(
          place,
          `in frame ${number} the camera is on its own target, so it has no direction; move one of them, or use --view`,
        );
        return;
      }
      if (view && view.kind !== 'camera' && this.scene.atmosphere) {
        log.warnOnce(
          { file: input.sceneFile },
          `${this.scene.atmosphere.kind.replace('-', ' ')} needs a distance from the eye, so it is drawn in camera views only`,
        );
      }
    }
  }
}
