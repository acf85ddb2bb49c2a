import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { camera, grey, key, map, material, node, serve, spot, track } from '../../../scenes/kit';
import { picture } from '../../../scenes/patterns';
import { RECIPES } from '../../../scenes/recipes';
import { box, floor, painted, pose, scaling, turn } from '../../../scenes/shapes';
import { transform } from '../../scene/math/vectors';
import { ROOT, vue } from '../../testing/command';
import { drawFile } from '../../testing/drawing';
import { converted, gltfErrors, playGltf } from '../../testing/gltf';
import { ODD_MOTIONS } from '../../testing/odd-motions';
import { count } from '../../testing/numbers';
import { CORPUS, scratch } from '../../testing/scratch';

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
    ['a script with shear, a mirror, a morph and a hidden copy', ODD_MOTIONS, {}, [0, 3, 4, 7, 8, 11]],
    ['the same in an orthographic view, at another rate', ODD_MOTIONS, { view: 'user', fps: 7 }, [1, 5, 10]],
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

test('the shinier a material is, the less rough', async () => {
  const materials = [0.1, 0.8].map((shininess) => material(`m${shininess}`, grey(1), { shininess, strength: 1 }));
  const { json } = await converted(
    serve(scratch(), 'a', { meshes: materials.map(({ name }) => painted(floor(name, 2), name)), materials }),
  );
  expect(json.materials.map((one) => one.pbrMetallicRoughness.roughnessFactor)).toEqual([
    expect.closeTo(0.669),
    expect.closeTo(0.21),
  ]);
});

test.each([
  [{ scale: [2, 2] }, false],
  [{ angle: 90 }, true],
  [{ scale: [-1, 1] }, true],
])('a bump map with %j has that worked into its coordinates: %s', async (placement, isWorkedIn) => {
  const materials = [material('m', grey(1), { maps: { bump: map('A.TGA', placement) } })];
  const maps = { 'A.TGA': picture(4, 4, grey) };
  const { json } = await converted(serve(scratch(), 'a', { meshes: [painted(floor('a', 2), 'm')], materials, maps }));
  expect(json.materials[0].normalTexture.extensions === undefined).toBe(isWorkedIn);
});

test.each([
  [16, 3],
  [512, 1],
])('a map of %d texels a side over three colours makes %d images', async (side, images) => {
  const materials = [1, 0.5, 0].map((red) =>
    material(`m${red}`, [red, 1, 1], { maps: { texture1: map('A.TGA', { amount: 0.5 }) } }),
  );
  const meshes = materials.map(({ name }) => painted(floor(name, 2), name));
  const { json, notes } = await converted(
    serve(scratch(), 'a', { meshes, materials, maps: { 'A.TGA': picture(side, side, grey) } }),
  );
  expect([json.images.length, /exact mix/.test(notes.join())]).toEqual([images, images === 1]);
  // The means of red are 0.75 in the shared image and 0.25 in the last material.
  const [red] = json.materials[2].pbrMetallicRoughness.baseColorFactor ?? [1];
  expect(red).toBeCloseTo(images === 1 ? 0.097 : 1, 2);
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
