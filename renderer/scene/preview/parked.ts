import { groupBy } from '../../common/group-by';
import type { FrameObject, Script } from '../../formats/vue/script';
import { emptyBox, include, reachOf } from '../math/box';
import { largestScale, length, subtract, vectorAt } from '../math/vectors';

/** An object below this share of its largest size counts as having no size. */
const NO_SIZE = 0.02;
/**
 * A leap is at least this many times as long as nine in ten of the path's steps. The very longest step is no measure,
 * as it may come from a mistyped number.
 */
const LEAP = 10;
/** With fewer other steps, a leap may be the motion itself. */
const FEWEST_STEPS = 8;

/**
 * The script without the poses in which an author has put an object out of sight: at nearly no size and far from
 * its path, or beyond one great leap at either end of it. A script with views of its own may show the latter.
 */
export function withoutParked(script: Script): Script {
  const frames = script.frames.toSorted((a, b) => a.number - b.number);
  const hasViews = frames.some(({ view }) => view);
  const firsts = frames.flatMap(({ objects }) => groupBy(objects, ({ name }) => name).map(([first]) => first));
  const parked = new Set<FrameObject>();
  for (const poses of groupBy(firsts, ({ name }) => name)) {
    for (const pose of shrunkFarAway(poses)) parked.add(pose);
    for (const pose of hasViews ? [] : beyondLeaps(poses.filter((one) => !parked.has(one)))) parked.add(pose);
  }
  if (parked.size === 0) return script;
  return {
    ...script,
    frames: script.frames.map((frame) => ({
      ...frame,
      objects: frame.objects.filter((object) => !parked.has(object)),
    })),
  };
}

function shrunkFarAway(poses: FrameObject[]): FrameObject[] {
  // An object that is parked throughout has no size of its own to go by.
  const largest = poses.reduce((most, { matrix }) => Math.max(most, largestScale(matrix)), 0);
  if (largest < NO_SIZE / 10) return stepsOf(poses).some(Boolean) ? [] : poses;
  const isShrunk = ({ matrix }: FrameObject): boolean => largestScale(matrix) < NO_SIZE * largest;
  const box = emptyBox();
  for (const pose of poses) if (!isShrunk(pose)) include(box, pose.matrix, 9);
  const margin = length(reachOf(box)) / 2;
  const isFar = ({ matrix }: FrameObject): boolean =>
    vectorAt(matrix, 9).some((value, axis) => value < box[axis] - margin || value > box[axis + 3] + margin);
  return poses.filter((pose) => isShrunk(pose) && isFar(pose));
}

function beyondLeaps(poses: FrameObject[]): FrameObject[] {
  const steps = stepsOf(poses);
  const [first, last] = [steps.findIndex(Boolean), steps.findLastIndex(Boolean)];
  const between = steps.slice(first + 1, last).filter(Boolean);
  if (between.length < FEWEST_STEPS) return [];
  const box = emptyBox();
  for (const { matrix } of poses.slice(first + 1, last + 1)) include(box, matrix, 9);
  const leap = Math.max(LEAP * between.sort((a, b) => a - b)[Math.floor(0.9 * between.length)], length(reachOf(box)));
  return [
    ...(steps[first] > leap ? poses.slice(0, first + 1) : []),
    ...(steps[last] > leap ? poses.slice(last + 1) : []),
  ];
}

function stepsOf(poses: FrameObject[]): number[] {
  return poses.slice(1).map(({ matrix }, at) => length(subtract(vectorAt(matrix, 9), vectorAt(poses[at].matrix, 9))));
}
