import type { Material, Mesh } from '../renderer/formats/3ds/scene';
import type { Colour } from '../renderer/formats/values';
import { camera, grey, material, omni, type Recipe } from './kit';
import { box, floor, merged, moved, painted, panel, sphere } from './shapes';

// The common setting of the feature scenes.

export const RED: Colour = [0.85, 0.25, 0.2];
export const GREEN: Colour = [0.3, 0.7, 0.3];
export const BLUE: Colour = [0.25, 0.45, 0.9];
export const GOLD: Colour = [0.9, 0.7, 0.25];
export const SHINY = { strength: 0.8, shininess: 0.4 };

export const GROUND = painted(floor('ground', 16), 'ground');
export const KEY_LIGHT = omni('key', [-8, -10, 12], grey(0.85));
export const SIZE = { size: '160x120' };

/** A lit, camera-viewed scene with the plain materials `ground`, `red`, `green`, `blue` and `gold` where it uses them. */
export function studio(recipe: Recipe): Recipe {
  const used = new Set(recipe.meshes?.flatMap((mesh) => mesh.materialGroups.map((group) => group.material)));
  const plain = Object.entries({ ground: grey(0.75), red: RED, green: GREEN, blue: BLUE, gold: GOLD }).filter(
    ([name]) => used.has(name),
  );
  return {
    ambient: grey(0.2),
    background: { kind: 'solid', colour: [0.1, 0.12, 0.18] },
    lights: [KEY_LIGHT],
    view: camera([0, -11, 6], [0, 0, 0.8]),
    ...recipe,
    materials: [...(recipe.materials ?? []), ...plain.map(([name, colour]) => material(name, colour))],
    settings: { ...SIZE, ...recipe.settings },
  };
}

/** A row of balls on the ground, one for each material. */
export function balls(materials: Material[], more: Recipe = {}, sides = 20): Recipe {
  const radius = Math.min(3.3 / materials.length, 2);
  const row = materials.map(({ name }, at) =>
    moved(painted(sphere(name, radius, sides), name), [(2 * at + 1 - materials.length) * radius * 1.1, 0, radius]),
  );
  return studio({
    ...more,
    meshes: [...row, ...(more.meshes ?? [GROUND])],
    materials: [...materials, ...(more.materials ?? [])],
  });
}

/** Square swatches seen from the front, one for each material. */
export function swatches(materials: Material[], more: Recipe = {}): Recipe {
  const columns = Math.ceil(Math.sqrt(materials.length));
  const rows = Math.ceil(materials.length / columns);
  const meshes = materials.map(({ name }, at) =>
    moved(painted(panel(name, 1.84), name), [
      2 * (at % columns) + 1 - columns,
      0,
      rows - 1 - 2 * Math.floor(at / columns),
    ]),
  );
  const width = Math.max(2 * columns, (8 / 3) * rows) + 0.1;
  return studio({
    meshes,
    materials,
    lights: [omni('key', [-1, -8, 2], grey(0.8))],
    view: { kind: 'front', centre: [0, 0, 0], width },
    ...more,
  });
}

/** Red along X, green along Y, blue along Z and each of another length, so that no two views of it are alike. */
export function jack(name: string): Mesh {
  return merged(name, [
    painted(box('', 0.9), 'gold'),
    painted(moved(box('', 2, 0.5, 0.5), [1.2, 0, 0]), 'red'),
    painted(moved(box('', 0.5, 1.5, 0.5), [0, 1, 0]), 'green'),
    painted(moved(box('', 0.5, 0.5, 1), [0, 0, 0.8]), 'blue'),
  ]);
}
