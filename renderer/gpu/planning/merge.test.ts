import { expect, test } from '@jest/globals';
import { camera, grey, map, material, omni, spot } from '../../../scenes/kit';
import { faceted, floor, merged, moved, painted, pose, scaling, sphere, turn } from '../../../scenes/shapes';
import { draw, shareChanged } from '../../testing/drawing';

const STRIPES = { width: 2, height: 1, pixels: Uint8Array.of(255, 40, 40, 255, 40, 40, 255, 255) };

/** Squashed, turned and in part mirrored. */
const matrixOf = (at) =>
  pose(scaling(at % 3 ? 1 : -1, 0.5, 1.3), turn('x', 17 * at), turn('z', 50 * at), [
    (at % 8) - 3.5,
    (at >> 3) - 3.5,
    1,
  ]);

test.each([
  ['too few triangles to cull', 5],
  ['culled', 12],
])('many small meshes, %s, look like one mesh of them all', async (_, sides) => {
  const balls = Array.from({ length: 64 }, (_, at) =>
    painted(faceted(sphere(`ball${at}`, 0.5, sides)), at % 2 ? 'striped' : 'two-sided'),
  );
  const ground = floor('ground', 12);
  const setting = {
    materials: [
      material('striped', grey(1), { maps: { texture1: map('S.TGA') } }),
      material('two-sided', [0.2, 1, 0.2], { twoSided: true, strength: 1 }),
    ],
    maps: { 'S.TGA': STRIPES },
    lights: [spot('sun', [6, -5, 14], [0, 0, 0], grey(0.7), { shadows: true }), omni('fill', [-9, -9, 3], grey(0.4))],
    view: camera([1, -9, 7], [0, 0, 0], 45),
  };
  const objects = [
    { name: 'ground', matrix: pose() },
    ...balls.map(({ name }, at) => ({ name, matrix: matrixOf(at) })),
  ];
  const [apart] = await draw({ ...setting, meshes: [ground, ...balls], frames: [{ objects }] }, { size: '240x180' });
  const whole = merged(
    'all',
    balls.map((ball, at) => moved(ball, matrixOf(at))),
  );
  const [together] = await draw({ ...setting, meshes: [ground, whole] }, { size: '240x180' });
  expect(shareChanged(apart, together, 4)).toBeLessThan(0.002);
});
