import { describe, expect, test } from '@jest/globals';
import { camera, grey, material, omni, spot } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { box, floor, moved, painted, panel, placed, pose, scaling, sphere, turn } from '../../scenes/shapes';
import { draw, expectPicture, FROM_ABOVE, shareChanged } from '../testing/drawing';
import { cosDegrees, inner, minus, tanDegrees, unit } from '../testing/equations';

const GLOW = { materials: [material('glow', grey(1), { selfIllumination: 1 })] };
const marker = (name) => painted(sphere(name, 0.25), 'glow');
const AT = [1.3, -0.7, 0.9];
const SIZE = { size: '160x120' };

function expectMarker({ width, pixels }, [x, y]) {
  let [sum, sumX, sumY] = [0, 0, 0];
  for (let at = 0; at < pixels.length / 4; at++) {
    sum += pixels[4 * at];
    sumX += pixels[4 * at] * ((at % width) + 0.5);
    sumY += pixels[4 * at] * (Math.floor(at / width) + 0.5);
  }
  expect(Math.hypot(sumX / sum - x, sumY / sum - y)).toBeLessThan(0.5);
}

/** On a picture of 160x120 that is 8 units wide. */
const pixelOf = (right, up) => [80 + 20 * right, 60 - 20 * up];

describe('a marker lands within half a pixel', () => {
  const [dx, dy, dz] = minus(AT, [0.2, 0.1, -0.3]);
  test.each([
    ['front', dx, dz],
    ['back', -dx, dz],
    ['left', -dy, dz],
    ['right', dy, dz],
    ['top', dx, dy],
    ['bottom', dx, -dy],
  ])('in the %s view', async (kind, right, up) => {
    const [frame] = await draw(
      { ...GLOW, meshes: [moved(marker('m'), AT)], view: { kind, centre: [0.2, 0.1, -0.3], width: 8 } },
      SIZE,
    );
    expectMarker(frame, pixelOf(right, up));
  });

  test.each([
    [20, 30],
    [-115, 160],
  ])('in the user view from %d and %d degrees', async (h, v) => {
    const [frame] = await draw(
      {
        ...GLOW,
        meshes: [moved(marker('m'), AT)],
        view: { kind: 'user', centre: [0, 0, 0], horizontal: h, vertical: v, width: 8 },
      },
      SIZE,
    );
    const [ch, sh, cv, sv] = [h, h - 90, v, v - 90].map(cosDegrees);
    expectMarker(frame, pixelOf(inner(AT, [ch, sh, 0]), inner(AT, [-sh * sv, ch * sv, cv])));
  });

  test.each([
    [50, 0, 1],
    [35, 30, 1],
    [85, -100, 0.82],
  ])('through a %d mm camera with roll %d and pixel aspect %d', async (focal, roll, pixelAspect) => {
    const [frame] = await draw(
      { ...GLOW, meshes: [moved(marker('m'), AT)], view: camera([6, -8, 5], [0, 0, 0], focal, roll) },
      { ...SIZE, pixelAspect },
    );
    const d = minus(AT, [6, -8, 5]);
    const [x, y] = [[0.8, 0.6, 0], unit([-3, 4, 10])].map(
      (axis) => inner(d, axis) / inner(d, unit([-6, 8, -5])) / tanDegrees(1200 / focal),
    );
    const [c, s] = [roll, roll - 90].map(cosDegrees);
    // The picture turns anticlockwise.
    expectMarker(frame, [80 + 80 * (x * c - y * s), 60 - 80 * pixelAspect * (y * c + x * s)]);
  });

  test.each([
    [0, 1],
    [202, -1],
  ])('straight down, in a script of version %d', async (version, sign) => {
    const [frame] = await draw(
      { ...GLOW, version, meshes: [moved(marker('m'), AT)], view: camera([0, 0, 10.9], [0, 0, 0], 50) },
      SIZE,
    );
    const scale = (sign * 80) / 10 / tanDegrees(24);
    expectMarker(frame, [80 + 1.3 * scale, 60 + 0.7 * scale]);
  });

  // The marker is at (1, 0, 0) in its own axes, and so at (1, 2, 0) in the editor.
  const turned = placed(moved(marker('m'), [1, 0, 0]), turn('z', 90), [1, 1, 0]);
  // Mirrored: at (-2, 1, 0) in the editor.
  const mirrored = placed(moved(marker('m'), [1, 0, 0]), scaling(-1, 1, 1), [-1, 1, 0]);
  const top = { kind: 'top', centre: [0, 0, 0], width: 8 };
  const halfTurn = [-1, 0, 0, 0, -1, 0, 0, 0, 1, 0.5, 0.25, 0];
  test.each([
    ['without a header, from the editor', 0, turned, halfTurn, [-0.5, -1.75]],
    ['with VERSION 201, from its own axes', 201, turned, halfTurn, [-0.5, 0.25]],
    ['mirrored, with VERSION 201', 201, mirrored, halfTurn, [1.5, 0.25]],
    [
      "mirrored, at rest as Release 2 writes it, with the editor's handedness",
      0,
      mirrored,
      [-1, 0, 0, 0, 1, 0, 0, 0, 1, -2, 0, 0],
      [-2, 1],
    ],
  ])('%s', async (_, version, mesh, matrix, [x, y]) => {
    const [frame] = await draw(
      { ...GLOW, version, view: top, meshes: [mesh], frames: [{ objects: [{ name: 'm', matrix }] }] },
      SIZE,
    );
    expectMarker(frame, pixelOf(x, y));
  });

  // In their own axes the targets are at (1, 0) and (0, 2), so the blend is at (0.25, 1.5).
  test.each([
    [201, [0.25, 1.5]],
    [0, [-0.5, 1.25]],
  ])('under a morph in a script of version %d', async (version, [x, y]) => {
    const other = { ...placed(moved(marker('other'), [0, 2, 0]), turn('x', 40), [7, 7, 7]), hidden: true };
    const morph = [
      { name: 'm', weight: 0.25 },
      { name: 'other', weight: 0.75 },
    ];
    const [frame] = await draw(
      {
        ...GLOW,
        version,
        view: top,
        meshes: [turned, other],
        frames: [{ objects: [{ name: 'm', matrix: pose(), morph }] }],
      },
      SIZE,
    );
    expectMarker(frame, pixelOf(x, y));
  });
});

