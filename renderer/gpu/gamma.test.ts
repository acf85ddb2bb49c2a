import { describe, expect, test } from '@jest/globals';
import { camera, grey, map, material, omni, spot } from '../../scenes/kit';
import { corrected } from '../../scenes/old-scene-recipes';
import { picture } from '../../scenes/patterns';
import { floor, moved, painted, panel } from '../../scenes/shapes';
import { draw, expectPicture, FROM_ABOVE } from '../testing/drawing';
import { mixed, plus, times } from '../testing/equations';

const ORANGE = [200, 128, 64].map((byte) => byte / 255);
const linear = (colour) => colour.map((value) => value ** 1.8);
const shown = (colour, gamma = 1.8) => colour.map((value) => value ** (1 / gamma));
const flat = (colour) => ({ 'm.tga': picture(2, 2, () => colour) });
/** Ground under a far light, in a scene that was saved under gamma 1.8. */
const ground = (colour, more = {}, level = 1, recipe = {}) => ({
  meshes: [painted(floor('ground', 40), 'm')],
  lights: [omni('sun', [0, 0, 1e5], grey(level))],
  view: FROM_ABOVE,
  ...recipe,
  materials: [corrected('m', colour, more), corrected('witness', ORANGE), ...(recipe.materials ?? [])],
});
const expectAll = async (recipe, colour, options) => expectPicture((await draw(recipe, options))[0], () => colour);

