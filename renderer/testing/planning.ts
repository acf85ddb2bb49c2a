import { pose, scaling, turn } from '../../scenes/shapes';
import { type Instance, instancesOf } from '../gpu/planning/instances';
import type { Camera, Matrix, Shot, Stage, Surface, Vec3 } from '../scene/draw-list';
import { cluster } from '../scene/geometry/clusters';
import { invert, transform } from '../scene/math/vectors';
import { aim } from '../scene/views/camera';
import { plus, times } from './equations';

/** Along no axis, so that every term of a projection counts. */
export function skewCamera(perspective: boolean): Camera {
  return { position: [3, -2, 5], ...aim([3, -2, 5], [7, 5, 2], 25), perspective, halfWidth: 0.8, halfHeight: 0.5 };
}

/** The point of the world that has x and y in clip space, and a depth. */
export function fromView(
  { position, right, up, forward, halfWidth, halfHeight }: Camera,
  [x, y, depth]: number[],
): Vec3 {
  return [times(right, x * halfWidth), times(up, y * halfHeight), times(forward, depth)].reduce(plus, position) as Vec3;
}

/** An instance whose triangles lie at these corners in the world, and are stored as `matrix` needs them. */
export function instanceOf(triangles: Vec3[][], matrix: Matrix, surface: Partial<Surface> = {}): Instance {
  const toStored = invert(matrix) ?? matrix;
  const vertices = Float32Array.from(
    triangles.flat().flatMap((point) => [...transform(point, toStored), 0, 0, 1, 0, 0]),
  );
  const part = { surface: 0, vertices, ...cluster(vertices, Uint32Array.from(triangles.flat().keys())) };
  const stage = { meshes: [{}], surfaces: [{ maps: {}, ...surface }] } as Stage;
  return instancesOf(stage, { placements: [{ meshIndex: 0, matrix }] } as Shot, [[part as Instance['part']]])[0];
}

/** Makes instances of triangles that are given as `fromView` takes them, and stored under a skew matrix. */
export function placerFor(camera: Camera): (triangles: number[][][], surface?: Partial<Surface>) => Instance {
  const matrix = pose(scaling(2, 0.5, 1.5), turn('x', 30), turn('z', 70), [4, 5, -6]);
  return (triangles, surface) =>
    instanceOf(
      triangles.map((corners) => corners.map((point) => fromView(camera, point))),
      matrix,
      surface,
    );
}
