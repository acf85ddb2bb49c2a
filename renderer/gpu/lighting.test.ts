import { describe, expect, test } from '@jest/globals';
import { camera, grey, material, omni, spot } from '../../scenes/kit';
import { picture } from '../../scenes/patterns';
import { box, floor, merged, moved, painted, panel, sheet, sphere, turn } from '../../scenes/shapes';
import { draw, expectPicture, FROM_ABOVE } from '../testing/drawing';
import {
  alignment,
  cone,
  cosDegrees,
  inner,
  metalHighlight,
  minus,
  mixed,
  plus,
  S,
  tanDegrees,
  times,
  towards,
  unit,
  UP,
  within,
} from '../testing/equations';

const [Ka, Kd, Ks, AMBIENT] = [
  [0.2, 0.4, 0.6],
  [0.8, 0.6, 0.4],
  [1, 0.8, 0.6],
  [0.3, 0.2, 0.1],
];
const LIGHT = [2, -1, 5];
const GROUND = painted(floor('ground', 16), 'paint');

async function lit(lights, more = {}, recipe = {}) {
  const paint = material('paint', Kd, { ambient: Ka, specular: Ks, ...more });
  const [frame] = await draw({
    meshes: [GROUND],
    ambient: AMBIENT,
    lights,
    view: FROM_ABOVE,
    ...recipe,
    materials: [paint, ...(recipe.materials ?? [])],
  });
  return frame;
}
/** A matt surface that gets `light`, which already holds N·L. */
const body = (light) => plus(times(Ka, AMBIENT), times(Kd, light));
const lambert = (x, y, place = LIGHT) => towards(place, x, y)[2];