describe('under gamma 1.8', () => {
  test.each([
    ['a material shows its display colour', ground(ORANGE), ORANGE],
    ['also one too dark for a linear byte', ground([0.02, 0.04, 0.06]), [0.02, 0.04, 0.06]],
    [
      'faces without a material are a linear 0.7',
      ground(ORANGE, {}, 0.5, { meshes: [floor('bare', 40)], lights: [omni('sun', [1e5, 0, 1e5])] }),
      shown(grey(0.7 * Math.SQRT1_2)),
    ],
    ['a quarter of the light is corrected', ground(ORANGE, {}, 0.25), shown(times(linear(ORANGE), 0.25))],
    [
      'a map shows its own bytes',
      ground(grey(0), { maps: { texture1: map('m.tga') } }, 1, { maps: flat(ORANGE) }),
      ORANGE,
    ],
    [
      'half a map is mixed in linear light',
      ground(grey(0.2), { maps: { texture1: map('m.tga', { amount: 0.5 }) } }, 1, { maps: flat(ORANGE) }),
      shown(mixed(linear(grey(0.2)), linear(ORANGE), 0.5)),
    ],
    [
      'a map that gives a value is not corrected',
      ground(grey(1), { maps: { selfIllumination: map('m.tga') } }, 0, { maps: flat(grey(0.4)) }),
      shown(grey(0.4)),
    ],
    [
      'a reflection shows its own bytes',
      ground(grey(0), { maps: { reflection: map('m.tga') } }, 1, { maps: flat(ORANGE) }),
      ORANGE,
    ],
    [
      'a projector shows its own bytes on white',
      ground(grey(1), {}, 1, {
        maps: flat(ORANGE),
        lights: [spot('slide', [0, 0, 1000], [0, 0, 0], grey(1), { projector: 'm.tga' })],
      }),
      ORANGE,
    ],
    [
      'glass is mixed with what is behind it in linear light',
      ground(ORANGE, {}, 1, {
        meshes: [painted(floor('ground', 40), 'm'), moved(painted(floor('pane', 40), 'glass'), [0, 0, 1])],
        materials: [corrected('glass', [0, 0.3, 1], { transparency: 0.5 })],
      }),
      shown(mixed(linear(ORANGE), linear([0, 0.3, 1]), 0.5)),
    ],
    [
      'an additive material adds linear light',
      ground(ORANGE, {}, 1, {
        meshes: [painted(floor('ground', 40), 'm'), moved(painted(floor('pane', 40), 'glow'), [0, 0, 1])],
        materials: [corrected('glow', grey(0.5), { transparency: 0.5, additive: true })],
      }),
      shown(plus(linear(ORANGE), times(linear(grey(0.5)), 0.5))),
    ],
    [
      'fog is mixed in linear light',
      ground(ORANGE, {}, 1, {
        view: camera([0, 0, 10], [0, 0, 0]),
        atmosphere: { kind: 'fog', near: 0, far: 20, nearAmount: 0, farAmount: 1, colour: grey(0.3) },
      }),
      shown(mixed(linear(ORANGE), linear(grey(0.3)), 0.5)),
    ],
  ])('%s', (_, recipe, colour) => expectAll(recipe, colour));

  test.each([
    ['with its twin', { kind: 'solid', colour: linear(ORANGE), display: { colour: ORANGE } }],
    ['without one', { kind: 'solid', colour: ORANGE }],
    ['of a bitmap', { kind: 'bitmap', file: 'm.tga' }],
    ['of a gradient', { kind: 'gradient', midpoint: 0.5, top: ORANGE, middle: ORANGE, bottom: ORANGE }],
  ])('a background %s is corrected once, also in a mirror', async (_, background) => {
    const mirror = { autoReflection: { flat: true, size: 100 } };
    await expectAll(
      ground(grey(0), mirror, 1, { meshes: [painted(floor('mirror', 6), 'm')], background, maps: flat(ORANGE) }),
      ORANGE,
    );
  });

  test.each([
    ['is filtered in linear light', 2, (x) => (Math.abs(x) < 3.5 ? 0.5 + x / 8 : undefined)],
    ['has mipmaps that average its displayed colours', 1024, () => 0.5 ** 1.8],
  ])('a map %s', async (_, width, whiteShare) => {
    const maps = { 'm.tga': picture(width, 1, (u) => grey(Math.floor(width * u) % 2)) };
    const meshes = [painted(floor('ground', 16, 12), 'm')];
    const [frame] = await draw(ground(grey(0), { maps: { texture1: map('m.tga') } }, 1, { maps, meshes }));
    expectPicture(frame, (x) => whiteShare(x) && shown(grey(whiteShare(x))));
  });

  test('a dark ramp keeps every step', async () => {
    const maps = { 'm.tga': picture(64, 1, (u) => grey(Math.floor(64 * u) / 255)) };
    const meshes = [painted(floor('ground', 16, 12), 'm')];
    const [{ pixels }] = await draw(ground(grey(0), { maps: { texture1: map('m.tga') } }, 1, { maps, meshes }));
    const row = Array.from({ length: 62 }, (_, x) => pixels[4 * (64 * 24 + x + 1)]);
    expect(row).toEqual(row.map((_, x) => x + 1));
  });

  test.each([4, 16, 64])('an edge of %i samples is smoothed in linear light', async (samples) => {
    // The ground ends in the middle of a column of pixels.
    const meshes = [moved(painted(floor('ground', 40), 'm'), [20.125, 0, 0])];
    const [{ pixels }] = await draw(ground(grey(1), {}, 1, { meshes }), { samples });
    expect([31, 32, 33].map((x) => pixels[4 * (64 * 24 + x)])).toEqual([
      0,
      expect.closeTo(255 * 0.5 ** (1 / 1.8), -0.3),
      255,
    ]);
  });

  test('the edge of a surface that is brighter than white is as smooth as that of a white one', async () => {
    const meshes = [moved(painted(floor('ground', 40), 'm'), [20.125, 0, 0])];
    const [{ pixels }] = await draw(ground(grey(1), { ambient: grey(1) }, 1, { meshes, ambient: grey(1) }));
    expect(pixels[4 * (64 * 24 + 32)]).toBeCloseTo(255 * 0.5 ** (1 / 1.8), -0.3);
  });

  test('three panes of glass are mixed as exactly as one', () => {
    const panes = [1, 2, 3].map((z) => moved(painted(floor(`pane ${z}`, 40), 'glass'), [0, 0, z]));
    const materials = [corrected('glass', [0, 0.3, 1], { transparency: 0.7 })];
    return expectAll(
      ground(ORANGE, {}, 1, { meshes: [painted(floor('ground', 40), 'm'), ...panes], materials }),
      shown(mixed(linear([0, 0.3, 1]), linear(ORANGE), 0.7 ** 3)),
    );
  });

  test('glass over a clear background keeps its colour and its alpha', () =>
    expectAll(ground(ORANGE, { transparency: 0.4 }), [...ORANGE, 0.6], { alpha: true }));

  test('--background is shown as it is given', () =>
    expectAll(ground(ORANGE, {}, 1, { meshes: [panel('edge on', 1)] }), ORANGE, { background: '#c88040' }));
});

test.each([1, 1.8])('a map of three texels is filtered once, and repeats, at gamma %d', async (gamma) => {
  const maps = { 'm.tga': picture(3, 1, (u) => grey(Number(u < 1 / 3))) };
  const meshes = [painted(floor('ground', 16, 12), 'm')];
  const [frame] = await draw(ground(grey(0), { maps: { texture1: map('m.tga') } }, 1, { maps, meshes }), { gamma });
  const tent = (texels) => Math.max(1 - Math.abs(texels), 0);
  const whiteShare = (x) => tent((3 * (x + 8)) / 16 - 0.5) + tent((3 * (x + 8)) / 16 - 3.5);
  expectPicture(frame, (x) => shown(grey(whiteShare(x)), gamma));
});

test.each([
  ['1 leaves the linear colours as they are', ground(ORANGE), 1, linear(ORANGE)],
  ['2.2 corrects them by that', ground(ORANGE), 2.2, shown(linear(ORANGE), 2.2)],
  [
    '2 takes colours without twins as displayed',
    { ...ground(ORANGE, {}, 0.25), materials: [material('m', ORANGE)] },
    2,
    times(ORANGE, 0.5),
  ],
])('--gamma %s', (_, recipe, gamma, colour) => expectAll(recipe, colour, { gamma }));
