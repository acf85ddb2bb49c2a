import { expect, test } from '@jest/globals';
import { camera, grey, material, omni, serve, spot } from '../../../scenes/kit';
import { box, floor, merged, moved, painted, panel, pose, scaling, turn } from '../../../scenes/shapes';
import { loadJob } from '../../input/job';
import { count, near, noise } from '../../testing/numbers';
import { scratch } from '../../testing/scratch';
import { lightOf } from '../lights';
import { cameraOf } from './camera';
import { meanProbe, probeView } from './view-probe';

const TOP = { kind: 'top', centre: [0, 0, 0], width: 8 };
const SUN = omni('sun', [0, 0, 1e6], grey(0.5));

function probe(meshes, { view = TOP, lights = [SUN], matrix = pose(), more = {}, bothSides = false } = {}) {
  const objects = meshes.map((mesh, meshIndex) => ({
    meshIndex,
    mesh,
    matrix,
    groups: [{ material: material('m', grey(1), more), faces: [...Array(mesh.faces.length / 4).keys()] }],
  }));
  const lightsFor = () => lights.map((light) => lightOf(light, light, { meshIndexFor: () => 0 }));
  return probeView({ objects, ambient: [0, 0.1, 0], lightsFor }, cameraOf(view, 1, 0), bothSides);
}
const SQUARE = floor('f', 4);
const UNDER = moved(SQUARE, turn('x', 180));

test.each([
  ['a square', [SQUARE], {}, { covered: 0.25, inView: 1, span: 0.5, light: 0.6 }],
  ['a strip off the centre', [moved(floor('f', 1, 3), [3, -2, 0])], {}, { covered: 3 / 64, span: 3 / 8 }],
  ['one in and one out', [SQUARE, moved(SQUARE, [0, -9, 0])], {}, { covered: 0.25, inView: 0.5, span: 0.5 }],
  ['one over the edge', [moved(SQUARE, [4, 0, 0])], {}, { covered: 0.125 }],
  ['one that fills the view', [floor('f', 99)], {}, { covered: 1, inView: 0, span: 0 }],
  ['its back', [UNDER], {}, { covered: 0, inView: 1, light: 0 }],
  ['its two-sided back', [UNDER], { more: { twoSided: true } }, { covered: 0.25, light: 0.6 }],
  ['its back when all are two-sided', [UNDER], { bothSides: true }, { covered: 0.25 }],
  ['a mirrored one', [SQUARE], { matrix: scaling(-1, 1, 1) }, { covered: 0.25, light: 0.6 }],
  ['a matte one', [{ ...SQUARE, matte: true }], {}, { covered: 0 }],
  ...[
    [0, 1],
    [1, 0],
  ].map((order) => [
    'the nearer of two',
    order.map((at) => [SQUARE, moved(floor('f', 8, 4), turn('y', 60), [0, 0, 9])][at]),
    {},
    { light: 0.35 },
  ]),
  ['one in perspective', [SQUARE], { view: camera([0, 0, 4], [0, 0, 0], 2400 / 90) }, { covered: 0.25, span: 0.5 }],
  ['a floor that passes the eye', [floor('f', 1e5)], { view: camera([0, 0, 1], [0, 9, 1]) }, { covered: 0.5 }],
  [
    'what is behind the eye',
    [SQUARE],
    { view: camera([0, 0, 4], [0, 0, 9]), bothSides: true },
    { covered: 0, inView: 0 },
  ],
  ['one lit from below', [SQUARE], { lights: [omni('l', [0, 0, -9])] }, { light: 0.1 }],
  ['one that glows', [SQUARE], { lights: [], more: { selfIllumination: 0.5 } }, { light: 1 }],
  ['one out of range', [SQUARE], { lights: [{ ...SUN, range: [1, 9] }] }, { light: 0.1 }],
  ['one in range', [SQUARE], { lights: [{ ...SUN, range: [1, 2e6] }] }, { light: 0.6 }],
  ['one that is excluded', [SQUARE], { lights: [{ ...SUN, excludes: ['f'] }] }, { light: 0.1 }],
  ['one in a cone', [SQUARE], { lights: [spot('l', [0, 0, 1e6], [3e5, 0, 0], grey(0.5))] }, { light: 0.6 }],
  ['one beside a cone', [SQUARE], { lights: [spot('l', [0, 0, 1e6], [6e5, 0, 0], grey(0.5))] }, { light: 0.1 }],
  [
    'one in an overshoot',
    [SQUARE],
    { lights: [spot('l', [0, 0, 1e6], [6e5, 0, 0], grey(0.5), { overshoot: true })] },
    { light: 0.6 },
  ],
])('a probe of %s', (_, meshes, options, values) => expect(probe(meshes, options)).toMatchObject(near(values, 2)));

test('a probe covers the pixels whose centres are in a triangle, and spans its corners', () => {
  const next = noise(1);
  for (let run = 0; run < 40; run++) {
    const corners = count(3, () => [5 * next(), 5 * next(), next()].map(Math.fround));
    const mesh = { vertices: Float32Array.from(corners.flat()), faces: Uint16Array.of(0, 1, 2, 0) };
    const covered = count(48 * 48, (at) => [((at % 48) - 23.5) / 6, (Math.floor(at / 48) - 23.5) / 6]).filter(
      ([x, y]) => {
        const sides = corners.map(([ax, ay], at) => {
          const [bx, by] = corners[(at + 1) % 3];
          return Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
        });
        return new Set(sides).size === 1;
      },
    ).length;
    const inside = corners.filter(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) < 4);
    const spans = [0, 1].flatMap((axis) => inside.flatMap((a) => inside.map((b) => (a[axis] - b[axis]) / 8)));
    expect(probe([mesh], { bothSides: true })).toMatchObject(
      near({ covered: covered / 48 ** 2, inView: Number(inside.length > 0), span: Math.max(0, ...spans) }, 6),
    );
  }
});

