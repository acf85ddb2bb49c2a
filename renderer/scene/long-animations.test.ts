import { expect, test } from '@jest/globals';
import { camera, key, node, serve, track } from '../../scenes/kit';
import { box } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { count, near } from '../testing/numbers';
import { scratch } from '../testing/scratch';
import { Keyframes } from './animation/keyframes';

const LAST = 99_999;
const load = (nodes, options = {}, more = {}) => {
  const meshes = nodes.filter(({ kind }) => kind === 'mesh').map(({ name }) => box(name, 2));
  const recipe = { meshes, frames: [], keyframer: { lastFrame: LAST, nodes }, ...more };
  return loadJob(serve(scratch(), 'long', recipe), options);
};
const straight = { tension: 1 };
const path = (...keys) => ({ position: track(...keys.map(([frame, point]) => key(frame, point, straight))) });

/** How many objects `work` has posed. */
async function posesOf(work) {
  const { objectsAt } = Keyframes.prototype;
  let poses = 0;
  Keyframes.prototype.objectsAt = function (...args) {
    const objects = objectsAt.apply(this, args);
    poses += objects.length;
    return objects;
  };
  await work().finally(() => (Keyframes.prototype.objectsAt = objectsAt));
  return poses;
}

test.each([[{}], [{ follow: 'b3' }]])('one frame of 100,000 poses few of them, with %j', async (options) => {
  const nodes = count(20, (at) => node('mesh', `b${at}`, path([0, [at, 0, 0]], [LAST, [at, 1e5, at]])));
  const poses = await posesOf(async () => (await load(nodes, options)).staging().shotAt(70_000));
  expect(poses).toBeLessThan(25_000);
  expect(poses).toBeGreaterThan(20);
});

test('the framing finds the farthest pose, though it lies between the samples', async () => {
  const nodes = count(20, (at) =>
    node('mesh', `b${at}`, path([0, [0, 0, 0]], [50_021 + at, [at * 50, 0, 0]], [LAST, [0, 0, 0]])),
  );
  const { position } = (await load(nodes, { view: 'front' })).staging().shotAt(0).camera;
  expect(position[0]).toBeCloseTo((19 * 50) / 2, 6);
});

test('an object that shows for one frame is drawn and framed', async () => {
  const blink = { hide: track(key(0, []), key(4001, []), key(4002, [])), ...path([0, [100, 0, 0]]) };
  const job = await load([node('mesh', 'always', {}), node('mesh', 'once', blink)], { view: 'front' });
  const shots = [4000, 4001].map((index) => job.staging().shotAt(index));
  expect([shots.map(({ placements }) => placements.length), shots[0].camera.position[0]]).toEqual(near([[1, 2], 50]));
});

test('a fault in a frame that was not surveyed fails that frame', async () => {
  const nodes = [
    node('mesh', 'b', {}),
    node('camera', 'eye', path([0, [0, -9, 0]], [777, [0, 0, 0]], [999, [0, 9, 0]])),
  ];
  const { shotAt } = (
    await load(nodes, {}, { cameras: [{ ...camera([0, -9, 0], [0, 0, 0]), name: 'eye' }] })
  ).staging();
  expect(shotAt(776).placements).toHaveLength(1);
  expect(() => shotAt(777)).toThrow(/in frame 777 the camera is on its own target/);
});
