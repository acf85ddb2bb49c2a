import type { Light, Mesh, Spot } from '../renderer/formats/3ds/scene';
import type { Colour, Vec3 } from '../renderer/formats/values';
import { camera, grey, material, omni, type Recipe, spot } from './kit';
import { blend, checker, letter, picture } from './patterns';
import { box, floor, merged, moved, painted, sphere, torus, turn } from './shapes';
import { balls, GOLD, GROUND, KEY_LIGHT, RED, SHINY, studio } from './studio';

// One scene for each feature of lights, shadows, backgrounds and atmosphere.

const STILL_LIFE = [
  GROUND,
  moved(painted(box('post', 0.9, 0.9, 3), 'red'), turn('z', 20), [-2.5, 0.5, 1.5]),
  moved(painted(sphere('ball', 1), 'blue'), [0, -1.5, 1]),
  moved(painted(torus('ring', 0.9, 0.25), 'gold'), turn('y', -35), [1.2, 1.5, 1.8]),
];
const sun = (name: string, beam: Partial<Spot>, more: Partial<Light> = {}): Light =>
  spot(name, [-9, 2, 9], [0, 0, 0], grey(1), { hotspot: 50, falloff: 60, shadows: true, ...beam }, more);
const downlight = (name: string, x: number, beam: Partial<Spot>): Light =>
  spot(name, [x, -0.5, 8], [x, 0, 0], grey(0.9), { hotspot: 22, falloff: 26, ...beam });
const post = (name: string, paint: string, x: number, more: Partial<Mesh> = {}): Mesh => ({
  ...moved(painted(box(name, 0.9, 0.9, 2), paint), [x, 0, 1]),
  ...more,
});
const rainbow = (turns: number, level: number): Colour =>
  [0, 1, 2].map((third) => level * (0.55 + 0.45 * Math.cos(2 * Math.PI * (turns - third / 3)))) as Colour;
const onCircle = (turns: number, radius: number, z: number): Vec3 => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
  z,
];
const AVENUE = {
  meshes: [
    painted(floor('ground', 30, 120), 'green'),
    painted(
      merged(
        'posts',
        [-2, 2].flatMap((x) => [0, 1, 2, 3, 4, 5].map((at) => moved(box('', 0.8, 0.8, 4), [x, 6 * at - 3, 2]))),
      ),
      'red',
    ),
  ],
  view: camera([0.5, -11, 3.2], [0, 0, 2], 50),
  background: { kind: 'solid', colour: [0.3, 0.45, 0.8] },
} satisfies Recipe;
const PHOTO = {
  background: { kind: 'bitmap', file: 'photo.tga' },
  maps: {
    'photo.tga': picture(50, 30, (u, v) =>
      Math.hypot(u - 0.8, v - 0.75) < 0.12
        ? [1, 0.95, 0.6]
        : v < 0.3 + 0.1 * Math.sin(9 * u)
          ? [0.2, 0.45, 0.2]
          : blend([0.9, 0.7, 0.6], [0.2, 0.4, 0.8], v),
    ),
  },
} satisfies Recipe;

