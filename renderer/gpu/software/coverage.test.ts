import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Coverage } from './coverage';
import { orderByDepth } from './depth-order';

const [WIDTH, HEIGHT] = [100, 40];
const SAMPLES = {
  1: [[0.5, 0.5]],
  4: [
    [0.375, 0.125],
    [0.875, 0.375],
    [0.125, 0.625],
    [0.625, 0.875],
  ],
};

const number = (low, high) =>
  fc.noBias(fc.integer({ min: 97 * low, max: 97 * high })).map((value) => value / 97 + 0.003);
const triangle = (reach) =>
  fc
    .tuple(number(0, WIDTH), number(0, HEIGHT), fc.array(number(-reach, reach), { minLength: 6, maxLength: 6 }))
    .map(([x, y, d]) => [0, 2, 4].map((at) => [x + d[at], y + d[at + 1]]).sort((a, b) => a[1] - b[1]));

/** How far a point is inside a triangle; negative outside. */
function depthIn(corners, x, y) {
  const heights = corners.map(([ax, ay], at) => {
    const [bx, by] = corners[(at + 1) % 3];
    return ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
  });
  return Math.max(Math.min(...heights), -Math.max(...heights));
}

test.each([1, 4])(
  'with %i samples, a triangle is hidden if all near it is covered, and never if a sample of it shows',
  (samples) => {
    const outcomes = { hidden: 0, shown: 0 };
    const points = Array.from({ length: WIDTH * HEIGHT }, (_, at) =>
      SAMPLES[samples].map(([x, y]) => [(at % WIDTH) + x, Math.floor(at / WIDTH) + y]),
    ).flat();
    const property = fc.property(
      fc.array(triangle(70), { minLength: 3, maxLength: 3 }),
      fc.array(triangle(6), { minLength: 40, maxLength: 40 }),
      (covers, tried) => {
        const coverage = new Coverage(Float32Array.from([...covers, ...tried].flat(2)), WIDTH, HEIGHT, samples);
        covers.forEach((_, at) => coverage.add(6 * at));
        const open = points
          .map(([x, y]) => [x, y, Math.max(...covers.map((cover) => depthIn(cover, x, y)))])
          .filter(([, , depth]) => depth < 0.02);
        tried.forEach((corners, at) => {
          const near = open.filter(([x, y]) =>
            [x, y].every(
              (value, axis) => corners.some((c) => c[axis] < value + 2) && corners.some((c) => c[axis] > value - 2),
            ),
          );
          const hides = coverage.hides(6 * (3 + at));
          // The whole pixel counts, as an edge pixel is shaded even where its samples are outside.
          if (
            near.some(
              ([x, y, depth]) => depth < -0.02 && depthIn(corners, Math.floor(x) + 0.5, Math.floor(y) + 0.5) > 0,
            )
          )
            expect(hides).toBe(false);
          if (!near.some(([x, y]) => depthIn(corners, x, y) > -2.6)) expect(hides).toBe(true);
          outcomes[hides ? 'hidden' : 'shown']++;
        });
      },
    );
    fc.assert(property, { seed: 3, numRuns: 30, endOnFailure: true });
    expect(Math.min(outcomes.hidden, outcomes.shown)).toBeGreaterThan(100);
  },
);

test('depths go from near to far, beginnings before ends, and without the infinite ones', () =>
  expect([...orderByDepth(Float32Array.of(5, 9, 2, 5, 3, Infinity, 9, 9))]).toEqual([2, 4, 0, 3, 6, 1, 7]));
