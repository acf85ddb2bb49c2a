import { expect, test } from '@jest/globals';
import { grey, map, material } from '../../../scenes/kit';
import { MapFlag } from '../../formats/3ds/scene';
import { count, near } from '../../testing/numbers';
import { MAP_SLOTS } from '../draw-list';
import { activeMaps, surfaceOf } from './surfaces';
import { applyMapSettings, slopesOf } from './texels';
import { TextureSet } from './textures';

const { decal, mirror, invert, noTile, alphaSource, tint, ignoreAlpha, rgbTint } = MapFlag;
const imageOf = (width, ...pixels) => ({ width, height: pixels.length / 4 / width, pixels: Uint8Array.from(pixels) });
const plain = (width, height, level = 9) => ({
  width,
  height,
  pixels: new Uint8Array(4 * width * height).fill(level).map((value, at) => (at % 4 < 3 ? value : 255)),
});
const TINTS = [
  [0.2, 0, 1],
  [1, 0.4, 0],
  [0, 1, 1],
  [0.5, 0, 1],
  [1, 0, 4],
];

test.each([
  [0, 'colour', 255, [10, 40, 100, 255]],
  [0, 'colour', 51, [2, 8, 20, 51]],
  [ignoreAlpha, 'colour', 51, [10, 40, 100, 255]],
  [0, 'value', 51, [50, 50, 50, 255]],
  [decal, 'value', 51, [10, 10, 10, 51]],
  [decal, 'colour', 255, [0, 0, 0, 0]],
  [invert, 'colour', 255, [245, 215, 155, 255]],
  [invert, 'value', 51, [205, 205, 205, 255]],
  [alphaSource, 'colour', 51, [51, 51, 51, 255]],
  [alphaSource | invert, 'value', 51, [204, 204, 204, 255]],
  [alphaSource | invert | ignoreAlpha, 'value', 51, [0, 0, 0, 255]],
  [alphaSource | tint, 'colour', 255, [255, 102, 0, 255]],
  [tint, 'colour', 255, [91, 20, 205, 255]],
  [rgbTint, 'colour', 255, [120, 10, 255, 255]],
  [rgbTint, 'value', 255, [128, 128, 128, 255]],
])('with the flags %i, a %s texel of alpha %i becomes %j', (flags, use, alpha, texel) =>
  expect([...applyMapSettings(imageOf(1, 10, 40, 100, alpha), { flags, tints: TINTS }, use).pixels]).toEqual(texel),
);

test("a decal without alpha is clear where all three channels are the first texel's", () => {
  const image = imageOf(5, 1, 2, 3, 255, 9, 2, 3, 255, 1, 9, 3, 255, 1, 2, 9, 255, 1, 2, 3, 255);
  const { pixels } = applyMapSettings(image, { flags: decal, tints: TINTS }, 'colour');
  expect(count(5, (at) => pixels[4 * at + 3])).toEqual([0, 255, 255, 255, 0]);
});

test.each([
  [true, [-30, 40, 30, -40]],
  [false, [10, 40, 30, 0]],
])('slopes wrap (%s) or stop at the edges, along both axes', (wraps, slopes) => {
  const texels = [0, 20, 80, 80].flatMap((height) => [height, 0, 0, 7]);
  expect([...slopesOf(imageOf(4, ...texels), wraps).pixels]).toEqual(slopes.flatMap((rise) => [128 + rise, 128, 0, 7]));
  expect([...slopesOf(imageOf(1, ...texels), wraps).pixels]).toEqual(slopes.flatMap((rise) => [128, 128 + rise, 0, 7]));
});

test.each([
  [0, 'texture1', 'repeat', false],
  [noTile, 'texture1', 'clamp', true],
  [noTile | mirror, 'bump', 'mirror', false],
  [noTile, 'reflection', 'repeat', false],
])('a map with the flags %i as %s has the wrap %s', (flags, slot, wrap, bounded) => {
  const set = new TextureSet(new Map([['a', plain(3, 5)]]));
  const samplers = [1, 0.5].map((amount) => set.sampler(map('a', { flags, amount, blur: 0.2 * amount ** 2 }), slot));
  expect(samplers).toMatchObject([1, 0].map((blur) => ({ texture: 0, bounded, opaque: true, blur })));
  expect(set.textures).toMatchObject([{ width: 3, height: 5, wrap }]);
});

test('masks share a texture in fours, and those that mirror have their own', () => {
  const masks = [mirror, 0, 0, noTile, 0, 0].map((flags, at) => map(String(at), { flags }));
  const set = new TextureSet(
    new Map(masks.map(({ file }, at) => [file, plain(1 + (at === 2), 1 + (at === 3), 10 * at)])),
  );
  expect(
    [...set.packedMasks(masks).values()].map(({ texture, channel, bounded }) => [texture, channel, bounded]),
  ).toEqual([[0, 0, false], ...count(4, (at) => [1, at, at === 2]), [2, 0, false]]);
  expect(set.textures.map(({ width, height, wrap, pixels }) => [width, height, wrap, ...pixels.subarray(-4)])).toEqual([
    [1, 1, 'mirror', 255, 0, 0, 0],
    [2, 2, 'repeat', 245, 235, 225, 215],
    [1, 1, 'repeat', 205, 0, 0, 0],
  ]);
});

