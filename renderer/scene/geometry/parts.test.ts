import { describe, expect, test } from '@jest/globals';
import { grey, material } from '../../../scenes/kit';
import { box, floor, merged, moved, pose, scaling, sheet, turn } from '../../../scenes/shapes';
import { count, near, noise } from '../../testing/numbers';
import { boxOfFaces } from '../math/box';
import { areaVector, length, subtract, transform, vectorAt } from '../math/vectors';
import { cluster } from './clusters';
import { ownFaceUvs } from './faces';
import { buildParts } from './parts';
import { refineAround } from './refine';
import { withEvenWinding } from './winding';

const facesOf = (mesh) => count(mesh.faces.length / 4, Number);
const partsOf = (mesh, more) =>
  buildParts(mesh, [{ material: material('m', grey(1), more), surface: 0, faces: facesOf(mesh) }]);

describe('winding', () => {
  const even = sheet('s', 3, 3, (u, v) => [u, v, 0]);
  const turned = (mesh, faces) => {
    const all = mesh.faces.slice();
    for (const face of faces) {
      const [a, b, c, flags] = all.subarray(4 * face);
      all.set([a, c, b, (flags & 2) | ((flags & 1) << 2) | ((flags & 4) >> 2)], 4 * face);
    }
    return { ...mesh, faces: all };
  };
  const evened = (mesh, faces = facesOf(mesh)) => withEvenWinding(mesh, faces).faces;
  const fan = (...faces) => ({
    faces: Uint16Array.from(faces.flat()),
    smoothing: new Uint32Array(faces.length).fill(1),
  });

  test('the fewer faces of a patch are turned, with their edges', () => {
    for (const face of facesOf(even)) expect(evened(turned(even, [face]))).toEqual(even.faces);
    expect(
      evened(
        turned(
          even,
          count(8, (at) => 2 * at),
        ),
      ),
    ).toEqual(even.faces);
    expect(
      evened(
        turned(
          even,
          count(10, (at) => at + 3),
        ),
      ),
    ).toEqual(turned(even, facesOf(even)).faces);
    for (let flags = 0; flags < 8; flags++) {
      const pair = fan([65533, 65534, 65535, 7], [65535, 65534, 0, flags]);
      expect(evened(turned(pair, [1]))).toEqual(pair.faces);
    }
  });

  test.each([
    ['one-sided', turned(even, [0]), facesOf(even).slice(1)],
    ['in another smoothing group', { ...turned(even, [0]), smoothing: even.smoothing.with(0, 2) }, undefined],
    ['not smoothed', { ...turned(even, [0]), smoothing: undefined }, undefined],
    ['one of three at an edge', fan([0, 1, 2, 0], [0, 1, 3, 0], [0, 1, 4, 0]), undefined],
    ['joined at a corner only', fan([0, 1, 2, 0], [0, 3, 4, 0]), undefined],
  ])('a face that is %s stays', (_, mesh, faces) => expect(evened(mesh, faces)).toBe(mesh.faces));
});

describe('a vast triangle', () => {
  const refined = (eyes, matrix, mesh = floor('f', 2), more = {}) => {
    const placements = [{ meshIndex: 0, matrix }];
    return refineAround(
      eyes.map((eye) => transform(eye, matrix)),
      placements,
      [{ parts: partsOf(mesh, more) }],
    )[0].parts?.[0];
  };
  const trianglesOf = ({ vertices, indices }, matrix) =>
    count(indices.length / 3, (at) => count(3, (corner) => transform(vertices, matrix, 8 * indices[3 * at + corner])));
  const random = noise(5);
  const POSES = [
    pose(),
    ...count(12, (at) =>
      pose(scaling(0.02 * 2 ** at), turn('x', 180 * random()), turn('y', 90 * random()), [99 * random(), 50, -70]),
    ),
    ...['x', 'y', 'z'].map((axis) => pose(scaling(500), turn(axis, 90))),
  ];

  test('is split until the edges near each eye are short, and keeps its area and map', () => {
    for (const matrix of POSES) {
      const size = length(vectorAt(matrix, 0));
      const eyes = [
        [0.4, -0.3, 0.001],
        [-0.5, 0.1, -0.004],
      ];
      const part = refined(eyes, matrix);
      const triangles = trianglesOf(part, matrix);
      expect(triangles.reduce((sum, corners) => sum + length(areaVector(...corners)), 0) / size ** 2).toBeCloseTo(8, 3);
      expect(triangles.length).toBeLessThan(1500);
      const edges = triangles.flatMap((corners) => corners.map((a, at) => [a, corners[(at + 1) % 3]]));
      const excess = eyes.flatMap((eye) =>
        edges.flatMap(([a, b]) => {
          const away = length(
            subtract(
              transform(eye, matrix),
              a.map((value, axis) => (value + b[axis]) / 2),
            ),
          );
          return away < 0.999 * length(subtract(a, b)) ? length(subtract(a, b)) / (20 * Math.abs(eye[2]) * size) : [];
        }),
      );
      expect([Math.max(...excess) <= 1, Math.max(...excess) > 0.5]).toEqual([true, true]);
      const [x, y, , ...rest] = part.vertices.subarray(-8);
      expect(rest).toEqual(near([0, 0, 1, (x + 1) / 2, (y + 1) / 2]));
    }
  });

  test.each([
    [true, [0, 0, Math.SQRT2 / 40.5]],
    [false, [0, 0, Math.SQRT2 / 39.5]],
    [true, [0.9, 0.9, 1e-4]],
    [true, [-0.9, 0.9, 1e-6]],
    [false, [1.1, 0, 1e-4]],
    [false, [0, -1.1, 1e-4]],
    [false, [0.1, 0, 0]],
  ])('is split (%s) from %j, wherever it lies', (isSplit, eye) =>
    expect(POSES.map((matrix) => refined([eye], matrix) !== undefined)).toEqual(POSES.map(() => isSplit)),
  );

  test('is found when it is stretched along any axis, and among small ones, but not in a wire', () => {
    for (const from of count(3, Number)) {
      const spin = [pose(), turn('z', 90), turn('y', 90)][from];
      const stretch = scaling(...count(3, (axis) => (axis === from ? 1000 : 1)));
      for (const onto of [pose(), turn('z', 90), turn('y', 90)])
        expect(
          refined([transform([0.5, 0, 0.01], spin)], pose(stretch, onto), moved(floor('f', 2), spin)),
        ).toBeDefined();
    }
    const crowd = (size) => count(4, () => moved(box('b', size), [0, 0, 9]));
    expect(refined([[0, 0, 0.01]], pose(), merged('m', [...crowd(1.9), floor('f', 2), ...crowd(1.9)]))).toBeDefined();
    expect(refined([[0, 0, 0.01]], pose(), floor('f', 2), { wire: true })).toBeUndefined();
  });
});

