import { expect, test } from '@jest/globals';
import sharp from 'sharp';
import { picture } from '../../../scenes/patterns';
import { decodeImage } from './decode-image';
import { gifFrame, gifTail } from './write-gif';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const zeros = (count) => '00'.repeat(count);
const greys = (...levels) => levels.flatMap((level) => [level, level, level, 255]);
const bmp = (bits, compression) =>
  `424d ${zeros(8)} 42000000 28000000 04000000 02000000 0100 ${bits}00 ${compression}000000 ${zeros(20)} 00000000 10101000 20202000`;

test.each([
  ['a grey TGA', `00 00 03 ${zeros(9)} 0200 0100 08 20 1080`, greys(16, 128)],
  ['a grey TGA with alpha', `00 00 03 ${zeros(9)} 0100 0100 10 28 1080`, [16, 16, 16, 128]],
  ['a TGA with a note before its pixels', `02 00 02 ${zeros(9)} 0100 0100 20 28 aaaa 01020304`, [3, 2, 1, 4]],
  [
    'a BMP whose runs hold literals and a jump',
    `${bmp('08', '01')} 0003 010201 00 0002 0001 0102 0001`,
    greys(0, 0, 0, 32, 16, 32, 16, 0),
  ],
  ['a BMP in runs of four bits', `${bmp('04', '02')} 0412 0000 0003 2010 0001`, greys(32, 0, 16, 0, 16, 32, 16, 32)],
  [
    'a PCX of one bit',
    `0a 05 01 01 00000000 02000000 00000000 ${zeros(48)} 00 01 0200 ${zeros(60)} a000`,
    greys(255, 0, 255),
  ],
])('reads %s', async (_, text, pixels) => expect([...(await decodeImage(hex(text), 'f')).pixels]).toEqual(pixels));

test('GIF frames join into a looping film, each with its own delay, colours and clear pixels', async () => {
  const images = [0, 1].map((at) => picture(300, 2, (u) => (u < 0.5 === (at === 0) ? [at, 1 - at, 0] : [0, 0, 0, 0])));
  const frames = await Promise.all(images.map((image, at) => gifFrame(image, true, 4 + 300 * at, at === 0)));
  const film = sharp(Buffer.concat([...frames, gifTail()]), { pages: -1 });
  expect(await film.metadata()).toMatchObject({ width: 300, pageHeight: 2, loop: 0, delay: [40, 3040] });
  const seen = (pixels) => [...pixels].map((value, at) => (pixels[at | 3] ? value : 0));
  expect(seen(await film.raw().toBuffer())).toEqual(images.flatMap(({ pixels }) => seen(pixels)));
});

test('a colour profile does not change a map, and a cut-off map is refused', async () => {
  const png = await sharp({ create: { width: 99, height: 99, channels: 3, background: '#c83214' } })
    .withIccProfile('p3')
    .png()
    .toBuffer();
  const stored = await sharp(png, { ignoreIcc: true }).raw().toBuffer();
  expect([...(await decodeImage(png, 'f')).pixels.subarray(0, 3)]).toEqual([...stored.subarray(0, 3)]);
  await expect(decodeImage(png.subarray(0, -40), 'f')).rejects.toThrow(/it is damaged/);
});

test.each([
  [1, 1, 1],
  [3, 1, 2],
  [99, 70, 255],
  [99, 70, 5000],
])('a GIF of %ix%i and %i colours keeps its one clear pixel, and makes no other', async (width, height, colours) => {
  const pixels = new Uint8Array(
    Uint32Array.from({ length: width * height }, (_, at) => at && Math.imul(at % colours, 0x9e3779b1) | 0xff000000)
      .buffer,
  );
  const gif = Buffer.concat([await gifFrame({ width, height, pixels }, true, 1, true), gifTail()]);
  const compared = (bytes) => [...bytes].filter((_, at) => colours < 256 || at % 4 === 3);
  expect(compared(await sharp(gif).ensureAlpha().raw().toBuffer())).toEqual(compared(pixels));
});