test('a morph is lit by the normals of the blended shape', async () => {
  const slope = (name, rise) => painted(moved(floor(name, 40), [1, 0, rise, 0, 1, 0, 0, 0, 1, 0, 0, 0]), 'white');
  const morph = [
    { name: 'flat', weight: 0.5 },
    { name: 'steep', weight: 0.5 },
  ];
  const [frame] = await draw({
    meshes: [slope('flat', 0), slope('steep', 2)],
    materials: [material('white', grey(1))],
    lights: [omni('l', [0, 0, 1e6])],
    view: FROM_ABOVE,
    frames: [{ objects: [{ name: 'flat', matrix: pose(), morph }] }],
  });
  expectPicture(frame, () => grey(Math.SQRT1_2));
});

test('a name used twice draws two copies, and a mesh that is not named none', async () => {
  const objects = [-4, 4].map((x) => ({ name: 'tile', matrix: pose([x, 0, 0]) }));
  const [frame] = await draw({
    ...GLOW,
    meshes: [painted(floor('tile', 2), 'glow'), painted(floor('other', 20), 'glow')],
    view: FROM_ABOVE,
    frames: [{ objects }],
  });
  expectPicture(frame, (x, y) => grey(Number(Math.abs(Math.abs(x) - 4) < 1 && Math.abs(y) < 1)));
});

test.each([
  [0.001, 0],
  [10_000, 0],
  [1, 100_000],
])('a scene at scale %d, %d from the origin, looks the same', async (factor, away) => {
  const at = (scale, offset) => {
    const place = (point) => point.map((value) => value * scale + offset);
    const meshes = [
      floor('ground', 20),
      moved(box('post', 2), [0, 0, 1]),
      painted(moved(floor('rug', 6), [0, 0, 0.01]), 'red'),
    ];
    return {
      meshes,
      materials: [material('red', [1, 0, 0])],
      ambient: grey(0.2),
      lights: [spot('sun', place([-6, 2, 9]), place([0, 0, 0]), grey(1), { shadows: true })],
      view: camera(place([3, -9, 4]), place([0, 0, 0])),
      frames: [
        { objects: meshes.map(({ name }) => ({ name, matrix: pose(scaling(scale), [offset, offset, offset]) })) },
      ],
    };
  };
  expect(shareChanged((await draw(at(1, 0)))[0], (await draw(at(factor, away)))[0], 2)).toBeLessThan(0.003);
});

