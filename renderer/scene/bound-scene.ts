import { defaultMaterial } from '../formats/3ds/defaults';
import type { Mesh, Scene } from '../formats/3ds/scene';
import { ProblemLog } from '../formats/problem';
import type { View } from '../formats/values';
import type { ScriptFrame } from '../formats/vue/script';
import { type Animation, keyframeAnimation, scriptAnimation } from './animation/animation';
import { Bindings } from './animation/bindings';
import { withDistinctNames } from './animation/distinct-names';
import { withKeyframerHiding } from './animation/keyframer-hiding';
import { Keyframes } from './animation/keyframes';
import { matcherOf } from './animation/name-patterns';
import { standUp } from './animation/stand-up';
import type { Camera, Light } from './draw-list';
import { fitOf, OLD_ASPECT } from './fit';
import { worldMatrix } from './geometry/mesh-space';
import type { FaceGroup } from './geometry/parts';
import { withEvenWinding } from './geometry/winding';
import { headlight, type LightContext, lightOf } from './lights';
import { linearMaterial } from './materials/gamma';
import { MaterialSet } from './materials/material-set';
import type { SceneInput } from './scene-input';
import { switchMaterial, switchScene } from './switches';
import { cameraOf } from './views/camera';
import type { ProbedFrame } from './views/view-probe';

/** A scene whose meshes, materials and lights are matched with the names that its animation uses. */
export interface BoundScene {
  input: SceneInput;
  /** With the user's switches applied. */
  scene: Scene;
  gamma: number;
  keyframes: Keyframes;
  animation: Animation;
  bindings: Bindings;
  materials: MaterialSet;
  /** By the mesh's place in the scene. The stage has them in this order. */
  drawn: Map<number, { meshIndex: number; mesh: Mesh; groups: FaceGroup[] }>;
  /** The names of the objects that the scene itself hides. */
  hidden: string[];
  /** Whether the user leaves out the object or light of this name. */
  isLeftOut: (name: string) => boolean;
}

/** Problems go to the log. Nothing heavy is built. */
export function bindScene(input: SceneInput, log: ProblemLog): BoundScene {
  const { script, sceneFile: file } = input;
  const named = withDistinctNames(input.scene, file, log);
  const scene = switchScene(script ? named : withKeyframerHiding(named), input);
  const gamma = input.gamma ?? scene.gamma?.value ?? 1;
  const keyframes = new Keyframes(scene);
  const asMade = script
    ? scriptAnimation(script.content, script.file, scene, keyframes, log)
    : keyframeAnimation(keyframes, file);
  const animation = input.up === 'y' ? standUp(asMade) : asMade;
  const matchers = (input.hide ?? []).map(matcherOf);
  const isLeftOut = (name: string): boolean => matchers.some((matches) => matches(name));
  const bindings = new Bindings(scene, animation, log, isLeftOut);
  const materials = new MaterialSet(
    scene.materials.map((one) => switchMaterial(linearMaterial(one, gamma), input)),
    // 3D Studio's default colour is a linear one, whatever the gamma.
    switchMaterial(defaultMaterial(''), input),
    file,
    log,
  );
  const drawn: BoundScene['drawn'] = new Map();
  for (const index of [...bindings.meshes].sort((a, b) => a - b)) {
    const groups = materials.assign(scene.meshes[index]);
    const twoSided = groups.flatMap(({ material, faces }) => (material.twoSided ? faces : []));
    drawn.set(index, { meshIndex: drawn.size, mesh: withEvenWinding(scene.meshes[index], twoSided), groups });
  }
  const hidden = script ? [...bindings.hidden] : keyframes.hiddenNames;
  return { input, scene, gamma, keyframes, animation, bindings, materials, drawn, hidden, isLeftOut };
}

/** The same scene, playing an animation that is made from frames of its own, and so has no new problems. */
export function rebind(bound: BoundScene, animation: Animation): BoundScene {
  return { ...bound, animation, bindings: new Bindings(bound.scene, animation, new ProblemLog(), bound.isLeftOut) };
}

/** A frame's meshes in their shapes and places, and its light. `projectorFiles` are the cells of the stage. */
export function pose(bound: BoundScene, frame: ScriptFrame, projectorFiles: string[] = []): ProbedFrame {
  const { bindings, scene, animation, drawn, isLeftOut } = bound;
  const context: LightContext = {
    shadows: bound.input.shadows === false ? undefined : scene.shadows,
    shadowSize: bound.input.shadowSize,
    meshIndexFor: (name) => drawn.get(bindings.meshFor(name) ?? -1)?.meshIndex,
    projectorFor: (file) => (projectorFiles.includes(file) ? projectorFiles.indexOf(file) : undefined),
  };
  const lights = frame.lights.flatMap((light): Light[] => {
    const own = bindings.lightFor(light.name);
    return own?.off || (own && isLeftOut(own.name)) ? [] : [lightOf(light, own, context)];
  });
  const objects = frame.objects.flatMap((object) => {
    const found = drawn.get(bindings.meshFor(object.name) ?? -1);
    if (!found) return [];
    const { meshIndex, mesh, groups } = found;
    const vertices = bindings.morphedVertices(object, mesh);
    const matrix = worldMatrix(mesh, object.matrix, animation.version);
    return [
      { meshIndex, mesh: vertices ? { ...mesh, vertices } : mesh, groups, matrix, isMorphed: vertices !== undefined },
    ];
  });
  return {
    objects,
    ambient: frame.ambient ?? scene.ambient,
    lightsFor: (camera) => (bindings.isLit ? lights : [headlight(camera)]).filter(({ name }) => !isLeftOut(name)),
  };
}

export function cameraFor({ input, animation }: BoundScene, view: View): Camera {
  const fit = fitOf(input.fit, input.aspect);
  const camera = cameraOf(view, viewAspectOf(input), animation.version);
  return fit
    ? { ...camera, halfWidth: camera.halfWidth / fit.across, halfHeight: camera.halfHeight / fit.down }
    : camera;
}

/** The shape that a view fills. */
export function viewAspectOf({ fit, aspect }: SceneInput): number {
  return fit ? OLD_ASPECT : aspect;
}

/** The images that the spots of some frame project. */
export function projectorFilesOf({ bindings }: BoundScene): string[] {
  return [...new Set([...bindings.lights].flatMap(({ off, spot }) => (!off && spot?.projector) || []))];
}
