import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { camera, grey, key, map, material, node, omni, serve, spot, track } from '../../../scenes/kit';
import { RECIPES } from '../../../scenes/recipes';
import { box, floor, moved, painted, pose, scaling, torus, turn } from '../../../scenes/shapes';
import { convertToGltf } from '../..';
import { loadJob } from '../../input/job';
import { VERTEX_FLOATS } from '../../scene/draw-list';
import { transform } from '../../scene/math/vectors';
import { ROOT, vue } from '../../testing/command';
import { drawFile } from '../../testing/drawing';
import { gltfErrors, jsonOfGlb, playGltf } from '../../testing/gltf';
import { count } from '../../testing/numbers';
import { CORPUS, scratch } from '../../testing/scratch';

/** A ring that shears, a box that is mirrored halfway, a copy that comes and goes, a morph, and a rolling camera. */
const TROUPE = {
  version: 201,
  meshes: [
    torus('ring', 2, 0.6, 12, 6),
    moved(box('wedge', 1, 2, 3), [1, 0, 0]),
    box('blob', 2),
    { ...box('tall', 1, 1, 5), hidden: true },
  ],
  lights: [omni('sun', [0, -20, 20])],
  frames: count(12, (at) => ({
    view: camera([at, -24, 8], [0, 0, 1], 50, 3 * at),
    objects: [
      { name: 'ring', matrix: pose(turn('x', 25 * at), turn('z', 17 * at), scaling(1 + at / 8, 1, 0.7), [-5, 0, 0]) },
      ...(at > 3 && at < 8 ? [{ name: 'wedge', matrix: pose([0, 0, 5]) }] : []),
      { name: 'wedge', matrix: pose(scaling(at < 6 ? 1 : -1.5, 1, 1), turn('z', 70 * at)) },
      {
        name: 'blob',
        matrix: pose([5, 0, 0]),
        morph: [
          { name: 'blob', weight: 1 - at / 11 },
          { name: 'tall', weight: at / 8 },
        ],
      },
    ],
  })),
};

async function converted(input, options = {}) {
  const { glb, notes } = await convertToGltf(input, options);
  const file = join(scratch(), 'a.glb');
  writeFileSync(file, glb);
  return { file, notes, json: jsonOfGlb(glb), glb };
}

/** The pixels whose centres some triangle covers. */
function outlineOf(triangles, width, height) {
  const covered = new Set();
  for (const { seen } of triangles) {
    const [a, b, c] = seen.map(([x, y]) => [((x + 1) * width) / 2, ((1 - y) * height) / 2]);
    const range = (axis, size) => [
      Math.max(Math.floor(Math.min(a[axis], b[axis], c[axis])), 0),
      Math.min(Math.max(a[axis], b[axis], c[axis]), size),
    ];
    const [[left, right], [top, bottom]] = [range(0, width), range(1, height)];
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) {
        const sides = [
          [a, b],
          [b, c],
          [c, a],
        ].map(([p, q]) => (q[0] - p[0]) * (y + 0.5 - p[1]) - (q[1] - p[1]) * (x + 0.5 - p[0]));
        if (sides.every((side) => side >= 0) || sides.every((side) => side <= 0)) covered.add(y * width + x);
      }
  }
  return covered;
}

