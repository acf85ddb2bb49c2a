import { quat } from 'gl-matrix';
import type { Matrix, Vec3 } from '../../../formats/values';
import { add, cross, dot, length, normalize, scale, vectorAt } from '../../../scene/math/vectors';

type Axes = [Vec3, Vec3, Vec3];

/** A matrix as glTF can animate it: first `inner`, then the scale, the rotation and the translation. */
export interface Decomposed {
  translation: number[];
  rotation: number[];
  scale: number[];
  /** The rotation that comes before the scale. It is the identity unless the matrix shears. */
  inner: number[];
}

const UNIT_AXES: Axes = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
];
/** Axes whose cosine is below this count as square to each other. The four decimals of a script leave about as much. */
const SQUARE = 2e-4;
const MOST_SWEEPS = 20;

/**
 * Takes the matrices of one object apart, sample after sample, by a singular value decomposition. A decomposition is not
 * unique, so each starts from the one before and turns as little as it can. The parts can then be interpolated.
 */
export class Decomposer {
  private inner = UNIT_AXES;
  private outer?: Axes;
  private last?: Decomposed;
  /** The sign that each scale had when it was last not 0. */
  private signs = [1, 1, 1];

  next(matrix: Matrix): Decomposed {
    const images = this.squareUp(matrix);
    const outer = (this.outer = orientationOf(images, this.outer, this.signs));
    const scales = images.map((image, at) => dot(image, outer[at]));
    this.signs = scales.map((factor, at) => Math.sign(factor) || this.signs[at]);
    const near = (turn: number[], before: number[] | undefined): number[] =>
      before && quat.dot(turn, before) < 0 ? turn.map((part) => -part) : turn;
    return (this.last = {
      translation: vectorAt(matrix, 9),
      rotation: near(quaternionOf(outer), this.last?.rotation),
      scale: scales,
      inner: near(quat.conjugate([], quaternionOf(this.inner)) as number[], this.last?.inner),
    });
  }

  /** Turns the inner axes in pairs, by Jacobi's method, until their images under the matrix are square to each other. */
  private squareUp(m: Matrix): Axes {
    const inner: Axes = [...this.inner];
    const images = inner.map(([x, y, z]) =>
      add(add(scale(vectorAt(m, 0), x), vectorAt(m, 3), y), vectorAt(m, 6), z),
    ) as Axes;
    for (let [sweep, limit, hasTurned] = [0, SQUARE, true]; hasTurned && sweep < MOST_SWEEPS; sweep++) {
      hasTurned = false;
      for (const [a, b] of PAIRS) {
        const [aa, bb, ab] = [dot(images[a], images[a]), dot(images[b], images[b]), dot(images[a], images[b])];
        if (Math.abs(ab) <= limit * Math.sqrt(aa * bb) || Math.min(aa, bb) < 1e-24 * Math.max(aa, bb)) continue;
        const angle = aa === bb ? Math.PI / 4 : Math.atan((2 * ab) / (aa - bb)) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        for (const axes of [inner, images])
          [axes[a], axes[b]] = [add(scale(axes[a], cos), axes[b], sin), add(scale(axes[b], cos), axes[a], -sin)];
        // Once a matrix is known to shear, its axes are squared up to full precision.
        [hasTurned, limit] = [true, 1e-9];
      }
    }
    this.inner = inner;
    return images;
  }
}

export function shears(matrix: Matrix): boolean {
  const axes = [0, 3, 6].map((row) => normalize(vectorAt(matrix, row)));
  return PAIRS.some(([a, b]) => Math.abs(dot(axes[a], axes[b])) > SQUARE);
}

/**
 * The right-handed unit axes along three vectors that are square to each other. Each could point either way, with a
 * negative scale to make up for it, so the choice is one that changes the fewest `signs` of the scales. A turn is
 * then never taken for a mirror. Among such choices, it is the one nearest to the axes `before`.
 */
function orientationOf(images: Axes, before: Axes | undefined, signs: number[]): Axes {
  const guide = before ?? UNIT_AXES;
  const [long, middle, short] = [0, 1, 2].sort((a, b) => length(images[b]) - length(images[a]));
  const axes = [...guide] as Axes;
  if (length(images[long]) > 0) axes[long] = normalize(images[long]);
  // An axis that is scaled to nothing has no direction of its own.
  const across = (one: Vec3): Vec3 => add(normalize(one), axes[long], -dot(normalize(one), axes[long]));
  axes[middle] = normalize(
    [images[middle], guide[middle], guide[short]].map(across).find((one) => length(one) > 0.5) ?? guide[middle],
  );
  axes[short] = cross(axes[(short + 1) % 3], axes[(short + 2) % 3]);

  const agreement = (choice: number[]): number =>
    choice.reduce((sum, sign, at) => {
      const isFlipped = sign * signs[at] * dot(images[at], axes[at]) < 0;
      return sum + (before ? sign * dot(axes[at], before[at]) : 0) - (isFlipped ? 10 : 0);
    }, 0);
  const choices = [
    [1, 1, 1],
    [1, -1, -1],
    [-1, 1, -1],
    [-1, -1, 1],
  ];
  const best = choices.reduce((one, other) => (agreement(other) > agreement(one) + 1e-9 ? other : one));
  return axes.map((axis, at) => scale(axis, best[at])) as Axes;
}

function quaternionOf(axes: Axes): number[] {
  return quat.normalize([], quat.fromMat3([], axes.flat())) as number[];
}
