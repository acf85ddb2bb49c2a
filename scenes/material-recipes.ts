import { type Material, MapFlag, type Mesh, type TextureMap } from '../renderer/formats/3ds/scene';
import { camera, grey, map, material, omni, type Recipe, spot } from './kit';
import { blend, checker, dots, letter, picture } from './patterns';
import { box, floor, merged, moved, painted, panel, sphere, torus, turn } from './shapes';
import { balls, BLUE, GOLD, GREEN, GROUND, jack, KEY_LIGHT, RED, SHINY, studio, swatches } from './studio';

// One scene for each feature of materials, maps and reflections.

const CHECKED = {
  meshes: [painted(floor('ground', 16), 'checks')],
  materials: [material('checks', grey(1), { maps: { texture1: map('checks.tga', { scale: [2, 2] }) } })],
  maps: { 'checks.tga': checker(4, grey(0.9), grey(0.3)) },
};
const LETTER = { maps: { 'letter.tga': letter() } };
const DOTS = { maps: { 'dots.tga': dots(4) } };
const lettered = (name: string, more: Partial<TextureMap>): Material =>
  material(name, GREEN, { maps: { texture1: map('letter.tga', more) } });
const bowl = (name: string, x: number): Mesh => {
  const whole = sphere(name, 1.7);
  const half = { ...whole, faces: whole.faces.slice(0, whole.faces.length / 2) };
  return moved(painted(half, name), turn('x', 25), [x, 0, 1.7]);
};
const CHROME = { ambient: grey(0), diffuse: grey(0.1), ...SHINY };
const AROUND = [
  moved(painted(box('red', 1.5), 'red'), [-3, -2.5, 0.75]),
  moved(painted(sphere('blue', 0.9, 12), 'blue'), [3, -2, 0.9]),
];
const SKY = {
  background: { kind: 'gradient', midpoint: 0.5, top: [0.1, 0.2, 0.6], middle: [0.9, 0.8, 0.7], bottom: grey(0.2) },
} satisfies Recipe;

