import { join } from 'node:path';
import { camera, grey, material, omni, serve, spot } from '../../scenes/kit';
import { box, floor, moved, painted, pose, scaling, sphere, torus, turn } from '../../scenes/shapes';
import { WORK } from './measure';

type Vec3 = [number, number, number];

// Generated inputs. Each function writes its files, and returns the script's path.

/** Balls, boxes and rings, each a mesh of its own, that swirl under a shadow spot. */
export function swarm(objects: number, frames: number, sides = 10): string {
  const name = `swarm-${objects}-${frames}-${sides}`;
  const materials = [0, 1, 2, 3, 4, 5].map((at) =>
    material(`paint${at}`, [0.3 + 0.12 * at, 0.9 - 0.1 * at, 0.4 + 0.4 * (at % 2)], { strength: 0.5 }),
  );
  const shapes = [sphere('', 1, sides), box('', 1.4), torus('', 0.8, 0.3, sides, Math.ceil(sides / 2))];
  const meshes = Array.from({ length: objects }, (_, at) => ({
    ...painted(shapes[at % 3], materials[at % 6].name),
    name: `m${at}`,
  }));
  const size = scaling(5 / Math.sqrt(objects));
  return serve(join(WORK, name), name, {
    meshes: [painted(floor('floor', 40), materials[0].name), ...meshes],
    materials,
    ambient: grey(0.2),
    lights: [
      spot('sun', [10, -8, 25], [0, 0, 0], grey(0.8), { hotspot: 50, falloff: 60, shadows: true }),
      omni('fill', [-15, -15, 8], grey(0.3)),
    ],
    view: camera([0, -22, 13], [0, 0, 0], 45),
    frames: Array.from({ length: frames }, (_, frame) => ({
      objects: [
        { name: 'floor', matrix: pose() },
        ...meshes.map((mesh, at) => ({
          name: mesh.name,
          matrix: pose(
            size,
            turn('x', 7 * frame + at),
            [11 * Math.sqrt(at / objects), 0, 2 + Math.sin(at + frame / 5)],
            turn('z', 137.5 * at + frame),
          ),
        })),
      ],
    })),
  });
}

/** A flight through about 3,000 triangles that fill the view, under a dozen omni lights. */
export function hall(frames: number): string {
  const materials = [
    material('stone', [0.6, 0.55, 0.5], { twoSided: true }),
    material('brass', [0.8, 0.6, 0.2], { strength: 0.8 }),
  ];
  const around = (at: number, radius: number, height: number): Vec3 => [
    radius * Math.cos(at * (Math.PI / 6)),
    radius * Math.sin(at * (Math.PI / 6)),
    height,
  ];
  const twelve = Array.from({ length: 12 }, (_, at) => at);
  return serve(join(WORK, 'hall'), 'hall', {
    meshes: [
      painted(sphere('dome', 20, 24), 'stone'),
      painted(floor('floor', 40), 'stone'),
      ...twelve.map((at) =>
        painted(
          moved(torus(`ring${at}`, 1.6, 0.5, 14, 7), pose(turn('x', 90), turn('z', 30 * at), around(at, 8, 2))),
          'brass',
        ),
      ),
    ],
    materials,
    ambient: grey(0.1),
    lights: twelve.map((at) => omni(`light${at}`, around(at + 0.5, 4 + (at % 3) * 4, 3 + (at % 4)), grey(0.16))),
    frames: Array.from({ length: frames }, (_, frame) => ({ view: camera(around(frame / 25, 15, 4), [0, 0, 1], 35) })),
  });
}

/** Next to nothing to draw, yet every frame is different, so that none is reused. */
export function speck(frames: number): string {
  const name = `speck-${frames}`;
  return serve(join(WORK, name), name, {
    meshes: [moved(box('speck', 0.2), [1, 0, 0])],
    lights: [omni('light', [5, -9, 9])],
    view: camera([0, -10, 3], [0, 0, 0]),
    frames: Array.from({ length: frames }, (_, frame) => ({
      objects: [{ name: 'speck', matrix: turn('z', frame / 6) }],
    })),
  });
}
