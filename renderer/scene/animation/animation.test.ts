import { expect, test } from '@jest/globals';
import { box, placed, pose, scaling, turn } from '../../../scenes/shapes';
import { defaultScene } from '../../formats/3ds/defaults';
import { ProblemLog } from '../../formats/problem';
import { count, near } from '../../testing/numbers';
import { keyframeAnimation, scriptAnimation, scriptFrameIds } from './animation';
import { Bindings } from './bindings';
import { boundsOf } from './bounds';
import { linkPartly } from './partial-link';

const animationOf = (meshes, ...frames) => {
  const script = { version: 0, frames: frames.map((objects, number) => ({ number, objects, lights: [] })) };
  return scriptAnimation(script, 'f', { ...defaultScene(), meshes }, undefined, new ProblemLog());
};

test('frames are labelled by number, and by take', () =>
  expect(scriptFrameIds([-1, 0, 0, 0, 12345]).map(({ label }) => label)).toEqual([
    '-0001',
    '0000',
    '0000_2',
    '0000_3',
    '12345',
  ]));

test('of many poses a survey takes 16 frames from end to end, and those where objects first show', () => {
  const surveyed = (frameCount, nodeCount) =>
    keyframeAnimation({ frameCount, nodeCount, firstAppearances: [0, 7] }, 'f').surveyed;
  expect([surveyed(151, 27), surveyed(151, 26), surveyed(16, 1000)]).toEqual([
    [0, 7, ...count(15, (at) => 10 * at + 10)],
    undefined,
    undefined,
  ]);
});

test.each([
  [201, [[1000.19, 0.00019, 0]]],
  [0, [[1000.21, 0, 0]]],
  [0, [[1000, 0.00021, 0]]],
  [
    201,
    [
      [1000, 0, 0],
      [1000, 0, 0],
      [5, 0, 0],
    ],
  ],
  [
    0,
    [
      [1000, 0, 0],
      [5, 0, 0],
    ],
  ],
  [
    0,
    [
      [1000, 0, 0],
      [1000, 0, 0],
      [0, 0, 0],
    ],
  ],
])('a script without a header has version %i if a mesh at x = 1000 is put at %j', (version, places) => {
  const objects = [
    ...places.map((place) => ({ name: 'a', matrix: pose(place) })),
    ...['b', 'gone'].map((name) => ({ name, matrix: pose() })),
  ];
  expect(animationOf([placed(box('a', 1), [1000, 0, 0]), box('b', 1)], objects).version).toBe(version);
});

test.each([
  [0.019, 4, 1],
  [0.021, 4, 4.021],
  [0.019, 3.3, 3.319],
])('a copy at scale %d and x = %d widens the bounds to %d', (size, x, right) => {
  const meshes = [box('a', 2)];
  const boundsFor = (...matrices) => {
    const animation = animationOf(meshes, ...matrices.map((matrix) => [{ name: 'a', matrix }]));
    return boundsOf(animation, new Bindings({ meshes, lights: [] }, animation, new ProblemLog()));
  };
  expect(boundsFor(pose(), pose(scaling(size), [x, 0, 0]))).toEqual(near([-1, -1, -1, right, 1, 1]));
  expect(boundsFor(pose(scaling(size), [x, 0, 0]))[3]).toBeCloseTo(x + size);
});

const FLAGS = count(8, (bits) => count(3, (axis) => Boolean((bits >> axis) & 1)));
const parentOf = (size, angles, place) =>
  pose(scaling(...size), ...angles.map((angle, axis) => turn('xyz'[axis], angle)), place);
const LOCAL = pose(turn('x', 10), turn('z', 70), [1, 2, 3]);

test.each([
  [
    [2, 3, 4],
    [20, -35, 130],
  ],
  [
    [-2, -3, -4],
    [-80, 60, -50],
  ],
  [
    [1, 1, 1],
    [0, 90, 40],
  ],
])('a child of a parent with the scale %j and the turns %j is spared what is unlinked', (size, angles) => {
  const parent = parentOf(size, angles, [5, 6, 7]);
  const without = (values, dropped, neutral) => values.map((value, axis) => (dropped[axis] ? neutral : value));
  FLAGS.forEach((rotation, at) => {
    const [scale, position] = [FLAGS[(at + 3) % 8], FLAGS[(at + 5) % 8]];
    const axes = pose(LOCAL, parentOf(without(size, scale, 1), without(angles, rotation, 0), [0, 0, 0]));
    const place = pose(LOCAL, parentOf(size, angles, without([5, 6, 7], position, 0)));
    expect(linkPartly(LOCAL, parent, { rotation, scale, position })).toEqual(
      near([...axes.slice(0, 9), ...place.slice(9)]),
    );
  });
});

test('a child that ignores turns about Y does not flip when its parent passes a quarter turn', () =>
  expect(linkPartly(pose(), parentOf([1, 1, 1], [20, 140, 30], [0, 0, 0]), { rotation: FLAGS[2] })).toEqual(
    near(parentOf([1, 1, 1], [20, 0, 30], [0, 0, 0])),
  ));
