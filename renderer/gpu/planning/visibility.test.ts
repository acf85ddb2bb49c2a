import { describe, expect, test } from '@jest/globals';
import { cornersOf } from '../../scene/math/box';
import { inner, minus } from '../../testing/equations';
import { count, near, noise } from '../../testing/numbers';
import { fromView, placerFor, skewCamera } from '../../testing/planning';
import { CanvasView, widen } from './canvas-view';
import { depthSlices } from './depth-slices';
import { applyRow, frustumOf, viewProjection } from './frustum';
import { depthRange, nearestDepth } from './nearest-depth';
import { isClipped, planPass } from './pass-plan';
import { tilesOf } from './tiles';
import { clip, cull, highest, lowest } from './visibility';

const speck = ([x, y, depth]) => [
  [x, y, depth],
  [x + 1e-4, y, depth],
  [x, y + 1e-4, depth],
];

describe.each([true, false])('with perspective %s', (perspective) => {
  const camera = skewCamera(perspective);
  const frustum = frustumOf(camera);
  const placed = placerFor(camera);

  test('a window of the view, and the near and far planes, fill clip space', () => {
    const matrix = viewProjection(frustumOf(camera, [0.3, -0.2, 0.5, -0.25]), 2, 10);
    const projected = (x, y, depth) => {
      const w = perspective ? depth : 1;
      const point = [...minus(fromView(camera, [x * w, y * w, depth]), camera.position), 1];
      const [a, b, c, d] = count(4, (row) =>
        inner(
          point,
          count(4, (column) => matrix[4 * column + row]),
        ),
      );
      return [a / d, b / d, c / d];
    };
    expect([projected(0.8, 0.05, 2), projected(-0.2, -0.45, 10)]).toEqual(
      near([
        [1, -1, -1],
        [-1, 1, 1],
      ]),
    );
  });

  test('what is in view is kept with its depths, and what is not is culled', () => {
    const next = noise(3);
    const points = count(200, () => [3 * next(), 3 * next(), 1 + 3 * next()]);
    const instances = points.map((point) => placed([speck(point)]));
    const inView = points.flatMap(([x, y, depth], at) =>
      Math.max(Math.abs(x), Math.abs(y)) < (perspective ? depth : 1) ? [[at, depth, depth]] : [],
    );
    expect(cull(instances, frustum).map((one) => [instances.indexOf(one.instance), one.near, one.far])).toEqual(
      near(inView, 2),
    );
  });

  test('only the clusters in view are kept, but all of a wire', () => {
    const instance = placed([...Array(128).fill(speck([9, 0, 2])), ...Array(128).fill(speck([0, 0, 0.5]))]);
    const wire = { ...instance, part: { ...instance.part, wire: [] } };
    expect(cull([instance, wire], frustum).map(({ clusters, far }) => [clusters.length, far])).toEqual(
      near(
        [
          [1, 0.5],
          [2, 2],
        ],
        2,
      ),
    );
  });

  test.each([
    [[2, 50], [[1.8, 50.501]]],
    [
      [0.5, 2000],
      [
        [2.02, 2020.04],
        [0.45, 2.02],
      ],
    ],
    [
      [1e-3, 1e8],
      [
        [1.01e5, 1.0100202e8],
        [101, 1.0100202e5],
        [0.101, 101.002],
      ],
    ],
  ])('depths of %j are sliced', (depths, inPerspective) => {
    const visibleSet = depths.map((depth) => ({
      ...cull([placed([speck([0, 0, depth])])], frustum)[0],
      near: depth,
      far: depth,
    }));
    const margin = (depths[1] - depths[0] + 0.8) / 100;
    expect(depthSlices(visibleSet, frustum)).toEqual(
      near(perspective ? inPerspective : [[depths[0] - margin, depths[1] + margin]], 2),
    );
    expect(depthSlices([], frustum)).toEqual([]);
  });
});

