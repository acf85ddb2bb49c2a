import { describe, expect, test } from '@jest/globals';
import { camera, grey, material, omni, spot } from '../../../scenes/kit';
import { box, floor, moved, painted, pose, scaling, sphere, turn } from '../../../scenes/shapes';
import { Spares } from '../../common/spares';
import { draw, shareChanged } from '../../testing/drawing';
import { count, noise } from '../../testing/numbers';
import { fromView, instanceOf, skewCamera } from '../../testing/planning';
import { frustumOf } from '../planning/frustum';
import { Batcher } from './batcher';
import { blendedDraws } from './blended-draws';
import { readBack } from './read-back';

test('shadows and reflections are drawn anew when any one thing that they depend on changes', async () => {
  const sun = ({ from = [5, -3, 9], to = [0, 0, 0], ...beam } = {}, name = 'sun') =>
    spot(name, from, to, grey(0.6), { shadows: true, ...beam });
  const objects = (x) =>
    ['ground', 'post', 'ball'].map((name) => ({ name, matrix: pose([name === 'post' ? x : 0, 0, 0]) }));
  const frames = [
    { lights: [sun()] },
    { lights: [sun({ from: [6, -3, 9], to: [1, 0, 0] })] },
    { lights: [sun({ from: [6, -3, 9] })] },
    { lights: [sun({ from: [6, -3, 9], falloff: 70 })] },
    { lights: [sun({ from: [6, -3, 9], falloff: 70 })], objects: objects(1) },
    { lights: [sun(), sun({ from: [-6, 0, 9] }, 'small'), sun({ from: [0, 6, 9] }, 'third')] },
    { lights: [sun({ from: [-6, 0, 9] }, 'small'), sun(), omni('fill', [0, -9, 9], grey(0.2))] },
    { lights: [sun({ shadows: false })] },
    { lights: [sun()] },
  ];
  const recipe = {
    meshes: [
      floor('ground', 20),
      moved(box('post', 1, 1, 3), [1, -1, 1]),
      painted(moved(sphere('ball', 1.5, 12), [-2, 0, 1.5]), 'chrome'),
    ],
    materials: [material('chrome', grey(0), { autoReflection: { flat: false, size: 32 } })],
    lights: [sun(), sun({ ownShadows: { size: 64, filter: 3, bias: 2 } }, 'small')],
    shadows: { size: 128, filter: 3, bias: 2 },
    view: camera([0, -9, 6], [0, 0, 0]),
    frames,
  };
  const together = await draw(recipe);
  for (const [number, frame] of together.entries())
    expect([number, shareChanged(frame, (await draw(recipe, { frames: String(number) }))[0])]).toEqual([number, 0]);
  expect(together.slice(1).filter((frame, before) => shareChanged(frame, together[before]) > 0.01)).toHaveLength(8);
});

/** Each buffer is its data, and says when it is freed. */
function reglStandIn() {
  const buffers = [];
  const make = ({ data }) => {
    const buffer = Object.assign((next) => (buffer.data = next), {
      data: data?.slice(),
      destroy: () => (buffer.isFreed = true),
    });
    buffers.push(buffer);
    return buffer;
  };
  return { buffer: make, elements: make, buffers };
}

