import { camera, grey, material, omni, serve } from '../../scenes/kit';
import { box, painted, turn } from '../../scenes/shapes';

export const SPINNER_BACKGROUND = [204, 51, 25];

/** Writes `spin.vue` and its scene: a box that turns, so that no two frames are alike. Returns the script's path. */
export function spinner(folder: string, frames: number, level = 0.9): string {
  const [r, g, b] = SPINNER_BACKGROUND.map((value) => value / 255);
  return serve(folder, 'spin', {
    meshes: [painted(box('box', 2), 'blue')],
    materials: [material('blue', [0.2, 0.4, 1])],
    background: { kind: 'solid', colour: [r, g, b] },
    lights: [omni('lamp', [4, -9, 6], grey(level))],
    view: camera([0, -8, 3], [0, 0, 0]),
    frames: Array.from({ length: frames }, (_, frame) => ({
      objects: [{ name: 'box', matrix: turn('z', 7 * frame) }],
    })),
  });
}
