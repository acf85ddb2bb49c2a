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
