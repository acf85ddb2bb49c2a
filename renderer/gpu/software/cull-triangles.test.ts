import { describe, expect, test } from '@jest/globals';
import { count, near, noise } from '../../testing/numbers';
import { placerFor, skewCamera } from '../../testing/planning';
import { frustumOf } from '../planning/frustum';
import { planPass } from '../planning/pass-plan';
import { clip } from '../planning/visibility';
import { cullForSoftware } from '.';
import { orderByDepth } from './depth-order';
import { ScreenTriangles } from './screen-triangles';

const [WIDTH, HEIGHT] = [80, 40];

const areaOf = (polygon) =>
  polygon.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = polygon[(at + 1) % polygon.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

describe.each([true, false])('with perspective %s', (perspective) => {
  const camera = skewCamera(perspective);
  const frustum = frustumOf(camera);
  /** From pixels and depth to clip space. */
  const unprojected = ([x, y, depth]) => [
    ...[(2 * x) / WIDTH - 1, (2 * y) / HEIGHT - 1].map((at) => at * (perspective ? depth : 1)),
    depth,
  ];
  const inClipSpace = placerFor(camera);
  const placed = (triangles, surface) =>
    inClipSpace(
      triangles.map((corners) => corners.map(unprojected)),
      surface,
    );

  function screened(instance, room = 99) {
    const vertices = instance.part.vertices.length / 8;
    const screen = new ScreenTriangles(frustum, WIDTH, HEIGHT, { triangles: room, vertices });
    const fits = screen.add({ instance, clusters: [0] });
    const triangles = count(screen.count, (at) => ({
      corners: count(3, (corner) => [...screen.corners.subarray(6 * at + 2 * corner, 6 * at + 2 * corner + 2)]),
      depths: [...screen.depths.subarray(2 * at, 2 * at + 2)],
      source: screen.sources[at],
      width: screen.widthOf(at),
    }));
    return { fits, triangles, area: screen.area };
  }

  test('the triangles that face the eye and touch the viewport are listed in pixels', () => {
    const next = noise(1);
    for (let run = 0; run < 12; run++) {
      const all = count(18, () => {
        const [x, y] = [40 + 70 * next(), 20 + 50 * next()];
        return count(3, () => [x + 15 * next(), y + 15 * next(), 3 + 2 * next()]);
      }).filter((corners) => Math.abs(areaOf(corners)) > 5);
      const twoSided = run % 3 === 0;
      const listed = all.flatMap((corners, at) => {
        const isOutside = [WIDTH, HEIGHT].some(
          (side, axis) => corners.every((c) => c[axis] < 0) || corners.every((c) => c[axis] > side),
        );
        if (isOutside || (areaOf(corners) < 0 && !twoSided)) return [];
        const depths = corners.map(([, , depth]) => depth);
        const longest = Math.max(
          ...corners.map(([x, y], from) => Math.hypot(x - corners[(from + 1) % 3][0], y - corners[(from + 1) % 3][1])),
        );
        return {
          corners: corners.map(([x, y]) => [x, y]).sort((a, b) => a[1] - b[1]),
          depths: [Math.min(...depths), Math.max(...depths)],
          source: 3 * at,
          width: (2 * Math.abs(areaOf(corners))) / longest,
        };
      });
      const area = listed.reduce((sum, { corners }) => sum + Math.abs(areaOf(corners)), 0);
      expect(screened(placed(all, { twoSided }))).toEqual({
        fits: true,
        triangles: near(listed, 2),
        area: expect.closeTo(area, 1),
      });
    }
  });

  test('one that reaches far out, or behind the eye, is cut to the viewport', () => {
    const next = noise(2);
    const sides = [
      [1, 0, 1, 0],
      [-1, 0, 1, 0],
      [0, 1, 1, 0],
      [0, -1, 1, 0],
    ];
    let cut = 0;
    for (let run = 0; run < 60; run++) {
      const corners = [
        [next(), next(), 2],
        [9 * next(), 9 * next(), 3 * next()],
        [Math.sign(next()) * 30, 30 * next(), 3],
      ];
      const triangle = corners
        .map((_, at) => corners[(at + run) % 3])
        .map(([x, y, depth]) => (run & 1 ? [x, y, depth] : [y, x, depth]));
      const polygon = sides.reduce(
        clip,
        triangle.map(([x, y, depth]) => [x, y, perspective ? depth : 1]),
      );
      const pixels = polygon.map(([x, y, w]) => [((x / w + 1) * WIDTH) / 2, ((y / w + 1) * HEIGHT) / 2]);
      const depths = (perspective ? polygon : triangle).map(([, , depth]) => depth);
      const { triangles, area } = screened(
        inClipSpace(
          [
            [
              [99, 0, 1],
              [99, 1, 1],
              [98, 0, 1],
            ],
            triangle,
          ],
          { twoSided: true },
        ),
      );
      expect(triangles).toMatchObject(
        pixels.slice(2).map(() => ({ depths: near([Math.min(...depths), Math.max(...depths)], 2), source: 3 })),
      );
      expect(triangles.map((one) => one.corners)).toEqual(
        pixels.slice(2).map((last, at) => expect.arrayContaining(near([pixels[0], pixels[at + 1], last], 1))),
      );
      expect(area).toBeCloseTo(Math.abs(areaOf(pixels)), 0);
      cut += triangles.length;
    }
    expect(cut).toBeGreaterThan(80);
  });

  test('a sliver that faces away is left to the driver, but hides nothing', () => {
    const sliver = (width) => [
      [10, 10, 2],
      [20, 20 + width, 2],
      [30, 30, 2],
    ];
    expect(screened(placed([sliver(0.18), sliver(0.2)])).triangles).toMatchObject([
      { source: 0, depths: [near(2), Infinity] },
    ]);
  });

  test('a large triangle counts as far as it is in view, and needs room for five', () => {
    const large = [
      [-50, 10, 2],
      [200, -30, 2],
      [30, 99, 2],
    ];
    expect(screened(placed([large]), 5)).toMatchObject({
      fits: true,
      area: near(
        areaOf([
          [0, 10],
          [80, 0],
          [30, 40],
        ]),
        1,
      ),
    });
    expect(screened(placed([large, large]), 9).fits).toBe(false);
  });

  describe('of 4000 specks', () => {
    const speck = (x, depth) => [
      [x, 20, depth],
      [x + 1, 20, depth],
      [x, 21, depth],
    ];
    const specks = placed(
      count(4000, (at) =>
        at < 100 ? speck(70, 9) : at < 300 ? speck(20, 2) : at < 700 ? speck(20, 9).reverse() : speck(20, 9),
      ),
    );
    const wall = (surface) =>
      placed(
        [
          [
            [60, -600, 4],
            [60, 600, 4],
            [-900, 0, 4],
          ],
        ],
        surface,
      );
    const backdrop = placed([
      [
        [-99, -99, 20],
        [900, -99, 20],
        [-99, 900, 20],
      ],
    ]);
    const keptOf = (instances) => {
      const passView = { frustum, target: { width: WIDTH, height: HEIGHT, samples: 4 } };
      return planPass(instances, passView, [], cullForSoftware).slices[0].kept;
    };
    const countsOf = (instances) => [...keptOf(instances).ranges.values()].map((range) => range.count / 3);

    test('those behind a solid wall go, and those that face away', () => {
      const instances = [wall(), specks, backdrop];
      const { indices, ranges, widths } = keptOf(instances);
      expect([...ranges.values()]).toEqual(
        near(
          [
            { offset: 0, count: 3, share: 0.75 },
            { offset: 3, count: 900, share: 1800 / 3200 },
            { offset: 903, count: 3, share: 1 },
          ],
          2,
        ),
      );
      expect([...indices.subarray(3, 903)].sort((a, b) => a - b)).toEqual(count(900, Number));
      expect([indices.length, widths[1], widths[300]]).toEqual(near([906, Math.SQRT1_2, Math.SQRT1_2], 2));
    });

    test('none is hidden by a wall with holes, or searched for where little overlaps', () => {
      expect(countsOf([wall({ maps: { opacity: {} } }), specks, backdrop])).toEqual([1, 3600, 1]);
      expect(
        countsOf([
          placed([
            [
              [30, -600, 4],
              [30, 600, 4],
              [-900, 0, 4],
            ],
          ]),
          specks,
        ]),
      ).toEqual([1, 3600]);
    });

    test('one fewer are not worth culling', () =>
      expect(keptOf([placed(Array(3999).fill(speck(20, 9)))])).toBeUndefined());
  });
});

test('depths that differ by a hundredth are told apart, also before a distant background', () => {
  const next = noise(3);
  const depths = [
    ...count(60, (at) => 5 + at / 100)
      .map((depth) => [next(), depth])
      .sort(([a], [b]) => a - b)
      .map(([, depth]) => depth),
    1e4,
  ];
  const order = orderByDepth(Float32Array.from(depths.flatMap((depth) => [depth, Infinity])));
  expect([...order].map((at) => depths[at / 2])).toEqual(depths.toSorted((a, b) => a - b));
  expect([...orderByDepth(Float32Array.of(3, 3, 3, 3))]).toEqual([0, 2, 1, 3]);
});
