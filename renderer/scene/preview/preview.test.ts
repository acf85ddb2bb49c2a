import { describe, expect, test } from '@jest/globals';
import { box, pose, scaling } from '../../../scenes/shapes';
import { count, near } from '../../testing/numbers';
import { boxOfFaces } from '../math/box';
import { modelMeshOf } from './model-mesh';
import { withoutParked } from './parked';
import { isScenery, motionPreview } from './preview';
import { linesFor, playTogether } from './timeline';

const scriptOf = (matrices, view) => ({
  version: 0,
  frames: matrices.map((matrix, number) => ({ number, objects: [{ name: 'a', matrix }], lights: [], view })),
});
const at = (x, size = 1, y = 0) => pose(scaling(size), [x, y, 0]);

describe('parked', () => {
  const walk = (steps) => count(steps + 1, (x) => at(100 + x));
  const parkedIn = (matrices) =>
    withoutParked({ frames: scriptOf(matrices).frames.reverse() })
      .frames.filter(({ objects }) => objects.length === 0)
      .map(({ number }) => number)
      .reverse();

  test.each([
    ['tiny and beyond the path', [...walk(4), at(105.1, 0.019)], [5]],
    ['tiny and before it', [at(98.9, 0.019), ...walk(4)], [0]],
    ['tiny and beside it', [...walk(4), at(102, 0.019, 1.1)], [5]],
    ['tiny but near', [at(99.1, 0.019), ...walk(4), at(104.9, 0.019)], []],
    ['far but not tiny', [...walk(4), at(200, 0.021)], []],
    ['tiny beside a small object', [at(0, 0.1), at(1, 0.1), at(9, 0.0019), at(-9, 0.0021)], [2]],
    ['tiny and still throughout', [at(5, 0.0019), at(5, 0.0019)], [0, 1]],
    ['small and still throughout', [at(5, 0.0021), at(5, 0.0021)], []],
    ['tiny throughout, but moving', [at(5, 0.001), at(5, 0.001), at(6, 0.001)], []],
    ['beyond a leap at either end', [at(89), at(89), ...walk(8), at(119), at(119)], [0, 1, 11, 12]],
    ['beyond ten steps', [at(90), ...walk(8), at(118)], []],
    ['beyond a leap after few steps', [at(0), ...walk(7), at(200)], []],
    ['beyond half of a long path', [at(79), ...walk(40), at(159)], [0]],
    ['beyond a leap that one odd step does not hide', [at(0), ...walk(20), at(150), at(151), at(170)], [0]],
  ])('%s', (_, matrices, parked) => expect(parkedIn(matrices)).toEqual(parked));

  test('is nothing beyond a leap if some frame has a view', () => {
    const script = scriptOf([at(0), ...walk(9), at(200)]);
    script.frames[3].view = { kind: 'top' };
    expect(withoutParked(script)).toBe(script);
  });
});

describe('a preview', () => {
  const MODEL = new Map([['a', { mesh: box('', 4, 2, 4), materials: [] }]]);
  const meshesOf = (script, models) => {
    const { meshes } = motionPreview(script, 'f', models).scene;
    const [grid, path] = meshes.filter(({ name }) => isScenery(name));
    return { grid, path, body: meshes.find(({ name }) => name === 'a') };
  };
  const boxOf = ({ vertices, faces }) => boxOfFaces(vertices, faces);
  const between = (a, b) => scriptOf([pose(a), pose(b)]);

  test.each([
    ['a path along x', between([10, 20, 30], [170, 20, 30]), undefined, [0, 10, 25, 180, 30, 25], 19 + 3],
    ['a path along y', between([3, 1, 0], [3, 49, 0]), undefined, [0, -5, -1.5, 10, 55, -1.5], 3 + 13],
    ['a path along z', between([5, 5, 0], [5, 5, 64]), undefined, [1, 1, -2, 9, 9, -2], 9 + 9],
    ['no motion', between([0, 0, 0], [0, 0, 0]), undefined, [-1, -1, -0.5, 1, 1, -0.5], 5 + 5],
    ['no object', { frames: [{ number: 0, objects: [] }] }, undefined, [-1, -1, -0.5, 1, 1, -0.5], 5 + 5],
    ['a wide view', scriptOf([pose()], { kind: 'top', width: 640 }), undefined, [-8, -8, -4, 8, 8, -4], 9 + 9],
    ['a model', scriptOf([at(0, 2)]), MODEL, [-50, -50, -9, 50, 50, -9], 11 + 11],
    ['a model on a long path', between([0, 0, 0], [1600, 0, 0]), MODEL, [-40, -40, -4.5, 1640, 40, -4.5], 85 + 5],
  ])('of %s has a round grid under it', (_, script, models, bounds, lines) => {
    const { grid } = meshesOf(script, models);
    expect([boxOf(grid), grid.faces.length / 4]).toEqual(near([bounds, lines]));
  });

  test('gives an object a stand-in of a size that suits its path, whatever its scale', () => {
    const { body } = meshesOf(scriptOf([at(0, 0.25), at(160, 0.5)]));
    expect(boxOf(body)).toEqual(near([-12, -12, -12, 28, 28, 28]));
    expect(boxOf(meshesOf(scriptOf([at(0, 0), at(16, 0)])).body)).toEqual(near([-0.6, -0.6, -0.6, 1.4, 1.4, 1.4]));
  });

  test('thins a long path, and keeps its ends', () => {
    const segmentsOf = (frames) => {
      const { path } = meshesOf(scriptOf(count(frames, (x) => at(x))));
      return [path.faces.length / 4, boxOf(path)[0], boxOf(path)[3]];
    };
    expect([4000, 4001, 4002].map(segmentsOf)).toEqual([
      [3999, 0, 3999],
      [2000, 0, 4000],
      [2001, 0, 4001],
    ]);
  });

  test('follows the first of several copies, in the order of the frames, and no dummy', () => {
    const frames = [2, 0, 1].map((number) => ({
      number,
      objects: [{ name: '$$$DUMMY', matrix: at(7) }, ...[number, 99].map((x) => ({ name: 'a', matrix: at(x) }))],
    }));
    expect([...meshesOf({ frames }).path.vertices]).toEqual([0, 1, 1, 2].flatMap((x) => [x, 0, 0]));
  });
});

