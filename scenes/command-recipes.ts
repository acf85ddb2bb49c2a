import { DUMMY, type Mesh } from '../renderer/formats/3ds/scene';
import { AXIS_VIEWS, type Vec3 } from '../renderer/formats/values';
import { camera, grey, key, material, node, omni, type Recipe, spot, track } from './kit';
import {
  box,
  faceted,
  floor,
  lathe,
  merged,
  moved,
  painted,
  panel,
  placed,
  pose,
  scaling,
  sphere,
  turn,
} from './shapes';
import { balls, GOLD, GROUND, jack, KEY_LIGHT, SHINY, SIZE, studio } from './studio';

// One scene for each command of a script, and for the other ways to a frame.

const REST = { name: 'ground', matrix: pose() };
const ALL_ROUND = [omni('key', [-20, -30, 40], grey(0.9)), omni('back', [30, 20, -25], grey(0.6))];
const vase = (name: string, radius: (v: number) => number, x: number): Mesh =>
  placed(
    painted(
      lathe(name, 16, 10, (v) => [v > 0 && v < 1 ? radius(v) : 0, 3.5 * v]),
      'glaze',
    ),
    turn('z', 20 * x),
    [x, 3, 0],
  );
const MORPH_TARGETS = [
  vase('plain', () => 1.1, -3),
  { ...vase('belly', (v) => 2.2 * Math.sin(Math.PI * v), 2), hidden: true },
  { ...vase('waist', (v) => 2.4 - 2 * Math.sin(Math.PI * v), 5), hidden: true },
];
const ARM: Vec3 = [2.2, 0, 0];

