import type { Texture2D } from 'regl';
import { type Light, SHADOW_ATLAS_SIDE, type Spot } from '../../scene/draw-list';
import type { Device } from '../device/device';
import { Target } from '../device/target';
import type { Format } from '../device/texture-storage';
import { changedRegion } from '../planning/changed-region';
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

/** A shadow map that a frame needs. */
interface WantedMap {
  spot: Spot;
  place: Pick<ShadowTile, 'x' | 'y' | 'size'>;
  frustum: Frustum;
  casters: Visible[];
}

/** A shadow map in the atlas, and all that it depends on. */
interface DrawnMap {
  tile: ShadowTile;
  light: string;
  instances: Instance[];
  hasMerged: boolean;
}

/** Draws the shadow maps of a frame into one atlas. While a light stays the same, only what has moved is renewed. */
export class ShadowPass {
  private atlas?: Readable;
  private readonly scratch = new Map<number, Readable>();
  private drawn: DrawnMap[] = [];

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
      const before = this.drawn.at(slot);
      return (this.drawn[slot] = this.update(atlas, before, { spot, place, frustum, casters })).tile;
    });
    // The maps of lights that this frame lacks are forgotten, as a later layout of the atlas may draw over them.
    this.drawn.length = sizes.length;
    return { tiles, atlas: atlas.texture };
  }

  /** Forgets the shadow maps, so that each is drawn anew. */
  forget(): void {
    this.drawn = [];
  }

  free(): void {
    for (const { target } of this.scratch.values()) target.free();
    this.atlas?.target.free();
  }

  private update(atlas: Readable, before: DrawnMap | undefined, wanted: WantedMap): DrawnMap {
    const { spot, place, frustum, casters } = wanted;
    const { size } = place;
    const whole = { x: 0, y: 0, width: size, height: size };
    const [light, instances] = [JSON.stringify([place, spot.camera]), casters.map(({ instance }) => instance)];
    const changed = before?.light === light ? changedRegion(before.instances, instances, frustum, size) : whole;
    if (before && !changed) return before;
    const tile = { ...place, near: nearPlane(casters, frustum), range: depthRange(casters, frustum) };
    const hasMerged = this.drawDepths(tile, frustum, casters);
    // Merged vertices are rounded in another way, and a frame's bytes must not depend on the frame before.
    const isRestSame = before?.tile.near === tile.near && !before.hasMerged && !hasMerged;
    const region = (isRestSame && changed) || whole;
    const uniforms = { depths: this.scratchOf(size).texture, tile: [tile.x, tile.y, size - 1, size - 1] };
    const { device } = this;
    device.into(atlas.target, { ...region, x: tile.x + region.x, y: tile.y + region.y }, () =>
      device.run('gather', [{ uniforms }], () => device.screen),
    );
    device.flush();
    return { tile, light, instances, hasMerged };
  }

  /** Draws a map into the scratch target of its size. Returns whether some casters were merged into one draw. */
  private drawDepths({ size, near }: ShadowTile, frustum: Frustum, casters: Visible[]): boolean {
    const { device } = this;
    const { target } = this.scratchOf(size);
    const batcher = new Batcher(device.regl, frustum);
    const draws = batcher.batch(casters, depthKeys(true));
    const projection = projectionOf(frustum, [near, Infinity], [size, size]);
    device.into(target, target.whole, () => {
      device.regl.clear({ depth: 1 });
      batcher.submit(() => drawDepth(device, this.surfaces, draws, projection, true));
    });
    return batcher.hasMerged;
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

/**
 * The near plane lies as far out as the casters allow. A caster that touches the light is cut, or it would cost all the
 * others their precision.
 */
function nearPlane(casters: Visible[], frustum: Frustum): number {
  if (casters.length === 0) return 1;
  const [near, far] = depthSpan(casters);
  const typical = casters.map((caster) => caster.far).sort((a, b) => a - b)[(casters.length - 1) >> 1];
  return Math.max(0.9 * near, 0.9 * nearestDepth(casters, frustum, far / 100), typical / 2000);
}
