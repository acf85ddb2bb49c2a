import { quat } from 'gl-matrix';
import { IDENTITY, type Matrix, type Vec3 } from '../../formats/values';
import {
  add,
  determinant,
  dot,
  invert,
  largestScale,
  length,
  multiply,
  scale,
  subtract,
  transform,
  vectorAt,
} from '../math/vectors';
import { mix } from './spline';

/** Something in two neighbouring frames, and in the frames around them if it is there and does not jump. */
export interface Span<T> {
  before?: T;
  from: T;
  to: T;
  after?: T;
}

/** The stretch and then the turn that take one set of axes to another. The turn is its axis times its angle. */
interface Change {
  stretch: Matrix;
  turn: number[];
}

/** The state of something at `u` of the way from one frame to the next, from 0 to 1. */
export type Curve<T> = (u: number) => T;

/** A tangent is at most this many times as long as its step, so that a curve does not swing far out. */
const LONGEST_TANGENT = 2;
/** An object turns about another point than its centre only as far as its axes bend their paths by more than this. */
const LEAST_BEND = 0.05;
/** A bend that is this many times as sharp as its neighbour begins to count as a corner. */
const CORNER = 10;
/** The rounding of a script's numbers can look like this much stretching. */
const RIGID = 1e-3;
const POLAR_STEPS = 30;

export function mapSpan<T, U>({ before, from, to, after }: Span<T>, valueOf: (thing: T) => U): Span<U> {
  return { before: before && valueOf(before), from: valueOf(from), to: valueOf(to), after: after && valueOf(after) };
}

/** A Catmull-Rom curve through lists of numbers. */
export function curveThrough({ before, from, to, after }: Span<number[]>): Curve<number[]> {
  const step = (a?: number[], b?: number[]): number[] | undefined => a && b && mix(b, 1, a, -1);
  return cubicOf(from, step(before, from), mix(to, 1, from, -1), step(to, after));
}

/**
 * The object keeps its shape and turns about `centre`, which is in the space that the matrices start from. One that
 * passes through a mirror or through no size has its numbers blended as they are.
 */
export function matrixCurve(span: Span<Matrix>, centre: Vec3): Curve<Matrix> {
  const axesAt = axesCurve(span);
  if (!axesAt) return (u) => mix(span.from, 1 - u, span.to, u);
  const pivot = pivotOf(span, centre);
  const placeAt = curveThrough(mapSpan(span, (matrix) => transform(pivot, matrix)));
  return (u) => {
    const matrix = axesAt(u);
    [matrix[9], matrix[10], matrix[11]] = subtract(vectorAt(placeAt(u), 0), transform(pivot, matrix));
    return matrix;
  };
}

/**
 * An object may be stretched along its own axes and then turned, or turned and then stretched by its parent. The
 * second is the first with every matrix transposed, and the order that needs less stretching is taken.
 */
function axesCurve(span: Span<Matrix>): Curve<Matrix> | undefined {
  const own = changeBetween(span.from, span.to);
  if (!own) return undefined;
  const stretching = axesGap(own.stretch, IDENTITY);
  const other = stretching > RIGID ? changeBetween(transposed(span.from), transposed(span.to)) : undefined;
  if (!other || axesGap(other.stretch, IDENTITY) > stretching - RIGID) return stretchedThenTurned(span, own);
  const transposedAt = stretchedThenTurned(mapSpan(span, transposed), other);
  return (u) => transposed(transposedAt(u));
}

function stretchedThenTurned({ before, from, to, after }: Span<Matrix>, own: Change): Curve<Matrix> {
  const [earlier, later] = [before && changeBetween(before, from), after && changeBetween(to, after)];
  const turnAt = cubicOf([0, 0, 0], earlier?.turn, own.turn, later?.turn);
  const [first, stretched] = [axesOf(from), multiply(axesOf(from), own.stretch)];
  return (u) => multiply(mix(first, 1 - u, stretched, u), rotationBy(vectorAt(turnAt(u), 0)));
}

/** How unlike the axes of two matrices are. A turn of 45° gives 0.62, and shrinking to nothing gives 1. */
export function axesGap(a: Matrix, b: Matrix): number {
  let [gap, first, second] = [0, 0, 0];
  for (let at = 0; at < 9; at++) {
    gap += (a[at] - b[at]) ** 2;
    first += a[at] ** 2;
    second += b[at] ** 2;
  }
  return gap && Math.sqrt(gap / Math.max(first, second));
}

