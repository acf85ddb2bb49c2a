import { expect, test } from '@jest/globals';
import { camera, grey, map, material, omni, spot } from '../../../scenes/kit';
import { picture } from '../../../scenes/patterns';
import { painted, pose, sphere, turn } from '../../../scenes/shapes';
import { draw, shareChanged } from '../../testing/drawing';
import { inner, minus } from '../../testing/equations';
import { count, noise } from '../../testing/numbers';
import { splitByFacing } from './light-facing';

const LIGHT = { position: [0, 0, 10], spot: { shadow: {} } };
const UP = [0, 0, 1];
const DOWN = [0, 0, -1];

/** The counts of triangles that face a light and that face away, among some on the ground that have these normals at their corners. */
function countsOf(normals, { lights = [LIGHT], width = 50, matrix = pose() } = {}) {
  const vertices = Float32Array.from(normals.flat().flatMap((normal, at) => [at % 3, at % 2, 0, ...normal, 0, 0]));
  const instance = { part: { vertices, surface: 0 }, mesh: { receivesShadows: true }, surface: {}, matrix };
  const indices = Uint32Array.from(normals.flat().keys());
  const ranges = new Map([[instance, { offset: 0, count: indices.length, share: 1 }]]);
  const kept = { indices, widths: new Float32Array(normals.length).fill(width), ranges };
  return splitByFacing([{ instance }], kept, lights).map((visible) => ranges.get(visible.instance).count / 3);
}

test('a triangle is set apart only if no corner faces any light that casts shadows', () => {
  const normals = [
    [DOWN, DOWN, DOWN],
    [DOWN, UP, DOWN],
    [UP, UP, UP],
    [DOWN, DOWN, DOWN],
    [DOWN, DOWN, DOWN],
  ];
  const below = { position: [0, 0, -10] };
  expect(countsOf(normals, { lights: [LIGHT, below] })).toEqual([2, 3]);
  expect(countsOf(normals, { lights: [LIGHT, { ...LIGHT, ...below }] })).toEqual([5, 0]);
  expect(countsOf(normals, { matrix: turn('x', 180) })).toEqual([4, 1]);
});

test('a curved sliver stays lit, as its edge pixels are shaded beyond its corners', () => {
  const curved = [[DOWN, DOWN, [0.98, 0, -0.2]]];
  expect([countsOf(curved), countsOf(curved, { width: 0.5 })]).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test('the triangles that may face a light come first', () => {
  const next = noise(7);
  const light = [0.9, -1.4, 2];
  const triangles = count(400, () => {
    const [centre, normal] = [count(3, () => 3 * next()), count(3, next)];
    return count(3, () =>
      [...centre.map((at) => at + next() / 3), ...normal.map((at) => at + next() / 9), 0, 0].map(Math.fround),
    );
  });
  const widths = Float32Array.from(triangles, () => 3 * Math.abs(next()));
  const lit = count(400, Number).filter((at) => {
    const facings = triangles[at].flatMap((one) =>
      triangles[at].map((other) => inner(one.slice(3, 6), minus(light, other))),
    );
    return Math.max(...facings) + (Math.max(...facings) - Math.min(...facings)) / widths[at] > 0;
  });
  const split = (share, mesh = { receivesShadows: true }, surface = {}) => {
    const instance = {
      part: { vertices: Float32Array.from(triangles.flat(2)), surface: 0 },
      mesh,
      surface,
      matrix: pose(),
    };
    const ranges = new Map([
      [{ part: { surface: 0 } }, { share }],
      [{ part: { surface: 1 } }, { share: 1 }],
      [instance, { offset: 3, count: 1200, share }],
    ]);
    const kept = {
      indices: Uint32Array.of(0, 0, 0, ...count(1200, Number)),
      widths: Float32Array.of(0, ...widths),
      ranges,
    };
    return splitByFacing([{ instance }], kept, [{ ...LIGHT, position: light }]).map((visible) => {
      const range = ranges.get(visible.instance);
      return [
        visible.instance.facesAway,
        [...kept.indices.subarray(range.offset, range.offset + range.count)].sort((a, b) => a - b),
      ];
    });
  };
  expect(split(0.026)).toEqual([
    [undefined, count(1200, Number).filter((at) => lit.includes(Math.floor(at / 3)))],
    [true, count(1200, Number).filter((at) => !lit.includes(Math.floor(at / 3)))],
  ]);
  const whole = [
    split(0.024),
    split(1, {}),
    split(1, undefined, { twoSided: true }),
    split(1, undefined, { reflection: {} }),
  ];
  expect(whole).toEqual(Array(4).fill([[undefined, count(1200, Number)]]));
});

test('setting triangles apart changes no pixel of a bumped, squashed and mirrored mesh', async () => {
  const drawn = (twoSided) =>
    draw(
      {
        meshes: [{ ...painted(sphere('ball', 3, 80), 'rough'), castsShadows: false }],
        materials: [material('rough', grey(1), { twoSided, maps: { bump: map('waves.tga', { amount: 1 }) } })],
        maps: { 'waves.tga': picture(64, 64, (u) => grey(0.5 + 0.5 * Math.sin(16 * Math.PI * u))) },
        lights: [
          spot('sun', [20, 2, 3], [0, 0, 0], grey(1), { hotspot: 50, falloff: 60, shadows: true }),
          omni('fill', [-9, -9, 0], grey(0.3)),
        ],
        view: camera([0, -7, 0], [0, 0, 0], 80),
        frames: [{ objects: [{ name: 'ball', matrix: pose([-1.5, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0], turn('z', 20)) }] }],
      },
      { size: '160x120' },
    );
  // Two-sided faces are never set apart.
  const [[apart], [together]] = [await drawn(false), await drawn(true)];
  expect(shareChanged(apart, together, 1)).toBe(0);
  expect(Math.max(...apart.pixels.filter((_, at) => at % 4 === 0))).toBeGreaterThan(200);
});
