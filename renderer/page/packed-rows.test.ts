import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Spares } from '../common/spares';
import { packRows, unpackRows } from './packed-rows';

const bytesOf = (words) => new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
const REGION = { x: 0, y: 0, width: 5, height: 3 };

test('packed rows unpack to the same pixels', () => {
  const pictures = fc.array(fc.constantFrom(0, 0, 0, -1, 7), { minLength: 15, maxLength: 15 });
  fc.assert(
    fc.property(pictures, (words) => {
      const [pixels, result] = [bytesOf(Int32Array.from(words)), new Uint8Array(60).fill(9)];
      unpackRows(bytesOf(packRows(pixels, 5, new Spares())), REGION, result, 5);
      expect(result).toEqual(pixels);
    }),
    { seed: 1 },
  );
});

test.each([0, 20])('a reply cut to %d bytes is no picture', (length) => {
  const packed = bytesOf(
    packRows(
      Uint8Array.from({ length: 60 }, (_, at) => at),
      5,
      new Spares(),
    ),
  );
  expect(() => unpackRows(packed.subarray(0, length), REGION, new Uint8Array(60), 5)).toThrow(/incomplete/);
});

test('a row travels without its flat ends, and lands in its region', () => {
  const packed = packRows(new Uint8Array(Int32Array.of(7, 7, 1, 2, 9, 9, 9).buffer), 7, new Spares());
  const picture = new Int32Array(18);
  unpackRows(
    new Uint8Array(packed.buffer, 0, packed.byteLength),
    { x: 2, y: 1, width: 7, height: 1 },
    new Uint8Array(picture.buffer),
    9,
  );
  expect([[...packed], [...picture.subarray(9)]]).toEqual([
    [2, 4, 7, 9, 1, 2],
    [0, 0, 7, 7, 1, 2, 9, 9, 9],
  ]);
});
