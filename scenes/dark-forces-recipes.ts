import type { Matrix, Vec3 } from '../renderer/formats/values';
import { grey, material, omni, type Recipe } from './kit';
import { floor, painted, pose, sphere, turn } from './shapes';

/** Clockwise from outside, in the game's axes: the top, the bottom, then each wall from its lower left. */
const SIDES = ['1 5 4 0', '6 7 3 2', '3 1 0 2', '6 4 5 7', '2 0 4 6', '7 5 1 3'];
const COLOURS = [
  [0, 0, 0],
  [60, 16, 12],
  [14, 52, 20],
  [16, 28, 62],
  [62, 56, 20],
  [58, 58, 58],
];

export const PALETTE = Buffer.concat([Buffer.from(COLOURS.flat())], 768);

/** A .3DO of boxes. */
export function boxes(
  ...parts: { centre: Vec3; reach: Vec3; colour: number; shading: string; texture?: number }[]
): string {
  const rows = (texts: string[]): string[] => texts.map((text, at) => `  ${at}: ${text}`);
  const lines = parts.flatMap(({ centre, reach, colour, shading, texture = -1 }, part) => {
    const corner = (bits: number): string =>
      centre.map((value, axis) => value + reach[axis] * ((bits >> axis) & 1 ? 1 : -1)).join(' ');
    const mapping = [
      'TEXTURE VERTICES 4',
      ...rows(['0 0', '0 1', '1 1', '1 0']),
      'TEXTURE QUADS 6',
      ...rows(SIDES.map(() => '0 1 2 3')),
    ];
    return [
      `OBJECT "part ${part}"`,
      `TEXTURE ${texture}`,
      'VERTICES 8',
      ...rows([0, 1, 2, 3, 4, 5, 6, 7].map(corner)),
      'QUADS 6',
      ...rows(SIDES.map((side) => `${side} ${colour} ${shading}`)),
      ...(texture >= 0 && shading !== 'PLANE' ? mapping : []),
    ];
  });
  return [
    '3DO 1.2',
    '3DONAME boxes',
    'PALETTE OWN.PAL',
    'TEXTURES 2',
    'TEXTURE: ARROW.BM',
    'TEXTURE: GRILLE.BM',
    ...lines,
    '',
  ].join('\r\n');
}

/** An unpacked .BM of 16 by 16. y counts from the bottom. */
function texture(flags: number, indexAt: (x: number, y: number) => number): Buffer {
  const header = Buffer.concat([Buffer.from('BM \x1e'), Buffer.from([16, 0, 16, 0, 16, 0, 16, 0, flags])], 32);
  return Buffer.concat([header, Uint8Array.from({ length: 256 }, (_, at) => indexAt(at >> 4, at & 15))]);
}

export function script(name: string, matrices: Matrix[]): string {
  return [
    'vue 1',
    ...matrices.map((matrix) => `transform "${name}" ${matrix.map((value) => Number(value.toFixed(4))).join(' ')}`),
    '',
  ].join('\r\n');
}

/** Each object is its model and the lines of its sequence. */
export function objectList(...objects: [model: string, ...lines: string[]][]): string {
  const pods = objects.map(([model]) => ` POD: ${model}`);
  const bodies = objects.flatMap(([, ...lines], at) => [
    `CLASS: 3D DATA: ${at} X: 0 Y: 0 Z: 0`,
    ' SEQ',
    ...lines,
    ' SEQEND',
  ]);
  return ['O 1.1', `PODS ${pods.length}`, ...pods, ...bodies, ''].join('\r\n');
}

const along = (frame: number, offset: Vec3): Matrix => pose(offset, [30, 0, 0], turn('z', 3 * frame));
const lap = (count: number, step: number, offset: Vec3): Matrix[] =>
  Array.from({ length: count }, (_, at) => along(step * at, offset));
const PARKED = [1e-4, 0, 0, 0, 1e-4, 0, 0, 0, 1e-4, 999, 999, 999];

const MODELS = {
  'CART.3DO': boxes(
    { centre: [0, 0, 0], reach: [1, 1, 1.5], colour: 1, shading: 'GOURTEX', texture: 0 },
    { centre: [0, -1.4, 0.6], reach: [0.6, 0.4, 0.6], colour: 1, shading: 'GOURAUD' },
    { centre: [0, -0.2, -2.2], reach: [0.7, 0.7, 0.5], colour: 1, shading: 'TEXTURE', texture: 1 },
    { centre: [1.3, 0.5, 0], reach: [0.3, 0.5, 1], colour: 2, shading: 'FLAT' },
    { centre: [0, 1.2, 0], reach: [2, 0.1, 3], colour: 1, shading: 'PLANE', texture: 0 },
  ),
  'GHOST.3DO': boxes(
    ...[0.4, 0.8, 1.2].map((size) => ({
      centre: [0, 0, 0] as Vec3,
      reach: [size, size, size] as Vec3,
      colour: 4,
      shading: 'VERTEX',
    })),
  ),
  'CART1.VUE': script('cart', lap(12, 1, [0, 0, 0])),
  'CART2.VUE': script('cart', [...lap(24, 1, [0, 0, 0]).slice(12), PARKED]),
  'GHOST.VUE': script('ghost', lap(12, 2, [0, 0, 3.2])),
  'LEVEL.O': objectList(
    ['CART.3DO', 'VUE: CART1.VUE "CART"', 'VUE_APPEND: CART2.VUE "CART"', 'FRAME_RATE: 20'],
    ['GHOST.3DO', 'VUE: GHOST.VUE', 'FRAME_RATE: 10'],
  ),
};

const PAINT = {
  'LEVEL.LEV': 'LEV 2.1\r\nPALETTE DUSK.PAL\r\n',
  'DUSK.PAL': PALETTE,
  'ARROW.BM': texture(0, (x, y) =>
    y > 8 ? (Math.abs(x - 7.5) < 15 - y ? 4 : 3) : x > 5 && x < 10 ? 5 : x < 3 ? 1 : 3,
  ),
  'GRILLE.BM': texture(8, (x, y) => (x % 5 === 0 || y % 5 === 0 ? 5 : 0)),
};

export const MOD = { ...MODELS, ...PAINT };

const settings = { size: '320x240', input: 'LEVEL.O', frames: '16' };

export const DARK_FORCES_RECIPES: Record<string, Recipe> = {
  'dark-forces': { frames: [], files: MOD, settings },
  'dark-forces-bare': { frames: [], files: MODELS, settings: { ...settings, input: 'CART2.VUE', frames: '4' } },
  follow: {
    meshes: [painted(sphere('ball', 1, 12), 'red'), painted(sphere('post', 2, 8), 'blue'), floor('ground', 40)],
    materials: [material('red', [0.9, 0.2, 0.1]), material('blue', [0.2, 0.3, 0.9])],
    lights: [omni('sun', [40, -30, 60], grey(0.9))],
    frames: lap(24, 1, [-18, 0, 1]).map((matrix) => ({
      objects: [
        { name: 'ball', matrix },
        { name: 'post', matrix: pose([1, 14, 1]) },
        { name: 'ground', matrix: pose() },
      ],
    })),
    settings: { size: '160x120', follow: 'ball', frames: '12' },
  },
};
