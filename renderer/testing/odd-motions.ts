import { camera, omni, type Recipe } from '../../scenes/kit';
import { box, moved, pose, scaling, torus, turn } from '../../scenes/shapes';
import { count } from './numbers';

/** A ring that shears, a box that is mirrored halfway, a copy that comes and goes, a morph, and a rolling camera. */
export const ODD_MOTIONS: Recipe = {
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
