import type { Matrix, View } from '../../formats/values';
import type { FrameLight, FrameObject } from '../../formats/vue/script';
import { multiply, transform } from '../math/vectors';
import type { Animation } from './animation';

/** Turns Y to where Z was. */
export const Y_TO_Z: Matrix = [1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 0, 0];

/** An animation that was made with Y up, with its objects, lights and views turned so that Z is up. */
export function standUp(animation: Animation): Animation {
  const { frameAt, keyframes } = animation;
  const standObjects = (objects: FrameObject[]): FrameObject[] => objects.map((one) => moveObject(one, Y_TO_Z));
  return {
    ...animation,
    frameAt: (index, wanted) => {
      const frame = frameAt(index, wanted);
      const lights = frame.lights.map((light) => moveLight(light, Y_TO_Z));
      return { ...frame, objects: standObjects(frame.objects), lights, view: frame.view && standViewUp(frame.view) };
    },
    keyframes: keyframes && {
      changingNames: keyframes.changingNames,
      objectsAt: (frame, wanted) => standObjects(keyframes.objectsAt(frame, wanted)),
      links: keyframes.links,
      parentsAt: (frame) => standObjects(keyframes.parentsAt(frame)),
    },
  };
}

/** A view keeps its roll or its side, since the program that wrote it measured those from its own up. */
export function standViewUp(view: View): View {
  return view.kind === 'camera'
    ? { ...view, position: transform(view.position, Y_TO_Z), target: transform(view.target, Y_TO_Z) }
    : { ...view, centre: transform(view.centre, Y_TO_Z) };
}

export function moveObject(object: FrameObject, by: Matrix): FrameObject {
  return { ...object, matrix: multiply(object.matrix, by) };
}

export function moveLight(light: FrameLight, by: Matrix): FrameLight {
  const { position, spot } = light;
  return { ...light, position: transform(position, by), spot: spot && { ...spot, target: transform(spot.target, by) } };
}