export const MATERIAL_RECIPES: Record<string, Recipe> = {
  'shading-flat': balls([material('flat', RED, { ...SHINY, shading: 'flat' })], {}, 12),
  'shading-gouraud': balls(
    [material('gouraud', RED, { ...SHINY, shading: 'gouraud' }), material('phong', RED, SHINY)],
    {},
    12,
  ),
  'shading-phong': balls(
    [0.15, 0.35, 0.6].map((shininess) =>
      material(`phong ${shininess}`, BLUE, { strength: 0.8, shininess, specular: [1, 0.9, 0.7] }),
    ),
  ),
  'shading-metal': balls(
    [0.3, 0.6].map((shininess) => material(`metal ${shininess}`, GOLD, { shading: 'metal', strength: 0.7, shininess })),
    { lights: [KEY_LIGHT, omni('rim', [6, 12, 3], grey(0.7))] },
  ),
  wire: balls(
    [
      material('pixels', GOLD, { wire: true, wireWidth: 1.5 }),
      material('units', GREEN, { wire: true, wireWidth: 0.16, wireInUnits: true, twoSided: true }),
    ],
    { meshes: [] },
    8,
  ),
  soften: balls(
    [false, true].map((soften) => material(`soften ${soften}`, BLUE, { strength: 1, shininess: 0.15, soften })),
    { lights: [omni('rim', [-30, 12, 14])] },
  ),
  'two-sided': studio({
    meshes: [GROUND, bowl('one', -1.9), bowl('both', 1.9)],
    materials: [material('one', RED), material('both', GREEN, { twoSided: true })],
  }),
  'self-illumination': balls(
    [0, 0.5, 1].map((selfIllumination) => material(`glow ${selfIllumination}`, [0.8, 0.4, 0.1], { selfIllumination })),
    { lights: [omni('side', [-12, 0, 5])] },
  ),
  transparency: studio({
    ...CHECKED,
    meshes: [
      ...CHECKED.meshes,
      // One mesh, listed from front to back; the pane's centre is nearer than the ball that is in front of it.
      merged('glass', [
        painted(moved(sphere('', 1.1, 14), [1.8, 0.6, 1.4]), 'red'),
        painted(moved(panel('', 9, 3), turn('z', 50), [-0.5, 0, 1.6]), 'blue'),
        painted(moved(panel('', 2.5), [-1.5, 2.5, 1.6]), 'green'),
      ]),
    ],
    materials: [
      ...CHECKED.materials,
      ...Object.entries({ red: RED, green: GREEN, blue: BLUE }).map(([name, colour]) =>
        material(name, colour, { ...SHINY, transparency: 0.35, twoSided: true, selfIllumination: 0.5 }),
      ),
    ],
  }),
  'transparency-falloff': balls(
    [0.9, -0.9].map((falloff) => material(`falloff ${falloff}`, RED, { falloff })),
    CHECKED,
  ),
  additive: balls(
    [
      material('normal', [0.2, 0.4, 0.9], { transparency: 0.4 }),
      material('additive', [0.2, 0.4, 0.9], { transparency: 0.4, additive: true }),
    ],
    CHECKED,
  ),

  'map-texture': swatches(
    [
      lettered('full', {}),
      lettered('half', { amount: 0.5 }),
      material('two', GREEN, { maps: { texture1: map('letter.tga'), texture2: map('checks.tga', { amount: 0.4 }) } }),
      material('alpha', GREEN, { maps: { texture1: map('faded.tga') } }),
    ],
    { maps: { ...LETTER.maps, ...CHECKED.maps, 'faded.tga': letter((u) => [0.9, 0.2, 0.2, u]) } },
  ),
  'map-tiling': swatches(
    [0, MapFlag.mirror, MapFlag.noTile, MapFlag.decal].map((flags) =>
      material(`flags ${flags}`, GREEN, {
        maps: { texture1: map(flags === MapFlag.decal ? 'keyed.tga' : 'letter.tga', { flags, scale: [2, 2] }) },
      }),
    ),
    { maps: { ...LETTER.maps, 'keyed.tga': letter(() => [1, 0, 1]) } },
  ),
  'map-placement': swatches(
    [
      lettered('plain', {}),
      lettered('scale', { scale: [2, 0.8] }),
      lettered('offset', { offset: [0.2, 0.1] }),
      lettered('angle', { angle: 30 }),
    ],
    LETTER,
  ),
  'map-colours': swatches(
    [
      lettered('invert', { flags: MapFlag.invert }),
      lettered('tint', { flags: MapFlag.tint, tints: [[0, 0, 0.5], [0.5, 1, 1], RED, GREEN, BLUE] }),
      lettered('rgb tint', { flags: MapFlag.rgbTint, tints: [grey(0), grey(1), [0, 1, 0], [0, 0, 1], [1, 0, 0]] }),
      lettered('blur', { blur: 0.7 }),
    ],
    LETTER,
  ),
  'map-opacity': studio({
    ...DOTS,
    meshes: [GROUND, moved(painted(floor('sieve', 4.5), 'sieve'), turn('x', 30), [-0.8, 0, 2.4])],
    materials: [
      material('sieve', GOLD, { twoSided: true, maps: { opacity: map('dots.tga', { flags: MapFlag.invert }) } }),
    ],
    lights: [spot('sun', [-7, 0, 12], [0, 0, 0], grey(0.9), { shadows: true })],
  }),
  'map-bump': studio({
    ...DOTS,
    meshes: [painted(floor('ground', 9), 'studs'), moved(painted(sphere('ball', 1.8), 'studs'), [0, 0, 1.8])],
    materials: [
      material('studs', GOLD, { ...SHINY, maps: { bump: map('dots.tga', { amount: 0.25, scale: [2, 1] }) } }),
    ],
  }),
  'map-relief': studio({
    ...DOTS,
    meshes: [painted(floor('ground', 9), 'studs'), moved(painted(sphere('ball', 1.8), 'studs'), [0, 0, 1.8])],
    materials: [
      material('studs', GOLD, {
        ...SHINY,
        maps: { texture1: map('dots.tga', { amount: 0.1 }), bump: map('dots.tga', { amount: 0.03 }) },
      }),
    ],
  }),
  'map-specular': swatches(
    [material('specular', grey(0.1), { strength: 1, shininess: 0.4, maps: { specular: map('letter.tga') } })],
    LETTER,
  ),
  'map-shininess': swatches(
    [
      material('shininess', [0.1, 0.15, 0.4], {
        strength: 1,
        shininess: 0.4,
        maps: { shininess: map('dots.tga', { amount: 0.8 }) },
      }),
    ],
    DOTS,
  ),
  'map-self-illumination': balls(
    [material('windows', GOLD, { maps: { selfIllumination: map('dots.tga', { amount: 0.8, scale: [2, 1] }) } })],
    { ...DOTS, lights: [omni('side', [-12, 4, 4], grey(0.6))] },
  ),
  'map-masks': swatches(
    (
      ['texture1', 'texture2', 'opacity', 'bump', 'specular', 'shininess', 'selfIllumination', 'reflection'] as const
    ).map((slot) =>
      material(slot, [0.3, 0.4, 0.3], {
        strength: 0.4,
        shininess: 0.2,
        maps: { [slot]: map(slot === 'reflection' ? 'letter.tga' : 'dots.tga', { amount: 0.7 }) },
        masks: { [slot]: map('halves.tga') },
      }),
    ),
    { maps: { ...LETTER.maps, ...DOTS.maps, 'halves.tga': checker(2) }, lights: [omni('key', [-4, -8, 4], grey(0.6))] },
  ),
  'map-face': studio({
    ...LETTER,
    meshes: [{ ...moved(painted(sphere('ball', 2.6, 8), 'faces'), [0, 0, 0.8]), uvs: undefined }],
    materials: [{ ...lettered('faces', {}), faceMap: true }],
  }),
  'map-seam': studio({
    ...LETTER,
    meshes: [moved(painted(sphere('ball', 2.6, 12), 'wrapped'), turn('z', 195), [0, 0, 0.8])],
    materials: [lettered('wrapped', { scale: [4, 1] })],
  }),
  'map-mipmaps': studio({
    maps: { 'odd.tga': checker(2, grey(1), grey(0.1), 30) },
    meshes: [painted(floor('plain', 200), 'checks')],
    materials: [
      material('checks', GOLD, { selfIllumination: 1, maps: { texture1: map('odd.tga', { scale: [80, 80] }) } }),
    ],
    ambient: grey(0),
    view: camera([0.4, -11, 2], [1, 0, 0], 45),
  }),

  'reflection-bitmap': studio({
    maps: {
      'sky.tga': picture(96, 48, (u, v) =>
        v < 0.5
          ? blend([0.2, 0.1, 0], [0.7, 0.4, 0.1 + 0.5 * (Math.floor(8 * u) % 2)], 2 * v)
          : blend([1, 1 - 0.6 * u, 0.9], [0.1, 0.3, 0.8], 2 * v - 1),
      ),
    },
    meshes: [
      moved(painted(sphere('ball', 1.9), 'chrome'), [-2, 0, 1]),
      moved(painted(torus('ring', 1.2, 0.55), 'brass'), turn('x', 40), [2.1, 0, 1]),
    ],
    materials: [
      material('chrome', grey(0), { ...CHROME, maps: { reflection: map('sky.tga', { amount: 0.9 }) } }),
      material('brass', GOLD, { shading: 'metal', strength: 0.8, maps: { reflection: map('sky.tga') } }),
    ],
  }),
  'reflection-cube': balls(
    [
      material('chrome', grey(0), {
        ...CHROME,
        autoReflection: { flat: false, size: 100 },
        maps: { reflection: map('', { amount: 0.85 }) },
      }),
    ],
    { ...CHECKED, ...SKY, meshes: [...CHECKED.meshes, ...AROUND] },
  ),
  'reflection-mirror': studio({
    // The green box is behind the mirror, and must not show in it.
    meshes: [
      GROUND,
      moved(jack('jack'), [-1, -1.5, 0.5]),
      moved(painted(panel('mirror', 6, 3.5), 'mirror'), turn('z', -20), [0.5, 1.5, 1.75]),
      moved(painted(box('behind', 1, 1, 5), 'green'), [0, 3, 2.5]),
    ],
    materials: [
      material('mirror', grey(0.1), {
        autoReflection: { flat: true, size: 100 },
        maps: { reflection: map('', { amount: 0.8 }) },
      }),
    ],
  }),
  'reflection-blur': balls(
    [material('satin', grey(0), { ...CHROME, reflectionBlur: 0.6, autoReflection: { flat: false, size: 64 } })],
    {
      ...SKY,
      meshes: [painted(floor('ground', 12), 'wax'), ...AROUND],
      materials: [
        material('wax', grey(0.25), {
          reflectionBlur: 1,
          autoReflection: { flat: true, size: 100 },
          maps: { reflection: map('', { amount: 0.6 }) },
        }),
      ],
    },
  ),
};
