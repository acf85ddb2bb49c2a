import { describe, expect, test } from '@jest/globals';
import { camera, key, node, omni, serve, spot, track } from '../../scenes/kit';
import { box, moved, placed, pose, scaling, turn } from '../../scenes/shapes';
import { loadJob } from '../input/job';
import { scratch } from '../testing/scratch';
import { pose as posed } from './bound-scene';
import { transform } from './math/vectors';

const VIEW = camera([0, -20, 5], [0, 0, 0]);
const SHEAR = [1, 0, 0, 0.5, 2, 0, 0, 0.25, 1, 0, 0, 0];
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 3));

async function load(recipe, options = {}) {
  const input = serve(scratch(), 'a', { meshes: [box('box', 2)], view: VIEW, ...recipe });
  const job = await loadJob(input, { interpolate: 4, ...options });
  const { pictures, bound } = job.animated;
  return { job, at: (time) => pictures.momentOf(4 * time), world: (time) => posed(bound, pictures.momentOf(4 * time)) };
}

const sliding = (...places) => ({
  frames: places.map((xs) => ({ objects: [xs].flat().map((x) => ({ name: 'box', matrix: pose([x, 0, 0]) })) })),
});
const placesIn = ({ objects }) => objects.map(({ matrix }) => matrix[9]);

test.each([
  [4, 5, 17],
  [30 / 14, 15, 31],
  [2.5, 4, 8],
  [3, 1, 1],
])('with %d pictures for each of %d frames there are %d, numbered from 0', async (interpolate, count, wanted) => {
  const frames = Array.from({ length: count }, (_, at) => ({ number: 10 + at }));
  const { job } = await load({ frames }, { interpolate });
  expect(job.frames.map(({ number }) => number)).toEqual([...Array(wanted).keys()]);
});

describe.each([0, 201])('in a script of version %d', (version) => {
  test.each([
    ['plain', pose()],
    ['mirrored', scaling(-1, 1, 1)],
    ['sheared', SHEAR],
  ])('a %s object far from the origin turns about its own centre, and keeps its shape', async (_, shape) => {
    const mesh = placed(moved(box('box', 2), [3, 0, 0]), turn('x', 30), [40, 7, 0]);
    const centre = transform([3, 0, 0], mesh.matrix);
    const truth = (time) => pose([-centre[0], -centre[1], -centre[2]], shape, turn('z', 80 * time), [time, 0, 0]);
    const matrixOf = (time) => (version ? pose(mesh.matrix, truth(time)) : truth(time));
    const frames = [0, 1].map((time) => ({ objects: [{ name: 'box', matrix: matrixOf(time) }] }));
    const { world } = await load({ version, meshes: [mesh], frames });
    for (const time of [0.25, 0.5]) expect(world(time).objects[0].matrix).toEqual(near(truth(time)));
  });
});

test('a blade that turns quickly about its end stays on its circle', async () => {
  const frames = [0, 1, 2, 3].map((frame) => ({ objects: [{ name: 'box', matrix: turn('z', 100 * frame) }] }));
  const { at } = await load({ meshes: [moved(box('box', 4, 0.2, 0.2), [2, 0, 0])], frames });
  expect(at(1.5).objects[0].matrix).toEqual(turn('z', 150).map((value) => expect.closeTo(value, 2)));
});

test('a path bends smoothly, and stays straight up to a corner', async () => {
  expect(placesIn((await load(sliding(0, 0.1, 0.4, 0.9))).at(1.5))).toEqual(near([0.225]));
  expect(placesIn((await load(sliding(0, 1, 2, 1, 0))).at(1.5))).toEqual(near([1.5]));
});

test('copies keep their identities, also where one of them goes', async () => {
  expect(placesIn((await load(sliding([0, 1], [1, 0]))).at(0.25))).toEqual(near([0.25, 0.75]));
  expect(placesIn((await load(sliding([0, 10, 20], [1, 21]))).at(0.5))).toEqual(near([0.5, 10, 20.5]));
});

