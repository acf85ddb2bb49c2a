import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { BIRD_FILM } from '../../../testing/bird';
import { SAMPLE_FLIC, SAMPLE_FLIC_FRAMES } from '../../../testing/sample-images';
import { CORPUS, scratch } from '../../../testing/scratch';
import { readIfl } from '../read-ifl';
import { FlicReader } from './read-flic';
import { flcFrame, flcHeader } from './write-flc';

const COLOURS = { r: [255, 0, 0], g: [0, 255, 0], b: [0, 0, 255], w: [255, 255, 255], o: [255, 130, 0] };
const pixelsOf = (initials) => [...initials.replaceAll(' ', '')].flatMap((initial) => [...COLOURS[initial], 255]);
const withFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0 ? test : test.skip;

/** Holds each of our frames to ffmpeg's, which also plays the frame that leads back to the first. */
function expectAsFfmpeg(bytes) {
  const args = [
    '-v',
    'error',
    '-i',
    join(scratch({ 'f.flc': bytes }), 'f.flc'),
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgba',
    '-vsync',
    '0',
    '-',
  ];
  const theirs = execFileSync('ffmpeg', args, { maxBuffer: 2 ** 28 });
  const flic = new FlicReader(bytes, 'f');
  const ours = Buffer.concat(Array.from({ length: flic.frameCount }, (_, index) => flic.frameAt(index).pixels));
  expect([ours.equals(theirs.subarray(0, ours.length)), theirs.length]).toEqual([
    true,
    ours.length + 4 * flic.width * flic.height,
  ]);
}

async function written(images) {
  const frames = await Promise.all([...images, images[0]].map(flcFrame));
  const sizes = { fileBytes: 128 + Buffer.concat(frames).length, firstFrameBytes: frames[0].length };
  return Buffer.concat([
    flcHeader({ ...images[0], ...sizes, pixelAspect: 0.82, fps: 25, frames: images.length }),
    ...frames,
  ]);
}

const ramp = (width, colourAt) => ({
  width,
  height: 3,
  pixels: Uint8Array.from({ length: 12 * width }, (_, at) => (at % 4 === 3 ? 255 : colourAt(at >> 2, at % 4))),
});
const FEW = [ramp(301, (at, channel) => (at % 301 < 150 ? 7 : (at % 200) + channel)), ramp(301, (at) => 9 * (at >> 5))];

test('every kind of chunk is read, in whatever order the frames are asked for', () => {
  const flic = new FlicReader(SAMPLE_FLIC, 'f');
  for (const index of [0, 1, 2, 2, 5, 3, 1, 4])
    expect([...flic.frameAt(index).pixels]).toEqual(pixelsOf(SAMPLE_FLIC_FRAMES[index]));
  expect(flic.survey()).toEqual({ sound: 6 });
});

test('a film that is cut off keeps its sound frames, and says where it ends', () => {
  expect(new FlicReader(SAMPLE_FLIC.subarray(0, -45), 'f').survey()).toEqual({
    sound: 3,
    damage: expect.stringMatching(/^at byte \d+ this FLIC image is cut off, so only 3 of its 6/),
  });
});

test.each([
  ['true colour', 12, [16, 0], /16 bits a pixel/],
  ['a huge size', 8, [255, 255], /sides must be/],
  ['too many pixels in all', 6, [255, 255, 0, 8, 0, 8], /pixels in all frames is over the limit/],
  ['a chunk shorter than its header', 128, [2], /chunk of 2 bytes/],
])('refuses %s', (_, at, bytes, message) => {
  const damaged = Buffer.from(SAMPLE_FLIC);
  damaged.set(bytes, at);
  expect(() => new FlicReader(damaged, 'f').survey()).toThrow(message);
});

test('a written film keeps up to 256 colours exactly, and comes near to more', async () => {
  const many = ramp(301, (at, channel) => [at % 256, at >> 2, 99][channel]);
  const bytes = await written([...FEW, many]);
  const flic = new FlicReader(bytes, 'f');
  expect([flic.frameCount, flic.frameAt(0), flic.frameAt(1), flic.frameAt(3)]).toEqual([3, ...FEW, FEW[0]]);
  expect(
    flic.frameAt(2).pixels.reduce((sum, value, at) => sum + Math.abs(value - many.pixels[at]), 0) / many.pixels.length,
  ).toBeLessThan(4);
  expect([0, 16, 38, 80].map((at) => bytes.readUInt32LE(at))).toEqual([bytes.length, 40, (82 << 16) | 100, 128]);
  expect([bytes.readUInt16LE(12), bytes.readUInt16LE(14), bytes.readUInt16LE(bytes.readUInt32LE(84) + 4)]).toEqual([
    8, 3, 0xf1fa,
  ]);
});

withFfmpeg('ffmpeg plays a written film as we do', async () => expectAsFfmpeg(await written(FEW)));
(CORPUS ? withFfmpeg : test.skip)("3D Studio's film of the bird is read as ffmpeg reads it", () =>
  expectAsFfmpeg(readFileSync(BIRD_FILM)),
);

