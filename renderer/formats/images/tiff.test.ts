import { expect, test } from '@jest/globals';
import { near } from '../../testing/numbers';
import { decodeImage } from './decode-image';

const [GREY, RGB, LAB] = [1, 2, 8];

/** One pixel of eight-bit samples. Each field's value lies in the field itself. */
function tiffOf(photometric, samples) {
  const extra = samples.length - (photometric === GREY ? 1 : 3);
  const fields = [
    [256, 1],
    [257, 1],
    [258, 8],
    [262, photometric],
    [273, 8],
    [277, samples.length],
    [279, samples.length],
  ];
  const entry = ([tag, value], count = 1) => Buffer.from(Uint16Array.of(tag, 3, count, 0, value, 0).buffer);
  const entries = [...fields.map((field) => entry(field)), ...(extra ? [entry([338, 2], extra)] : [])];
  const head = Buffer.concat([Buffer.from('II*\0\x10\0\0\0'), Buffer.from(samples)], 16);
  return Buffer.concat([head, Buffer.of(entries.length, 0), ...entries, Buffer.alloc(4)]);
}

test.each([
  ['RGB with two more channels', RGB, [200, 120, 40, 128, 7], [200, 120, 40, 128]],
  ['grey with two more channels', GREY, [90, 255, 7], [90, 90, 90, 255]],
  ['Lab', LAB, [148, 25, 55], [200, 120, 40, 255]],
  ['Lab with alpha', LAB, [148, 25, 55, 255], [200, 120, 40, 255]],
])('a TIFF in %s gives four channels', async (_, photometric, samples, pixel) => {
  expect([...(await decodeImage(tiffOf(photometric, samples), 'a.tif')).pixels]).toEqual(near(pixel, -1));
});
