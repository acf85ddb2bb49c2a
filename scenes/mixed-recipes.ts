import { MAP_SLOTS, MapFlag } from '../renderer/formats/3ds/scene';
import { camera, grey, key, map, material, node, omni, type Recipe, spot, track } from './kit';
import { checker, dots, letter, picture } from './patterns';
import { box, floor, moved, painted, panel, placed, pose, scaling, sphere, torus, turn } from './shapes';
import { balls, BLUE, GOLD, GREEN, GROUND, jack, KEY_LIGHT, RED, SHINY, studio, swatches } from './studio';

// Features that meet. Each takes a way through the code that neither takes alone.

const MIRROR = { autoReflection: { flat: true, size: 100 }, maps: { reflection: map('', { amount: 0.8 }) } };
const SKY: Recipe['background'] = { kind: 'gradient', midpoint: 0.4, top: BLUE, middle: grey(0.8), bottom: RED };
const SUN = spot('sun', [-6, -7, 10], [0, 0, 0], grey(0.8), { hotspot: 50, falloff: 70, shadows: true });
const STAINED = picture(24, 12, (u, v) => [u, v, 1 - u, Math.min(1, 3 * Math.hypot(u - 0.5, v - 0.4))]);
const MAPS = { 'letter.tga': letter(), 'halves.tga': checker(2), 'dots.tga': dots(3), 'stained.tga': STAINED };
const mapsFor = (...files: (keyof typeof MAPS)[]): Recipe['maps'] =>
  Object.fromEntries(files.map((file) => [file, MAPS[file]]));

