import { expect, test } from '@jest/globals';
import { count, noise } from '../../testing/numbers';
import { backToFront } from './back-to-front';

/** The depth at which the ray through a point of the screen meets a triangle; undefined if it passes by. */
function depthAt([a, b, c], x, y, perspective) {
  const flat = [a, b, c].map(([px, py, depth]) => [
    px - x * (perspective ? depth : 1),
    py - y * (perspective ? depth : 1),
  ]);
  const areas = flat.map((_, at) => {
    const [[ux, uy], [vx, vy]] = [flat[(at + 1) % 3], flat[(at + 2) % 3]];
    return ux * vy - uy * vx;
  });
  const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
  const depth = weights[0] * a[2] + weights[1] * b[2] + weights[2] * c[2];
  return weights.every((weight) => weight > 1e-4) && (depth > 0 || !perspective) ? depth : undefined;
}

/** Each in a plane of its own. The planes are steep, so that centres say little, and never meet. */
function panes(next, perspective, many, size, [left, low, spread]) {
  const [tiltX, tiltY] = [3 * next(), 3 * next()];
  return count(many, (layer) => {
    const reach = size * (0.3 + Math.abs(next()) ** 3);
    const [x, y] = [left + spread * next(), low + spread * next()];
    return count(3, () => {
      const [px, py] = [x + reach * next(), y + reach * next()];
      return [px, py, (perspective ? 1.5 : -1) + tiltX * px + tiltY * py + ((7 * layer) % many) / many / 9];
    });
  });
}

test.each([
  ['few and large', 5, 3, [0, 0, 0.5]],
  ['many and small', 60, 0.5, [0, 0, 1]],
  ['in a corner', 30, 0.1, [0.6, -0.7, 0.1]],
  ['in the other', 30, 0.1, [-0.5, 0.3, 0.1]],
])('at every point of the screen, panes that are %s come from far to near', (_, many, size, area) => {
  const next = noise(many);
  let overlaps = 0;
  for (let run = 0; run < 16; run++) {
    const perspective = run % 2 === 0;
    const triangles = panes(next, perspective, many, size, area);
    const order = backToFront(Float64Array.from(triangles.flat(2)), perspective);
    expect(order.toSorted((a, b) => a - b)).toEqual(count(many, Number));
    const wrong = count(900, () => {
      const corners = triangles[Math.floor(many * Math.abs(next()))];
      const weights = count(3, () => Math.abs(next()) ** 2);
      const [x, y, w] = count(3, (axis) =>
        corners.reduce((sum, corner, at) => sum + weights[at] * (axis < 2 || perspective ? corner[axis] : 1), 0),
      );
      if (Math.max(Math.abs(x), Math.abs(y)) >= w) return false;
      const depths = order.flatMap((at) => depthAt(triangles[at], x / w, y / w, perspective) ?? []);
      overlaps += Number(depths.length > 1);
      return depths.some((depth, at) => depth > depths[at - 1]);
    });
    expect([run, wrong.filter(Boolean).length]).toEqual([run, 0]);
  }
  expect(overlaps).toBeGreaterThan(1000);
});

const FLAT = [-0.9, -0.9, 5, 0.9, -0.9, 5, 0, 0.9, 5];

test.each([
  [
    'lies in front of a pane whose centre is nearer',
    [-0.9, -0.9, 0, 0.9, -0.9, 0, 0, 0.9, 9],
    [0, 0.6, 7, 0.05, 0.7, 6, -0.05, 0.7, 5],
    [0, 1],
  ],
  [
    'stands on a pane, which its own plane cuts',
    [-0.9, -0.9, 0, 0.9, -0.9, 0, 0, 0.9, 9],
    [0, 0.7, 8, 0.01, 0.6, 4, -0.01, 0.6, 5],
    [0, 1],
  ],
  [
    'hangs behind a pane whose centre is farther',
    [-0.9, -0.9, 9, 0.9, -0.9, 9, 0, 0.9, 0],
    [0, 0.7, 1.5, 0.01, 0.6, 4, -0.01, 0.6, 5],
    [1, 0],
  ],
  ['cuts through a pane, and so goes by its centre', FLAT, [0, 0, 4, 0.1, 0, 4, 0, 0.1, 9], [1, 0]],
  [
    'only shares a box with a pane, and so goes by its centre',
    [-0.9, -0.9, 0, 0.9, -0.9, 0, 0, 0.9, 9],
    [0.7, 0.7, 5, 0.8, 0.7, 5, 0.8, 0.8, 5],
    [1, 0],
  ],
  [
    'shares an edge with a pane, and so goes by its centre',
    [0, 0, 0, 0.5, 0, 0, 0, 0.5, 9],
    [0.5, 0, 0, 0, 0.5, 9, 0.5, 0.5, 1],
    [1, 0],
  ],
])('a triangle that %s', (_, pane, triangle, order) => {
  expect(backToFront(Float64Array.of(...pane, ...triangle), false)).toEqual(order);
  expect(backToFront(Float64Array.of(...triangle, ...pane), false)).toEqual(order.toReversed());
});

test('triangles that do not overlap go by their centres', () => {
  const next = noise(9);
  const triangles = count(20, (at) => [0, 0.03, 0].map((x, corner) => [at / 20 + x, corner / 9, 9 * next()]));
  const sums = backToFront(Float64Array.from(triangles.flat(2)), false).map((at) =>
    triangles[at].reduce((sum, [, , depth]) => sum + depth, 0),
  );
  expect(sums).toEqual(sums.toSorted((a, b) => b - a));
});
