import { describe, test } from '@jest/globals';
import { camera, grey, map, material, omni } from '../../scenes/kit';
import { checker, picture } from '../../scenes/patterns';
import { box, floor, merged, moved, painted, sphere, turn } from '../../scenes/shapes';
import { FaceFlag, MapFlag } from '../formats/3ds/scene';
import { draw, expectPicture, FROM_ABOVE } from '../testing/drawing';
import { inner, mixed, plus, times, towards, unit, within } from '../testing/equations';

const Kd = [0.6, 0.4, 0.2];
const GROUND = painted(floor('ground', 16), 'paint');
const ramp = (u, v) => [u, v, 0.25];
const MAPS = {
  'ramp.tga': picture(60, 60, ramp),
  'across.tga': picture(60, 60, (u) => grey(u)),
  'fade.tga': picture(60, 60, (u, v) => [1, 1, 0, v]),
};
const mean = (u, v) => (u + v + 0.25) / 3;

/** Lit from straight above, so that N·L and L·R are 1. */
async function mapped(more, recipe = {}) {
  const [frame] = await draw({
    meshes: [GROUND],
    maps: MAPS,
    lights: [omni('l', [0, 0, 1e6])],
    view: FROM_ABOVE,
    ...recipe,
    materials: [material('paint', Kd, more), ...(recipe.materials ?? [])],
  });
  return frame;
}
/** Makes no claim next to a map's edge, where its two sides are filtered together. */
const at = (u, v, colour) => ([u, v].some((value) => Math.abs(value - Math.round(value)) < 0.04) ? undefined : colour);
const expectUv = (frame, colourAt) =>
  expectPicture(frame, (x, y) => at(x / 16 + 0.5, y / 16 + 0.5, colourAt(x / 16 + 0.5, y / 16 + 0.5)));
const fraction = (value) => value - Math.floor(value);

describe('each slot', () => {
  const shiny = { strength: 0.3, shininess: 0.1, specular: [1, 0.5, 0] };
  test.each([
    ['texture1', {}, (u, v, a) => mixed(Kd, ramp(u, v), 0.8 * a)],
    ['texture2', {}, (u, v, a) => mixed(Kd, ramp(u, v), 0.8 * a)],
    ['opacity', { transparency: 0.5 }, (u, v, a) => times(Kd, 0.5 * (1 - a) + a * 0.8 * mean(u, v))],
    ['specular', shiny, (u, v, a) => plus(Kd, times(mixed([1, 0.5, 0], ramp(u, v), 0.8 * a), 0.3))],
    ['shininess', shiny, (u, v, a) => plus(Kd, times([1, 0.5, 0], 0.3 * (1 - a + a * 0.8 * mean(u, v))))],
  ])('%s, with and without a mask', async (slot, more, colourAt) => {
    const maps = { [slot]: map('ramp.tga', { amount: 0.8 }) };
    expectUv(await mapped({ ...more, maps }), (u, v) => colourAt(u, v, 1));
    expectUv(await mapped({ ...more, maps, masks: { [slot]: map('across.tga') } }), (u, v) => colourAt(u, v, u));
  });

  test('self-illumination', async () => {
    expectUv(
      await mapped(
        { maps: { selfIllumination: map('ramp.tga', { amount: 0.8 }) } },
        { lights: [omni('l', [0, 0, -9])] },
      ),
      (u, v) => times(Kd, 0.8 * mean(u, v)),
    );
  });

  test('texture 2 lies over texture 1 by its alpha, in the ambient colour too', async () => {
    const frame = await mapped(
      { maps: { texture1: map('ramp.tga'), texture2: map('fade.tga') } },
      { ambient: grey(0.5), lights: [omni('l', [0, 0, -9])] },
    );
    expectUv(frame, (u, v) => times(mixed(ramp(u, v), [1, 1, 0], v), 0.5));
  });

  // 4/255 for each texel, times 8 and the amount.
  test.each([
    ['a strong bump', 2, 0],
    ['a faint one from its own texture', 0.03, 0.01],
  ])('%s tilts the normal downhill', async (_, amount, textureAmount) => {
    const maps = { 'hill.tga': picture(64, 64, (u) => grey((4 * Math.floor(64 * u)) / 255)) };
    const paint = {
      diffuse: grey(1),
      maps: { bump: map('hill.tga', { amount }), texture1: map('hill.tga', { amount: textureAmount }) },
    };
    const tilt = (8 * amount * 4) / 255;
    // The light skims the surface and is bright, so that the tilt alone decides the level.
    const frame = await mapped(paint, { maps, lights: [omni('l', [-1e6, 0, 0], grey(1), { multiplier: 0.1 / tilt })] });
    expectUv(frame, (u) => grey((0.1 / Math.hypot(1, tilt)) * (1 - textureAmount * (1 - u))));
  });
});

