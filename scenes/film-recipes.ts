import { camera, grey, material, omni, type Recipe, spot } from './kit';
import { picture } from './patterns';
import { box, moved, painted, pose, scaling, sphere, turn } from './shapes';
import { balls, GOLD, GROUND, jack, RED, SHINY, studio } from './studio';

// One scene for each option that makes an old animation fit for today's screens.

const REST = { name: 'ground', matrix: pose() };
const SUN = spot('sun', [-6, -5, 12], [0, 0, 0], grey(0.8), { hotspot: 60, falloff: 70, shadows: true });
const BALLS = [material('ruby', RED, SHINY), material('brass', GOLD, SHINY)];

export const FILM_RECIPES: Record<string, Recipe> = {
  interpolate: studio({
    meshes: [GROUND, moved(jack('jack'), [3, 0, 0]), painted(sphere('ball', 0.8), 'gold')],
    frames: [0, 1, 2, 3].map((frame) => ({
      objects: [
        REST,
        { name: 'jack', matrix: pose([-3, 0, 0], scaling(-1, 1, 1), turn('z', 70 * frame), [1.5, 0, 0.6]) },
        { name: 'ball', matrix: pose([1.2 * frame - 4, 0, 1 + 0.8 * frame * (3 - frame)]) },
      ],
      view: camera([2 * frame - 3, -11, 6], [0, 0, 0.8]),
    })),
    settings: { interpolate: 3, frames: '4' },
  }),
  shutter: studio({
    meshes: [
      GROUND,
      painted(box('blade', 4, 0.5, 0.2), 'red'),
      painted(moved(sphere('ball', 1.3), [2.5, 1, 1.3]), 'chrome'),
    ],
    materials: [material('chrome', grey(0.1), { ...SHINY, autoReflection: { size: 64, flat: false } })],
    lights: [SUN, omni('fill', [6, -9, 4], grey(0.25))],
    frames: [0, 1, 2].map((frame) => ({
      objects: [
        REST,
        { name: 'ball', matrix: pose() },
        { name: 'blade', matrix: pose(turn('z', 50 * frame), [-1.5, -1, 1.5]) },
      ],
    })),
    settings: { shutter: 270, frames: '1' },
  }),
  'fit-height': balls(BALLS, {
    background: { kind: 'bitmap', file: 'DISC.tga' },
    maps: {
      'DISC.tga': picture(64, 48, (u, v) =>
        Math.hypot(4 * u - 2, 3 * v - 1.5) < 1.4 ? [0.9, 0.8, 0.6] : [0.2, 0.3, u],
      ),
    },
    meshes: [],
    settings: { size: '214x120', fit: 'height' },
  }),
  'fit-pad': balls(BALLS, { settings: { size: '214x120', fit: 'pad' } }),
  'shadow-size': balls(BALLS, {
    lights: [{ ...SUN, spot: SUN.spot && { ...SUN.spot, ownShadows: { size: 24, bias: 4, filter: 3 } } }],
    settings: { shadowSize: 1024 },
  }),
};
