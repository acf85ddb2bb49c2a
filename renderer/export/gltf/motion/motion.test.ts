import { describe, expect, test } from '@jest/globals';
import { camera, key, node, serve, track } from '../../../../scenes/kit';
import { box, moved, pose, scaling, turn } from '../../../../scenes/shapes';
import { DUMMY } from '../../../formats/3ds/scene';
import { loadJob } from '../../../input/job';
import { pose as posed } from '../../../scene/bound-scene';
import { transform } from '../../../scene/math/vectors';
import { converted, playGltf } from '../../../testing/gltf';
import { count } from '../../../testing/numbers';
import { ODD_MOTIONS } from '../../../testing/odd-motions';
import { scratch } from '../../../testing/scratch';
import { Decomposer } from './decompose';

const VIEW = camera([0, -30, 9], [0, 0, 0]);
const spinning = (degrees, frames) => ({
  meshes: [box('blade', 8, 1, 0.2)],
  view: VIEW,
  frames: count(frames, (at) => ({
    objects: [{ name: 'blade', matrix: turn('z', degrees * at).map((value) => +value.toFixed(4)) }],
  })),
});
const turning = (radians, axis) => track(key(0, [0, ...axis]), key(10, [radians, ...axis]));
const at = (...place) => track(key(0, place));
/** A thigh with a pivot and a shin, on a dummy that moves. The shin hides for a while, and its foot stays. */
const leg = (thigh = {}, shin = {}) => ({
  meshes: [box('thigh', 1, 1, 4), box('shin', 0.8, 0.8, 4), box('foot', 2, 1, 0.5)],
  frames: [],
  keyframer: {
    lastFrame: 10,
    nodes: [
      node('mesh', 'foot', { position: at(0.5, 0, -4) }, { parent: 2 }),
      node(
        'mesh',
        'thigh',
        { position: at(0, 0, 9), rotation: turning(1.5, [1, 0, 0]), ...thigh },
        { parent: 3, pivot: [0, 0, 2] },
      ),
      node(
        'mesh',
        'shin',
        { position: at(0, 0, -4), rotation: turning(2, [0, 1, 0]), hide: track(key(4, []), key(7, [])) },
        { parent: 1, pivot: [0, 0, 2], ...shin },
      ),
      node('mesh', DUMMY, { position: track(key(0, [0, 0, 0]), key(10, [9, 2, 0])) }),
    ],
  },
});
const morphing = (targets) => ({
  meshes: [
    box('blob', 2),
    ...count(targets, (one) => ({ ...moved(box(`t${one}`, 2), scaling(1 + (one % 3) / 4)), hidden: true })),
  ],
  view: VIEW,
  frames: count(targets, (one) => ({
    objects: [{ name: 'blob', matrix: pose(), morph: [{ name: `t${one}`, weight: 1 }] }],
  })),
});
const OVERSHOOTING = {
  ...morphing(2),
  frames: [-0.4, 0.5, 1.3].map((weight) => ({
    objects: [
      {
        name: 'blob',
        matrix: pose(),
        morph: [
          { name: 't1', weight },
          { name: 'blob', weight: 0.9 - weight },
        ],
      },
    ],
  })),
};
const STRETCHED = { scale: at(1, 2, 0.5) };
const UNLINKED = { unlinked: { rotation: [true, false, false], scale: [false, true, false] } };

/** The distance of each corner from where `--interpolate 4` puts it, as a share of its object's radius. */
async function errorsAt(input, times, player, options) {
  const played = await playGltf(
    (await converted(input, options)).file,
    times.map((time) => time / 30),
    player,
  );
  const { bound, pictures } = (await loadJob(input, { ...options, interpolate: 4 })).animated;
  return played.flatMap((triangles, which) => {
    const theirs = triangles.flatMap(({ world }) => world.map(([x, y, z]) => [x, -z, y]));
    const objects = posed(bound, pictures.momentOf(4 * times[which])).objects.map(({ mesh, matrix }) =>
      [...mesh.faces].flatMap((vertex, place) => (place % 4 < 3 ? [transform(mesh.vertices, matrix, 3 * vertex)] : [])),
    );
    expect(theirs.length).toBe(objects.flat().length);
    const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
    return objects.map((points) => {
      const radius = Math.max(...points.map((point) => gap(point, points[0]))) / 2;
      return Math.max(...points.map((point) => Math.min(...theirs.map((other) => gap(point, other))))) / radius;
    });
  });
}