describe('map settings', () => {
  const textured = (settings, recipe) => mapped({ maps: { texture1: map('ramp.tga', settings) } }, recipe);

  test('offset, angle and scale', async () => {
    const [c, s] = [Math.cos(Math.PI / 6), 0.5];
    expectPicture(await textured({ offset: [0.1, 0.2], angle: 30, scale: [1.5, 0.75] }), (x, y) => {
      const [du, dv] = [x / 16 - 0.1, y / 16 + 0.2];
      const [u, v] = [1.5 * (c * du - s * dv) + 0.5, 0.75 * (s * du + c * dv) + 0.5];
      return at(u, v, ramp(fraction(u), fraction(v)));
    });
  });

  test.each([
    ['tile', 0, (u, v) => ramp(fraction(u), v)],
    ['mirror', MapFlag.mirror | MapFlag.noTile, (u, v) => ramp(u > 1 ? 2 - u : Math.abs(u), v)],
    ['no tile', MapFlag.noTile, (u, v) => (u === within(u) ? ramp(u, v) : Kd)],
  ])('%s', async (_, flags, colourAt) => {
    expectPicture(await textured({ flags, scale: [2, 1] }), (x, y) =>
      at(x / 16 + 0.25, 0.5, at(x / 16 + 0.75, 0.5, colourAt(x / 8 + 0.5, y / 16 + 0.5))),
    );
  });

  const tints = [
    [0, 0, 1],
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  test.each([
    ['invert', MapFlag.invert, (u, v) => [1 - u, 1 - v, 0.75]],
    ['tint', MapFlag.tint | MapFlag.rgbTint, (u, v) => mixed(tints[0], tints[1], mean(u, v))],
    ['RGB tint', MapFlag.rgbTint, (u, v) => [0.25, u, v]],
  ])('%s', async (_, flags, colourAt) => expectUv(await textured({ flags, tints }), colourAt));

  test.each([
    ['alpha as the value', MapFlag.alphaSource, (u, v) => grey(v)],
    ['ignored alpha', MapFlag.ignoreAlpha, () => [1, 1, 0]],
  ])('%s', async (_, flags, colourAt) => {
    expectUv(await textured({ file: 'fade.tga', flags }), colourAt);
  });

  test("a decal leaves out the colour of the map's first pixel", async () => {
    const maps = { 'ramp.tga': picture(64, 64, (u) => (u < 0.5 ? [1, 0, 1] : [0, 1, 1])) };
    expectUv(await textured({ flags: MapFlag.decal }, { maps }), (u) => at(2 * u, 0.5, u < 0.5 ? Kd : [0, 1, 1]));
  });

  test.each([
    ['far away', { scale: [77, 77] }],
    ['blurred', { scale: [7, 7], blur: 1 }],
  ])('a check of an odd size is grey when %s', async (_, settings) => {
    expectPicture(await textured(settings, { maps: { 'ramp.tga': checker(2, grey(1), grey(0), 30) } }), () =>
      grey(0.5),
    );
  });

  test('a face map shows the whole map on a quad, whatever its own coordinates', async () => {
    expectUv(
      await mapped({ faceMap: true, maps: { texture1: map('ramp.tga') } }, { meshes: [{ ...GROUND, uvs: undefined }] }),
      ramp,
    );
  });

  test('a face flagged to wrap crosses the seam the short way', async () => {
    const mesh = {
      ...GROUND,
      uvs: Float32Array.of(0.95, 0, 0.1, 0, 0.95, 1, 0.1, 1),
      faces: GROUND.faces.map((value, index) => (index % 4 === 3 ? FaceFlag.wrapU : value)),
    };
    expectUv(await textured({}, { meshes: [mesh] }), (u, v) =>
      at(0.95 + 0.15 * u, v, ramp(fraction(0.95 + 0.15 * u), v)),
    );
  });
});

describe('reflections', () => {
  const glow = (name, colour) => material(name, colour, { selfIllumination: 1 });
  const chrome = { diffuse: grey(0), specular: [1, 0.5, 1] };
  const OVERHEAD = camera([0, 0, 8], [0, 0, 0], 2400 / 90);

  test('a bitmap is wrapped round the world, with its middle towards the front', async () => {
    expectPicture(
      await mapped({ ...chrome, maps: { reflection: map('ramp.tga', { amount: 0.8 }) } }, { view: OVERHEAD }),
      (x, y) => {
        const [u, v] = [Math.atan2(x, -y) / (2 * Math.PI) + 0.5, Math.asin(unit([x, y, 8])[2]) / Math.PI + 0.5];
        return Math.hypot(x, y) < 4 ? undefined : at(u, v, times(ramp(u, v), [0.8, 0.4, 0.8]));
      },
    );
  });

  test('a flat mirror shows what is before it and not what is behind', async () => {
    // The tile is culled from above, and its image is as far below the mirror: half its size, seen from 8 up.
    const meshes = [
      GROUND,
      painted(moved(floor('tile', 8), turn('x', 180), [4, 4, 8]), 'white'),
      painted(moved(floor('under', 40), turn('x', 180), [0, 0, -1]), 'white'),
    ];
    const frame = await mapped(
      { ...chrome, autoReflection: { flat: true, size: 100 }, maps: { reflection: map('', { amount: 0.6 }) } },
      { meshes, materials: [glow('white', grey(1))], view: OVERHEAD },
    );
    expectPicture(frame, (x, y) => (x > 0 && x < 4 && y > 0 && y < 4 ? [0.6, 0.3, 0.6] : grey(0)));
  });

  test('an automatic reflection shows each wall of a room in its direction', async () => {
    const walls = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
      [-1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
    ];
    const turns = [turn('y', -90), turn('x', 90), turn('x', 180), turn('y', 90), turn('x', -90), turn('x', 0)];
    const colourOf = (wall) => wall.map((value) => 0.4 + 0.4 * value);
    const room = merged(
      'room',
      walls.map((wall, side) => painted(moved(floor('', 60), turns[side], times(wall, 30)), `wall${side}`)),
    );
    const frame = await mapped(
      { ...chrome, autoReflection: { flat: false, size: 256 } },
      {
        meshes: [painted(sphere('ball', 6, 60), 'paint'), room],
        materials: walls.map((wall, side) => glow(`wall${side}`, colourOf(wall))),
      },
    );
    expectPicture(frame, (x, y) => {
      const z = Math.sqrt(36 - x * x - y * y);
      const ray = [(x * z) / 18, (y * z) / 18, (z * z) / 18 - 1];
      const [first, second] = walls.toSorted((a, b) => inner(b, ray) - inner(a, ray));
      return z > 2 && inner(first, ray) - inner(second, ray) > 0.35 ? times(colourOf(first), [1, 0.5, 1]) : undefined;
    });
  });
});

describe('background and atmosphere', () => {
  const HAZE = [0.2, 0.6, 1];
  const OVERHEAD = camera([0, 0, 8], [0, 0, 0], 2400 / 90);
  const glowing = { selfIllumination: 1 };

  test('a gradient, which a matte object shows too', async () => {
    const background = { kind: 'gradient', midpoint: 0.25, top: [1, 0, 0], middle: [0, 1, 0], bottom: [0, 0, 1] };
    const frame = await mapped(
      {},
      { background, meshes: [painted(floor('tile', 3), 'paint'), { ...box('matte', 4), matte: true }] },
    );
    expectPicture(frame, (x, y) =>
      y > 3 ? mixed([0, 1, 0], [1, 0, 0], (y - 3) / 3) : mixed([0, 1, 0], [0, 0, 1], (3 - y) / 9),
    );
  });

  test('a gradient is left out under --alpha', async () => {
    const background = { kind: 'gradient', midpoint: 0.5, top: HAZE, middle: HAZE, bottom: HAZE };
    const [frame] = await draw({ background, meshes: [floor('tile', 4)], view: FROM_ABOVE }, { alpha: true });
    expectPicture(frame, (x, y) => (Math.max(Math.abs(x), Math.abs(y)) > 2 ? [0, 0, 0, 0] : undefined));
  });

  test("a bitmap of the picture's size comes through pixel for pixel", async () => {
    const noise = (u, v) => [Math.floor(64 * u) % 2, Math.floor(48 * v) % 2, u];
    const frame = await mapped(
      {},
      {
        background: { kind: 'bitmap', file: 'back.tga' },
        maps: { 'back.tga': picture(64, 48, noise) },
        meshes: [moved(GROUND, [99, 0, 0])],
      },
    );
    expectPicture(frame, (x, y) => noise(x / 16 + 0.5, y / 12 + 0.5));
  });

  test.each([
    ['fog', HAZE, true],
    ['distance-cue', grey(0), false],
  ])('%s is linear in depth between its planes', async (kind, colour, background) => {
    const atmosphere = { kind, colour, background, near: 3, nearAmount: 0.2, far: 11, farAmount: 0.9 };
    const frame = await mapped(glowing, {
      atmosphere,
      background: { kind: 'solid', colour: grey(1) },
      meshes: [painted(floor('plain', 400), 'paint')],
      view: camera([0, 0, 1], [0, 9, 1], 2400 / 90),
    });
    expectPicture(frame, (x, y) => {
      if (y > 0) return mixed(grey(1), colour, background ? 0.9 : 0);
      return y > -0.3 ? undefined : mixed(Kd, colour, 0.2 + 0.7 * within((8 / -y - 3) / 8));
    });
  });

  test.each([
    ['none', 1],
    ['top', 0.25],
    ['bottom', 0.75],
  ])('layered fog that fades at: %s', async (fade, density) => {
    // The ground is in the middle of the layer, so a ray passes its upper half.
    const atmosphere = { kind: 'layered-fog', bottom: -2, top: 2, density: 0.8, fade, colour: HAZE, background: false };
    expectPicture(await mapped(glowing, { atmosphere, view: OVERHEAD }), (x, y) =>
      mixed(Kd, HAZE, 1 - Math.exp((-0.8 * density * 0.5) / towards([0, 0, 8], x, y)[2])),
    );
  });
});