/** Takes `step` from `start`. A neighbouring step that is missing or at rest says nothing of its speed. */
function cubicOf(
  start: number[],
  earlier: number[] | undefined,
  step: number[],
  later: number[] | undefined,
): Curve<number[]> {
  const [before, after] = [earlier, later].map((other) => (other?.some(Boolean) ? other : undefined));
  const share = before && after ? curvedShare(before, step, after) : 1;
  const tangent = (near?: number[], far?: number[]): number[] => {
    const free = near ? mix(step, 0.5, near, 0.5) : far ? mix(step, 1.5, far, -0.5) : step;
    const factor = Math.min((LONGEST_TANGENT * Math.hypot(...step)) / (Math.hypot(...free) || 1), 1);
    return mix(free, factor * share, step, 1 - share);
  };
  const [leaving, arriving] = [tangent(before, after), tangent(after, before)];
  return (u) =>
    start.map(
      (value, at) => value + u * (u * (3 - 2 * u) * step[at] + (1 - u) * ((1 - u) * leaving[at] - u * arriving[at])),
    );
}

/** A path that is straight at one end of a step and bends at the other has a corner there, and the step is straight. */
function curvedShare(before: number[], step: number[], after: number[]): number {
  const bends = [before, after].map((other) => Math.hypot(...mix(other, 1, step, -1)));
  return Math.min((CORNER * Math.min(...bends)) / (Math.max(...bends) || 1), 1);
}

function changeBetween(from: Matrix, to: Matrix): Change | undefined {
  const back = invert(axesOf(from));
  const change = back && multiply(back, axesOf(to));
  if (!change || !invert(change) || determinant(change) < 0) return undefined;
  if (axesGap(from, to) === 0) return { stretch: IDENTITY, turn: [0, 0, 0] };
  // Newton's way to the polar decomposition: a matrix is averaged with the transpose of its inverse until they agree.
  let rotation = change;
  for (let [step, gap] = [0, 1]; step < POLAR_STEPS && gap > 1e-7; step++) {
    const next = mix(rotation, 0.5, transposed(invert(rotation) ?? IDENTITY), 0.5);
    [gap, rotation] = [axesGap(rotation, next), next];
  }
  const quaternion = quat.normalize([], quat.fromMat3([], rotation.slice(0, 9))) as number[];
  const shortest = quaternion.map((part) => part * (quaternion[3] < 0 ? -1 : 1));
  return { stretch: multiply(change, transposed(rotation)), turn: scale(vectorAt(quat.ln([], shortest), 0), 2) };
}

/**
 * The point of an object whose path bends least, by least squares. That is its centre, unless it turns quickly: then
 * it is a point on the axis, so that the blade of a propeller does not cut the corners of its circle.
 */
function pivotOf({ before, from, to, after }: Span<Matrix>, centre: Vec3): Vec3 {
  const bends = [before && mix(mix(before, 1, to, 1), 1, from, -2), after && mix(mix(from, 1, after, 1), 1, to, -2)];
  let normal = IDENTITY.map((value) => value * (LEAST_BEND * largestScale(from)) ** 2);
  let pull: Vec3 = [0, 0, 0];
  for (const bend of bends.filter((one) => one !== undefined)) {
    const ofCentre = transform(centre, bend);
    normal = mix(normal, 1, multiply(axesOf(bend), transposed(bend)), 1);
    pull = add(pull, [
      dot(ofCentre, vectorAt(bend, 0)),
      dot(ofCentre, vectorAt(bend, 3)),
      dot(ofCentre, vectorAt(bend, 6)),
    ]);
  }
  const solver = invert(normal);
  return solver ? subtract(centre, transform(pull, solver)) : centre;
}

/** By Rodrigues' formula. A turn is its axis times its angle. */
function rotationBy(turn: Vec3): Matrix {
  const angle = length(turn);
  const [x, y, z] = scale(turn, 1 / (angle || 1));
  const [s, c, t] = [Math.sin(angle), Math.cos(angle), 1 - Math.cos(angle)];
  // prettier-ignore
  return [
    t * x * x + c, t * x * y + s * z, t * x * z - s * y,
    t * x * y - s * z, t * y * y + c, t * y * z + s * x,
    t * x * z + s * y, t * y * z - s * x, t * z * z + c,
    0, 0, 0,
  ];
}

function axesOf(matrix: Matrix): Matrix {
  return matrix.slice().fill(0, 9);
}

/** Transposes the axes of a matrix, without its translation. */
function transposed(m: Matrix): Matrix {
  return [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8], 0, 0, 0];
}
