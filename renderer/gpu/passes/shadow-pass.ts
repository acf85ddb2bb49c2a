import type { Texture2D } from 'regl';
import { type Light, SHADOW_ATLAS_SIDE, type Spot } from '../../scene/draw-list';
import type { Device } from '../device/device';
import { Target } from '../device/target';
import type { Format } from '../device/texture-storage';
import { depthSpan } from '../planning/depth-slices';
import { type Frustum, frustumOf } from '../planning/frustum';
import type { Instance } from '../planning/instances';
import { depthRange, nearestDepth } from '../planning/nearest-depth';
import { cull, type Visible } from '../planning/visibility';
import type { Shadows, ShadowTile } from '../shader-inputs/light-fields';
import type { SurfaceInputs } from '../shader-inputs/surface-inputs';
import { Batcher } from './batcher';
import { depthKeys, drawDepth, projectionOf } from './depth-pass';

interface Readable {
  target: Target;
  texture: Texture2D;
}

/** Draws the shadow maps of a frame into one atlas. A map is kept while its light and its casters stay the same. */
export class ShadowPass {
  private atlas?: Readable;
  private readonly scratch = new Map<number, Readable>();
  private drawn: { inputs: number[]; tile: ShadowTile }[] = [];

  constructor(
    private readonly device: Device,
    private readonly surfaces: SurfaceInputs[],
  ) {}

  draw(lights: Light[], instances: Instance[]): Shadows {
    const sizes = lights.flatMap(({ spot }) => spot?.shadow?.size ?? []);
    if (sizes.length === 0) return { tiles: [] };
    const columns = Math.ceil(Math.sqrt(sizes.length));
    const cell = Math.min(Math.max(...sizes), Math.floor(SHADOW_ATLAS_SIDE / columns));
    const [width, height] = [columns * cell, Math.ceil(sizes.length / columns) * cell];
    const atlas = this.atlasOf(width, height);

    let slot = -1;
    const tiles = lights.map(({ spot, excludes }) => {
      if (!spot?.shadow) return undefined;
      slot++;
      const frustum = frustumOf(spot.camera);
      const casters = cull(
        instances.filter(({ mesh, meshIndex }) => mesh.castsShadows && !excludes.includes(meshIndex)),
        frustum,
      );
      const place = {
        x: (slot % columns) * cell,
        y: Math.floor(slot / columns) * cell,
        size: Math.min(spot.shadow.size, cell),
      };
      const inputs = inputsOf(spot, place, casters);
      const before = this.drawn.at(slot);
      if (before?.inputs.length !== inputs.length || before.inputs.some((value, at) => value !== inputs[at])) {
        this.drawn[slot] = {
          inputs,
          tile: { ...place, near: nearPlane(casters, frustum), range: depthRange(casters, frustum) },
        };
        this.drawMap(atlas, this.drawn[slot].tile, frustum, casters);
      }
      return this.drawn[slot].tile;
    });
    // Another layout may later reuse the room of the slots that this frame has no light for.
    this.drawn.length = sizes.length;
    return { tiles, atlas: atlas.texture };
  }

  /** Has every map drawn anew. */
  forget(): void {
    this.drawn = [];
  }

  free(): void {
    for (const { target } of this.scratch.values()) target.free();
    this.atlas?.target.free();
  }

  private drawMap(atlas: Readable, { x, y, size, near }: ShadowTile, frustum: Frustum, casters: Visible[]): void {
    const { device } = this;
    const { regl } = device;
    const depths = this.scratchOf(size);
    const batcher = new Batcher(regl, frustum);
    const draws = batcher.batch(casters, depthKeys(true));
    const projection = projectionOf(frustum, [near, Infinity], [size, size]);
    device.into(depths.target, depths.target.whole, () => {
      regl.clear({ depth: 1 });
      batcher.submit(() => drawDepth(device, this.surfaces, draws, projection, true));
    });
    device.into(atlas.target, { x, y, width: size, height: size }, () => {
      device.run('gather', [{ uniforms: { depths: depths.texture, texel: 1 / size } }], () => device.screen);
    });
    device.flush();
  }

  private atlasOf(width: number, height: number): Readable {
    if (this.atlas?.target.width === width && this.atlas.target.height === height) return this.atlas;
    this.atlas?.target.free();
    this.drawn = [];
    return (this.atlas = this.readable(width, height, 'RGBA32F'));
  }

  private scratchOf(size: number): Readable {
    const depths = this.scratch.get(size) ?? this.readable(size, size, 'DEPTH_COMPONENT24');
    this.scratch.set(size, depths);
    return depths;
  }

  private readable(width: number, height: number, format: Format): Readable {
    const target = new Target(this.device, width, height);
    return { target, texture: target.addTexture(format) };
  }
}

/** Every number that a map depends on. */
function inputsOf(
  { camera }: Spot,
  { x, y, size }: Pick<ShadowTile, 'x' | 'y' | 'size'>,
  casters: Visible[],
): number[] {
  const inputs = [
    x,
    y,
    size,
    ...camera.position,
    ...camera.forward,
    ...camera.right,
    camera.halfWidth,
    camera.halfHeight,
  ];
  for (const { instance } of casters) inputs.push(instance.part.id, ...instance.matrix);
  return inputs;
}

/** As far out as the casters allow, but not so near that one touching the light costs all the others their precision. */
function nearPlane(casters: Visible[], frustum: Frustum): number {
  if (casters.length === 0) return 1;
  const [near, far] = depthSpan(casters);
  const typical = casters.map((caster) => caster.far).sort((a, b) => a - b)[(casters.length - 1) >> 1];
  return Math.max(0.9 * near, 0.9 * nearestDepth(casters, frustum, far / 100), typical / 2000);
}
