import type { Framebuffer, FramebufferCube, Regl, TextureCube } from 'regl';
import type { Vec3 } from '../../scene/draw-list';
import { centreOf, emptyBox, includeBox } from '../../scene/math/box';
import { frustumOf } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { planPass } from '../planning/pass-plan';
import { drawSurfaces } from './surface-pass';
import type { DrawnReflection, World } from './world';

/** Forward, right and up of each face, in GL's order. */
const FACES: [Vec3, Vec3, Vec3][] = [
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, -1, 0],
  ],
  [
    [-1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ],
  [
    [0, 1, 0],
    [1, 0, 0],
    [0, 0, 1],
  ],
  [
    [0, -1, 0],
    [1, 0, 0],
    [0, 0, -1],
  ],
  [
    [0, 0, 1],
    [1, 0, 0],
    [0, -1, 0],
  ],
  [
    [0, 0, -1],
    [-1, 0, 0],
    [0, -1, 0],
  ],
];

interface Cube {
  texture: TextureCube;
  target: FramebufferCube;
  inputs?: string;
}

/** Draws automatic reflections: the world as seen from an object's centre. They are kept while only the eye moves. */
export class CubePass {
  private readonly cubes = new Map<string, Cube>();

  /** The reflections of those of `instances` that have an automatic one. */
  draw(world: World, instances: Instance[]): Map<Instance, DrawnReflection> {
    const reflections = new Map<Instance, DrawnReflection>();
    let inputs: string | undefined;
    for (const instance of instances) {
      const { reflection } = instance.surface;
      if (reflection?.kind !== 'cube' || instance.mesh.matte) continue;
      const key = `${instance.placement} ${reflection.size}`;
      const cube = this.cubes.get(key) ?? makeCube(world.device.regl, reflection.size);
      this.cubes.set(key, cube);
      inputs ??= inputsOf(world);
      if (cube.inputs !== inputs) drawCube(world, instance.placement, cube);
      cube.inputs = inputs;
      reflections.set(instance, { key, defines: { CUBE: true }, uniforms: { cube: cube.texture } });
    }
    this.free(new Set([...reflections.values()].map(({ key }) => key)));
    return reflections;
  }

  /** Has every cube drawn anew. */
  forget(): void {
    for (const cube of this.cubes.values()) cube.inputs = undefined;
  }

  free(keep = new Set<string>()): void {
    for (const [key, { target, texture }] of this.cubes) {
      if (keep.has(key)) continue;
      target.destroy();
      texture.destroy();
      this.cubes.delete(key);
    }
  }
}

/** A power of two, since without mipmaps the rim of a chrome ball sparkles. */
function makeCube(regl: Regl, size: number): Cube {
  const radius = 2 ** Math.ceil(Math.log2(size));
  const texture = regl.cube({ radius, min: 'linear mipmap linear', mag: 'linear' });
  return { texture, target: regl.framebufferCube({ radius, color: texture, depthStencil: true }) };
}

/** All that a cube depends on. A morphed part has a new id in every frame. */
function inputsOf({ shot, instances, atmosphere }: World): string {
  return JSON.stringify([
    shot.ambient,
    shot.lights,
    atmosphere,
    instances.map(({ placement, part, matrix }) => [placement, part.id, matrix]),
  ]);
}

function drawCube(world: World, placement: number, { target, texture }: Cube): void {
  const size = texture.width;
  const box = emptyBox();
  for (const instance of world.instances) if (instance.placement === placement) includeBox(box, instance.box);
  const others = world.instances.filter((instance) => instance.placement !== placement);
  const { faces } = target as unknown as { faces: Framebuffer[] };
  FACES.forEach(([forward, right, up], face) => {
    const frustum = frustumOf({
      position: centreOf(box),
      forward,
      right,
      up,
      perspective: true,
      halfWidth: 1,
      halfHeight: 1,
    });
    const plan = planPass(
      others,
      { frustum, target: { width: size, height: size, samples: 1 }, pixels: [size, size] },
      world.shot.lights,
      world.culler,
    );
    world.device.into(faces[face], { x: 0, y: 0, width: size, height: size }, () =>
      drawSurfaces(world, { ...plan, background: 'all-around', reflections: new Map() }),
    );
  });
  world.device.renewMipmaps(texture);
}