test('a probe finds the light at each point of a slope', () => {
  const light = count(
    24 * 24,
    (at) => 2 / Math.hypot(((at % 24) - 11.5) / 6 - 1, (Math.floor(at / 24) - 11.5) / 6 - 0.5, 2),
  );
  expect(probe([SQUARE], { lights: [omni('l', [1, 0.5, 2], [0.2, 0.5, -1])] }).light).toBeCloseTo(
    0.1 + light.reduce((sum, level) => sum + level / 2, 0) / light.length,
    5,
  );
  expect([probe([]), meanProbe([])]).toEqual(Array(2).fill({ covered: 0, inView: 0, span: 0, light: 0 }));
});

test('the mean of probes weighs their light by what they cover', () =>
  expect(
    meanProbe([
      { covered: 0.1, inView: 1, span: 0.2, light: 1 },
      { covered: 0.3, inView: 0, span: 0.4, light: 0.2 },
    ]),
  ).toEqual(near({ covered: 0.2, inView: 0.5, span: 0.3, light: 0.4 })));

const load = (recipe) => loadJob(serve(scratch(), 's', { frames: [], ...recipe }), {});
const facing = (degrees) => moved(panel('p', 2), turn('z', degrees));

test.each([
  [
    'the usual one where that will do',
    { meshes: [merged('m', [facing(0), moved(facing(180), scaling(1.2))])] },
    [20, 30],
  ],
  ...[-70, 110, -160].map((degrees) => [
    `the one that a face turned by ${degrees} looks to`,
    { meshes: [facing(degrees)] },
    [degrees, 30],
  ]),
  ['one below where nothing shows from above', { meshes: [moved(floor('f', 2), turn('x', 180))] }, [20, -30]],
  ['a lit one', { meshes: [box('b', 2)], lights: [omni('l', [-30, 90, 0])] }, [-160, 30]],
])('the side of a found view is %s', async (_, recipe, angles) => {
  const [x, y, z] = (await load(recipe)).staging().shotAt(0).camera.forward;
  const found = [Math.atan2(-x, y), Math.asin(-z)].map((angle) => Math.round((angle * 180) / Math.PI));
  expect(angles[1] < 0 ? found[1] : found).toEqual(angles[1] < 0 ? angles[1] : angles);
});

const VIEW = camera([0, -9, 0], [0, 0, 0]);
const WIRE = { meshes: [painted(box('b', 4), 'm')], materials: [material('m', grey(1), { wire: true })] };
test.each([
  [/no object is drawn/, { frames: [{ objects: [] }] }, 0],
  [
    /fog or distance cue hides all; try --view user/,
    { atmosphere: { kind: 'distance-cue', near: 0, far: 1, nearAmount: 1, farAmount: 1, colour: grey(0) } },
    0,
  ],
  [/materials are dark or clear/, { meshes: [painted(box('b', 4), 'm')], materials: [material('m', grey(0))] }, 0.01],
  [/unlit: .*--background/, { lights: [omni('l', [0, -9, 0], grey(0))] }, 0],
  [/try --view "camera 0 30 0 0 0 0 0 129.904", from a light/, { lights: [omni('l', [0, 30, 0])] }, 0],
  [
    /2 objects are hidden/,
    {
      frames: [],
      defaultView: undefined,
      cameras: [{ ...VIEW, name: 'c' }],
      meshes: [box('a', 0.01), ...['b', 'c'].map((name) => ({ ...box(name, 1), hidden: true }))],
    },
    0,
  ],
  [
    /1 object is hidden/,
    { meshes: [{ ...box('a', 1), hidden: true }], frames: [], cameras: [{ ...VIEW, name: 'c' }] },
    0,
  ],
  [
    /out of view; try --view "camera 43.\d+ -10.\d+ 6.\d+ 40 0 0 0 60"/,
    { meshes: [moved(box('b', 4), [40, 0, 0])] },
    0,
  ],
  [/very small in the view/, { meshes: [box('b', 0.2)] }, 0.003],
  [/facing away; try --two-sided/, { meshes: [facing(180)] }, 0],
  [/lying in shadow/, { lights: [spot('l', [0, -9, 0], [0, 0, 0], grey(1), { shadows: true })] }, 0],
  [/try --view "camera 0 9 0 0 5.5359 0 0 38.9711", from/, { lights: [spot('l', [0, 9, 0], [0, 0, 0])] }, 0],
  [
    /try --two-sided --view "camera 0 0.3 0 3.4641 3.7641 -1.73205 0 24", from/,
    { lights: [omni('l', [0, 0.3, 0])] },
    0,
  ],
  [/try --two-sided --view "camera 0 0.4 0 0 0 0 0 24", from/, { lights: [omni('l', [0, 0.4, 0])] }, 0],
  [/dark or clear/, {}, 0.01],
  [undefined, WIRE, 0.005],
  [/dark or clear/, WIRE, 0.003],
  [undefined, {}, 0.1],
  [undefined, {}, 0.3],
  [undefined, {}, undefined],
  [undefined, { meshes: [box('b', 0.01)] }, 0.01],
])('a frame is explained by %s', async (cause, recipe, shown) => {
  const { animated } = await load({ meshes: [box('b', 4)], view: VIEW, frames: [{}], ...recipe });
  expect(animated.explain(0, shown)?.text).toEqual(cause && expect.stringMatching(cause));
});