describe('shading', () => {
  const phong = (x, y, s) => alignment(UP, towards(LIGHT, x, y), UP) ** (2 ** (10 * s));

  test.each([0.1, 0.5, 0.8])('Phong with shininess %d', async (shininess) => {
    expectPicture(await lit([omni('l', LIGHT, [1, 0.6, 0.8])], { shininess, strength: 0.4 }), (x, y) =>
      plus(body(times([1, 0.6, 0.8], lambert(x, y))), times(times(Ks, [1, 0.6, 0.8]), 0.4 * phong(x, y, shininess))),
    );
  });

  test('the sum of the diffuse light is held to 1 in each channel, before the ambient light is added', async () => {
    const far = [0, 0, 1e5];
    const frame = await lit([omni('a', far, [0.9, 0.2, 0.9]), omni('b', far, [0.9, 0.3, 0.4])], { strength: 0 });
    expectPicture(frame, () => body([1, 0.5, 1]));
  });

  test('metal gives up its share of the diffuse light before that is held to 1', async () => {
    // From the side, so that no highlight shows.
    const lights = ['a', 'b', 'c', 'd'].map((name) => omni(name, [1e5 * cosDegrees(30), 0, 0.5e5]));
    expectPicture(await lit(lights, { shading: 'metal', shininess: 0.9, strength: 0.6 }), () => body(0.8));
  });

  /** How a far light above shows the normal at the origin, where a flat face meets two that are tilted by 60°. */
  async function upwardsAtJoint(masks) {
    const [across, down] = [40 * cosDegrees(60), -40 * cosDegrees(30)];
    const mesh = {
      ...floor('joint', 1),
      vertices: Float32Array.of(0, 0, 0, 0, 40, 0, -900, 0, 0, across, 40, down, across, 0, down),
      faces: Uint16Array.of(0, 1, 2, 0, 0, 3, 1, 0, 0, 4, 3, 0),
      smoothing: Uint32Array.from(masks),
      uvs: undefined,
    };
    const recipe = { meshes: [painted(mesh, 'paint')], ambient: grey(0) };
    const { pixels } = await lit([omni('l', [0, 0, 1e5])], { diffuse: grey(1), strength: 0 }, recipe);
    return pixels[4 * (64 * 23 + 31)] / 255;
  }
  // By their angles, the flat face would count as much as both of the others, and give 0.87.
  const MEAN_OF_THREE = unit([2 * cosDegrees(30), 0, 1 + 2 * cosDegrees(60)])[2];

  test('a vertex normal is the plain mean of its faces', async () =>
    expect(await upwardsAtJoint([1, 1, 1])).toBeCloseTo(MEAN_OF_THREE, 2));

  test.each([[[1, 3, 2]], [[1, 2, 3]]])('the smoothing groups %j chain into one', async (masks) =>
    expect(await upwardsAtJoint(masks)).toBeCloseTo(MEAN_OF_THREE, 2),
  );

  test('a group that shares no bit stays apart', async () =>
    expect(await upwardsAtJoint([1, 2, 1])).toBeCloseTo(cosDegrees(30), 2));

  test('Phong through a camera', async () => {
    const frame = await lit(
      [omni('l', LIGHT)],
      { shininess: 0.3, strength: 0.5 },
      { view: camera([0, 0, 8], [0, 0, 0], 2400 / 90) },
    );
    expectPicture(frame, (x, y) =>
      plus(body(lambert(x, y)), times(Ks, 0.5 * alignment(UP, towards(LIGHT, x, y), towards([0, 0, 8], x, y)) ** 8)),
    );
  });

  test('soften', async () => {
    expectPicture(await lit([omni('l', [0, 0, 2])], { shininess: 0, strength: 0.8, soften: true }), (x, y) => {
      const facing = lambert(x, y, [0, 0, 2]);
      const t = Math.min(facing / 0.6, 1);
      return plus(body(facing), times(Ks, 0.8 * facing * t * (2 - t)));
    });
  });

  test.each([0.3, 0.7])('metal with shininess %d', async (shininess) => {
    const frame = await lit(
      [omni('l', [9, 0, 2])],
      { shading: 'metal', shininess, strength: 0.6 },
      { view: camera([0, 0, 8], [0, 0, 0], 2400 / 90) },
    );
    expectPicture(frame, (x, y) =>
      plus(
        body(0.4 * lambert(x, y, [9, 0, 2])),
        times(metalHighlight(Kd, shininess, UP, towards([9, 0, 2], x, y), towards([0, 0, 8], x, y)), 0.6),
      ),
    );
  });

  test('self-illumination', async () => {
    expectPicture(await lit([omni('l', LIGHT)], { selfIllumination: 0.4 }), (x, y) => body(0.6 * lambert(x, y) + 0.4));
  });

  test('Gouraud lights the corners and blends between them', async () => {
    const [a, b, c, d] = [
      [-8, -8],
      [8, -8],
      [8, 8],
      [-8, 8],
    ].map(([x, y]) => lambert(x, y, [6, 7, 3]));
    expectPicture(await lit([omni('l', [6, 7, 3])], { shading: 'gouraud' }), (x, y) => {
      const [u, v] = [x / 16 + 0.5, y / 16 + 0.5];
      return body(u > v ? a + (b - a) * u + (c - b) * v : a + (c - d) * u + (d - a) * v);
    });
  });

  test('flat shading ignores smoothing groups', async () => {
    const roof = painted(
      sheet('roof', 2, 1, (u, v) => [16 * u - 8, 16 * v - 8, u === 0.5 ? 8 : 0]),
      'paint',
    );
    expectPicture(await lit([omni('l', [3e6, 0, 4e6])], { shading: 'flat' }, { meshes: [roof] }), (x) =>
      body(inner([0.6, 0, 0.8], unit([Math.sign(x), 0, 1]))),
    );
  });

  test.each([
    [false, () => grey(0)],
    [true, (x, y) => body(lambert(x, y))],
  ])('the back of a face, when two-sided is %s', async (twoSided, colourAt) => {
    expectPicture(await lit([omni('l', LIGHT)], { twoSided }, { meshes: [moved(GROUND, turn('x', 180))] }), colourAt);
  });

  test.each([
    [4, false],
    [1, true],
  ])('a wire of width %d shows the visible edges only', async (wireWidth, wireInUnits) => {
    const frame = await lit(
      [],
      { wire: true, wireWidth, wireInUnits, selfIllumination: 1 },
      { meshes: [painted(floor('square', 8), 'paint')] },
    );
    const onEdge = (across, along) => Math.abs(Math.abs(across) - 4) < 0.5 && Math.abs(along) < 4;
    expectPicture(frame, (x, y) => (onEdge(x, y) || onEdge(y, x) ? body(1) : grey(0)));
  });
});