describe('in perspective', () => {
  const camera = skewCamera(true);
  const frustum = frustumOf(camera);
  const placed = placerFor(camera);
  const FAR = Array(130).fill(speck([0, 0, 9]));

  test.each([0, 1, 2, 3])('the nearest depth is where a wall that passes the eye comes into view (side %i)', (side) => {
    const wall = (away) =>
      [
        [away, -20, -5],
        [away, 20, -5],
        [away, 0, 20],
      ].map(
        ([across, along, depth]) =>
          [
            [across, along, depth],
            [-across, along, depth],
            [along, across, depth],
            [along, -across, depth],
          ][side],
      );
    const outside = [speck([5, 0, 0.2]), speck([0, 0, -1])];
    const visibleSet = cull(
      [placed([wall(3)]), placed([...FAR, wall(4), ...outside, wall(1.5), wall(2)]), placed([wall(2.5)])],
      frustum,
    );
    expect([7, 1].map((enough) => nearestDepth(visibleSet, frustum, enough))).toEqual(near([1.5, 1]));
  });

  test.each([
    ['objects', (layers) => layers.map((layer) => placed(layer))],
    ['clusters of one object', (layers) => [placed(layers.flat())]],
  ])('the nearest and farthest depths are found among %s in any order', (_, instancesOf) => {
    const layers = [4, 6, 2, 5, 8, 3].map((depth) => Array(128).fill(speck([0, 0, depth])));
    const visibleSet = cull(instancesOf(layers), frustum);
    expect([nearestDepth(visibleSet, frustum, 20), depthRange(visibleSet, frustum)]).toEqual(near([2, 6], 2));
  });

  test('a pass sorts what it sees into slices and kinds, and leaves out what is behind its plane', () => {
    const [close, glass, matte, behind] = [
      [0, 0.5],
      [0, 2000],
      [0, 3],
      [-2, 3],
    ].map(([x, depth], at) => placed([speck([x, 0, depth])], { blended: at === 1 }));
    matte.mesh.matte = true;
    const clipPlane = [...camera.right, -inner(camera.right, fromView(camera, [-1, 0, 0]))];
    const { seen, slices } = planPass([close, glass, matte, behind], { frustum, clipPlane }, []);
    const places = (visibleSet) => visibleSet.map(({ instance }) => seen.indexOf(instance));
    expect([seen.length, ...slices.map((slice) => [slice.matte, slice.opaque, slice.blended].map(places))]).toEqual([
      3,
      [[2], [], [1]],
      [[], [0], []],
    ]);
    expect([close, behind].map((instance) => isClipped(instance, { clipPlane }))).toEqual([false, true]);
  });
});

test("a plane's extremes over a box are those at its corners", () => {
  const next = noise(4);
  for (const plane of count(30, () => count(4, next))) {
    const box = [-1, -2, -3, 4, 6, 9];
    const heights = cornersOf(box).map((corner) => applyRow(plane, corner));
    expect([lowest(plane, box), highest(plane, box)]).toEqual(near([Math.min(...heights), Math.max(...heights)]));
  }
});

test('clipping keeps the corners on the positive side, and adds those in the plane', () =>
  expect(
    clip(
      [
        [0, 0, 0],
        [0.4, 0, 0],
        [0.4, 8, 4],
      ],
      [1, 0, 0, -0.1],
    ),
  ).toEqual(
    near([
      [0.1, 0, 0],
      [0.4, 0, 0],
      [0.4, 8, 4],
      [0.1, 2, 1],
    ]),
  ));

test.each([
  [2048, 2048, 1, 1],
  [2049, 5000, 4, 6],
  [1025, 1024, 16, 2],
  [1027, 513, 64, 6],
])('%ix%i at %i samples is covered once by %i tiles', (width, height, samples, many) => {
  const tiles = tilesOf({ width, height, samples });
  expect([tiles.length, tiles.reduce((sum, tile) => sum + tile.width * tile.height, 0)]).toEqual([
    many,
    width * height,
  ]);
  expect(tiles.at(-1)).toMatchObject({ x: width - tiles.at(-1).width, y: height - tiles.at(-1).height });
});

test('a rectangle of the canvas is a window of the picture, upside down', () => {
  const view = new CanvasView({ width: 100, height: 50, samples: 16 }, { x: 20, y: 10, width: 40, height: 30 });
  expect([view.whole, view.passView(skewCamera(true), { x: 10, y: 5, width: 20, height: 10 })]).toMatchObject(
    near([
      { x: 0, y: 0, width: 80, height: 60 },
      { frustum: { window: [-0.4, 0.4, 0.1, -0.1] }, target: { width: 20, height: 10, samples: 4 }, pixels: [10, 5] },
    ]),
  );
});

test.each([
  [
    { x: 5, y: 1, width: 4, height: 2 },
    { x: 3, y: 0, width: 7, height: 5 },
  ],
  [
    { x: 1, y: 15, width: 2, height: 4 },
    { x: 0, y: 13, width: 5, height: 7 },
  ],
])('%j is widened within the picture', (region, wider) =>
  expect(widen(region, 2, { width: 10, height: 20 })).toEqual(wider),
);