describe.each(['three.js', 'blender'])('%s', (player) => {
  test.each([
    ['shear, a mirror, a morph and a hidden copy', ODD_MOTIONS, 12, {}],
    ['a slow spin', spinning(3, 100), 100, {}],
    ['a propeller', spinning(100, 8), 8, {}],
    ['a hierarchy', leg(), 11, {}],
    ['a hierarchy that is stretched, and stood up', leg(STRETCHED), 11, { up: 'y' }],
    ['a hierarchy with partial links', leg(STRETCHED, UNLINKED), 11, {}],
    ['a morph that overshoots both ways', OVERSHOOTING, 3, {}],
    ['more morph targets than one mesh takes', morphing(140), 140, {}],
  ])('has every vertex of %s in its place, at frames and between', async (_, recipe, frames, options) => {
    const input = serve(scratch(), 'a', recipe);
    const between = count(frames - 1, (frame) => frame + (frame % 2 ? 0.5 : 0.25));
    const errors = await Promise.all(
      [count(frames, Number), between].map((times) => errorsAt(input, times, player, options)),
    );
    expect(Math.max(...errors[0])).toBeLessThan(5e-4);
    expect(Math.max(...errors[1])).toBeLessThan(0.02);
  });
});

const channelsOf = ({ animations, nodes }) =>
  animations[0].channels.map(({ target }) => `${nodes[target.node].name} ${target.path}`);
const treeOf = ({ nodes }, name) => {
  const below = ({ name: own, children }) => (children ? [own, ...children.map((child) => below(nodes[child]))] : own);
  return below(nodes.find((one) => one.name === name));
};

test('a propeller has only a turn', async () => {
  expect(channelsOf((await converted(serve(scratch(), 'a', spinning(100, 8)))).json)).toEqual(['blade rotation']);
});

test('a cut holds until the new frame, and a camera has no scale', async () => {
  const frames = count(8, (frame) => ({ view: camera([0, frame < 4 ? -9 : 9, 0], [0, 0, 0]) }));
  const { file, json } = await converted(serve(scratch(), 'a', { meshes: [moved(box('a', 1), [2, 0, 0])], frames }));
  const seen = (
    await playGltf(
      file,
      [3, 3.5, 3.98, 4].map((frame) => frame / 30),
    )
  ).map(
    ([
      {
        seen: [[x]],
      },
    ]) => x,
  );
  expect(seen.slice(1, 3)).toEqual([expect.closeTo(seen[0], 4), expect.closeTo(seen[0], 4)]);
  expect([seen[0] > 0, seen[3] < 0]).toEqual([true, true]);
  expect([channelsOf(json), json.nodes[0].scale]).toEqual([['View translation', 'View rotation'], undefined]);
});

test('a child is under its parent, which turns at its pivot and never hides it', async () => {
  const { json } = await converted(serve(scratch(), 'a', leg()));
  expect(treeOf(json, 'Dummy')).toEqual(['Dummy', ['thigh', ['shin (group)', 'foot', ['shin (shown)', 'shin']]]]);
  expect(channelsOf(json).sort()).toEqual([
    'Dummy translation',
    'shin (group) rotation',
    'shin (shown) scale',
    'thigh rotation',
  ]);
});

test('an object that would shear against its parent stands alone', async () => {
  const { json } = await converted(serve(scratch(), 'a', leg(STRETCHED, UNLINKED)));
  expect(treeOf(json, 'Dummy')).toEqual(['Dummy', 'thigh']);
});

test('a file grows in step with its morph targets', async () => {
  const [few, many] = await Promise.all(
    [100, 1000].map((targets) => converted(serve(scratch(), 'a', morphing(targets)))),
  );
  expect(many.glb.length / few.glb.length).toBeLessThan(12);
});

test('the quaternions of a steady turn never change sides, so a plain blend takes the short way', () => {
  const decomposer = new Decomposer();
  const halves = count(20, (step) => (step * Math.PI) / 9);
  expect(halves.map((_, step) => decomposer.next(turn('z', 40 * step)).rotation.slice(2))).toEqual(
    halves.map((half) => [Math.sin(half), Math.cos(half)].map((part) => expect.closeTo(part, 5))),
  );
});