describe('transparency', () => {
  const BEHIND = [0.1, 0.5, 0.3];
  const over = { background: { kind: 'solid', colour: BEHIND } };

  test('a highlight is not faded, and hides what is behind it', async () => {
    expectPicture(await lit([omni('l', LIGHT)], { transparency: 0.7, strength: 0.5, shininess: 0.3 }, over), (x, y) => {
      const shine = 0.5 * lambert(x, y) ** 8;
      return plus(
        plus(times(body(lambert(x, y)), 0.3), times(Ks, shine)),
        times(BEHIND, 1 - (0.3 + shine - 0.3 * shine)),
      );
    });
  });

  test('additive', async () => {
    expectPicture(await lit([omni('l', LIGHT)], { transparency: 0.5, additive: true }, over), (x, y) =>
      plus(times(body(lambert(x, y)), 0.5), BEHIND),
    );
  });

  test.each([0.8, -0.8])('falloff %d', async (falloff) => {
    const frame = await lit(
      [],
      { falloff, selfIllumination: 1 },
      { ...over, view: camera([0, 0, 8], [0, 0, 0], 2400 / 90) },
    );
    expectPicture(frame, (x, y) =>
      mixed(BEHIND, body(1), 1 - 0.8 * (falloff < 0 ? lambert(x, y, [0, 0, 8]) : 1 - lambert(x, y, [0, 0, 8]))),
    );
  });

  test('in one mesh, a small pane is over a large one whose centre is nearer', async () => {
    const glass = (name, colour) =>
      material(name, colour, { ambient: grey(0), transparency: 0.5, selfIllumination: 1 });
    const ramp = painted(
      sheet('', 1, 1, (u, v) => [60 * u - 10, 40 * v - 20, 60 * u - 10]),
      'blue',
    );
    const meshes = [
      merged('panes', [
        painted(moved(floor('', 4), [-4, 0, 0]), 'red'),
        ramp,
        painted(moved(floor('', 4), [4, 0, 0]), 'red'),
      ]),
    ];
    expectPicture(
      await lit([], {}, { meshes, materials: [glass('red', [1, 0, 0]), glass('blue', [0, 0, 1])] }),
      (x, y) => {
        if (Math.abs(Math.abs(x) - 4) > 2 || Math.abs(y) > 2) return [0, 0, 0.5];
        return x < 0 ? [0.5, 0, 0.25] : [0.25, 0, 0.5];
      },
    );
  });

  test('alpha is straight, and the background and matte objects are clear', async () => {
    const materials = [material('glass', Kd, { ambient: grey(0), transparency: 0.4, selfIllumination: 1 })];
    const meshes = [painted(floor('pane', 8, 20), 'glass'), { ...moved(floor('matte', 20), [0, 10, 1]), matte: true }];
    const [frame] = await draw({ ...over, meshes, materials, view: FROM_ABOVE }, { alpha: true });
    expectPicture(frame, (x, y) => (Math.abs(x) < 4 && y < 0 ? [...Kd, 0.6] : [0, 0, 0, 0]));
  });
});

