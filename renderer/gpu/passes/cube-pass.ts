import type { TextureCube } from 'regl';
import type { Vec3 } from '../../scene/draw-list';
import { centreOf, emptyBox, includeBox } from '../../scene/math/box';
import { Target } from '../device/target';
import { renewMipmaps, store } from '../device/texture-storage';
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
  target: Target;
  inputs?: string;
}

/** Draws automatic reflections: the world as seen from an object's centre. They are kept while only the eye moves. */
export class CubePass {
  private readonly cubes = new Map<string, Cube>();

  /** The reflections of those of `instances` that have an automatic one. With `keeps`, those of the last call serve. */
  draw(world: World, instances: Instance[], keeps: boolean): Map<Instance, DrawnReflection> {
    const reflections = new Map<Instance, DrawnReflection>();
    let inputs: string | undefined;
    for (const instance of instances) {
      const { reflection } = instance.surface;
      if (reflection?.kind !== 'cube' || instance.mesh.matte) continue;
      const key = `${instance.placement} ${reflection.size}`;
      const cube = this.cubes.get(key) ?? makeCube(world, reflection.size);
      this.cubes.set(key, cube);
      const wanted = (keeps && cube.inputs) || (inputs ??= inputsOf(world));
      if (cube.inputs !== wanted) drawCube(world, instance.placement, cube);
      cube.inputs = wanted;
      reflections.set(instance, { key, defines: { CUBE: true }, uniforms: { cube: cube.texture } });
    }
    this.free(new Set([...reflections.values()].map(({ key }) => key)));
    return reflections;
  }

  /** Forgets the cube maps, so that each is drawn anew. */
  forget(): void {
    for (const cube of this.cubes.values()) cube.inputs = undefined;
  }

  free(keep = new Set<string>()): void {
    for (const [key, { target }] of this.cubes) {
      if (keep.has(key)) continue;
      target.free();
      this.cubes.delete(key);
    }
  }
}

/** A cube has mipmaps, or the rim of a chrome ball would sparkle. Drivers agree on those of a power of two. */
function makeCube({ device, canvas }: World, size: number): Cube {
  const side = 2 ** Math.ceil(Math.log2(size));
  const target = new Target(device, side, side);
  target.addBuffer('DEPTH_COMPONENT24');
  const sampling = { filter: 'LINEAR_MIPMAP_LINEAR' } as const;
  return { target, texture: store(device, device.regl.cube(), canvas.plan.format, [target.whole], sampling) };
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
  const size = target.width;
  const box = emptyBox();
  for (const instance of world.instances) if (instance.placement === placement) includeBox(box, instance.box);
  const others = world.instances.filter((instance) => instance.placement !== placement);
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
    target.attach(texture, world.canvas.plan.format, face);
    world.device.into(target, target.whole, () =>
      drawSurfaces(world, { ...plan, background: 'all-around', reflections: new Map() }),
    );
  });
  renewMipmaps(world.device, texture);
}
