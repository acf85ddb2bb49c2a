import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { camera, grey, key, map, material, node, omni, serve, spot, track } from '../../scenes/kit';
import { box, painted, placed, pose, scaling } from '../../scenes/shapes';
import { bakeFile } from '../batch/bake-file';
import { loadJob } from '../input/job';
import { scratch } from '../testing/scratch';

// What is said when a script and its scene do not fit, and what is drawn then.

const fileOf = (recipe) => serve(scratch(), 's', { meshes: [box('a', 1)], lights: [omni('l', [5, 5, 5])], ...recipe });
const load = (recipe, options = {}) => loadJob(fileOf(recipe), options);
const keyed = (...nodes) => ({ frames: [], keyframer: { lastFrame: 2, nodes } });
const object = (name, more) => ({ name, matrix: pose(), ...more });
const SPOT = spot('l', [1, 0, 0], [0, 0, 0]);

test.each([
  [/"l" is switched off/, { lights: [omni('l', [5, 5, 5], grey(1), { off: true })], frames: [{}, {}] }],
  [
    /"b" is hidden in the scene.*--hidden/,
    { meshes: [box('a', 1), { ...box('b', 1), hidden: true }], frames: [{ objects: [object('a'), object('b')] }] },
  ],
  [
    /no morph target "z", so "a" keeps/,
    { frames: [{ objects: [object('a', { morph: [{ name: 'z', weight: 1 }] })] }] },
  ],
  [/frame 1 has no view, unlike the one before/, { frames: [{ view: camera([0, -9, 0], [0, 0, 0]) }, {}, {}] }],
  [/no frame draws any mesh/, { frames: [{ objects: [] }] }],
])('one warning says %s', async (message, recipe) =>
  expect((await load(recipe)).warnings).toMatchObject([{ message: expect.stringMatching(message) }]),
);

test.each([
  [
    /in frame 1 the spot "l" is on its own target/,
    { lights: [SPOT], ...keyed(node('spot', 'l', { position: track(key(0, [1, 0, 0]), key(2, [-1, 0, 0])) })) },
  ],
  [
    /the matrix of "a" is over the limit/,
    keyed(
      node('mesh', '$$$DUMMY', { scale: track(key(0, [1e9, 1, 1])) }),
      node('mesh', 'a', { scale: track(key(0, [1e9, 1, 1])) }, { parent: 0 }),
    ),
  ],
  [/4097 lights in a frame/, { frames: [{ lights: Array(4097).fill(omni('l', [1, 1, 1])) }] }],
  [
    /100001 objects in a frame/,
    {
      meshes: [{ ...box('a', 1), faces: new Uint16Array(), smoothing: undefined }],
      frames: [{ objects: Array(100_001).fill(object('a')) }],
    },
  ],
])('an error says %s', (message, recipe) => expect(load(recipe)).rejects.toThrow(message));

test('a script counts the hidden objects that it names, and no others', async () => {
  const meshes = [box('a', 1), ...['b', 'c', 'd'].map((name) => ({ ...box(name, 1), hidden: true }))];
  const { notes } = await load({ meshes, frames: [{ objects: ['a', 'b', 'c', 'gone'].map((name) => object(name)) }] });
  expect(notes).toContainEqual(expect.stringMatching(/^2 objects are hidden in the scene \(b, c\)/));
});

test.each([
  [
    'a singular mesh matrix counts as none',
    { version: 201, meshes: [{ ...box('a', 1), matrix: scaling(1, 0, 1) }] },
    pose([1, 2, 3]),
    pose([1, 2, 3]),
  ],
  [
    "Release 2's mirrored mesh keeps the editor's hand",
    { meshes: [placed(box('a', 1), scaling(-1, 1, 1))] },
    scaling(-1, 1, 1),
    pose(),
  ],
  ['a mesh that is not mirrored can be', {}, scaling(-1, 1, 1), scaling(-1, 1, 1)],
])('%s', async (_, recipe, matrix, world) => {
  const { shotAt } = (await load({ ...recipe, frames: [{ objects: [{ name: 'a', matrix }] }] })).staging();
  expect(shotAt(0).placements[0].matrix).toEqual(world.map((value) => expect.closeTo(value)));
});

