import { describe, expect, test } from '@jest/globals';
import { count } from '../../testing/numbers';
import { decodeImage } from './decode-image';
import { encodeImage } from './encode-image';

// Pictures of noise, written here in every layout that our own decoders take.

const [WIDTH, HEIGHT] = [5, 3];
const noise = (at, bits) => Math.imul(at + 1, 0x9e3779b1) >>> (32 - bits);
const little = (value, bytes) => count(bytes, (at) => Math.floor((value >>> 0) / 256 ** at) % 256);
const colourOf = (index) => [index ^ 0x55, 255 - index, (7 * index + 1) % 256];
const rowsOf = (bits) => count(HEIGHT, (y) => count(WIDTH, (x) => noise(y * WIDTH + x, bits)));
const padded = (bytes, unit) => [...bytes, ...count(-bytes.length & (unit - 1), () => 0)];
const decoded = async (bytes) => {
  const { width, height, pixels } = await decodeImage(Uint8Array.from(bytes), 'f');
  return [width, height, ...pixels];
};
const pictureOf = (rows, pixelOf) => [WIDTH, HEIGHT, ...rows.flat().flatMap(pixelOf)];
const paletted = (index) => [...colourOf(index), 255];

function packed(values, bits) {
  if (bits > 8) return values.flatMap((value) => little(value, bits / 8));
  const digits = values.map((value) => value.toString(2).padStart(bits, '0')).join('');
  return digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
}

/** Each channel is a count of bits and how far they are shifted. */
const byChannels = (channels) => (value) =>
  count(4, (at) => {
    const [bits, shift] = channels[at] ?? [];
    return bits ? Math.round((((value >>> shift) % 2 ** bits) * 255) / (2 ** bits - 1)) : 255;
  });
const channelsOf = (text) => text.split(' ').map((channel) => channel.split('@').map(Number));
const PLAIN = { 15: '5@10 5@5 5@0', 16: '5@10 5@5 5@0', 24: '8@16 8@8 8@0', 32: '8@16 8@8 8@0 8@24' };
const pixelFor = (bits) => (bits > 8 ? byChannels(channelsOf(PLAIN[bits])) : paletted);

describe('a BMP', () => {
  function bmp(bits, rows, { header = 40, masks = [], compression = masks.length && 3, height = HEIGHT } = {}) {
    const size = header === 12 ? 2 : 4;
    const fields = [little(header, 4), little(WIDTH, size), little(height, size), [1, 0, bits, 0]].flat();
    if (header > 12) fields.push(...little(compression, 4), ...count(20, () => 0));
    fields.push(...masks.flatMap((mask) => little(mask, 4)));
    for (let index = 0; bits <= 8 && index < 2 ** bits; index++)
      fields.push(...colourOf(index).reverse(), ...(header > 12 ? [0] : []));
    const body = (height < 0 ? rows : rows.toReversed()).flatMap((row) => padded(packed(row, bits), 4));
    return [66, 77, ...count(8, () => 0), ...little(14 + fields.length, 4), ...fields, ...body];
  }

  test.each([1, 2, 4, 8, 16, 24, 32])('of %i bits, either way up and from OS/2', async (bits) => {
    for (const layout of [{}, { height: -HEIGHT }, { header: 12 }])
      expect(await decoded(bmp(bits, rowsOf(bits), layout))).toEqual(pictureOf(rowsOf(bits), pixelFor(bits)));
  });

  test.each([
    [16, 40, '5@11 6@5 5@0'],
    [32, 40, '10@0 10@10 10@22'],
    [16, 56, '4@8 4@4 4@0 4@12'],
  ])('of %i bits, with a header of %i and the fields %s', async (bits, header, text) => {
    const masks = channelsOf(text).map(([size, shift]) => (2 ** size - 1) * 2 ** shift);
    expect(await decoded(bmp(bits, rowsOf(bits), { header, masks }))).toEqual(
      pictureOf(rowsOf(bits), byChannels(channelsOf(text))),
    );
  });

  test('in runs drops what passes the end of a row, and may fill a picture from few bytes', async () => {
    const head = bmp(4, [], { compression: 2, height: 2000 });
    const [width, height, ...pixels] = await decoded([...head, 0, 0, 9, 0x12, 0, 1]);
    expect([width, height, pixels.slice(-40)]).toEqual([
      WIDTH,
      2000,
      [...[1, 2, 1, 2, 1].flatMap(paletted), ...count(WIDTH, () => [0, 0, 0, 255]).flat()],
    ]);
  });

  test.each([
    [bmp(12, []), /byte 54: .*12 bits a pixel and compression 0/],
    [bmp(24, rowsOf(24), { compression: 4 }), /compression 4/],
    [bmp(24, rowsOf(24), { height: 0 }), /it is 5x0/],
    [bmp(24, rowsOf(24)).slice(0, -2), /byte 86: .*cut off/],
    [bmp(24, []).slice(0, 53), /byte 26: .*cut off/],
    [bmp(24, []).slice(0, 25), /byte 0: .*cut off/],
  ])('is refused (%#)', (bytes, message) => expect(decoded(bytes)).rejects.toThrow(message));
});

