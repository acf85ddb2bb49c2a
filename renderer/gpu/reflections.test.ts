import { describe, expect, test } from '@jest/globals';
import { camera, grey, material } from '../../scenes/kit';
import { RECIPES } from '../../scenes/recipes';
import { box, moved, painted, panel, pose, scaling, sphere, turn } from '../../scenes/shapes';
import { draw, expectPicture, shareChanged } from '../testing/drawing';
import { inner, minus, times, unit } from '../testing/equations';

const glow = (name, colour, more) => material(name, colour, { selfIllumination: 1, ...more });
const shiny = (flat, more) => material('shiny', grey(0), { autoReflection: { flat, size: 128 }, ...more });
const PAINTS = [glow('red', [1, 0, 0]), glow('green', [0, 1, 0]), glow('frame', grey(0), { twoSided: true })];

describe('a flat mirror', () => {
  // All is built round a mirror in the plane y = 0, and then stood askew, away from the origin.
  const ASKEW = pose(turn('x', 25), turn('z', 40), [30, -20, 10]);
  const skewed = (point) => pose(point, ASKEW).slice(9);
  const THINGS = [
    painted(moved(box('a', 1), [1.5, -2, 0.5]), 'red'),
    painted(moved(sphere('b', 1), [-1, -3, -1]), 'green'),
  ];
  const PERSPECTIVE = camera(skewed([-3, -11, 2]), skewed([0, 0, 0]), 50, 20);
  const drawn = async (meshes, view, { more, matrix = pose(), options } = {}) => {
    const objects = meshes.map(({ name }) => ({ name, matrix: pose(name === 'mirror' ? matrix : pose(), ASKEW) }));
    const recipe = { meshes, materials: [...PAINTS, shiny(true, more)], view, frames: [{ objects }] };
    return (await draw(recipe, { size: '128x96', ...options }))[0];
  };
  const MIRROR = painted(panel('mirror', 6, 4), 'shiny');
  /** A hole in a black wall, with the things built again behind it. */
  const WINDOW = [
    ...[
      [-53, 0],
      [53, 0],
      [0, -52],
      [0, 52],
    ].map(([x, z], at) => painted(moved(panel(`wall${at}`, 100), [x, 0, z]), 'frame')),
    ...THINGS.map((thing) => ({ ...moved(thing, scaling(1, -1, 1)), name: `${thing.name}2` })),
  ];

  test.each([
    ['through a camera', PERSPECTIVE, {}],
    ['from close by', camera(skewed([2, -1, 0]), skewed([0, 0, 0]), 25), {}],
    ['in a user view', { kind: 'user', centre: skewed([0, 0, 0]), horizontal: 60, vertical: -10, width: 12 }, {}],
    ['when it is itself mirrored', PERSPECTIVE, { matrix: scaling(-1, 1, 1) }],
    ['from behind, if it is two-sided', PERSPECTIVE, { matrix: turn('z', 180), more: { twoSided: true } }],
    ['in tiles', PERSPECTIVE, { options: { size: '520x40', samples: 64 } }],
  ])('is a window on a mirrored world, %s', async (_, view, setting) => {
    const hidden = painted(moved(box('hidden', 2), [0, 3, 0]), 'red');
    const wall = WINDOW.slice(0, 4);
    const mirrored = await drawn([...THINGS, ...wall, hidden, MIRROR], view, setting);
    expect(shareChanged(mirrored, await drawn([...THINGS, ...WINDOW], view, setting), 70)).toBeLessThan(0.002);
    expect(shareChanged(mirrored, await drawn([...THINGS, ...wall], view, setting), 70)).toBeGreaterThan(0.01);
  });

  test.each([
    ['faces away', turn('z', 180)],
    ['is just out of view, though its box is not', pose(scaling(9, 1, 0.01), turn('y', 60), [9.5, 0, 5])],
  ])('that %s changes nothing', async (_, matrix) =>
    expect(
      shareChanged(await drawn([...THINGS, MIRROR], PERSPECTIVE, { matrix }), await drawn(THINGS, PERSPECTIVE)),
    ).toBe(0),
  );

  test('with a blur fades an edge over a fiftieth of the width to either side', async () => {
    const [frame] = await draw(
      {
        meshes: [
          painted(panel('mirror', 99), 'shiny'),
          painted(moved(panel('half', 99), turn('z', 180), [49.5, -9, 0]), 'red'),
        ],
        materials: [...PAINTS, shiny(true, { reflectionBlur: 1 })],
        view: { kind: 'front', centre: [0, 0, 0], width: 16 },
      },
      { size: '400x8' },
    );
    const reds = [190, 195, 199, 204, 209].map((x) => frame.pixels[4 * (1600 + x)] / 255);
    expect(reds).toEqual([0, 0.16, 0.46, 0.84, 1].map((share) => expect.closeTo(share, 0.7)));
  });
});

test('an automatic reflection shows a thing in the direction that it has from the centre', async () => {
  const CENTRE = [0.5, 7, -0.25];
  const directions = [
    [1, 0.3, 0.4],
    [-1, -0.4, 0.3],
    [0.4, -1, -0.3],
    [0.3, 0.4, 1],
    [-0.4, -0.3, -1],
    [-0.9, 1, -0.4],
  ].map(unit);
  const things = directions.map((direction, at) =>
    painted(moved(sphere(`s${at}`, 25, 32), times(direction, 100), CENTRE), 'red'),
  );
  const [frame] = await draw(
    {
      meshes: [painted(moved(sphere('ball', 6, 64), CENTRE), 'shiny'), ...things],
      materials: [...PAINTS, shiny(false)],
      view: { kind: 'front', centre: CENTRE, width: 16 },
    },
    { size: '320x240' },
  );
  let lit = 0;
  expectPicture(frame, (x, z) => {
    const normal = [x / 6, -Math.sqrt(1 - (x * x + z * z) / 36), z / 6];
    const ray = minus([0, 1, 0], times(normal, 2 * normal[1]));
    const angle = Math.min(...directions.map((direction) => Math.acos(inner(direction, ray))));
    if (!(normal[1] < -0.35) || Math.abs(angle - 0.25) < 0.13) return undefined;
    lit += Number(angle < 0.25);
    return [Number(angle < 0.25), 0, 0];
  });
  expect(lit).toBeGreaterThan(400);
});

test.each([1, 1.8])(
  'a frame with a mirror has the same bytes whatever was drawn before it, at gamma %d',
  async (gamma) => {
    const [, after] = await draw(RECIPES.showcase, { frames: '0-1', size: '160x120', gamma });
    const [alone] = await draw(RECIPES.showcase, { frames: '1', size: '160x120', gamma });
    expect(shareChanged(after, alone)).toBe(0);
  },
);