describe('a model', () => {
  const VERTICES = [
    [0, 0, 0],
    [2, 0, 0],
    [2, 0, 4],
    [0, -4, 4],
  ];
  const meshOf = (polygons, paint) =>
    modelMeshOf(
      {
        vertices: VERTICES,
        polygons: polygons.map((more) => ({ corners: [0, 1, 2], colour: 1, shading: 'FLAT', ...more })),
      },
      { id: 'f', textures: new Map(), ...paint },
    );

  test('has the edges of its polygons, and not their diagonals', () =>
    expect([...meshOf([{}, { corners: [0, 1, 2, 3] }]).mesh.faces]).toEqual([0, 2, 1, 7, 0, 2, 1, 3, 0, 3, 2, 6]));

  test('takes its colours from the palette, or else greys that differ', () => {
    const coloursOf = (paint) =>
      meshOf([{ colour: 0 }, {}, { colour: 2, shading: 'PLANE', texture: 'LOST.BM' }], paint).materials.map(
        ({ diffuse }) => diffuse,
      );
    const greys = [0.85, 0.6646, 0.7792].map((grey) => [grey, grey, grey]);
    expect(coloursOf()).toEqual(near(greys));
    expect(coloursOf({ palette: Uint32Array.of(0xff3366ff, 0xff000000, 0) })).toEqual(
      near([[1, 0.4, 0.2], [0, 0, 0], greys[2]]),
    );
  });

  test('lays a PLANE texture at eight texels a unit', () => {
    const image = { width: 4, height: 2, pixels: new Uint8Array(32).fill(255) };
    const { mesh, materials } = meshOf([{ shading: 'PLANE', texture: 'T' }, {}], {
      textures: new Map([['T', { name: 't', image }]]),
    });
    expect([[...mesh.cornerUvs], Object.keys(materials[0].maps)]).toEqual([
      [0, 0, 4, 16, 4, 0, 0, 0, 0, 0, 0, 0],
      ['texture1'],
    ]);
  });

  test('of dots has a small glowing solid at each vertex', () => {
    const { mesh, materials } = meshOf([{}, { shading: 'VERTEX' }]);
    const sides = count(4, (side) => [...mesh.faces.subarray(16 + 4 * side, 19 + 4 * side)].sort().join(''));
    const tips = count(4, (tip) => [...mesh.vertices.subarray(3 * tip, 3 * tip + 3)]);
    const edges = tips.flatMap((a, at) =>
      tips.slice(at + 1).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
    );
    expect([sides.sort(), edges]).toEqual(near([['456', '457', '467', '567'], Array(6).fill(0.075 * Math.sqrt(8))]));
    expect(materials).toMatchObject([{ selfIllumination: 1, ambient: [0, 0, 0], twoSided: true }]);
  });
});

describe('motions', () => {
  const played = (...motions) => {
    const { script, rate } = playTogether(
      motions.map((motion) => ({ matrices: [], views: [], ...motion })),
      'f',
    );
    return [
      rate,
      ...script.frames.map(({ objects, view = '' }) => objects.map(({ matrix }) => matrix).join('') + view),
    ];
  };

  test('play together at the rate of the fastest, up to 50, and each stays as it ends', () => {
    expect(
      played({ rate: 10, matrices: [...'ab'] }, { rate: 30, matrices: [...'1234'] }, { rate: 15, views: [...'XY'] }),
    ).toEqual([30, 'a1X', 'a2X', 'a3Y', 'b4Y', 'b4Y', 'b4Y']);
    expect(played({ rate: 100, matrices: [...'abcde'] })).toEqual([50, 'a', 'c', 'e']);
    expect(played({ rate: 145 / 9, matrices: count(40, String) }).slice(1)).toEqual(count(40, String));
  });

  test('take their lines in the order of the file', () => {
    const object = (name, line) => ({ name, line, matrix: line });
    const frames = [{ objects: [object('a', 1), object('b', 3)], view: 'v' }, { objects: [object('A', 2)] }];
    expect([undefined, 'a', 'Camera'].map((name) => linesFor({ frames }, name))).toEqual([
      { matrices: [1, 2, 3], views: [] },
      { matrices: [1, 2], views: [] },
      { matrices: [], views: ['v'] },
    ]);
  });
});
