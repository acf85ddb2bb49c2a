import { describe, expect, test } from '@jest/globals';
import { camera, key, node, omni, spot, track } from '../../../scenes/kit';
import { box, placed, pose, scaling, turn } from '../../../scenes/shapes';
import { defaultScene } from '../../formats/3ds/defaults';
import { count, near } from '../../testing/numbers';
import { worldMatrix } from '../geometry/mesh-space';
import { transform } from '../math/vectors';
import { Keyframes } from './keyframes';
import { pivotsOf } from './pivots';
import { splineAt } from './spline';

const play = (nodes, more = {}) =>
  new Keyframes({ ...defaultScene(), meshes: [box('a', 1)], keyframer: { lastFrame: 30, nodes }, ...more });
const pointAt = (keyframes, frame, point) => transform(point, keyframes.frameAt(frame).objects[0].matrix);

describe('a spline', () => {
  const line = (...keys) => track(...keys.map(([frame, value, more]) => key(frame, [value], more)));
  const at = (spline, ...frames) => frames.map((frame) => splineAt(spline, frame)[0]);

  test('gives the value that 3D Studio recorded between uneven keys', () => {
    const keys = [
      key(14, [-207.3011, 1003.2231]),
      key(15, [-495.5519, 823.0662]),
      key(17, [-963.9597, 769.0192]),
      key(18, [-1396.3361, 552.8311]),
    ];
    expect(splineAt(track(...keys), 16)).toEqual(near([-717.7454, 799.0453], 3));
  });

  test('is straight between two keys, and holds outside them', () =>
    expect(at(line([10, 0], [20, 8]), 0, 12.5, 99)).toEqual(near([0, 2, 8])));
  // Tangents of 1.5 and 0, so the middle is 0.5 + 1.5 / 8.
  test('leaves its first key along a parabola', () =>
    expect(at(line([0, 0], [2, 1], [4, 0]), 1, 3)).toEqual(near([0.6875, 0.6875])));
  test('eases', () =>
    expect(at(line([0, 0, { easeFrom: 1 }], [4, 1, { easeTo: 1 }]), 1, 2, 3)).toEqual(near([0.125, 0.5, 0.875])));

  // Leaving the middle key, whose steps are 1 and 3; the last tangent is 3.5.
  test.each([
    [{}, 2],
    [{ tension: 1 }, 0],
    [{ bias: 1 }, 1],
    [{ bias: -1 }, 3],
    [{ continuity: -1 }, 3],
  ])('with %j has the tangent %d', (settings, tangent) => {
    expect(at(line([0, 0], [2, 1, settings], [4, 4]), 3)).toEqual(near([2.5 + (tangent - 3.5) / 8]));
  });

  test('has tension at its ends too', () => {
    expect(at(line([0, 0, { tension: 0.5 }], [2, 1, { tension: -1 }]), 1)).toEqual(near([0.5 + (0.5 - 2) / 8]));
    expect(at(line([0, 0, { tension: 0.5 }], [2, 1], [4, 0, { tension: 1 }]), 1, 3)).toEqual(near([0.59375, 0.5]));
  });

  test.each([
    [{ easeFrom: 0.5 }, {}, [1 / 12, 1 / 3, 2 / 3]],
    [{ easeFrom: -1 }, { easeTo: 0.5 }, [1 / 3, 2 / 3, 11 / 12]],
    [{ easeFrom: 9 }, { easeTo: 9 }, [0.125, 0.5, 0.875]],
  ])('eases out by %j and in by %j', (from, to, values) =>
    expect(at(line([0, 0, from], [4, 1, to]), 1, 2, 3)).toEqual(near(values)),
  );

  test('repeats from its first key, however short it is', () =>
    expect(at({ ...line([3, 0], [4, 1]), ends: 'repeat' }, 0.25, 9.5)).toEqual(near([0.25, 0.5])));

  test('repeats, or loops smoothly', () => {
    const wave = line([0, 0], [2, 1], [4, 0]);
    expect([...at({ ...wave, ends: 'repeat' }, 5, -3), ...at({ ...wave, ends: 'loop' }, 5)]).toEqual(
      near([0.6875, 0.6875, 0.5]),
    );
  });

  test('survives two keys at one frame', () =>
    expect(at(line([0, 0], [2, 1], [2, 5], [4, 5]), 1, 2, 3).every(Number.isFinite)).toBe(true));
});

test.each([[90], [270], [720]])(
  'a rotation key of %d degrees turns clockwise, from the key before, all the way',
  (degrees) => {
    const keyframes = play([
      node('mesh', 'a', {
        rotation: track(key(0, [Math.PI / 2, 0, 0, 1]), key(8, [(degrees * Math.PI) / 180, 0, 0, 1])),
      }),
    ]);
    for (const frame of [0, 3, 8]) {
      const angle = (-(90 + (degrees * frame) / 8) * Math.PI) / 180;
      expect(pointAt(keyframes, frame, [1, 0, 0])).toEqual(near([Math.cos(angle), Math.sin(angle), 0]));
    }
  },
);

test("a child takes its parent's scale, turn and position, but not its pivot", () => {
  const parent = node(
    'mesh',
    '$$$DUMMY',
    {
      position: track(key(0, [10, 0, 0])),
      rotation: track(key(0, [-Math.PI / 2, 0, 0, 1])),
      scale: track(key(0, [2, 3, 1])),
    },
    { pivot: [50, 50, 50] },
  );
  const child = node('mesh', 'a', { position: track(key(0, [0, 1, 0])) }, { parent: 1, pivot: [1, 0, 0] });
  expect(pointAt(play([child, parent]), 0, [3, 0, 0])).toEqual(near([7, 4, 0]));
});