test.each([
  [
    'a texture over black, by its amount',
    1,
    { maps: { texture1: map('G', { amount: 0.5 }) } },
    { diffuse: grey(0.35), ambient: grey(0.35) },
  ],
  [
    'the stronger of two',
    1,
    { maps: { texture1: map('G', { amount: 0.5 }), texture2: map('H') } },
    { diffuse: grey(0.7) },
  ],
  ['a texture under a gamma', 2, { maps: { texture1: map('G') } }, { diffuse: grey(0.49) }],
  [
    'a texture over a colour that is dark only while linear',
    2,
    { diffuse: grey(0.4), maps: { texture1: map('G') } },
    { diffuse: grey(0.16), ambient: grey(0.16) },
  ],
  [
    'a texture over one that is dark as displayed',
    2,
    { diffuse: grey(0.2), maps: { texture1: map('G') } },
    { diffuse: grey(0.49) },
  ],
  [
    'a texture that has no effect',
    1,
    { maps: { texture1: map('G', { amount: 0 }), bump: map('H') } },
    { diffuse: grey(0) },
  ],
  [
    'an opacity map over a clear material',
    1,
    { transparency: 1, maps: { opacity: map('G', { amount: 0.6 }) } },
    { opacity: 0.3 },
  ],
  ['an opacity map over one that shows', 1, { transparency: 0.8, maps: { opacity: map('G') } }, { opacity: 0.2 }],
  [
    'a reflection over a colour that shows',
    1,
    { diffuse: grey(0.4), maps: { reflection: map('G') } },
    { reflection: undefined },
  ],
  [
    'a reflection on black',
    1,
    { maps: { reflection: map('G', { amount: 0.6 }) } },
    { reflection: { kind: 'bitmap', amount: 0.6 } },
  ],
  [
    'an automatic reflection of no amount',
    1,
    { autoReflection: { flat: false, size: 9 }, maps: { reflection: map('', { amount: 0 }) } },
    { reflection: undefined },
  ],
])('the surface for lost maps: %s', async (_, gamma, more, surface) => {
  const job = await load({ meshes: [painted(box('a', 1), 'm')], materials: [material('m', grey(0), more)] }, { gamma });
  const rounded = JSON.parse(
    JSON.stringify(job.staging().stage.surfaces[0], (_, value) =>
      typeof value === 'number' ? +value.toFixed(2) : value,
    ),
  );
  expect({ reflection: undefined, ...rounded }).toMatchObject(surface);
});

test.each([
  [[], {}],
  [[/headlight/], { lights: [] }],
  [
    [/^gamma: 2, from the scene's colours/],
    { materials: [material('m', grey(0.25), { display: { diffuse: grey(0.5) } })] },
  ],
  [[/^1 object is hidden/], { meshes: [box('a', 1), { ...box('b', 1), hidden: true }], frames: [] }],
])('beside the view, the notes are %s', async (notes, recipe) =>
  expect((await load(recipe)).notes.filter((note) => !/^(view|scene): /.test(note))).toEqual(
    notes.map((note) => expect.stringMatching(note)),
  ),
);

test('bake keeps quiet about a roll that the scene has too, and refuses a script that could not be read again', async () => {
  const rolled = spot('l', [1, 0, 0], [0, 0, 0], grey(1), { roll: 9 });
  const baked = (recipe) => bakeFile(fileOf(recipe), join(scratch(), 'b.vue'), {});
  expect(
    (await baked({ lights: [rolled], ...keyed(node('spot', 'l', { roll: track(key(0, [9])) })) })).warnings,
  ).toEqual([]);
  const nodes = Array(8).fill(node('mesh', 'a', { position: track(key(0, [0, 0, 0]), key(1, [1, 0, 0])) }));
  await expect(
    baked({
      frames: [],
      cameras: [{ ...camera([0, -9, 0], [0, 0, 0]), name: 'c' }],
      keyframer: { lastFrame: 99_999, nodes },
    }),
  ).rejects.toThrow('1100000 script lines is over the limit of 1073741');
});

test('a lost background is black', async () =>
  expect((await load({ background: { kind: 'bitmap', file: 'G' } })).staging().stage.background).toEqual({
    kind: 'solid',
    colour: grey(0),
  }));

test('a spot is held to what can be drawn', async () => {
  const spotOf = async (cone) =>
    (await load({ lights: [spot('l', [1, 0, 0], [0, 0, 0], grey(1), { shadows: true, rectangular: true, ...cone })] }))
      .staging()
      .shotAt(0).lights[0].spot;
  const [wide, narrow] = [
    await spotOf({ hotspot: 300, falloff: 300, aspect: 999, ownShadows: { size: 9999, filter: 99, bias: 99 } }),
    await spotOf({ hotspot: -5, falloff: 0, aspect: 0, ownShadows: { size: 1, filter: 0, bias: -1 } }),
  ];
  expect([wide, narrow]).toMatchObject([
    { hotspot: 178.5, falloff: 179, shadow: { size: 4096, filter: 11, bias: 20 } },
    { hotspot: 0, falloff: 0.5, shadow: { size: 16, filter: 1, bias: 0 } },
  ]);
  expect([wide, narrow].map(({ camera }) => camera.halfHeight / camera.halfWidth)).toEqual([
    expect.closeTo(100),
    expect.closeTo(0.01, 4),
  ]);
});

test.each([
  [
    [],
    keyed(
      node('ambient', 'x', { colour: track(key(0, grey(0)), key(2, grey(0))) }),
      node('spot', 'l', { roll: track(key(0, [0])) }),
    ),
  ],
  [[/ambient light's keys/], keyed(node('ambient', 'x', { colour: track(key(0, grey(0)), key(2, grey(0.1))) }))],
  [[/roll keys of the spot "l"/], keyed(node('spot', 'l', { roll: track(key(0, [0]), key(2, [-9])) }))],
])('bake warns %s', async (messages, recipe) => {
  const { warnings } = await bakeFile(fileOf({ lights: [SPOT], ...recipe }), join(scratch(), 'b.vue'), {});
  expect(warnings.map(({ message }) => message)).toEqual(messages.map((message) => expect.stringMatching(message)));
});