test('a list of images may have a folder, counts, quotes and comments', () => {
  const text = 'C:\\3DS\\MAPS\\\r\n; fire\r\nFIRE01.TGA\r\n\r\n  "my fire 2.tga"\t12 ; long\r\nC:\\X\\F3.GIF 0\x1a';
  expect(readIfl(Buffer.from(text), 'f')).toEqual([
    { name: 'FIRE01.TGA', frames: 1 },
    { name: 'my fire 2.tga', frames: 12 },
    { name: 'C:\\X\\F3.GIF', frames: 0 },
  ]);
  expect(() => readIfl(Buffer.from('A.TGA\nB.TGA many'), 'f')).toThrow(/line 2 names no image/);
  expect(() => readIfl(Buffer.from('; none'), 'f')).toThrow(/lists no image/);
});

const sized = (type, body) => [
  ...new Uint8Array(Uint32Array.of(body.length + 6).buffer),
  type & 255,
  type >> 8,
  ...body,
];
const frameOf = (...chunks) => sized(0xf1fa, [chunks.length, ...Array(9).fill(0), ...chunks.flat()]);
const REDS = sized(4, [1, 0, 1, 6, ...[1, 2, 3, 4, 5, 6].flatMap((red) => [red, 0, 0])]);

/** A film of 3x2 pixels whose header leaves the count of frames and the depth at 0. */
const filmOf = (...frames) =>
  new FlicReader(
    Buffer.concat([Buffer.concat([Buffer.of(0, 0, 0, 0, 0x11, 0xaf, 0, 0, 3, 0, 2)], 128), Buffer.from(frames.flat())]),
    'f',
  );

test.each([
  ['a copy', sized(16, [1, 2, 3, 4, 5, 6]), [1, 2, 3, 4, 5, 6]],
  ['a copy with padded rows', sized(16, [1, 2, 3, 0, 4, 5, 6, 0]), [1, 2, 3, 4, 5, 6]],
  ['a run beyond its row', sized(12, [0, 0, 1, 0, 1, 1, 0xfb, 4]), [0, 4, 4, 0, 0, 0]],
  ['the last pixel of an odd row', sized(7, [1, 0, 0xff, 0xff, 5, 0x80, 0, 0]), [0, 0, 0, 0, 0, 5]],
])('a film may have %s', (_, change, reds) => {
  const film = filmOf(frameOf(REDS, change));
  expect([film.frameCount, [...film.frameAt(0).pixels]]).toEqual([1, reds.flatMap((red) => [red, 0, 0, 255])]);
});

test('a film starts again from black, and changes no row that it lacks', () => {
  const film = filmOf(frameOf(REDS), frameOf(sized(16, [1, 2, 3, 4, 5, 6])), frameOf(sized(12, [2, 0, 1, 0, 1, 0, 0])));
  expect([1, 0].map((index) => film.frameAt(index).pixels[0])).toEqual([1, 0]);
  expect(() => film.frameAt(2)).toThrow(/changes row 2, but has only 2/);
  expect(film.frameAt(1).pixels[4]).toBe(2);
});

test('three equal pixels are written as a run, fewer as they are, and chunks have even lengths', async () => {
  const colours = [
    [0, 0, 1],
    [0, 1, 0],
    [1, 0, 0],
    [0, 128, 0],
    [0, 0, 128],
  ];
  const row = [0, 1, 1, 2, 1, 3, 3, 3, 4, ...Array(130).fill(0)];
  const pixels = Uint8Array.from(row.flatMap((index) => [...colours[index], 255]));
  const palette = [...colours.flat(), ...Array(768 - 15).fill(0)];
  expect([...(await flcFrame({ width: row.length, height: 1, pixels }))]).toEqual(
    frameOf(sized(4, [1, 0, 0, 0, ...palette]), sized(15, [5, 251, 0, 1, 1, 2, 1, 3, 3, 255, 4, 127, 0, 3, 0, 0])),
  );
});

test('the header has the time of a frame, and the size of a long film as far as it fits', () => {
  const header = flcHeader({
    width: 1,
    height: 1,
    pixelAspect: 1,
    fps: 0.5,
    frames: 1,
    fileBytes: 2 ** 32 + 2 ** 31,
    firstFrameBytes: 8,
  });
  expect([0, 16, 84].map((at) => header.readUInt32LE(at))).toEqual([2 ** 31, 2000, 136]);
});

test("an error in a list has its line's number", () =>
  expect(() => readIfl(Buffer.from('A.TGA\n\nmany'), 'f')).toThrow(/^f:3:1: /));

test.each([
  ['eight bits', 4, 255],
  ['six bits', 11, 63],
])('each packet of a palette of %s skips on from where the one before ended', (_, type, full) => {
  const sized = (kind, ...body) => [body.length + 6, 0, 0, 0, kind & 255, kind >> 8, ...body];
  const palette = sized(type, 3, 0, ...[1, 1, full, 0, 0], ...[2, 1, 0, full, 0], ...[0, 1, 0, 0, full]);
  const frame = sized(0xf1fa, 2, ...Array(9).fill(0), ...palette, ...sized(16, 1, 4, 5, 1));
  const header = flcHeader({
    width: 4,
    height: 1,
    frames: 1,
    fps: 25,
    pixelAspect: 1,
    fileBytes: 0,
    firstFrameBytes: 0,
  });
  const flic = new FlicReader(Buffer.concat([header, Buffer.from(frame)]), 'f');
  expect([...flic.frameAt(0).pixels]).toEqual(pixelsOf('rgbr'));
});
