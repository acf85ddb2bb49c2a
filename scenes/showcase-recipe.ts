import type { Mesh } from '../renderer/formats/3ds/scene';
import type { Colour, Matrix } from '../renderer/formats/values';
import type { FrameObject, ScriptFrame } from '../renderer/formats/vue/script';
import { camera, grey, map, material, omni, type Recipe, spot } from './kit';
import { blend, picture, veins } from './patterns';
import { box, faceted, floor, lathe, merged, moved, painted, pose, scaling, sphere, torus, turn } from './shapes';

// An orrery in a ruined rotunda at dusk. The animation is a loop.

const FRAMES = 40;
const COLUMNS = [-12, 22, 56, 90, 124, 158, 192];
const GEMS: Record<string, Colour> = { ruby: [1, 0.1, 0.2], emerald: [0.1, 0.95, 0.5], sapphire: [0.2, 0.45, 1] };
const HAZE: Colour = [0.98, 0.6, 0.42];
const HEART: [number, number, number] = [0, 0, 4.5];

/** A lathe through the given radii and heights, with a crease at each. */
function turned(name: string, sides: number, outline: [radius: number, z: number][]): Mesh {
  const mesh = lathe(name, sides, outline.length - 1, (v) => outline[Math.round(v * (outline.length - 1))]);
  return { ...mesh, smoothing: mesh.smoothing?.map((_, face) => 1 << (Math.floor(face / (2 * sides)) % 32)) };
}

const column = painted(
  merged('column', [
    moved(box('', 1.7, 1.7, 0.35), [0, 0, 0.175]),
    moved(torus('', 0.62, 0.17, 20, 6), [0, 0, 0.5]),
    lathe('', 48, 3, (v, angle) => [(0.6 - 0.1 * v * v) * (1 - 0.07 * Math.abs(Math.sin(6 * angle))), 0.5 + 7.2 * v]),
    turned('', 20, [
      [0.5, 7.6],
      [0.58, 7.65],
      [0.55, 7.8],
      [0.8, 8.1],
    ]),
    moved(box('', 1.75, 1.75, 0.3), [0, 0, 8.25]),
  ]),
  'marble',
);

const spike = (name: string, reach: number): Mesh =>
  painted(
    faceted(lathe(name, 10, 2, (v, angle) => [v === 0.5 ? 0.5 + reach * Math.cos(5 * angle) : 0, (v - 0.5) * 0.6])),
    'ember',
  );

function frameAt(time: number): Partial<ScriptFrame> {
  const wave = Math.sin(2 * Math.PI * time);
  const at = (name: string, ...steps: Matrix[]): FrameObject => ({ name, matrix: pose(...steps) });
  const pulse = 0.5 + 0.5 * Math.cos(4 * Math.PI * time);
  return {
    objects: [
      ...['floor', 'pedestal', 'globe'].map((name) => at(name)),
      ...COLUMNS.map((angle) => at('column', [10.5, 0, 0], turn('z', angle))),
      ...COLUMNS.slice(2).map((angle) => at('lintel', [10.05, 0, 8.8], turn('z', angle - 17))),
      at('ring', turn('x', 68), turn('z', 360 * time), HEART),
      at('ring', scaling(1.15), turn('y', 35), turn('z', 40 - 360 * time), HEART),
      ...Object.keys(GEMS).map((name, index) =>
        at(
          name,
          turn('z', 360 * time),
          [4.7, 0, 2.1 + 0.35 * Math.sin(2 * Math.PI * (time + index / 3))],
          turn('z', 120 * index - 32 + 12 * wave),
        ),
      ),
      {
        ...at('star', turn('z', 72 * time), turn('x', 90), [0, 0, 7.9]),
        morph: [
          { name: 'star', weight: pulse },
          { name: 'bud', weight: 1 - pulse },
        ],
      },
    ],
    view: camera([2.2 * wave + 1, -18.5, 4.6], [0, 0, 3.7], 48),
  };
}

