import type { Mesh as SceneMesh, Scene } from '../formats/3ds/scene';
import { listNames } from '../formats/condense-problems';
import { inputError, ProblemLog } from '../formats/problem';
import type { View } from '../formats/values';
import type { Script, ScriptFrame } from '../formats/vue/script';
import { type Animation, keyframeAnimation, scriptAnimation } from './animation/animation';
import { Bindings } from './animation/bindings';
import { boundsOf } from './animation/bounds';
import { withDistinctNames } from './animation/distinct-names';
import { faultOf } from './animation/frame-faults';
import { Keyframes } from './animation/keyframes';
import type { Background, Camera, Light, Mesh, Picture, Placement, Shot, Stage } from './draw-list';
import { worldMatrix } from './geometry/mesh-space';
import { buildParts, type FaceGroup } from './geometry/parts';
import { refineAround } from './geometry/refine';
import { withEvenWinding } from './geometry/winding';
import { headlight, type LightContext, lightOf } from './lights';
import { linearAtmosphere, linearBackground, linearMaterial } from './materials/gamma';
import { MaterialSet } from './materials/material-set';
import { type Images, TextureSet } from './materials/textures';
import type { Box } from './math/box';
import { type Switches, switchMaterial, switchScene } from './switches';
import { cameraOf } from './views/camera';
import { checkViews } from './views/check-views';
import { explainEmptiness } from './views/empty-frames';
import { follow } from './views/follow';
import { frameBox } from './views/framing';
import { type ViewChoice, ViewChooser, type ViewSource } from './views/view-chooser';
import { meanProbe, type Probe, type ProbedFrame, probeView } from './views/view-probe';

export interface AnimatedSceneInput extends ViewChoice, Switches {
  scene: Scene;
  sceneFile: string;
  /** Without a script, the scene's keyframes are played. */
  script?: { content: Script; file: string };
  /** The scene is a motion preview's, which is meant to have a headlight. */
  isPreview: boolean;
  /** The object to follow if nothing else gives a view. */
  lead?: string;
  /** Other names to follow objects by, in small letters. */
  aliases?: ReadonlyMap<string, string>;

  /** The picture's width over its height, as it is shown. */
  aspect: number;
  /** In place of the scene's own. */
  gamma?: number;
}

/** What the page needs to draw: the stage, and a shot for any frame. */
export interface Staging {
  stage: Stage;
  shotAt: (index: number, views?: ViewChooser) => Shot;
}

/** A scene and its animation, checked against each other. Problems go to the log; nothing heavy is built until `stage`. */
export class AnimatedScene {
  readonly scene: Scene;
  readonly animation: Animation;
  readonly gamma: number;
  readonly views: ViewChooser;
  private readonly viewSource: ViewSource;
  private readonly bindings: Bindings;
  private readonly materials: MaterialSet;
  private readonly hidden: string[];
  /** By the mesh's place in the scene; the stage has them in this order. */
  private readonly drawn = new Map<number, { meshIndex: number; mesh: SceneMesh; groups: FaceGroup[] }>();

  constructor(
    private readonly input: AnimatedSceneInput,
    log: ProblemLog,
  ) {
    const { script, sceneFile: file, aspect, isPreview } = input;
    const scene = (this.scene = switchScene(withDistinctNames(input.scene, file, log), input));
    const gamma = (this.gamma = input.gamma ?? scene.gamma?.value ?? 1);
    const keyframes = new Keyframes(scene);
    this.animation = script
      ? scriptAnimation(script.content, script.file, scene, keyframes, log)
      : keyframeAnimation(keyframes, file);
    this.bindings = new Bindings(scene, this.animation, log);
    this.hidden = script ? [...this.bindings.hidden] : keyframes.hiddenNames;
    this.materials = new MaterialSet(
      scene.materials,
      (one) => switchMaterial(linearMaterial(one, gamma), input),
      file,
      log,
    );
    for (const index of [...this.bindings.meshes].sort((a, b) => a - b)) {
      const groups = this.materials.assign(scene.meshes[index]);
      const twoSided = groups.flatMap(({ material, faces }) => (material.twoSided ? faces : []));
      this.drawn.set(index, {
        meshIndex: this.drawn.size,
        mesh: withEvenWinding(scene.meshes[index], twoSided),
        groups,
      });
    }
    let bounds: Box | undefined;
    this.viewSource = {
      scene,
      file,
      keyframes,
      frame: (kind, side) => frameBox(kind, (bounds ??= boundsOf(this.animation, this.bindings)), aspect, side),
      follow: (name) =>
        follow(input.aliases?.get(name.toLowerCase()) ?? name, scene, this.animation, this.bindings, aspect),
      lead: input.lead,
      probe: isPreview || log.failed ? undefined : (view) => this.probe(view),
    };
    this.views = new ViewChooser(this.viewSource, input, log);
    checkViews(this, script !== undefined, file, log);
    if (!log.failed) this.remark(log);
  }

  /** Every image file that is needed, as the scene names it. */
  get mapFiles(): string[] {
    const { background } = this.scene;
    return [
      ...new Set([
        ...this.materials.mapFiles,
        ...this.projectorFiles,
        ...(background.kind === 'bitmap' ? [background.file] : []),
      ]),
    ];
  }

  /** Of the stage's meshes, in their order. */
  get meshNames(): string[] {
    return [...this.drawn.values()].map(({ mesh }) => mesh.name);
  }

  /** The views that another choice would give. */
  viewsFor(choice: ViewChoice): ViewChooser {
    return new ViewChooser(this.viewSource, choice, new ProblemLog());
  }

