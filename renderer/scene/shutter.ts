import type { Vec3 } from '../formats/values';
import { spread } from './animation/animation';
import { type BoundScene, cameraFor, pose } from './bound-scene';
import type { Camera, Picture, Stage } from './draw-list';
import { add, clamp, dot, length, subtract, transform } from './math/vectors';
import type { Moment, Moments } from './moments';
import type { PosedObject } from './views/face-buffer';

/** A streak looks smooth while its moments are at most this many pixels apart. */
const SPACING = 1.5;
const MOST_MOMENTS = 64;
/** What moves by fewer pixels than this is drawn sharp. */
const STILL = 0.25;
/** The paths of things are measured in so many straight pieces, and each object's at so many of its corners. */
const [PIECES, CORNERS] = [2, 12];
/** A point counts as in view while it is within this many times the picture's half width and height. */
const MARGIN = 1.2;

/** One moment, as far as it tells how fast things move. */
interface Snapshot {
  camera: Camera;
  /** Some points of each object, and the place and target of each spot. */
  things: Vec3[][];
  /** How far away the view is aimed. */
  distance: number;
}

/**
 * The times to draw and average for the picture at `time`. The shutter is open for `frames` around that, but not over a
 * cut or an end. The number of moments follows from how far things move on the screen meanwhile.
 */
export function exposureTimes(
  bound: BoundScene,
  stage: Stage,
  moments: Moments,
  time: number,
  frames: number,
): number[] {
  const [start, end] = openSpan(moments, time, frames / 2, bound.animation.ids.length - 1);
  const timesOf = (count: number, first: number, pieces: number): number[] =>
    Array.from({ length: count }, (_, at) => start + ((at + first) * (end - start)) / pieces);
  const snapshots = timesOf(PIECES + 1, 0, PIECES).map((one) =>
    snapshotAt(bound, moments.at(Math.min(one, end), time)),
  );
  const showsUnseen =
    stage.surfaces.some(({ reflection }) => reflection && reflection.kind !== 'bitmap') ||
    (bound.input.shadows !== false && moments.at(time).lights.some(({ spot }) => spot?.shadows));
  const streak = longestStreak(snapshots, stage.picture, showsUnseen);
  const count = clamp(Math.ceil(streak / SPACING), 2, MOST_MOMENTS);
  return streak < STILL ? [time] : timesOf(count, 0.5, count);
}

/**
 * The times at which the shutter opens and closes. It never stays open over a cut. The view stands still in the frame
 * before a cut, so a picture from earlier does not take in that frame either.
 */
function openSpan(moments: Moments, time: number, reach: number, last: number): [number, number] {
  let [start, end] = [Math.max(time - reach, 0), Math.min(time + reach, last)];
  for (let index = Math.floor(start); index < end; index++) {
    if (!moments.cutsAfter(index)) continue;
    if (index + 1 <= time) start = index + 1;
    else if (index >= time) end = index;
    else [start, end] = [Math.max(start, index), Math.min(end, index + 1)];
  }
  return [start, end];
}

function snapshotAt(bound: BoundScene, moment: Moment): Snapshot {
  const { view, lights } = moment;
  const spots = lights.flatMap(({ position, spot }) => (spot ? [[position, spot.target]] : []));
  return {
    camera: cameraFor(bound, view),
    things: [...pose(bound, moment).objects.map(cornersOf), ...spots],
    distance: view.kind === 'camera' ? length(subtract(view.target, view.position)) : 1,
  };
}

function cornersOf({ mesh: { vertices, faces }, matrix }: PosedObject): Vec3[] {
  return spread((3 * faces.length) / 4, CORNERS).map((corner) =>
    transform(vertices, matrix, 3 * faces[corner + Math.floor(corner / 3)]),
  );
}

/**
 * The farthest that anything moves on the screen, in pixels. With `showsUnseen`, what moves outside the view counts
 * too, as its shadow or reflection may be in it.
 */
function longestStreak(snapshots: Snapshot[], { width, height }: Picture, showsUnseen: boolean): number {
  const [{ camera, things, distance }] = snapshots;
  const streakOf = (path: Vec3[], mayShow: boolean): number => {
    const seen = path.map((point, at) => onScreen(point, snapshots[at].camera));
    const isInView = seen.some((point) => point && Math.max(Math.abs(point[0]), Math.abs(point[1])) < MARGIN);
    if (isInView && seen.every((point) => point !== undefined))
      return pathLength(seen.map(([x, y]) => [(x * width) / 2, (y * height) / 2, 0]));
    const away = camera.perspective ? Math.max(length(subtract(path[0], camera.position)), distance) : 1;
    return isInView || mayShow ? (pathLength(path) * width) / (2 * Math.abs(camera.halfWidth) * away) : 0;
  };
  // A floor or a wall may have no corner in view, so some still points show what the camera's own motion does.
  const reach = camera.perspective ? distance / 2 : 1;
  const still = [-0.9, 0.9].flatMap((x) =>
    [-0.9, 0.9].map((y) =>
      add(
        add(add(camera.position, camera.forward, reach), camera.right, x * reach * camera.halfWidth),
        camera.up,
        y * reach * camera.halfHeight,
      ),
    ),
  );
  const streaks = things.flatMap((points, thing) => {
    const paths = points.map((_, at) => snapshots.map((snapshot) => snapshot.things[thing][at]));
    const mayShow =
      showsUnseen || snapshots.some((snapshot) => reachesIntoView(snapshot.things[thing], snapshot.camera));
    return paths.map((path) => streakOf(path, mayShow));
  });
  const ofCamera = still.map((point) =>
    streakOf(
      snapshots.map(() => point),
      false,
    ),
  );
  return [...streaks, ...ofCamera].reduce((longest, streak) => Math.max(longest, streak), 0);
}

/** A long or large object may cross the picture while all its corners lie outside. */
function reachesIntoView(points: Vec3[], camera: Camera): boolean {
  const seen = points.flatMap((point) => onScreen(point, camera) ?? []);
  if (seen.length < 2 * points.length) return seen.length > 0;
  return [0, 1].every((axis) =>
    [1, -1].every((side) => seen.some((value, at) => at % 2 === axis && side * value < MARGIN)),
  );
}

/** From -1 to 1 across and up the picture. Undefined behind the eye. */
function onScreen(
  point: Vec3,
  { position, right, up, forward, perspective, halfWidth, halfHeight }: Camera,
): number[] | undefined {
  const offset = subtract(point, position);
  const depth = perspective ? dot(offset, forward) : 1;
  return depth > 0 ? [dot(offset, right) / (depth * halfWidth), dot(offset, up) / (depth * halfHeight)] : undefined;
}

function pathLength(path: Vec3[]): number {
  return path.slice(1).reduce((sum, point, at) => sum + length(subtract(point, path[at])), 0);
}