export const LIGHT_RECIPES: Record<string, Recipe> = {
  shadow: studio({ meshes: STILL_LIFE, lights: [sun('sun', {})], shadows: { size: 256, filter: 3, bias: 2 } }),
  'shadow-settings': studio({
    meshes: STILL_LIFE,
    lights: [sun('soft', { ownShadows: { size: 96, filter: 5, bias: 1 } }), sun('traced', { rayTraced: true })],
    frames: [{ lights: [sun('soft', {})] }, { lights: [sun('traced', {})] }],
    shadows: { size: 128, filter: 2, bias: 3 },
  }),
  'shadow-flags': studio({
    meshes: [
      GROUND,
      post('plain', 'red', -3),
      post('casts none', 'green', 2, { castsShadows: false }),
      { ...moved(painted(floor('gets none', 1, 3), 'blue'), [-1.4, 0, 0.05]), receivesShadows: false },
    ],
    lights: [spot('sun', [-12, 0, 6], [0, 0, 0], grey(1), { shadows: true }, { multiplier: 1.6 })],
  }),
  'many-shadows': studio({
    meshes: [GROUND, post('post', 'gold', 0)],
    lights: Array.from({ length: 11 }, (_, at) =>
      spot(`spot ${at}`, onCircle(at / 11, 7, 5), [0, 0, 0], rainbow(at / 11, 0.3), { shadows: true }),
    ),
    shadows: { size: 128, filter: 2, bias: 2 },
  }),
  'many-lights': studio({
    meshes: [-3, -1, 1, 3].flatMap((x) =>
      [-3, -1, 1, 3].map((y) => moved(painted(floor(`tile ${x} ${y}`, 1.95), 'ground'), [x, y, 0])),
    ),
    lights: Array.from({ length: 264 }, (_, at) =>
      omni(`lamp ${at}`, onCircle(at * 0.382, 0.25 * Math.sqrt(at), 0.2), rainbow(at / 264, 0.7), {
        range: [0.15, 0.55],
      }),
    ),
  }),
  'light-multiplier': studio({
    meshes: [GROUND],
    lights: [
      omni('half', [0, 0, 20], grey(1), { multiplier: 0.5 }),
      { ...downlight('double', -2, {}), colour: grey(0.25), multiplier: 2 },
      { ...downlight('negative', 2, {}), multiplier: -0.5 },
    ],
  }),
  'light-attenuation': studio({
    meshes: [GROUND],
    lights: [omni('lamp', [0, 0, 2], [1, 0.9, 0.6], { range: [2.2, 5] })],
  }),
  'light-exclusion': studio({
    meshes: STILL_LIFE,
    lights: [sun('sun', {}, { excludes: ['ball'] }), omni('fill', [6, -9, 4], grey(0.25))],
  }),
  'light-rectangular': studio({
    meshes: [GROUND],
    lights: [
      downlight('wide', -2, { rectangular: true, aspect: 0.5, hotspot: 16 }),
      downlight('rolled', 2.1, { rectangular: true, aspect: 0.5, roll: 30 }),
    ],
  }),
  'light-overshoot': studio({
    meshes: [GROUND, post('inside', 'red', -1.5), post('outside', 'green', 2.5)],
    lights: [
      spot('sun', [-4, -7, 7], [-1.5, 1, 0.5], grey(0.9), { hotspot: 22, falloff: 26, shadows: true, overshoot: true }),
    ],
  }),
  'light-projector': studio({
    meshes: [GROUND],
    lights: [
      downlight('slide', -2, { rectangular: true, projector: 'letter.tga', hotspot: 25 }),
      downlight('gobo', 2.1, { projector: 'checks.tga', roll: 20 }),
    ],
    maps: { 'letter.tga': letter(), 'checks.tga': checker(4) },
  }),
  'light-off': balls([material('ball', grey(0.9))], {
    lights: [KEY_LIGHT, omni('off', [8, -6, 3], RED, { off: true })],
  }),
  headlight: balls([material('ball', GOLD, SHINY)], { lights: [] }),
  matte: studio({
    ...PHOTO,
    meshes: [
      moved(painted(sphere('ball', 2), 'red'), [0, 2, 0.5]),
      { ...moved(box('holdout', 1.2, 1, 6), turn('y', 30), [0, -1, 1]), matte: true },
    ],
  }),
  'background-gradient': balls([material('ball', GOLD)], {
    meshes: [],
    background: {
      kind: 'gradient',
      midpoint: 0.65,
      top: [0.05, 0.1, 0.45],
      middle: [1, 0.6, 0.35],
      bottom: [0.15, 0.05, 0.1],
    },
  }),
  'background-bitmap': studio({ ...PHOTO, meshes: [moved(painted(sphere('ball', 1), 'red'), [-2, 0, 0])] }),
  fog: studio({
    ...AVENUE,
    atmosphere: {
      kind: 'fog',
      near: 8,
      nearAmount: 0.1,
      far: 40,
      farAmount: 0.85,
      colour: grey(0.85),
      background: true,
    },
  }),
  'fog-layered': studio({
    ...AVENUE,
    atmosphere: {
      kind: 'layered-fog',
      bottom: 0,
      top: 2.4,
      density: 0.5,
      fade: 'top',
      colour: [0.9, 0.9, 1],
      background: true,
    },
  }),
  'distance-cue': studio({
    ...AVENUE,
    atmosphere: {
      kind: 'distance-cue',
      near: 8,
      nearAmount: 0,
      far: 34,
      farAmount: 1,
      colour: grey(0),
      background: false,
    },
  }),
};