test('a vast floor just under the eye, a speck before it and a distant sign are all drawn', async () => {
  const glow = (name, colour) => material(name, colour, { selfIllumination: 1 });
  const [frame] = await draw({
    materials: [glow('red', [1, 0, 0]), glow('green', [0, 1, 0]), glow('blue', [0, 0, 1])],
    meshes: [
      painted(floor('floor', 2e5), 'green'),
      painted(moved(panel('wall', 1e5), [0, 50_010, 5e4]), 'red'),
      painted(moved(panel('sign', 1e5), [5e4, 50_000, 5e4]), 'blue'),
      painted(moved(panel('speck', 0.01), [-0.005, 0.01, 0.995]), 'blue'),
    ],
    view: camera([0, 0, 1], [0, 1, 1]),
  });
  expectPicture(frame, (x, y) =>
    Math.abs(y) < 0.3 ? undefined : x > 0 === y > 0 ? [0, 0, 1] : y > 0 ? [1, 0, 0] : [0, 1, 0],
  );
});

test('a frame has the same pixels whichever frames came before it', async () => {
  const { frames, ...showcase } = RECIPES.showcase;
  // The second frame moves only the camera, so it reuses the first one's shadow map and cube.
  const still = frames[0].objects.filter(({ morph }) => !morph);
  const recipe = {
    ...showcase,
    frames: [{ ...frames[0], objects: still }, { ...frames[9], objects: still }, frames[20]],
  };
  const together = await draw(recipe);
  for (const number of [1, 2])
    expect(shareChanged(together[number], (await draw(recipe, { frames: String(number) }))[0])).toBe(0);
  expect(shareChanged(together[0], together[1])).toBeGreaterThan(0.1);
});

test('tiles join without a seam', async () => {
  // At 64 samples a tile is 512 pixels wide, so the join of the first is in the middle of the second.
  const recipe = (width) => ({ ...RECIPES['shading-phong'], view: { kind: 'front', centre: [0, 0, 1], width } });
  const [[tiled], [whole]] = [
    await draw(recipe(10), { size: '1000x6', samples: 64 }),
    await draw(recipe(5), { size: '500x6', samples: 64 }),
  ];
  const middle = Uint8Array.from(
    [0, 1, 2, 3, 4, 5].flatMap((row) => [...tiled.pixels.subarray(4000 * row + 1000, 4000 * row + 3000)]),
  );
  expect(shareChanged({ pixels: middle }, whole, 2)).toBe(0);
  expect(new Set(whole.pixels).size).toBeGreaterThan(100);
});

test.each([
  [1, 2],
  [4, 5],
  [16, 17],
  [64, 65],
])('%d samples give a slanted edge at most %d levels, and more than fewer samples could', async (samples, most) => {
  const [{ pixels }] = await draw(
    { ...GLOW, meshes: [painted(moved(floor('f', 40), [20, 0, 0], turn('z', 31)), 'glow')], view: FROM_ABOVE },
    { samples },
  );
  const levels = new Set(pixels.filter((_, at) => at % 4 === 0)).size;
  expect(levels).toBeLessThanOrEqual(most);
  expect(levels).toBeGreaterThan(samples / 4 + 0.75);
});

test('what shows only through a gap narrower than a pixel is drawn, among many hidden triangles', async () => {
  const walls = [-10, 10.06].map((x, at) => moved(floor(`wall${at}`, 20), [x + 0.07, 0, 9]));
  const recipe = (sides) => ({
    ...GLOW,
    lights: [omni('dark', [0, 0, 99], grey(0))],
    meshes: [...walls, painted(sphere('ball', 8, sides), 'glow')],
    view: FROM_ABOVE,
  });
  const [[few], [many]] = [await draw(recipe(20)), await draw(recipe(120))];
  expect(shareChanged(few, many)).toBe(0);
  expect(many.pixels.filter((value, at) => at % 4 === 0 && value > 0)).toHaveLength(48);
});