describe('lights', () => {
  const DOWN = [0, 0, 8];
  const downlight = (cone, more) => spot('s', DOWN, [0, 0, 0], grey(1), { hotspot: 30, falloff: 60, ...cone }, more);
  const rectangle = (x, y) =>
    S(within((1 - Math.abs(x) / 8 / tanDegrees(30)) / 0.5) * within((1 - Math.abs(y) / 4 / tanDegrees(30)) / 0.5));

  test('the edge of a slanted cone', async () => {
    const frame = await lit([spot('s', LIGHT, [-1, 1, 0], grey(1), { hotspot: 25, falloff: 70 })]);
    expectPicture(frame, (x, y) => body(lambert(x, y) * cone(towards(LIGHT, x, y), minus([-1, 1, 0], LIGHT), 25, 70)));
  });

  test('the edge of a very narrow cone', async () => {
    const frame = await lit([spot('s', [0, 0, 600], [0, 0, 0], grey(1), { hotspot: 0.5, falloff: 1 })]);
    expectPicture(frame, (x, y) => body(cone(towards([0, 0, 600], x, y), [0, 0, -1], 0.5, 1)));
  });

  test('multipliers, negative too, attenuation, and lights that are off or exclude the mesh', async () => {
    const lights = [
      omni('a', LIGHT, grey(0.5), { multiplier: 2 }),
      omni('b', [-4, 0, 2], grey(1), { multiplier: -0.3, range: [2, 6] }),
      omni('c', DOWN, grey(1), { off: true }),
      omni('d', DOWN, grey(1), { excludes: ['GROUND'] }),
    ];
    expectPicture(await lit(lights), (x, y) =>
      body(lambert(x, y) - 0.3 * lambert(x, y, [-4, 0, 2]) * S((6 - Math.hypot(x + 4, y, 2)) / 4)),
    );
  });

  test.each([0, 30])('a rectangular spot with roll %d', async (roll) => {
    const [c, s] = [Math.cos((roll * Math.PI) / 180), Math.sin((roll * Math.PI) / 180)];
    // It turns clockwise, seen from behind.
    expectPicture(await lit([downlight({ rectangular: true, aspect: 0.5, roll })]), (x, y) =>
      body(lambert(x, y, DOWN) * rectangle(x * c - y * s, y * c + x * s)),
    );
  });

  test.each([false, true])('a projector, when overshoot is %s', async (overshoot) => {
    const maps = { 'ramp.tga': picture(64, 64, (u, v) => [u, v, 0.5]) };
    expectPicture(await lit([downlight({ projector: 'ramp.tga', overshoot })], {}, { maps }), (x, y) => {
      const image = [x / 16 / tanDegrees(30) + 0.5, y / 16 / tanDegrees(30) + 0.5, 0.5];
      return body(
        times(
          mixed(grey(Number(overshoot)), image, cone(towards(DOWN, x, y), [0, 0, -1], 30, 60)),
          lambert(x, y, DOWN),
        ),
      );
    });
  });

  test.each([16, 17, 300])('%d dim lights add up', async (count) => {
    const places = Array.from({ length: count }, (_, at) => [(at % 20) - 10, Math.floor(at / 20) - 7, 3]);
    const frame = await lit(places.map((place, at) => omni(`l${at}`, place, grey(1.5 / count))));
    expectPicture(frame, (x, y) =>
      body(places.reduce((sum, [lx, ly]) => sum + 4.5 / count / Math.hypot(x - lx, y - ly, 3), 0)),
    );
  });

  test('a scene without lights gets a headlight', async () => {
    expectPicture(await lit([], {}, { view: camera(DOWN, [0, 0, 0], 2400 / 90) }), (x, y) => body(lambert(x, y, DOWN)));
  });
});

