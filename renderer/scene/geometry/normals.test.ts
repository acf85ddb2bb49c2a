import { expect, test } from '@jest/globals';
import { cornerNormals } from './normals';

// Two faces at a right angle along the edge from vertex 0 to 1: one faces +Z, the other +Y.
const VERTICES = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
const FACES = Uint16Array.of(0, 1, 2, 0, 1, 0, 3, 0);
const firstCorner = (masks, faces = FACES) =>
  [...cornerNormals(VERTICES, faces, masks && Uint32Array.from(masks)).ofCorners.subarray(0, 3)].map(
    (value) => Number(value.toFixed(3)) + 0,
  );

test.each([
  [
    [1, 1],
    [0, 0.707, 0.707],
  ],
  [
    [0b011, 0b110],
    [0, 0.707, 0.707],
  ],
  [
    [2 ** 31, 2 ** 31],
    [0, 0.707, 0.707],
  ],
  [
    [1, 2],
    [0, 0, 1],
  ],
  [
    [0, 0],
    [0, 0, 1],
  ],
  [undefined, [0, 0, 1]],
])('the masks %j give %j', (masks, normal) => {
  expect(firstCorner(masks)).toEqual(normal);
});

test('faces back to back in one group keep their own normals', () => {
  expect(firstCorner([1, 1], Uint16Array.of(0, 1, 2, 0, 0, 2, 1, 0))).toEqual([0, 0, 1]);
});