test.each([
  [20, 10, true],
  [21, 10, false],
  [20, 11, false],
])('a background of %ix%i keeps its size for a picture of 10x5, and is sharp: %s', (width, height, isSharp) => {
  const set = new TextureSet(new Map([['a', plain(width, height)]]));
  expect(set.textures[set.background('a', { width: 10, height: 5 })]).toMatchObject({
    width,
    height,
    wrap: 'clamp',
    isSharp,
  });
});

test.each([
  [1, 1],
  [2, 2],
  [5, 4],
])('%i projectors lie in a grid of %i a side', (images, cells) => {
  const set = new TextureSet(new Map());
  expect(set.projectors(count(images, (at) => plain(1, 1, at + 1)))).toEqual({ texture: 0, cells });
  const [{ width, pixels }] = set.textures;
  const cornersOf = (at) =>
    [0, 511].map((inset) => pixels[4 * ((512 * Math.floor(at / cells) + inset) * width + 512 * (at % cells) + inset)]);
  expect([width, ...count(images, cornersOf)]).toEqual([512 * cells, ...count(images, (at) => [at + 1, at + 1])]);
});

test('a texture is animated if any of its images is, and each repeats by itself', () => {
  const set = new TextureSet(new Map());
  const film = { ...plain(1, 1), animation: { length: 3, frameAt: (index) => plain(1, 1, 50 + index) } };
  expect(set.framesAt(0)).toBeUndefined();
  set.projectors([film, plain(1, 1)]);
  expect([-1, 4].map((number) => set.framesAt(number).map(({ key, image }) => [key, image.pixels[0]]))).toEqual([
    [['2,0', 52]],
    [['1,0', 51]],
  ]);
});

const AUTO = { autoReflection: { flat: false, size: 64 } };
const surface = (more) => surfaceOf(material('m', grey(1), more), true, new TextureSet(new Map([['a', plain(2, 8)]])));

test.each([
  [
    { maps: { bump: map('a'), reflection: map('a') }, masks: { bump: map('a'), opacity: map('a') } },
    true,
    ['bump', 'reflection', 'bump mask'],
  ],
  [{ maps: { bump: map('a'), reflection: map('a') }, masks: { reflection: map('a') } }, false, ['reflection']],
  [{ maps: { bump: map('a', { amount: 0 }) }, masks: { bump: map('a'), reflection: map('a') } }, true, []],
  [{ ...AUTO, masks: { bump: map('a'), reflection: map('a') } }, true, ['reflection mask']],
  [{ ...AUTO, maps: { reflection: map('a') } }, true, []],
])('only maps that have an effect are active (%#)', (more, hasUvs, active) =>
  expect(
    activeMaps(material('m', grey(1), more), hasUvs).map(({ slot, isMask }) => (isMask ? `${slot} mask` : slot)),
  ).toEqual(active),
);

test.each([-5, 5])('settings of %i are held to their ranges', (value) => {
  const fields = [
    'transparency',
    'falloff',
    'shininess',
    'strength',
    'selfIllumination',
    'reflectionBlur',
    'wireWidth',
  ];
  const end = Number(value > 0);
  expect(
    surface({
      ...Object.fromEntries(fields.map((field) => [field, value])),
      wire: true,
      autoReflection: { flat: false, size: 999 * value },
    }),
  ).toMatchObject({
    ...{ opacity: 1 - end, falloff: 2 * end - 1, shininess: end, strength: end, selfIllumination: end },
    wire: { width: 5 * end },
    reflection: { kind: 'cube', size: end ? 1024 : 16, blur: end, amount: 1 },
  });
});

test.each([
  [{ amount: 0.03 }, {}, 0.0075],
  [{ amount: -0.02 }, {}, -0.005],
  [{ amount: 0.031 }, {}, undefined],
  [{ amount: 0.02, angle: 9 }, {}, undefined],
  [{ amount: 0.02 }, { bump: map('a') }, undefined],
])('a bump of texture 1 with %j and the masks %j is a relief of %s', (bump, masks, relief) => {
  const made = surface({ maps: { texture1: map('a'), bump: map('a', bump) }, masks });
  expect([made.relief, made.maps.bump === undefined]).toEqual(near([relief, relief !== undefined]));
});

test.each([
  [5, {}, false],
  [6, {}, true],
  [5, AUTO, true],
])('six maps and %i masks with %j are packed: %s', (masks, more, isPacked) => {
  const slots = MAP_SLOTS.filter((slot) => slot !== 'reflection');
  const filled = (many) => Object.fromEntries(slots.slice(0, many).map((slot) => [slot, map('a')]));
  expect(surface({ maps: filled(6), masks: filled(masks), ...more }).masks[slots[0]].channel).toBe(
    isPacked ? 0 : undefined,
  );
});