test('an object that is parked, appears or disappears does so at the frame', async () => {
  const { at } = await load(sliding(0, 1, 2, 5000, 5000, [], 7));
  const seen = [1.5, 2.75, 3, 4.75, 5.75, 6].map((time) => placesIn(at(time)));
  expect(seen).toEqual([near([1.5]), [2], [5000], [5000], [], [7]]);
});

test('an object that is always fast does not jump', async () => {
  expect(placesIn((await load(sliding(0, 50, 100, 150))).at(1.5))).toEqual(near([75]));
});

test('a view moves between frames, and holds at a cut', async () => {
  const { at } = await load({
    frames: [0, 1, 2, 30, 31].map((x) => ({ view: camera([x, -20, 0], [x, 0, 0], 50, x) })),
  });
  expect(at(0.5).view).toMatchObject({ position: near([0.5, -20, 0]), roll: expect.closeTo(0.5, 3), focal: 50 });
  expect([2.75, 3, 3.5].map((time) => at(time).view.position[0])).toEqual(near([2, 30, 30.5]));
});

test('a user view turns the short way round', async () => {
  const viewAt = (horizontal, width) => ({ view: { kind: 'user', centre: [0, 0, 0], horizontal, vertical: 0, width } });
  const { at } = await load({ frames: [viewAt(358, 100), viewAt(2, 121)] });
  expect(at(0.5).view).toMatchObject({ horizontal: expect.closeTo(360, 3), width: expect.closeTo(110, 3) });
});

test('lights and morph weights are blended', async () => {
  const frames = [0, 1].map((time) => ({
    objects: [{ name: 'box', matrix: pose(), morph: time ? [{ name: 'big', weight: 1 }] : undefined }],
    lights: [
      omni('lamp', [time, 9, 9], [1, 0.2 * time, 0]),
      spot('sun', [0, 0, 9], [time, 0, 0], [1, 1, 1], { hotspot: 20 + 4 * time }),
    ],
  }));
  const { at } = await load({ meshes: [box('box', 2), box('big', 4)], frames });
  expect(at(0.25)).toMatchObject({
    objects: [
      {
        morph: [
          { name: 'box', weight: 0.75 },
          { name: 'big', weight: 0.25 },
        ],
      },
    ],
    lights: [
      { position: near([0.25, 9, 9]), colour: near([1, 0.05, 0]) },
      { spot: { target: near([0.25, 0, 0]), hotspot: 21 } },
    ],
  });
});

test('a keyframer is evaluated between its frames, so a turn of over 180° a frame keeps its way', async () => {
  const rotation = track(key(0, [0, 0, 0, 1]), key(2, [(8 * Math.PI) / 3, 0, 0, -1]));
  const recipe = { frames: [], keyframer: { lastFrame: 2, nodes: [node('mesh', 'box', { rotation })] } };
  expect((await load(recipe)).at(0.25).objects[0].matrix).toEqual(near(turn('z', 60)));
});

test.each([
  [{ interpolate: 0 }, /interpolate takes/],
  [{ shutter: 400 }, /0 to 360/],
  [{ fit: 'all' }, /width, height, pad/],
  [{ shadowSize: 1e6 }, /16 to 4096/],
])('%j is refused', (options, message) => expect(load({}, options)).rejects.toThrow(message));

test('each option changes the hash, unless it is the default', async () => {
  const choices = [
    {},
    { fit: 'width', shutter: 0 },
    { interpolate: 2 },
    { shutter: 90 },
    { fit: 'pad' },
    { shadowSize: 64 },
  ];
  const jobs = await Promise.all(choices.map((options) => load({}, { interpolate: undefined, ...options })));
  const hashes = jobs.map(({ job }) => job.hash);
  expect([hashes[0] === hashes[1], new Set(hashes).size]).toEqual([true, 5]);
});