export const SHOWCASE: Recipe = {
  meshes: [
    painted(floor('floor', 240), 'tiles'),
    painted(
      turned('pedestal', 40, [
        [2.7, 0],
        [2.7, 0.3],
        [2.1, 0.3],
        [2.1, 0.6],
        [1.1, 0.6],
        [0.65, 1],
        [0.55, 1.5],
        [0.95, 1.8],
        [0.95, 1.95],
        [0, 1.95],
      ]),
      'marble',
    ),
    moved(painted(sphere('globe', 1.65, 40), 'chrome'), HEART),
    painted(torus('ring', 2.1, 0.11, 56, 8), 'gold'),
    column,
    painted(box('lintel', 1.3, 6.3, 0.8), 'marble'),
    ...Object.keys(GEMS).map((name) =>
      painted(
        faceted(
          turned(name, 8, [
            [0, -1.1],
            [0.85, 0.1],
            [0.5, 0.55],
            [0, 0.55],
          ]),
        ),
        name,
      ),
    ),
    spike('star', 0.22),
    { ...spike('bud', 0.1), hidden: true },
  ],
  materials: [
    material('tiles', grey(1), {
      autoReflection: { flat: true, size: 100 },
      maps: { texture1: map('tiles.tga', { scale: [34, 34], angle: 45 }), reflection: map('', { amount: 0.3 }) },
    }),
    material('marble', grey(1), {
      strength: 0.25,
      shininess: 0.45,
      maps: { texture1: map('marble.tga'), bump: map('marble.tga', { amount: 0.06 }) },
    }),
    material('chrome', grey(0.04), {
      strength: 1,
      shininess: 0.75,
      autoReflection: { flat: false, size: 192 },
      maps: { reflection: map('', { amount: 0.92 }) },
    }),
    material('gold', [1, 0.72, 0.25], {
      shading: 'metal',
      strength: 0.55,
      shininess: 0.55,
      maps: { reflection: map('dusk.tga', { amount: 0.55 }) },
    }),
    material('ember', [1, 0.85, 0.4], { selfIllumination: 0.6 }),
    ...Object.entries(GEMS).map(([name, colour]) =>
      material(name, colour, {
        strength: 1,
        shininess: 0.35,
        transparency: 0.25,
        falloff: -0.3,
        twoSided: true,
        selfIllumination: 0.35,
        maps: { reflection: map('dusk.tga', { amount: 0.12 }) },
      }),
    ),
  ],
  maps: {
    'marble.tga': picture(128, 128, (u, v) => blend([0.95, 0.91, 0.85], [0.6, 0.55, 0.56], 0.75 * veins(u, v))),
    'tiles.tga': picture(256, 256, (u, v) =>
      u < 0.5 === v < 0.5
        ? blend([0.66, 0.6, 0.54], [0.42, 0.36, 0.36], veins(u, v))
        : blend([0.04, 0.08, 0.1], [0.16, 0.3, 0.3], veins(v, u)),
    ),
    'dusk.tga': picture(64, 32, (u, v) =>
      v < 0.48
        ? blend([0.1, 0.08, 0.1], [0.5, 0.35, 0.3], 2 * v)
        : blend([1, 0.9, 0.7], [0.2, 0.25, 0.6], 3 * (v - 0.5) + 0.2 * Math.sin(2 * Math.PI * u)),
    ),
  },
  ambient: [0.17, 0.17, 0.28],
  background: { kind: 'gradient', midpoint: 0.42, top: [0.07, 0.1, 0.33], middle: HAZE, bottom: HAZE },
  atmosphere: { kind: 'fog', near: 22, nearAmount: 0, far: 105, farAmount: 1, colour: HAZE, background: false },
  lights: [
    spot('sun', [-30, -17, 22], [0, 2, 2], [1, 0.82, 0.6], {
      hotspot: 38,
      falloff: 52,
      shadows: true,
      ownShadows: { size: 1024, filter: 3, bias: 2 },
    }),
    omni('sky', [22, -8, 12], [0.16, 0.2, 0.4]),
  ],
  frames: Array.from({ length: FRAMES }, (_, number) => frameAt(number / FRAMES)),
  settings: { size: '640x480', frames: '6' },
};
