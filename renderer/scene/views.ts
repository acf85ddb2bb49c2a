import type { Camera, Scene } from '../formats/3ds/scene';
import { inputError, type ProblemLog } from '../formats/problem';
import type { View } from '../formats/values';
import type { ScriptFrame } from '../formats/vue/script';
import type { Keyframes } from './keyframes';
import { NameIndex } from './names';

/** A camera of the scene by name, in place of each frame's own view. */
export interface CameraChoice {
  scene: Scene;
  file: string;
  keyframes: Keyframes;
  camera?: string;
}

export interface ViewChooser {
  /** Undefined where neither the frame nor the scene has a view. */
  viewFor: (frame: Pick<ScriptFrame, 'number' | 'view'>) => View | undefined;
  /** Says which view a frame without its own gets. */
  fallback: string;
}

/** The chosen camera, else the frame's view, else the scene's default view, else its first camera. */
export function chooseViews({ scene, file, keyframes, camera: wanted }: CameraChoice, log: ProblemLog): ViewChooser {
  const { cameras, defaultView } = scene;
  const names = new NameIndex(cameras.map(({ name }) => name));
  const named = (name: string): Camera | undefined => cameras[names.find(name) ?? -1];
  const through = (camera: Camera, useOwn: boolean): ViewChooser => ({
    viewFor: (frame) => (useOwn ? frame.view : undefined) ?? keyframes.cameraAt(camera, frame.number),
    fallback: `the camera "${camera.name}"`,
  });

  if (wanted !== undefined) {
    const camera = named(wanted);
    if (camera) return through(camera, false);
    throw inputError({ file }, `the scene has no camera "${wanted}"; ${names.suggestion(wanted)}`);
  }
  if (defaultView && defaultView.kind !== 'named' && defaultView.width > 0) {
    const hint = cameras.length > 0 ? ` (--camera "${cameras[0].name}" shows its camera)` : '';
    return {
      viewFor: (frame) => frame.view ?? defaultView,
      fallback: `the scene's saved ${defaultView.kind} view${hint}`,
    };
  }
  const saved = defaultView?.kind === 'named' ? named(defaultView.camera) : undefined;
  if (defaultView?.kind === 'named' && !saved) {
    log.warn(
      { file },
      `the saved view is the camera "${defaultView.camera}", which the scene lacks; choose one with --camera or --view`,
    );
  }
  const camera = saved ?? cameras.at(0);
  return camera
    ? through(camera, true)
    : { viewFor: (frame) => frame.view, fallback: 'a view that frames the whole animation' };
}