test('clusters hold every triangle once, and are compact', () => {
  const random = noise(2);
  const cells = count(4096, (at) => [at & 15, (at >> 4) & 15, at >> 8]);
  const shuffled = cells.map((cell) => [random(), cell]).sort(([a], [b]) => a - b);
  const corner = (cell, offset) => [
    ...cell.map((value, axis) => 100 * (axis + 1) + 3 * (value + offset)),
    0,
    0,
    0,
    0,
    0,
  ];
  const vertices = Float32Array.from(
    shuffled.flatMap(([, cell]) => [0, 0.5, 1].flatMap((offset) => corner(cell, offset))),
  );
  const { indices, clusters, box: all } = cluster(vertices, Uint32Array.from(count(3 * 4096, Number)));
  expect([
    all,
    new Set(indices).size,
    indices.every((index, at) => index === indices[at - (at % 3)] + (at % 3)),
  ]).toEqual([[100, 200, 300, 148, 248, 348], 3 * 4096, true]);
  expect(clusters.map((one) => count(3, (axis) => (one[axis + 3] - one[axis]) / 3))).toEqual(Array(32).fill([8, 4, 4]));
});

test('a box holds the corners of faces, and no other vertex', () =>
  expect(boxOfFaces(Float32Array.of(1, 0, 0, 0, 2, 0, 0, 0, 3, 9, 9, 9), Uint16Array.of(0, 1, 2, 3))).toEqual([
    0, 0, 0, 1, 2, 3,
  ]));

test.each([
  [0, [0.9, 0.9, 0.05, 0.05, 0.6, 0.4], undefined],
  [8, [0.9, 0.9, 0.05, 0.05, 0.6, 0.4], [0.9, 0.9, 1.05, 0.05, 0.6, 0.4]],
  [0x800, [0.9, 0.9, 0.05, 0.05, 0.6, 0.4], [0.9, 0.9, 0.05, 1.05, 0.6, 1.4]],
  [0x808, [0.1, 0.9, 1.95, 0.15, 0.3, 0.4], [2.1, 0.9, 1.95, 0.15, 2.3, 0.4]],
  [0x808, [0.9, 0.9, 0.15, 0.15, 0.6, 0.4], undefined],
])('a face with the flags %i crosses the seam of its map (%#)', (flags, uvs, own) =>
  expect(ownFaceUvs({ faces: Uint16Array.of(0, 0, 0, 0, 1, 2, 3, flags), uvs: [7, 7, ...uvs] }, 1, false)).toEqual(
    near(own),
  ),
);

test('a face without area is left out, whichever way the others face', () => {
  const cube = box('b', 1);
  const [part] = partsOf({ ...cube, faces: Uint16Array.of(...cube.faces, 0, 1, 1, 7), smoothing: undefined });
  expect(part.indices.length).toBe(36);
});

test('a mirror has a part for each of its eight largest planes, and one for the rest', () => {
  const panes = count(10, (at) => moved(floor('f', 1 + at), turn('x', at % 2 ? 1 : 0), [0, 0, at >> 1]));
  const beside = moved(floor('f', 1), [100, 0, 4.09]);
  const parts = partsOf(merged('m', [...panes, beside]), { autoReflection: { flat: true } });
  expect(parts.map(({ indices, mirror }) => [indices.length / 3, mirror && Math.abs(mirror[0][0])])).toEqual([
    ...count(8, (at) => [at === 1 ? 4 : 2, 5 - at / 2]),
    [4, undefined],
  ]);
  const lone = { ...floor('f', 1), faces: Uint16Array.of(0, 1, 2, 0), smoothing: undefined };
  expect(partsOf(lone, { autoReflection: { flat: true } })).toMatchObject([{ mirror: expect.any(Array) }]);
});

test.each([
  [3, [0, 0, 1, 1, 0, 1]],
  [5, [1, 0, 1, 1, 0, 0]],
  [6, [0, 0, 1, 0, 1, 1]],
  [7, [0, 0, 1, 0, 1, 1]],
])('a face map is cut along the edge that the flags %i hide', (flags, uvs) =>
  expect(ownFaceUvs({ faces: Uint16Array.of(1, 2, 3, flags) }, 0, true)).toEqual(uvs),
);