test.each([
  ['no node', []],
  ['a node without tracks', [node('mesh', 'a', {}, { pivot: [1, 2, 3] })]],
  ['a scale track alone', [node('mesh', 'a', { scale: track(key(0, [2, 2, 2])) })]],
])('a mirrored mesh with %s stays where the editor has it', (_, nodes) => {
  const mesh = placed(box('a', 1), scaling(-2, 2, 2), turn('y', 30), [4, 5, 6]);
  expect(worldMatrix(mesh, play(nodes, { meshes: [mesh] }).frameAt(0).objects[0].matrix, 201)).toEqual(
    near([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
  );
});

test('each instance is drawn, and each hide key toggles from its frame on', () => {
  const keyframes = play([
    node('mesh', 'a', {}),
    node('mesh', 'a', { hide: track(key(3, []), key(6, [])) }),
    node('mesh', 'a', {}, { hidden: true }),
  ]);
  expect([2, 3, 5, 6].map((frame) => keyframes.frameAt(frame).objects.length)).toEqual([2, 1, 1, 2]);
});

test('morph keys give the weights of the spline', () => {
  const morph = track(...['p', 'q', 'r', 's'].map((mesh, at) => key(2 * at, [], { mesh })));
  const weightsAt = (frame) =>
    Object.fromEntries(
      play([node('mesh', 'a', { morph })])
        .frameAt(frame)
        .objects[0].morph.map(({ name, weight }) => [name, weight]),
    );
  expect([weightsAt(2), weightsAt(3)]).toEqual([{ q: 1 }, { p: -1 / 16, q: 9 / 16, r: 9 / 16, s: -1 / 16 }]);
});

test('cameras, lights and the ambient light follow their tracks', () => {
  const ramp = (from, to) => track(key(0, from), key(10, to));
  const keyed = { ...camera([9, 9, 9], [1, 1, 1]), name: 'c' };
  const keyframes = play(
    [
      node('camera', 'c', { position: ramp([0, 0, 0], [2, 4, 6]), fov: ramp([20], [60]), roll: ramp([0], [10]) }),
      node('spot', 's', { falloff: ramp([50], [70]) }),
      node('spotTarget', 's', { position: ramp([0, 0, 0], [8, 0, 0]) }),
      node('ambient', '$AMBIENT$', { colour: ramp([0, 0, 0], [1, 0, 0]) }),
    ],
    { cameras: [keyed], lights: [spot('s', [0, 0, 5], [0, 0, 0]), omni('off', [0, 0, 0], [1, 1, 1], { off: true })] },
  );
  expect(keyframes.cameraAt(keyed, 5)).toEqual({
    kind: 'camera',
    position: [1, 2, 3],
    target: [1, 1, 1],
    roll: 5,
    focal: 60,
  });
  expect(keyframes.frameAt(5)).toMatchObject({
    ambient: [0.5, 0, 0],
    lights: [{ position: [0, 0, 5], spot: { target: [4, 0, 0], hotspot: 40, falloff: 60 } }],
  });
});

test('a scene is one frame unless something has a second key', () => {
  expect(
    [[key(0, [0, 0, 0])], [key(0, [0, 0, 0]), key(5, [1, 0, 0])]].map(
      (keys) => play([node('mesh', 'a', { position: track(...keys) })]).frameCount,
    ),
  ).toEqual([1, 31]);
});

test('a chain deeper than the stack is played', () => {
  const chain = Array.from({ length: 20_000 }, (_, at) =>
    node(
      'mesh',
      at ? '$$$DUMMY' : 'a',
      { position: track(key(0, [1, 0, 0])) },
      { parent: at < 19_999 ? at + 1 : undefined },
    ),
  );
  expect(pointAt(play(chain), 0, [0, 0, 0])).toEqual([20_000, 0, 0]);
});

test('a mirrored mesh that only moves keeps its size and its hand', () => {
  const meshes = [placed(box('a', 1), scaling(-2, -3, -4), turn('z', 30))];
  const keyframes = play([node('mesh', 'a', { position: track(key(0, [0, 0, 0]), key(1, [0, 0, 0])) })], { meshes });
  expect(worldMatrix(meshes[0], keyframes.frameAt(1).objects[0].matrix, 201)).toEqual(near(scaling(1)));
});

test.each([
  ['one that fits so', [4], [2]],
  ['one that nearly fits', [4.09], [2]],
  ['one that misses', [4.11], [0]],
  ['one that fits as it is', [2], [0]],
  ['a tie', [4, 2], [0, 0]],
  ['a majority, which takes the undecided with it', [4, 4, 2, 9], [2, 2, 0, 2]],
])("pivots count from their boxes' centres by a vote: %s", (_, places, pivots) => {
  const corners = [
    [1, -1, -1],
    [3, 1, 1],
  ];
  const nodes = [
    ...places.map(() => node('mesh', 'a', { position: track() }, { box: corners })),
    node('mesh', 'a', {}),
  ];
  const meshes = count(nodes.length, () => placed(box('a', 1), [2, 0, 0]));
  expect(pivotsOf(nodes, meshes, (at) => pose([places[at], 0, 0])).map(([x]) => x)).toEqual([...pivots, 0]);
});