export const COMMAND_RECIPES: Record<string, Recipe> = {
  transform: studio({
    meshes: [GROUND, jack('jack'), painted(sphere('ball', 1), 'gold'), painted(box('unnamed', 3), 'red')],
    frames: [
      {
        objects: [
          REST,
          { name: 'jack', matrix: pose([-3, 0, 0.5]) },
          { name: 'jack', matrix: pose(turn('z', 40), turn('y', -25), [1, 0, 0.8]) },
        ],
      },
      {
        objects: [
          REST,
          { name: 'jack', matrix: pose(scaling(-1, 1, 1.5), [-0.8, 0, 0.7]) },
          { name: 'ball', matrix: pose(scaling(1.8, 1, 0.5), turn('y', -30), [2, 0, 1.3]) },
        ],
      },
    ],
  }),
  'transform-201': studio({
    version: 201,
    meshes: [
      GROUND,
      placed(jack('turned'), turn('z', 70), [9, 4, 2]),
      placed(jack('mirrored'), scaling(-1, 1, 1), turn('x', 30), [-6, 2, 5]),
    ],
    frames: [
      {
        objects: [
          REST,
          { name: 'turned', matrix: pose([-3, 0, 0.5]) },
          { name: 'mirrored', matrix: pose([3, 0, 0.5]) },
        ],
      },
    ],
  }),
  morph: studio({
    version: 201,
    meshes: [GROUND, ...MORPH_TARGETS],
    materials: [material('glaze', GOLD, SHINY)],
    view: camera([0, -11, 6], [0, 0, 1.6]),
    frames: [
      [0.2, 0.8, 0],
      [0.1, 0.1, 0.8],
    ].map((weights) => ({
      objects: [
        REST,
        { name: 'plain', matrix: pose(), morph: MORPH_TARGETS.map(({ name }, at) => ({ name, weight: weights[at] })) },
      ],
    })),
  }),
  light: balls([material('white', grey(0.9), SHINY)], {
    lights: [omni('warm', [-5, -3, 4], [0.9, 0.5, 0.2]), omni('cool', [4, -2, 1.5], [0.2, 0.4, 0.9])],
  }),
  spotlight: studio({
    meshes: [GROUND],
    lights: [
      spot('soft', [-3, -1, 7], [-2, 0, 0], [1, 0.8, 0.5], { hotspot: 10, falloff: 40 }),
      spot('hard', [5, 0, 6], [2, 0, 0], [0.4, 0.6, 1], { hotspot: 28, falloff: 30 }),
    ],
  }),
  'axis-views': studio({
    meshes: [jack('jack')],
    lights: ALL_ROUND,
    frames: AXIS_VIEWS.map((kind) => ({ view: { kind, centre: [0.5, 0.4, 0.3], width: 5 } })),
  }),
  'user-view': studio({
    meshes: [jack('jack')],
    lights: ALL_ROUND,
    view: { kind: 'user', centre: [0.6, 0.3, 0.3], horizontal: 35, vertical: 25, width: 4.5 },
  }),
  camera: studio({
    meshes: [GROUND, moved(jack('jack'), [0, 0, 0.5])],
    frames: [
      camera([3, -9, 4], [0.6, 0, 0.6], 85, 20),
      camera([1.5, -2.2, 1.8], [0.6, 0, 0.6], 24),
      camera([0.5, 0.5, 9], [0.5, 0.5, 0]),
    ].map((view) => ({ view })),
  }),
  smoothing: studio({
    meshes: [
      GROUND,
      moved(painted(faceted(sphere('none', 1.2, 10)), 'red'), [-2.7, 0, 1.2]),
      moved(painted(sphere('one', 1.2, 10), 'green'), [0, 0, 1.2]),
      {
        ...moved(
          painted(painted(sphere('rings', 1.2, 10), 'blue'), 'gold', (face) => face >= 60),
          [2.7, 0, 1.2],
        ),
        smoothing: Uint32Array.from({ length: 100 }, (_, face) => 1 << (face / 20)),
      },
    ],
  }),
  'depth-range': studio({
    meshes: [
      painted(floor('plain', 200_000), 'green'),
      moved(painted(box('far wall', 30_000, 100, 12_000), 'blue'), [-9000, 60_000, 6000]),
      moved(painted(box('far sign', 16_000, 100, 5000), 'gold'), [-9000, 59_950, 6000]),
      moved(painted(sphere('pebble', 0.003), 'red'), [0.004, 0.02, 1.997]),
    ],
    lights: [omni('sun', [-50_000, -60_000, 90_000])],
    view: camera([0, 0, 2], [0, 10, 2], 50),
  }),
  // Enough triangles, and enough of them hidden, for the sieve to search.
  occlusion: studio({
    meshes: [
      painted(moved(panel('wall', 40), [0, 14, 0]), 'gold'),
      ...[-1, 0, 1].flatMap((x) =>
        [0, 1, 2].map((y) =>
          moved(painted(sphere(`ball ${x} ${y}`, 2.4, 36), ['red', 'green', 'blue'][y]), [
            5 * x + 1.7 * y,
            5 * y,
            0.9 * y,
          ]),
        ),
      ),
    ],
    view: camera([0, -9, 1], [0, 0, 0.5], 50),
  }),
  alpha: balls([material('solid', GOLD, SHINY), material('glass', [0.3, 0.6, 1], { ...SHINY, transparency: 0.5 })], {
    meshes: [],
    settings: { alpha: true },
  }),
  'samples-16': studio({
    meshes: [
      painted(
        merged(
          'spokes',
          Array.from({ length: 12 }, (_, at) => moved(floor('', 9, 0.08), turn('z', 15 * at + 2))),
        ),
        'gold',
      ),
    ],
    settings: { samples: 16 },
  }),
  'pixel-aspect': balls([material('ball', GOLD, SHINY)], { settings: { size: '160x100', pixelAspect: 0.82 } }),
  keyframes: studio({
    meshes: [
      GROUND,
      placed(painted(box('arm', 2.6, 0.5, 0.5), 'red'), [4, 4, 4]),
      jack('jack'),
      painted(sphere('blink', 0.6, 12), 'blue'),
    ],
    cameras: [{ ...camera([0, -12, 7], [0, 0, 1]), name: 'eye' }],
    frames: [],
    keyframer: {
      lastFrame: 20,
      nodes: [
        node('mesh', DUMMY, {
          position: track(
            key(0, [-2, 0, 0.6]),
            key(6, [0, 1, 2], { tension: 0.3, bias: -0.5 }),
            key(20, [1, -1, 0.6], { easeTo: 0.5 }),
          ),
          rotation: track(key(0, [0, 0, 0, 1]), key(20, [4, 0, 0, 1])),
        }),
        node(
          'mesh',
          'arm',
          {
            position: track(key(0, [0, 0, 0])),
            rotation: track(key(0, [0, 0, 1, 0]), key(10, [0.6, 0, 1, 0]), key(20, [0.5, 1, 0, 0])),
          },
          { parent: 0, pivot: [-1.3, 0, 0] },
        ),
        node(
          'mesh',
          'jack',
          { position: track(key(0, ARM)), scale: track(key(0, [0.4, 0.4, 0.4]), key(20, [0.9, 0.9, 0.9])) },
          { parent: 1 },
        ),
        node('mesh', 'blink', { position: track(key(0, [-3, -2, 0.6])), hide: track(key(10, [])) }),
        node('mesh', 'blink', {
          position: { ends: 'loop', keys: [key(0, [3, 2, 0.6]), key(3, [3, 2, 3]), key(8, [3, 2, 0.6])] },
        }),
        node('camera', 'eye', { fov: track(key(0, [40]), key(20, [50])), roll: track(key(0, [0]), key(20, [8])) }),
        node('omni', KEY_LIGHT.name, { colour: track(key(0, [1, 1, 1]), key(20, [1, 0.7, 0.5])) }),
        node('ambient', '$AMBIENT$', { colour: track(key(0, grey(0.1)), key(20, grey(0.3))) }),
      ],
    },
    settings: { frames: '4,13' },
  }),
  'motion-preview': {
    frames: Array.from({ length: 24 }, (_, at) => ({
      objects: [
        { name: 'flyer', matrix: pose([30, 0, at], turn('z', 14 * at)) },
        { name: 'walker', matrix: pose(turn('z', 30), [2 * at - 30, -25, 0]) },
      ],
    })),
    settings: { ...SIZE, frames: '15' },
  },
};