describe('draws', () => {
  const frustum = frustumOf(skewCamera(true));
  const visibleOf = (id, triangles, matrix = pose(), clusters = undefined) => {
    const instance = instanceOf(
      Array(triangles).fill([
        [0, 0, 0],
        [1, 0, 0],
        [0, 1, 0],
      ]),
      matrix,
    );
    instance.part.id = id;
    return { instance, clusters: clusters ?? [...instance.part.clusters.keys()] };
  };
  const batched = (visibleSet, kept) =>
    new Batcher(reglStandIn(), frustum, kept)
      .batch(visibleSet, () => 0)
      .map(({ offset, count: corners, firstInstance, instanceCount, frontFace }) =>
        [offset / 3, corners / 3, firstInstance, instanceCount, frontFace].join(),
      );

  test('take whole copies together, but not with mirrored ones', () =>
    expect(
      batched([visibleOf(0, 5), visibleOf(1, 7), visibleOf(0, 5, scaling(-1, 1, 1)), visibleOf(0, 5, pose([1, 0, 0]))]),
    ).toEqual(['0,5,0,2,ccw', '0,7,2,1,ccw', '0,5,3,1,cw']));

  test('join neighbouring clusters', () =>
    expect(batched([visibleOf(0, 600, pose(), [1, 2, 4]), visibleOf(0, 600)])).toEqual([
      '128,256,0,1,ccw',
      '512,88,0,1,ccw',
      '0,600,1,1,ccw',
    ]));

  test('take only the triangles that are kept', () => {
    const visibleSet = count(3, () => visibleOf(0, 9));
    const ranges = new Map(visibleSet.map(({ instance }, at) => [instance, { offset: 6 * at, count: 3 * at }]));
    expect(batched(visibleSet, { ranges })).toEqual(['2,1,0,1,ccw', '4,2,1,1,ccw']);
  });

  test.each([
    [16, 133, 1],
    [15, 133, 15],
    [16, 134, 16],
  ])('of %i parts of %i triangles are %i', (parts, triangles, draws) =>
    expect(
      batched([
        ...count(parts, (id) => visibleOf(id, triangles)),
        visibleOf(98, 999),
        visibleOf(99, 1),
        visibleOf(99, 1),
      ]),
    ).toHaveLength(draws + 2),
  );

  test('have their matrices measured from the eye, and free what they made', () => {
    const regl = reglStandIn();
    const batcher = new Batcher(regl, frustum);
    const [{ matrices }] = batcher.batch([visibleOf(0, 1), visibleOf(0, 1, pose(scaling(2), [4, 5, 6]))], () => 0);
    batcher.elementsOf(new Uint32Array(3));
    batcher.submit(() => expect([...matrices.data]).toEqual([...pose([-3, 2, -5]), ...pose(scaling(2), [1, 7, 1])]));
    expect(regl.buffers.map(({ isFreed }) => isFreed)).toEqual([true, true]);
  });

  test.each([true, false])(
    'of glass leave out what faces away, and go from far to near (perspective %s)',
    (perspective) => {
      const [eye, next] = [skewCamera(perspective), noise(8)];
      const layers = count(150, (at) => count(3, () => [3 * next(), 3 * next(), 3 + at / 50]));
      const facesEye = ([a, b, c]) => (b[0] - a[0]) * (c[1] - a[1]) > (c[0] - a[0]) * (b[1] - a[1]);
      const owners = [0, 1].map((owner) => count(150, Number).filter((at) => Number(at % 30 < 2) === owner));
      const instances = owners.map((own, owner) =>
        instanceOf(
          own.map((at) => layers[at].map((point) => fromView(eye, point))),
          pose(scaling(owner ? -2 : 2, 1, 3), turn('x', 50), [1, 2, 3]),
        ),
      );
      const visibleSet = instances.map((instance) => ({ instance, clusters: [...instance.part.clusters.keys()] }));
      const draws = blendedDraws(visibleSet, frustumOf(eye), new Batcher(reglStandIn(), frustumOf(eye)));
      const drawn = draws.flatMap(({ instance, elements, offset, count: corners }) =>
        count(corners / 3, (at) => owners[instances.indexOf(instance)][(elements.data[offset + 3 * at + 2] - 2) / 3]),
      );
      expect(drawn).toEqual(count(150, (at) => 149 - at).filter((at) => facesEye(layers[at]) !== at % 30 < 2));
      expect(draws.filter(({ instance }, at) => instance === draws[at - 1]?.instance)).toEqual([]);
    },
  );
});

test('reading back fails if nothing was read', () => {
  const region = { x: 0, y: 0, width: 2, height: 2 };
  expect(() => readBack({ target: { read: () => undefined }, region }, new Spares())).toThrow(/context was lost/);
});
