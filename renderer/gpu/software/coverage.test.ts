import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { clip } from '../planning/visibility';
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

test.each([1, 4])('with %i samples, what is covered is exactly the samples inside', (samples) => {
  const property = fc.property(triangle(70), (corners) => {
    const dots = Array.from({ length: WIDTH * HEIGHT }, (_, at) => [(at % WIDTH) + 0.5, Math.floor(at / WIDTH) + 0.5]);
    const coverage = new Coverage(
      Float32Array.from([corners, dots.map((dot) => [dot, dot, dot])].flat(3)),
      WIDTH,
      HEIGHT,
      samples,
    );
    coverage.add(0);
    const depths = dots.map(([x, y]) =>
      Math.min(...SAMPLES[samples].map(([dx, dy]) => depthIn(corners, x - 0.5 + dx, y - 0.5 + dy))),
    );
    const wrong = dots.filter(([x, y], at) => {
      const around = [-1, 0, 1].flatMap((dy) =>
        [-1, 0, 1].map((dx) =>
          x + dx > 0 && x + dx < WIDTH && y + dy > 0 && y + dy < HEIGHT ? depths[at + dy * WIDTH + dx] : 1,
        ),
      );
      return Math.abs(Math.min(...around)) > 0.01 && coverage.hides(6 + 6 * at) !== Math.min(...around) > 0;
    });
    expect(wrong).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 12, endOnFailure: true });
});

test('a triangle shows if a gap is within three quarters of a pixel of it, and only then', () => {
  const outcomes = new Set();
  const gap = fc.tuple(fc.integer({ min: 1, max: WIDTH - 2 }), fc.integer({ min: 1, max: HEIGHT - 2 }));
  const offsets = fc.array(fc.array(number(-5, 5), { minLength: 6, maxLength: 6 }), { minLength: 60, maxLength: 60 });
  const property = fc.property(gap, offsets, ([x, y], all) => {
    const halves = ([left, top, right, bottom]) => [
      left,
      top,
      right,
      top,
      left,
      bottom,
      right,
      top,
      left,
      bottom,
      right,
      bottom,
    ];
    const covers = [
      [0, 0, WIDTH, y],
      [0, y + 1, WIDTH, HEIGHT],
      [0, y, x, y + 1],
      [x + 1, y, WIDTH, y + 1],
    ].flatMap(halves);
    const tried = all.map((d) =>
      [0, 2, 4].map((at) => [x + d[at] + d[0], y + d[at + 1] + d[1], 0]).sort((a, b) => a[1] - b[1]),
    );
    const coverage = new Coverage(
      Float32Array.of(...covers, ...tried.flat().flatMap(([px, py]) => [px, py])),
      WIDTH,
      HEIGHT,
      4,
    );
    for (let at = 0; at < covers.length; at += 6) coverage.add(at);
    tried.forEach((corners, at) => {
      const reach = [
        [1, 0, 0, 0.75 - x],
        [-1, 0, 0, x + 1.75],
        [0, 1, 0, 0.75 - y],
        [0, -1, 0, y + 1.75],
      ];
      const shows = reach.reduce(clip, corners).length > 0;
      outcomes.add(shows);
      expect(coverage.hides(covers.length + 6 * at)).toBe(!shows);
    });
  });
  fc.assert(property, { seed: 5, numRuns: 30, endOnFailure: true });
  expect(outcomes.size).toBe(2);
});

test('depths go from near to far, beginnings before ends, and without the infinite ones', () =>
  expect([...orderByDepth(Float32Array.of(5, 9, 2, 5, 3, Infinity, 9, 9))]).toEqual([2, 4, 0, 3, 6, 1, 7]));
