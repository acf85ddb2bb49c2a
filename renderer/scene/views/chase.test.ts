import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { boxes, script } from '../../../scenes/dark-forces-recipes';
import { serve } from '../../../scenes/kit';
import { floor, pose, scaling, sphere, turn } from '../../../scenes/shapes';
import { loadJob } from '../../input/job';
import { scratch } from '../../testing/scratch';
import { dot, length, subtract } from '../math/vectors';

const count = (length, valueAt) => Array.from({ length }, (_, at) => valueAt(at));
const CIRCLE = count(120, (at) => pose([50, 0, 0], turn('z', 6 * at)));
const PARKED = pose(scaling(1e-4, 1e-4, 1e-4), [999, 999, 999]);

async function camerasOf(matrices, options = { follow: 'ball' }, others = () => []) {
  const meshes = [sphere('ball', 1, 8), sphere('hat', 1, 8), floor('ground', 200)];
  const frames = matrices.map((matrix) => ({ objects: [{ name: 'ball', matrix }, ...others(matrix)] }));
  const job = await loadJob(serve(scratch(), 'test', { meshes, frames }), options);
  return job.selection.map(({ index }) => job.staging().shotAt(index).camera);
}

const distances = (cameras) => cameras.map(({ position }, at) => length(subtract(position, CIRCLE[at].slice(9))));

test('the camera keeps the object large and in the middle, from behind, and turns smoothly', async () => {
  const cameras = await camerasOf(CIRCLE, undefined, () => [{ name: 'ground', matrix: pose() }]);
  cameras.slice(30, 90).forEach(({ position, forward, up, right, halfHeight }, step) => {
    const at = step + 30;
    const offset = subtract(CIRCLE[at].slice(9), position);
    const half = halfHeight * dot(offset, forward);
    expect(Math.hypot(dot(offset, up), dot(offset, right)) / half).toBeLessThan(0.2);
    expect(1 / half).toBeGreaterThan(0.3);
    expect(dot(forward, CIRCLE[at].slice(3, 6))).toBeGreaterThan(0.4);
    expect(dot(forward, cameras[at - 1].forward)).toBeGreaterThan(Math.cos(0.11));
  });
});

test('a frame has the same camera by itself as among the others', async () => {
  expect(await camerasOf(CIRCLE, { follow: 'ball', frames: '77' })).toEqual([(await camerasOf(CIRCLE))[77]]);
});

test('what travels with the object is framed too', async () => {
  const hat = (matrix) => [{ name: 'hat', matrix: matrix.with(11, 3) }];
  expect(distances(await camerasOf(CIRCLE, undefined, hat))[60]).toBeGreaterThan(
    1.3 * distances(await camerasOf(CIRCLE))[60],
  );
});

test('one mistyped position does not swing the camera round', async () => {
  const line = count(60, (at) => pose([at, 0, 0]));
  const [plain, mistyped] = [await camerasOf(line), await camerasOf(line.with(30, pose([-300, 0, 0])))];
  expect(dot(plain[35].forward, mistyped[35].forward)).toBeCloseTo(1);
});

test.each([{ view: 'top' }, { follow: 'ball' }])(
  'an object parked far away at no size does not move %j',
  async (options) => {
    const parked = () => [{ name: 'hat', matrix: PARKED }];
    expect(await camerasOf(CIRCLE, options, parked)).toEqual(await camerasOf(CIRCLE, options));
  },
);

test('a followed object that is parked for a while leaves the camera where it was', async () => {
  const cameras = await camerasOf([...CIRCLE, ...count(30, () => PARKED)]);
  expect(Math.max(...cameras.map(({ position }) => length(position)))).toBeLessThan(70);
});

test.each([
  ['at no size', PARKED],
  ['at full size', pose([999, -999, 999])],
])("a script's last pose, parked %s, is no part of its path", async (_, last) => {
  const model = boxes({ centre: [0, 0, 0], reach: [1, 1, 1], colour: 1, shading: 'FLAT' });
  const widthOf = async (matrices) => {
    const job = await loadJob(join(scratch({ 'A.VUE': script('a', matrices), 'A.3DO': model }), 'A.VUE'), {
      view: 'front',
    });
    return job.staging().shotAt(0).camera.halfWidth;
  };
  expect(await widthOf([...CIRCLE, last])).toBe(await widthOf(CIRCLE));
});

test('following needs a name that is drawn, and no other view', async () => {
  await expect(camerasOf(CIRCLE, { follow: 'bell' })).rejects.toThrow(
    /no frame draws an object "bell" to follow; the nearest is "ball"/,
  );
  await expect(camerasOf(CIRCLE, { follow: 'ball', view: 'top' })).rejects.toThrow(/not both/);
});
