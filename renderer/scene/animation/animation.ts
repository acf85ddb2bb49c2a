import type { Scene } from '../../formats/3ds/scene';
import type { Place, ProblemLog } from '../../formats/problem';
import { IDENTITY, type Matrix } from '../../formats/values';
import type { Script, ScriptFrame, Source } from '../../formats/vue/script';
import { spaceOf } from '../geometry/mesh-space';
import { KEYFRAME_VERSION, type Keyframes } from './keyframes';
import { NameIndex } from './names';

export interface FrameId {
  /** The number that the script or keyframer gives the frame. */
  number: number;
  /** The number in four digits or more, with `_2` and so on after it where the script repeats a number. */
  label: string;
}

/** The frames to draw, whether a script or a keyframer gives them. */
export interface Animation {
  file: string;
  version: number;
  /** By rising number. */
  ids: FrameId[];
  /** The indices of the frames that are checked beforehand. Without it, all. */
  surveyed?: number[];
  /** Keyframes leave out the objects whose names are not `wanted`. Any other animation gives them all. */
  frameAt: (index: number, wanted?: (name: string) => boolean) => ScriptFrame;
  /** Of a turntable: the number of the frame whose cameras and maps it holds still. */
  heldAt?: number;
  /** Keyframes take time to pose, so they can say which objects change, and pose only some. They also have a hierarchy. */
  keyframes?: Pick<Keyframes, 'changingNames' | 'objectsAt' | 'links' | 'parentsAt'>;
}

/** An animation with more poses than this, over all its frames and nodes, is checked in only some frames. */
const MOST_SURVEYED_POSES = 4000;
const SPREAD_FRAMES = 16;

export function keyframeAnimation(keyframes: Keyframes, file: string): Animation {
  const { frameCount, nodeCount } = keyframes;
  const ids = Array.from({ length: frameCount }, (_, number) => ({ number, label: labelOf(number) }));
  const surveyed =
    frameCount > SPREAD_FRAMES && frameCount * nodeCount > MOST_SURVEYED_POSES
      ? [...new Set([...spread(frameCount, SPREAD_FRAMES), ...keyframes.firstAppearances])].sort((a, b) => a - b)
      : undefined;
  return {
    file,
    version: KEYFRAME_VERSION,
    ids,
    surveyed,
    frameAt: (index, wanted) => keyframes.frameAt(index, wanted),
    keyframes,
  };
}

/** At most `count` indices below `length`, evenly from the first to the last. */
export function spread(length: number, count: number): number[] {
  const taken = Math.min(length, count);
  return Array.from({ length: taken }, (_, at) => Math.round((at * (length - 1)) / Math.max(taken - 1, 1)));
}

export function surveyedFrames({ ids, surveyed }: Animation): Iterable<number> {
  return surveyed ?? ids.keys();
}

export function scriptAnimation(
  script: Script,
  file: string,
  scene: Scene,
  keyframes: Keyframes,
  log: ProblemLog,
): Animation {
  const frames = script.frames.toSorted((a, b) => a.number - b.number);
  const ids = scriptFrameIds(frames.map(({ number }) => number));
  ids.forEach(({ number, label }, index) => {
    if (label.includes('_'))
      log.warn(placeOf(file, frames[index]), `frame ${number} comes again; both are kept, this one as ${label}`);
  });

  let { version } = script;
  if (version === 0 && hasLostHeader(frames[0], scene)) {
    version = KEYFRAME_VERSION;
    log.warn(
      { file },
      `the matrices are those of a VERSION ${version} script, and are read so; add that line at the top to confirm it`,
    );
  }
  // Both writers list every light that is on, so a frame's list is complete unless the script has no lights at all.
  if (frames.some(({ lights }) => lights.length > 0)) return { file, version, ids, frameAt: (index) => frames[index] };
  const lights = scene.lights.filter((light) => !light.off);
  const frameAt = (index: number): ScriptFrame => ({
    ...frames[index],
    lights: lights.map((light) => keyframes.lightAt(light, frames[index].number)),
  });
  return { file, version, ids, frameAt };
}

/** `numbers` must be in rising order. */
export function scriptFrameIds(numbers: number[]): FrameId[] {
  let take = 0;
  return numbers.map((number, index) => {
    take = numbers[index - 1] === number ? take + 1 : 1;
    return { number, label: take > 1 ? `${labelOf(number)}_${take}` : labelOf(number) };
  });
}

export function placeOf(file: string, { line, column }: Source): Place {
  return { file, line, column };
}

export function labelOf(number: number): string {
  return (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(4, '0');
}

/** At rest, a script with a header gives each mesh its own matrix, and one without gives the identity. */
function hasLostHeader(frame: ScriptFrame | undefined, { meshes }: Scene): boolean {
  const names = new NameIndex(meshes.map(({ name }) => name));
  const telling = (frame?.objects ?? []).flatMap(({ name, matrix }) => {
    const mesh = meshes.at(names.find(name) ?? meshes.length);
    return mesh && !isNear(spaceOf(mesh).fromLocal, IDENTITY) ? [{ matrix, rest: spaceOf(mesh).fromLocal }] : [];
  });
  const atOwnMatrix = telling.filter(({ matrix, rest }) => isNear(matrix, rest)).length;
  return atOwnMatrix > telling.length / 2 && !telling.some(({ matrix }) => isNear(matrix, IDENTITY));
}

/** Scripts have four decimals. */
function isNear(a: Matrix, b: Matrix): boolean {
  return a.every((value, at) => Math.abs(value - b[at]) <= 2e-4 * Math.max(1, Math.abs(value)));
}
