import { expect, test } from '@jest/globals';
import sharp from 'sharp';
import { SAMPLE_IMAGES, SAMPLE_PIXELS } from '../../testing/sample-images';
import { decodeImage } from './decode-image';
import { encodeImage } from './encode-image';

const sample = () => sharp(Buffer.from(SAMPLE_PIXELS), { raw: { width: 2, height: 2, channels: 4 } });
const pixelsOf = async (bytes) => [...(await decodeImage(bytes, 'f')).pixels];

test.each(Object.entries(SAMPLE_IMAGES))('reads a %s', async (_, bytes) =>
  expect(await pixelsOf(bytes)).toEqual(SAMPLE_PIXELS),
);

test.each([
  ['GIF', () => sample().gif()],
  ['PNG of 16 bits', () => sample().toColourspace('rgb16').png()],
  ['TIFF', () => sample().tiff({ compression: 'lzw' })],
])('reads a %s', async (_, encoder) => expect(await pixelsOf(await encoder().toBuffer())).toEqual(SAMPLE_PIXELS));

test('reads a grey JPEG as four channels', async () => {
  const bytes = await sharp({ create: { width: 1, height: 1, channels: 3, background: '#808080' } })
    .toColourspace('b-w')
    .jpeg()
    .toBuffer();
  expect(await pixelsOf(bytes)).toEqual([128, 128, 128, 255]);
});

test.each(['png', 'tga'])('a written %s keeps its alpha', async (format) => {
  const pixels = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  expect(await pixelsOf(await encodeImage({ width: 1, height: 2, pixels }, format, true))).toEqual([...pixels]);
});

test('PNGs without alpha have three channels and their own pixels, also when encoded at once', async () => {
  const encode = (value) =>
    encodeImage({ width: 2, height: 1, pixels: Uint8Array.of(value, 2, 3, 255, 5, 6, value, 255) }, 'png', false);
  for (const files of [await Promise.all([10, 20].map(encode)), await Promise.all([10, 20].map(encode))]) {
    const decoded = await Promise.all(files.map(async (file) => [...(await sharp(file).raw().toBuffer())]));
    expect(decoded).toEqual([
      [10, 2, 3, 5, 6, 10],
      [20, 2, 3, 5, 6, 20],
    ]);
  }
});

test.each([
  ['a cut-off image', SAMPLE_IMAGES.CEL.subarray(0, 500), /CEL image is cut off/],
  [
    'a huge size',
    Buffer.from('000002000000000000000000ffffffff1800', 'hex'),
    /65535x65535, but a map's sides must be 1 to 8192/,
  ],
  ['a size that the bytes cannot fill', Buffer.from('00000a000000000000000000002000201800ff000000', 'hex'), /cut off/],
  ['SVG', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'), /it is no TGA/],
])('refuses %s', (_, bytes, message) => expect(decodeImage(bytes, 'f')).rejects.toThrow(message));
