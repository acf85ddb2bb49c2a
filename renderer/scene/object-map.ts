import type { AnimatedScene } from './animated-scene';
import { cameraFor, pose } from './bound-scene';
import { FaceBuffer } from './views/face-buffer';

/** Which object is nearest at each point of a frame. */
export interface ObjectMap {
  width: number;
  height: number;
  /** A place in `names` for each point, in rows from the top. It is -1 where the background shows. */
  owners: Int32Array;
  names: string[];
}

/** A larger picture is mapped more coarsely, which bounds the time and the memory. */
const MOST_POINTS = 2 ** 20;

/** Needs no browser. Glass, wire and cut-out faces count as solid. */
export function objectMapOf(scene: AnimatedScene, index: number, size: { width: number; height: number }): ObjectMap {
  const scale = Math.min(Math.sqrt(MOST_POINTS / (size.width * size.height)), 1);
  const [width, height] = [size.width, size.height].map((side) => Math.ceil(side * scale));
  const frame = scene.pictures.momentOf(index);
  const buffer = new FaceBuffer(cameraFor(scene.bound, frame.view), width, height);
  for (const object of pose(scene.bound, frame).objects) buffer.draw(object);
  const owners = new Int32Array(width * height).map((_, at) =>
    buffer.meshIndexAt((height - 1 - Math.floor(at / width)) * width + (at % width)),
  );
  return { width, height, owners, names: scene.meshNames };
}