describe('three.js', () => {
  test.each([
    ['a script with shear, a mirror, a morph and a hidden copy', TROUPE, {}, [0, 3, 4, 7, 8, 11]],
    ['the same in an orthographic view, at another rate', TROUPE, { view: 'user', fps: 7 }, [1, 5, 10]],
    [
      'keyframes',
      { ...RECIPES.keyframes, meshes: RECIPES.keyframes.meshes.filter(({ name }) => name !== 'ground') },
      // The scene's own camera zooms, which glTF cannot.
      { view: 'camera 0 -12 7 0 0 1 0 60' },
      [0, 4, 9, 13],
    ],
  ])('plays %s with our outlines', async (_, recipe, { fps = 30, ...options }, frames) => {
    const input = serve(scratch(), 'a', recipe);
    const { file } = await converted(input, { ...options, fps });
    const played = await playGltf(
      file,
      frames.map((frame) => frame / fps),
    );
    const drawn = await drawFile(input, {
      ...options,
      size: '320x240',
      samples: 1,
      alpha: true,
      twoSided: true,
      frames: frames.join(),
    });
    const overlaps = drawn.map(({ pixels }, at) => {
      const theirs = outlineOf(played[at], 320, 240);
      const ours = count(320 * 240, (pixel) => pixel).filter((pixel) => pixels[4 * pixel + 3] > 127);
      const both = ours.filter((pixel) => theirs.has(pixel)).length;
      return both / (ours.length + theirs.size - both);
    });
    expect(Math.min(...overlaps)).toBeGreaterThan(0.99);
  });

  test('has every vertex where render puts it, in every frame', async () => {
    const input = serve(scratch(), 'a', TROUPE);
    const played = await playGltf(
      (await converted(input)).file,
      count(12, (at) => at / 30),
    );
    const { stage, shotAt } = (await loadJob(input, {})).staging();
    const gaps = played.flatMap((triangles, frame) => {
      const theirs = triangles.flatMap(({ world }) => world.map(([x, y, z]) => [x, -z, y]));
      const ours = shotAt(frame).placements.flatMap(({ meshIndex, matrix, parts = stage.meshes[meshIndex].parts }) =>
        parts.flatMap(({ vertices, indices }) =>
          [...indices].map((index) => transform(vertices, matrix, index * VERTEX_FLOATS)),
        ),
      );
      expect(theirs.length).toBe(ours.length);
      return ours.map((point) =>
        Math.min(...theirs.map((other) => Math.hypot(...other.map((value, axis) => value - point[axis])))),
      );
    });
    expect(Math.max(...gaps)).toBeLessThan(2e-3);
  });

  test('keeps a shearing object whole between its frames', async () => {
    const matrixAt = (time) => pose(turn('x', 6 * time), turn('z', 4 * time), scaling(1 + time / 10, 1, 2 - time / 20));
    const frames = count(40, (at) => ({ objects: [{ name: 'a', matrix: matrixAt(at) }] }));
    const { file } = await converted(serve(scratch(), 'a', { version: 201, meshes: [box('a', 2)], frames }));
    const [first, ...halves] = await playGltf(file, [0, ...count(39, (at) => (at + 0.5) / 30)]);
    const gaps = halves.flatMap((triangles, at) =>
      triangles.flatMap(({ world }, face) =>
        world.map(([x, y, z], corner) => {
          const [x0, y0, z0] = first[face].world[corner];
          const wanted = transform([x0, -z0, y0 / 2], matrixAt(at + 0.5));
          return Math.hypot(wanted[0] - x, wanted[1] + z, wanted[2] - y);
        }),
      ),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.03);
  });
});

test('copies share a mesh, what is still has no keys, and an even motion has two', async () => {
  const frames = count(50, (at) => ({
    objects: [
      { name: 'a', matrix: pose() },
      { name: 'a', matrix: pose([at, 0, 0]) },
    ],
    view: camera([0, -50, 0], [0, 0, 0]),
  }));
  const { json } = await converted(serve(scratch(), 'a', { meshes: [box('a', 2)], frames }));
  const [{ channels, samplers }] = json.animations;
  expect([json.meshes.length, json.nodes.filter(({ name }) => name === 'a').length, channels.length]).toEqual([
    1, 2, 1,
  ]);
  expect(json.accessors[samplers[0].input]).toMatchObject({ count: 2, max: [expect.closeTo(49 / 30)] });
});

test("the view is the first camera, the scene's others follow, and one note lists what is lost", async () => {
  const cameras = ['one', 'two'].map((name, at) => ({ name, ...camera([at, -9, 9], [0, 0, 0]) }));
  const keyframer = { lastFrame: 5, nodes: [node('camera', 'two', { fov: track(key(0, [30]), key(5, [60])) })] };
  const recipe = { meshes: [box('a', 2)], cameras, keyframer, frames: [], atmosphere: RECIPES.fog.atmosphere };
  const { json, notes } = await converted(serve(scratch(), 'a', recipe), { camera: 'two' });
  expect(json.cameras.map(({ name }) => name)).toEqual(['two', 'one']);
  expect(notes.filter((note) => /cannot carry/.test(note))).toEqual([expect.stringMatching(/fog.*a changing lens/)]);
});