export const MIXED_RECIPES: Record<string, Recipe> = {
  // A full texture would hide the material's colour, but for its mask or its edge.
  'masked-texture': swatches(
    [
      material('masked', GREEN, { maps: { texture1: map('letter.tga') }, masks: { texture1: map('halves.tga') } }),
      material('bounded', GREEN, {
        maps: { texture1: map('letter.tga', { flags: MapFlag.noTile, scale: [1.6, 1.3] }) },
      }),
      material('clear', GREEN, { maps: { texture1: map('stained.tga') } }),
      material('small mask', GREEN, {
        maps: { texture1: map('letter.tga') },
        masks: { texture1: map('dots.tga', { flags: MapFlag.noTile, scale: [2, 2], angle: 25, offset: [0.1, 0.15] }) },
      }),
    ],
    { maps: mapsFor('letter.tga', 'halves.tga', 'dots.tga', 'stained.tga') },
  ),
  'map-alpha-flags': swatches(
    [
      ...[
        MapFlag.ignoreAlpha,
        MapFlag.alphaSource,
        MapFlag.decal,
        MapFlag.invert,
        MapFlag.alphaSource | MapFlag.tint,
      ].map((flags) => material(`colour ${flags}`, GOLD, { maps: { texture1: map('stained.tga', { flags }) } })),
      ...[0, MapFlag.alphaSource, MapFlag.decal | MapFlag.invert].map((flags) =>
        material(`value ${flags}`, GOLD, { transparency: 0.3, maps: { opacity: map('stained.tga', { flags }) } }),
      ),
      material('bump', GOLD, {
        maps: { bump: map('stained.tga', { flags: MapFlag.noTile, scale: [1.5, 1.5], angle: 30 }) },
      }),
    ],
    { maps: mapsFor('stained.tga'), lights: [omni('key', [-6, -5, 4], grey(0.9))] },
  ),
  // Nothing moves but the list, which is a texture, a cut-out with its shadow, and what the ball mirrors.
  'map-animated': studio({
    meshes: [
      GROUND,
      moved(painted(panel('screen', 3), 'screen'), [-1.8, 0, 1.6]),
      moved(painted(sphere('ball', 1.3), 'chrome'), [1.8, -1.5, 1.3]),
    ],
    materials: [
      material('screen', GOLD, { maps: { texture1: map('FILM.IFL'), opacity: map('FILM.IFL') } }),
      material('chrome', grey(0.1), { autoReflection: { flat: false, size: 64 } }),
    ],
    lights: [SUN],
    maps: mapsFor('letter.tga', 'halves.tga'),
    files: { 'FILM.IFL': 'halves.tga\r\nletter.tga 2\r\n' },
    frames: [{}, { number: 2 }],
  }),
  'flipped-mirror': studio({
    meshes: [
      GROUND,
      moved(jack('jack'), [-1, -1.5, 0.5]),
      moved(painted(panel('mirror', 6, 3.5), 'mirror'), turn('z', 20), [-0.5, 1.5, 1.75]),
    ],
    materials: [material('mirror', grey(0.1), MIRROR)],
    frames: [
      {
        objects: [
          { name: 'ground', matrix: pose() },
          { name: 'jack', matrix: pose() },
          { name: 'mirror', matrix: scaling(-1, 1, 1) },
        ],
      },
    ],
  }),
  // The floor is a bumped mirror and the pane a two-sided one, seen from behind. Both show a chrome ball and the sky.
  'mirror-mix': studio({
    background: SKY,
    meshes: [
      painted(floor('pond', 9), 'pond'),
      moved(painted(panel('pane', 4, 3), 'pane'), turn('z', 205), [-2, 2, 1.5]),
      moved(painted(sphere('ball', 1), 'chrome'), [0.5, -0.5, 1]),
      moved(jack('jack'), [2, 0.5, 0.3]),
    ],
    materials: [
      material('pond', grey(0.1), {
        ...MIRROR,
        maps: { ...MIRROR.maps, bump: map('dots.tga', { amount: 0.3, scale: [2, 2] }) },
      }),
      material('pane', grey(0.1), { ...MIRROR, twoSided: true }),
      material('chrome', GOLD, { shading: 'metal', strength: 0.5, autoReflection: { flat: false, size: 40 } }),
    ],
    maps: mapsFor('dots.tga'),
    frames: [{}, { view: { kind: 'user', centre: [0, 0, 0.8], horizontal: 25, vertical: 30, width: 10 } }],
  }),
  // Enough small meshes to be merged, some of them mirrored or stretched.
  'many-meshes': studio({
    version: 201,
    maps: mapsFor('letter.tga'),
    materials: [material('lettered', grey(1), { ...SHINY, maps: { texture1: map('letter.tga') } })],
    meshes: [GROUND, ...Array.from({ length: 20 }, (_, at) => painted(sphere(`ball ${at}`, 0.6, 8), 'lettered'))],
    lights: [SUN],
    frames: [
      {
        objects: [
          { name: 'ground', matrix: pose() },
          ...Array.from({ length: 20 }, (_, at) => ({
            name: `ball ${at}`,
            matrix: pose(scaling(at % 3 ? 1 : -1.2, 0.8, 1), turn('x', 25 * at), turn('z', 40 * at), [
              1.5 * (at % 5) - 3,
              1.6 * Math.floor(at / 5) - 3,
              0.8,
            ]),
          })),
        ],
      },
    ],
  }),
  // Panes that sorting by their centres gets wrong, and wires, in both kinds of view.
  'glass-mix': studio({
    materials: [
      ...Object.entries({ RED, GREEN, BLUE }).map(([name, colour]) =>
        material(`${name} glass`, colour, { transparency: 0.3, twoSided: true }),
      ),
      material('cage', GOLD, { wire: true, wireInUnits: true, wireWidth: 0.08, twoSided: true, shading: 'gouraud' }),
    ],
    meshes: [
      moved(painted(floor('sheet', 30, 14), 'BLUE glass'), [3, 0, 0.9]),
      ...[-3, 0, 3].flatMap((y) => [
        moved(painted(box(`under ${y}`, 1), 'RED glass'), turn('z', 20 * y), [-2, y, 0]),
        moved(painted(torus(`over ${y}`, 0.7, 0.3, 8, 5), 'GREEN glass'), turn('x', 15), [0, y, 1.6]),
      ]),
      moved(painted(sphere('cage', 1.1, 8), 'cage'), [2.8, -1, 2.2]),
    ],
    frames: [{}, { view: { kind: 'user', centre: [0, 0, 1], horizontal: -30, vertical: 35, width: 11 } }],
  }),
  // More lights than a shader takes as constants, of every kind, on every kind of shading.
  // As many textures as one shader can need.
  'every-map': swatches(
    [
      material('all', GOLD, {
        ...SHINY,
        shading: 'gouraud',
        twoSided: true,
        maps: Object.fromEntries(
          MAP_SLOTS.map((slot, at) => [
            slot,
            map(at % 2 ? 'stained.tga' : 'letter.tga', {
              amount: slot === 'opacity' ? 1 : 0.5,
              flags: at & 2 ? MapFlag.invert : at & 4 ? MapFlag.mirror : 0,
            }),
          ]),
        ),
        masks: Object.fromEntries(
          MAP_SLOTS.map((slot, at) => [
            slot,
            map(at % 2 ? 'halves.tga' : 'dots.tga', {
              angle: 20 * at,
              flags: [0, MapFlag.mirror, MapFlag.noTile, MapFlag.invert][at % 4],
            }),
          ]),
        ),
      }),
    ],
    {
      maps: mapsFor('dots.tga', 'letter.tga', 'stained.tga', 'halves.tga'),
      lights: [
        spot('slide', [-2, -7, 10], [0, 0, 0], grey(0.7), { projector: 'stained.tga', shadows: true }),
        ...Array.from({ length: 8 }, (_, at) => omni(`fill ${at}`, [3 * at - 10, -9, 8], grey(0.07))),
        // So many that they come from a table.
        ...Array.from({ length: 8 }, (_, at) => omni(`dark ${at}`, [0, 0, 9], grey(0))),
      ],
      settings: { gamma: 1.8 },
    },
  ),

  'light-mix': balls(
    [
      material('gouraud', GREEN, { ...SHINY, shading: 'gouraud', twoSided: true }),
      material('metal', GOLD, { shading: 'metal', strength: 0.6, shininess: 0.6 }),
      material('bumped', RED, { ...SHINY, soften: true, maps: { bump: map('dots.tga', { scale: [3, 2] }) } }),
    ],
    {
      maps: mapsFor('dots.tga', 'letter.tga', 'stained.tga', 'halves.tga'),
      ambient: grey(0.05),
      lights: [
        { ...SUN, colour: grey(0.4) },
        ...['letter.tga', 'stained.tga', 'halves.tga'].map((projector, at) =>
          spot(projector, [3 * at - 3, -4, 5], [3 * at - 3, -2.8, 0], grey(0.6), {
            projector,
            hotspot: 20,
            falloff: 24,
            rectangular: at > 0,
            aspect: 0.7 + 0.3 * at,
            shadows: at === 1,
          }),
        ),
        ...[RED, GREEN, BLUE, GOLD, RED].map((colour, at) =>
          omni(`glow ${at}`, [3 * at - 6, 3, 1], colour, { range: [0.5, 3] }),
        ),
        spot('aside', [7, 0, 1], [0, 0, 1.5], BLUE, { hotspot: 8, falloff: 14 }),
      ],
    },
  ),
  'fog-mix': balls(
    [
      material('glass', BLUE, { ...SHINY, transparency: 0.5 }),
      material('glow', GOLD, { transparency: 0.4, additive: true }),
      material('bright', RED, SHINY),
    ],
    {
      background: SKY,
      lights: [{ ...KEY_LIGHT, multiplier: 2 }],
      atmosphere: {
        kind: 'layered-fog',
        bottom: 0.3,
        top: 7,
        density: 0.5,
        fade: 'bottom',
        colour: GREEN,
        background: true,
      },
      frames: [{}, { view: camera([0, -11, 1], [0, 0, 2], 45, 10) }],
    },
  ),
  'keyframe-mix': studio({
    meshes: [
      GROUND,
      placed(jack('still'), turn('z', 50), scaling(-0.6, 0.6, 0.6), [-3, 1, 0.5]),
      placed(jack('spun'), turn('x', 30), scaling(0.6), [0, 1, 1]),
      placed(painted(box('rider', 0.6), 'blue'), turn('y', 20), [0, 1, 2.5]),
      placed(painted(sphere('blob', 0.7, 8), 'red'), [3, 0, 1]),
      { ...placed(moved(painted(sphere('tall', 0.7, 8), 'red'), scaling(0.5, 0.5, 2)), [5, 5, 5]), hidden: true },
      { ...moved(painted(sphere('wide', 0.7, 8), 'red'), scaling(2, 1, 0.5)), hidden: true },
    ],
    lights: [{ ...SUN, spot: SUN.spot && { ...SUN.spot, rectangular: true, aspect: 0.6 } }],
    cameras: [{ ...camera([0, -12, 7], [0, 0, 1]), name: 'eye' }],
    frames: [],
    keyframer: {
      lastFrame: 30,
      nodes: [
        node('mesh', 'still', {
          position: {
            ends: 'repeat',
            keys: [key(2, [-3, 1, 0.5], { easeFrom: 0.8 }), key(10, [-2, -2, 1], { easeTo: 0.6 })],
          },
        }),
        node('mesh', 'spun', {
          rotation: {
            ends: 'loop',
            keys: [
              key(0, [0.3, 1, 0, 0]),
              key(8, [3.9, 0, 0.3, 1], { continuity: 0.5, bias: 0.3 }),
              key(13, [1, 1, 1, 0], { tension: -0.4 }),
              key(24, [7, 0, 0, 1]),
            ],
          },
        }),
        node('mesh', 'rider', {}, { parent: 1, pivot: [0.3, 0, 0] }),
        node('mesh', 'blob', {
          morph: track(...['blob', 'tall', 'wide', 'blob'].map((mesh, at) => key(9 * at, [], { mesh }))),
        }),
        node('spot', 'sun', {
          hotspot: track(key(0, [20]), key(30, [45])),
          falloff: track(key(0, [40]), key(30, [60])),
          roll: track(key(0, [0]), key(30, [70])),
        }),
        node('spotTarget', 'sun', {
          position: track(
            key(0, [-1, 0, 0]),
            key(12, [1, 1, 0], { continuity: -0.7 }),
            key(30, [0, -1, 0], { tension: 0.5 }),
          ),
        }),
        node('cameraTarget', 'eye', { position: track(key(0, [0, 0, 1]), key(30, [1, 0, 0])) }),
      ],
    },
    settings: { frames: '3,11,17' },
  }),
};