  stage(images: Images, picture: Picture): Staging {
    const { scene, gamma } = this;
    const textures = new TextureSet(images);
    const projectorFiles = this.projectorFiles.filter((file) => images.has(file));
    const meshes = [...this.drawn.values()].map(({ mesh, groups }) => {
      const { castsShadows, receivesShadows, matte } = mesh;
      return { parts: buildParts(mesh, groups), castsShadows, receivesShadows, matte };
    });
    const stage: Stage = {
      picture,
      gamma,
      meshes,
      surfaces: this.materials.surfaces(textures, gamma),
      background: this.background(textures, picture),
      atmosphere: scene.atmosphere && linearAtmosphere(scene.atmosphere, gamma),
      projectors: textures.projectors(projectorFiles.flatMap((file) => images.get(file) ?? [])),
      textures: textures.textures,
    };
    const shotAt = (index: number, views = this.views): Shot => ({
      ...this.shotAt(index, views, projectorFiles, meshes),
      textures: textures.framesAt(this.animation.ids[index].number),
    });
    return { stage, shotAt };
  }

  /** Why a frame is empty or nearly black, if it is. `shown` is the share of its pixels that are neither. */
  explain(index: number, shown: number | undefined): string | undefined {
    const frame = this.animation.frameAt(index);
    return explainEmptiness({
      ...this.posed(frame),
      view: this.views.viewFor(frame),
      cameraOf: (view) => this.cameraOf(view),
      shown,
      hidden: this.hidden.length,
      hasAtmosphere: this.scene.atmosphere !== undefined,
    });
  }

  private get projectorFiles(): string[] {
    return [
      ...new Set(
        [...this.bindings.lights].flatMap(({ off, spot }) => (!off && spot?.projector ? [spot.projector] : [])),
      ),
    ];
  }

  private background(textures: TextureSet, picture: Picture): Background {
    const background = linearBackground(this.scene.background, this.gamma);
    if (background.kind !== 'bitmap') return background;
    const texture = textures.background(background.file, picture);
    return texture === undefined ? { kind: 'solid', colour: [0, 0, 0] } : { kind: 'bitmap', texture };
  }

  private shotAt(index: number, views: ViewChooser, projectorFiles: string[], meshes: Mesh[]): Shot {
    const frame = this.animation.frameAt(index);
    const view = views.viewFor(frame);
    const fault = this.animation.surveyed && faultOf(frame, view);
    if (fault) throw inputError({ file: this.animation.file }, fault);
    const camera = this.cameraOf(view);
    const { objects, ambient, lightsFor } = this.posed(frame, projectorFiles);
    const lights = lightsFor(camera);
    const placements = objects.map(({ meshIndex, mesh, groups, matrix, isMorphed }): Placement => ({
      meshIndex,
      matrix,
      parts: isMorphed ? buildParts(mesh, groups) : undefined,
    }));
    const eyes = [...(camera.perspective ? [camera] : []), ...lights.filter(({ spot }) => spot?.shadow)].map(
      ({ position }) => position,
    );
    return { camera, ambient, lights, placements: refineAround(eyes, placements, meshes) };
  }

  /** A frame's meshes in their shapes and places, and its light. */
  private posed(frame: ScriptFrame, projectorFiles: string[] = []): ProbedFrame {
    const { bindings, scene, animation } = this;
    const context: LightContext = {
      shadows: this.input.shadows === false ? undefined : scene.shadows,
      meshIndexFor: (name) => this.drawn.get(bindings.meshFor(name) ?? -1)?.meshIndex,
      projectorFor: (file) => (projectorFiles.includes(file) ? projectorFiles.indexOf(file) : undefined),
    };
    const lights = frame.lights.flatMap((light): Light[] => {
      const own = bindings.lightFor(light.name);
      return own?.off ? [] : [lightOf(light, own, context)];
    });
    const objects = frame.objects.flatMap((object) => {
      const drawn = this.drawn.get(bindings.meshFor(object.name) ?? -1);
      if (!drawn) return [];
      const { meshIndex, mesh, groups } = drawn;
      const vertices = bindings.morphedVertices(object, mesh);
      const matrix = worldMatrix(mesh, object.matrix, animation.version);
      return [
        { meshIndex, mesh: vertices ? { ...mesh, vertices } : mesh, groups, matrix, isMorphed: vertices !== undefined },
      ];
    });
    return {
      objects,
      ambient: frame.ambient ?? scene.ambient,
      lightsFor: (camera) => (bindings.isLit ? lights : [headlight(camera)]),
    };
  }

  private cameraOf(view: View): Camera {
    return cameraOf(view, this.input.aspect, this.animation.version);
  }

  /** Over the first, middle and last frame. */
  private probe(view: View): Probe {
    const { ids, frameAt } = this.animation;
    const indices = new Set(ids.length > 0 ? [0, ids.length >> 1, ids.length - 1] : []);
    return meanProbe([...indices].map((index) => probeView(this.posed(frameAt(index)), this.cameraOf(view))));
  }

  private remark(log: ProblemLog): void {
    const { input, scene, hidden } = this;
    if (input.gamma === undefined && scene.gamma && this.gamma !== 1) {
      const source = scene.gamma.source === 'settings' ? "the project's settings" : "the scene's colours";
      log.note(`gamma: ${this.gamma}, from ${source} (--gamma 1 leaves the picture uncorrected)`);
    }
    if (hidden.length > 0) {
      const count = hidden.length === 1 ? '1 object is' : `${hidden.length} objects are`;
      log.note(`${count} hidden in the scene (${listNames(hidden)}); --hidden draws hidden objects too`);
    }
    if (this.drawn.size === 0)
      log.warn({ file: this.animation.file }, 'no frame draws any mesh, so the pictures show only the background');
    else if (!this.bindings.isLit && !input.isPreview) log.note('there is no light, so a headlight is used');
  }
}
