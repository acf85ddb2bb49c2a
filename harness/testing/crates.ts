import { camera, material, map, omni, type Recipe } from '../../scenes/kit';
import { box, moved, painted, panel, pose } from '../../scenes/shapes';
import type { Image } from '../../renderer/formats/values';

export function flat(red: number, green: number, blue: number): Image {
  return { width: 1, height: 1, pixels: Uint8Array.of(red, green, blue, 255) };
}

/** A wooden crate and a plain one before a wall. There is a frame for each of `lifts`, which raises the plain crate. */
export function crates(lifts: number[] = [0], wood = flat(160, 100, 40)): Recipe {
  return {
    meshes: [
      painted(moved(box('crate', 3), [-2.5, 0, 0]), 'wood'),
      painted(moved(box('plain', 3), [2.5, 0, 0]), 'paint'),
      painted(moved(panel('wall', 12), [0, 4, 0]), 'paint'),
    ],
    materials: [
      material('wood', [1, 1, 1], { maps: { texture1: map('WOOD.TGA') } }),
      material('paint', [0.3, 0.5, 0.8]),
    ],
    maps: { 'WOOD.TGA': wood },
    lights: [omni('key', [-8, -20, 12])],
    view: camera([3, -22, 5], [0, 0, 1]),
    frames: lifts.map((lift) => ({
      objects: ['crate', 'plain', 'wall'].map((name) => ({ name, matrix: pose([0, 0, name === 'plain' ? lift : 0]) })),
    })),
    settings: { size: '64x48' },
  };
}