test('a light is as strong as ours at the surface that it lights', async () => {
  const lights = [spot('lamp', [0, 0, 10], [0, 0, 0], grey(1), { hotspot: 10, falloff: 20 })];
  const { json } = await converted(serve(scratch(), 'a', { meshes: [floor('ground', 4)], lights }));
  const [light] = json.extensions.KHR_lights_punctual.lights;
  expect(light).toMatchObject({ name: 'lamp', type: 'spot', spot: { outerConeAngle: expect.closeTo(Math.PI / 18) } });
  expect(light.intensity / (Math.PI * 10 ** 2)).toBeCloseTo(1, 1);
});

test('materials keep their colour, opacity, sides, glow, map placement and bumps', async () => {
  const ramp = {
    width: 4,
    height: 4,
    pixels: Uint8Array.from(count(16, (at) => [...Array(3).fill(60 * (at % 4)), 255]).flat()),
  };
  const materials = [
    material('glass', [0.5, 0, 1], { transparency: 0.25, twoSided: true }),
    material('lamp', [1, 0.5, 0], { selfIllumination: 1 }),
    material('wood', [1, 1, 1], { maps: { texture1: map('A.TGA', { scale: [2, 3] }), bump: map('A.TGA') } }),
  ];
  const meshes = materials.map(({ name }) => painted(floor(name, 2), name));
  const { json, glb } = await converted(serve(scratch(), 'a', { meshes, materials, maps: { 'A.TGA': ramp } }));
  const [glass, lamp, wood] = json.materials;
  const half = expect.closeTo(0.216, 2);
  expect([glass, lamp]).toMatchObject([
    {
      name: 'glass',
      alphaMode: 'BLEND',
      doubleSided: true,
      pbrMetallicRoughness: { baseColorFactor: [half, 0, 1, 0.75] },
    },
    { emissiveFactor: [1, half, 0] },
  ]);
  expect(wood.pbrMetallicRoughness.baseColorTexture.extensions.KHR_texture_transform).toEqual({
    offset: [-0.5, -1],
    scale: [2, 3],
  });
  const { byteOffset, byteLength } =
    json.bufferViews[json.images[json.textures[wood.normalTexture.index].source].bufferView];
  const start = 28 + Buffer.from(glb).readUInt32LE(12) + byteOffset;
  const [red, green] = (
    await sharp(glb.subarray(start, start + byteLength))
      .raw()
      .toBuffer()
  ).subarray(3);
  // The height rises to the right, so the normal leans to the left.
  expect([red < 64, Math.abs(green - 128) <= 1]).toEqual([true, true]);
});

describe('the command', () => {
  const folders = [join(ROOT, 'scenes'), ...(CORPUS ? [CORPUS, join(CORPUS, '../collection')] : [])];
  test.each(folders)("gives files in which Khronos's validator finds no error (%#)", async (folder) => {
    const cwd = scratch();
    const { stdout } = await vue(['convert', folder, '--out', '{path}.glb', '--json'], { cwd }).ended;
    const { done, failed } = JSON.parse(stdout.trim().split('\n').pop());
    const files = readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith('.glb'));
    expect([done.length > 20, failed.filter((name) => !/EXP1/.test(name)), files.length]).toEqual([
      true,
      [],
      done.length,
    ]);
    expect(await gltfErrors(files.map((name) => join(cwd, name)))).toBe('');
  });

  test('leaves an older file as it was when it fails, and takes only .glb', async () => {
    const cwd = scratch({ 'a.vue': 'frame 0\ntop 1\n', 'a.glb': 'older' });
    const statuses = await Promise.all(
      ['a.glb', 'a.obj'].map(async (out) => (await vue(['convert', 'a.vue', '-o', out], { cwd }).ended).status),
    );
    expect([statuses, readFileSync(join(cwd, 'a.glb'), 'utf8')]).toEqual([[1, 2], 'older']);
  });
});
