import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { boxes, script } from '../../../scenes/dark-forces-recipes';
import { serve } from '../../../scenes/kit';
import { floor, pose, scaling, sphere, turn } from '../../../scenes/shapes';
import { loadJob } from '../../input/job';
import { count, near } from '../../testing/numbers';
import { cosDegrees, tanDegrees } from '../../testing/equations';
import { scratch } from '../../testing/scratch';
import { dot, length, subtract } from '../math/vectors';
import { chase } from './chase';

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

/** A box whose sphere has this centre and radius. */
const ball = ([x, y, z], radius = 1) => [x, y, z - radius, x, y, z + radius];
const chased = (frames, boxesAt, aspect = 1) =>
  chase(
    0,
    frames,
    (at) =>
      new Map(
        boxesAt(at)
          .map((box, mesh) => [mesh, box])
          .filter(([, box]) => box),
      ),
    aspect,
  );
/** Of the sphere that fills 85% of the shorter side. */
const radiusOf = ({ position, target }) => length(subtract(position, target)) * 0.85 * tanDegrees(24);

test.each([
  [[0, 0], 90, 1],
  [[0.005, 0], 90, 1],
  [[0.015, 0], 0, 0.5],
  [[-1, -1], 225, 2],
])('at a step of %j the camera is 50 degrees off the tail and 18 above', ([x, y], bearing, aspect) => {
  const view = chased(99, (at) => [ball([x * at, y * at, 7])], aspect)(50);
  const distance = Math.max(aspect, 1) / (0.85 * tanDegrees(24));
  const level = distance * cosDegrees(18);
  expect({ ...view, position: subtract(view.position, view.target) }).toEqual(
    near({
      kind: 'camera',
      position: [level * cosDegrees(bearing + 230), level * cosDegrees(bearing + 140), distance * cosDegrees(72)],
      target: [50 * x, 50 * y, 7],
      roll: 0,
      focal: 50,
    }),
  );
});

test.each([
  ['one that nearly touches', 2.45, () => ball([0, 0, 2.9], 1)],
  ['one farther off', 1, () => ball([0, 0, 3.1], 1)],
  ['one nearly three times as large', 2.9, () => ball([0, 0, 0], 2.9)],
  ['a larger one', 1, () => ball([0, 0, 0], 3.1)],
  ['one that is there in 15 of 16 frames', 2, (at) => at !== 0 && ball([0, 0, 0], 2)],
  ['one that is there in 14', 1, (at) => at > 1 && ball([0, 0, 0], 2)],
])('beside %s, a sphere of radius %d is framed', (_, radius, other) => {
  const view = chased(1600, (at) => [ball([0, 0, 0]), other(Math.floor(at / 100))])(800);
  expect(radiusOf(view)).toBeCloseTo(radius);
});

test('the aim is smoothed over three frames on either side, and stays near the object', () => {
  const aims = (leap) =>
    count(5, (at) => chased(99, (frame) => [ball([0, 0, frame === 50 ? leap : 0])])(50 + at).target[2]);
  expect(aims(0.08)).toEqual(near([0.02, 0.01 + 0.01 * Math.SQRT1_2, 0.01, 0.01 - 0.01 * Math.SQRT1_2, 0]));
  expect(aims(80)).toEqual(near([79.75, 0.25, 0.25, 0.25, 0]));
});

test('the distance is smoothed over 24 frames, but the object always fits', () => {
  const view = chased(200, (at) => [ball([0, 0, 0], at === 100 ? 26 : 1)]);
  expect([100, 101, 124, 125, 0, 199].map((at) => radiusOf(view(at)))).toEqual(
    near([0.85 * 26, 1.5 + cosDegrees(7.2) / 2, 1.5 - cosDegrees(7.2) / 2, 1, 1, 1]),
  );
  expect([radiusOf(chased(1, () => [ball([0, 0, 0], 0)])(0)), chased(9, () => [])]).toEqual(near([1, undefined]));
});