describe('shadows', () => {
  const SUN = [-12, 0, 6];
  const sun = (name, level = 1, cone = {}) =>
    spot(name, SUN, [0, 0, 0], grey(level), { hotspot: 100, falloff: 105, shadows: true, ...cone });
  // A wall 2 high along x = -2, which the view sees edge on. Its shadow runs from its foot to x = 3.
  const wall = moved(panel('wall', 4, 2), turn('z', 90), [-2, 0, 1]);
  const expectShadow = (frame, dark = 0, margin = 0.35) =>
    expectPicture(frame, (x, y) => {
      const inside = Math.min(x + 2, 3 - x, (2 * (x + 12)) / 10 - Math.abs(y));
      return Math.abs(inside) < margin ? undefined : body(lambert(x, y, SUN) * (inside > 0 ? dark : 1));
    });

  test('are full up to the foot of their caster at a bias of 0, and leave the lit ground clean', async () => {
    expectShadow(await lit([sun('s')], {}, { meshes: [GROUND, wall], shadows: { size: 1024, filter: 3, bias: 0 } }));
  });

  // The light is 100 above the ground, with a bias of 2. Another object sets the depths in its map.
  test.each([
    ['2% of the depths in the map', 50, 1],
    ['no more than 3% of the way to the light', -5000, 3],
  ])('are not cast by what is nearer than %s', async (_, height, gap) => {
    const light = spot('s', [0, 0, 100], [0, 0, 0], grey(1), { hotspot: 29, falloff: 30, shadows: true });
    // These face down, so the view does not see them.
    const lid = (name, x, z) => moved(floor(name, 4), turn('x', 180), [x, 0, z]);
    const meshes = [GROUND, lid('low', -4, 0.85 * gap), lid('high', 4, 1.15 * gap), lid('other', 10, height)];
    const frame = await lit([light], {}, { meshes, shadows: { size: 1024, filter: 1, bias: 2 } });
    expectPicture(frame, (x, y) =>
      Math.abs(y) < 1.8 && Math.abs(Math.abs(x) - 4) < 1.8 ? body(x < 0 ? lambert(x, y, [0, 0, 100]) : 0) : undefined,
    );
  });

  test('are sharp when ray-traced', async () => {
    expectShadow(
      await lit(
        [sun('s', 1, { rayTraced: true })],
        {},
        { meshes: [GROUND, wall], shadows: { size: 32, filter: 5, bias: 2 } },
      ),
      0,
      0.1,
    );
  });

  test('come from each of 20 spots', async () => {
    expectShadow(
      await lit(
        Array.from({ length: 20 }, (_, at) => sun(`s${at}`, 0.05)),
        {},
        { meshes: [GROUND, wall] },
      ),
      0,
      0.6,
    );
  });

  test.each([
    ['casts', [GROUND, { ...wall, castsShadows: false }]],
    ['receives', [{ ...GROUND, receivesShadows: false }, wall]],
  ])('are absent where an object %s none', async (_, meshes) => {
    expectShadow(await lit([sun('s')], {}, { meshes }), 1);
  });

  test("fade evenly over the width of the light's own filter", async () => {
    // One texel is half a unit on the ground, and the edge of the shadow is at x = 0.
    const light = spot('s', [0, 0, 16], [0, 0, 0], grey(1), {
      hotspot: 89,
      falloff: 90,
      shadows: true,
      ownShadows: { size: 64, filter: 8, bias: 0 },
    });
    const lid = moved(floor('lid', 20), turn('x', 180), [-10, 0, 8]);
    expectPicture(await lit([light], {}, { meshes: [GROUND, lid] }), (x, y) =>
      body(lambert(x, y, [0, 0, 16]) * within(x / 4 + 0.5)),
    );
  });

  test.each([
    ['ball', sphere('ball', 6, 48)],
    ['box', moved(box('box', 7), turn('x', 30), turn('y', 25))],
  ])('put no acne on a %s', async (_, mesh) => {
    const recipe = { meshes: [painted(mesh, 'paint')], shadows: { size: 256, filter: 5, bias: 2 } };
    const plain = await lit([spot('s', [-15, 5, 20], [0, 0, 0])], {}, recipe);
    expectPicture(await lit([spot('s', [-15, 5, 20], [0, 0, 0], grey(1), { shadows: true })], {}, recipe), (x, y) => {
      const at = 4 * (64 * Math.floor(24 - 4 * y) + Math.floor(32 + 4 * x));
      // Where the light only grazes, facets rightly shade their neighbours.
      return plain.pixels[at] > 60 ? times([...plain.pixels.subarray(at, at + 3)], 1 / 255) : undefined;
    });
  });
});