describe('a PCX', () => {
  function pcx(bits, planes, rows, { inRuns = true, tail = [], planeBytes } = {}) {
    const lines = rows.flatMap((row) =>
      count(planes, (plane) =>
        padded(
          packed(
            row.map((value) => (value >>> (plane * bits)) % 2 ** bits),
            bits,
          ),
          2,
        ),
      ),
    );
    const corners = [3, 7, 2 + WIDTH, 6 + HEIGHT].flatMap((value) => little(value, 2));
    const head = [10, 5, Number(inRuns), bits, ...corners, 0, 0, 0, 0, ...count(16, colourOf).flat(), 0, planes];
    const body = lines.flat().flatMap((byte) => (inRuns && byte >= 0xc0 ? [0xc0, 9, 0xc1, byte] : [byte]));
    return [...padded([...head, planeBytes ?? lines[0].length, 0], 128), ...body, ...tail];
  }
  const direct = (planes) => byChannels(count(planes, (at) => [8, 8 * at]));

  test.each(
    [
      [1, 1, (bit) => [255 * bit, 255 * bit, 255 * bit, 255]],
      [1, 3, paletted],
      [1, 4, paletted],
      [2, 1, paletted],
      [2, 2, paletted],
      [4, 1, paletted],
      [8, 1, (grey) => [grey, grey, grey, 255]],
      [8, 1, paletted, [12, ...count(256, colourOf).flat()]],
      [8, 3, direct(3)],
      [8, 4, direct(4)],
    ].map(([bits, planes, pixelOf, tail = []]) => [bits, planes, pixelOf, tail]),
  )('of %i bits in %i planes, in runs or not', async (bits, planes, pixelOf, tail) => {
    const rows = rowsOf(bits * planes);
    for (const inRuns of [true, false])
      expect(await decoded(pcx(bits, planes, rows, { inRuns, tail }))).toEqual(pictureOf(rows, pixelOf));
  });

  test.each([
    [8, 0, 6],
    [8, 2, 6],
    [1, 5, 2],
    [4, 3, 4],
    [8, 1, 4],
  ])('of %i bits in %i planes of %i bytes is refused', (bits, planes, planeBytes) =>
    expect(decoded(pcx(bits, planes, rowsOf(1), { planeBytes }))).rejects.toThrow(/not a PCX layout/),
  );
});

describe('a TGA', () => {
  const tga = (type, bits, descriptor, body, range = [0, 0, 0, 0, 0]) =>
    [0, Number(range[2] > 0), type, range, 0, 0, 0, 0, WIDTH, 0, HEIGHT, 0, bits, descriptor, body].flat();

  test.each([15, 16, 24, 32])('of %i bits, from each corner', async (bits) => {
    for (const descriptor of [0, 0x10, 0x20, 0x30, 0x01, 0x28]) {
      const rows = (descriptor & 0x20 ? rowsOf(bits) : rowsOf(bits).reverse()).flatMap((row) =>
        packed(descriptor & 0x10 ? row.reverse() : row, 8 * Math.ceil(bits / 8)),
      );
      expect(await decoded(tga(2, bits, descriptor, rows))).toEqual(pictureOf(rowsOf(bits), pixelFor(bits)));
    }
  });

  test.each([8, 16])('with indices of %i bits is black beyond its palette', async (bits) => {
    const palette = count(5, (at) => colourOf(at + 2).reverse()).flat();
    expect(
      await decoded(tga(1, bits, 0x20, [...palette, ...packed(rowsOf(3).flat(), bits)], [2, 0, 5, 0, 24])),
    ).toEqual(pictureOf(rowsOf(3), (index) => (index >= 2 && index < 7 ? paletted(index) : [0, 0, 0, 255])));
  });

  test('may have a run that passes its end', async () =>
    expect(await decoded(tga(11, 8, 0, [0xff, 9]))).toEqual(pictureOf(rowsOf(1), () => [9, 9, 9, 255])));

  test.each([
    [tga(2, 8, 0, [1]), /8-bit colours/],
    [tga(0, 24, 0, []), /is no TGA/],
    [tga(4, 24, 0, []), /is no TGA/],
    [tga(2, 12, 0, []), /is no TGA/],
    [tga(2, 24, 0, []).with(1, 2), /is no TGA/],
    [tga(2, 24, 0, []).slice(0, 17), /is no TGA/],
    [tga(2, 24, 0, []), /byte 18: .*cut off/],
  ])('is refused (%#)', (bytes, message) => expect(decoded(bytes)).rejects.toThrow(message));

  test.each([24, 32])('is written with %i bits from the bottom left', async (bits) => {
    const [width, height, ...pixels] = pictureOf(rowsOf(bits), pixelFor(bits));
    expect([...(await encodeImage({ width, height, pixels: Uint8Array.from(pixels) }, 'tga', bits === 32))]).toEqual(
      tga(2, bits, bits - 24, packed(rowsOf(bits).reverse().flat(), bits)),
    );
  });
});

test('a CEL has its own width and height, and colours of six bits', async () => {
  const head = padded([0x19, 0x91, WIDTH, 0, HEIGHT, 0], 32);
  const palette = count(256, (index) => [index % 64, 63, 99]).flat();
  expect(await decoded([...head, ...palette, ...rowsOf(8).flat()])).toEqual(
    pictureOf(rowsOf(8), (index) => [Math.round(((index % 64) * 255) / 63), 255, 255, 255]),
  );
});
