import type { Material } from '../renderer/formats/3ds/scene';
import type { Colour } from '../renderer/formats/values';
import { raise } from '../renderer/scene/materials/gamma';
import { camera, grey, key, map, material, node, type Recipe, spot, track } from './kit';
import { checker, letter } from './patterns';
import { box, moved, painted, panel, placed, sphere, turn } from './shapes';
import { balls, BLUE, GOLD, GROUND, jack, KEY_LIGHT, RED, SHINY, studio } from './studio';

// What old scenes have, or lack, and the switches that help with them.

const BLACK = grey(0);

/** As 3D Studio saves a material under a gamma: `colour` is what it displayed. */
export function corrected(name: string, colour: Colour, more: Partial<Material> = {}, gamma = 1.8): Material {
  return material(name, raise(colour, gamma), { display: { ambient: colour, diffuse: colour }, ...more });
}

const SWITCHED = studio({
  meshes: [
    GROUND,
    moved(painted(sphere('ball', 1.3, 10), 'shiny'), [-2.6, 0, 1.3]),
    { ...moved(painted(box('hidden', 1.6), 'blue'), [0.2, 0, 0.8]), hidden: true },
    moved(painted(panel('away', 2), 'red'), turn('z', 160), [2.9, 0, 1.2]),
  ],
  materials: [material('shiny', GOLD, SHINY)],
  lights: [spot('key', [-5, -8, 10], [0, 0, 0], grey(0.9), { hotspot: 50, falloff: 60, shadows: true })],
  cameras: [{ ...camera([0, -11, 6], [0, 0, 0.8]), name: 'eye' }],
  frames: [],
});

export const OLD_SCENE_RECIPES: Record<string, Recipe> = {
  gamma: balls(
    [
      corrected('textured', BLACK, { maps: { texture1: map('check.tga') } }),
      corrected('glass', BLUE, { ...SHINY, transparency: 0.5, twoSided: true }),
      corrected('chrome', grey(0.2), { autoReflection: { flat: false, size: 64 } }),
    ],
    {
      materials: [corrected('floor', grey(0.6))],
      meshes: [painted(GROUND, 'floor')],
      lights: [
        { ...KEY_LIGHT, colour: grey(0.5) },
        spot('slide', [0, -5, 8], [0, -2.5, 0], grey(0.6), { projector: 'f.tga' }),
      ],
      ambient: grey(0.04),
      background: { kind: 'gradient', midpoint: 0.1, top: BLACK, middle: [0.3, 0.2, 0.4], bottom: RED },
      atmosphere: {
        kind: 'fog',
        near: 11,
        far: 22,
        nearAmount: 0,
        farAmount: 0.8,
        colour: [0.3, 0.2, 0.4],
        background: false,
      },
      maps: { 'check.tga': checker(8, RED, GOLD), 'f.tga': letter() },
    },
  ),
  'lost-maps': balls([
    material('black', BLACK, { maps: { texture1: map('GONE.GIF') } }),
    material('brick', RED, { ambient: BLACK, maps: { texture1: map('GONE.GIF') } }),
    material('chrome', BLACK, { maps: { reflection: map('REFMAP.GIF') } }),
    material('grille', BLUE, { transparency: 1, maps: { opacity: map('HOLES.CEL') } }),
  ]),
  switches: {
    ...SWITCHED,
    settings: {
      ...SWITCHED.settings,
      hidden: true,
      twoSided: true,
      shading: 'flat',
      shadows: false,
      background: '#402030',
    },
  },
  'switch-wire': { ...SWITCHED, settings: { ...SWITCHED.settings, shading: 'wire' } },
  'partial-link': studio({
    meshes: [GROUND, painted(box('shin', 0.4, 0.4, 3), 'gold'), placed(jack('foot'))],
    cameras: [{ ...camera([0, -11, 5], [0, 0, 1.5]), name: 'eye' }],
    frames: [],
    keyframer: {
      lastFrame: 0,
      nodes: [
        node(
          'mesh',
          'shin',
          { position: track(key(0, [0, 0, 3.5])), rotation: track(key(0, [-0.7, 0, 1, 0])) },
          { pivot: [0, 0, 1.5] },
        ),
        node(
          'mesh',
          'foot',
          { position: track(key(0, [0, 0, -3])), rotation: track(key(0, [0, 0, 0, 1])) },
          { parent: 0, unlinked: { rotation: [false, true, false] } },
        ),
      ],
    },
  }),
};
