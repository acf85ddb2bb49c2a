import type { Light } from '../../scene/draw-list';
import { depthSlices } from './depth-slices';
import type { Frustum, Row } from './frustum';
import type { Instance } from './instances';
import { cull, highest, lowest, type Visible } from './visibility';

/** A point of view, and the viewport that it is drawn into. */
export interface PassView {
  frustum: Frustum;
  /** The viewport's size in its own pixels, and the samples in each. */
  target: { width: number; height: number; samples: number };
  /** The viewport's size in pixels of the final picture. */
  pixels: [width: number, height: number];
  /** In the world; only its positive side is drawn. */
  clipPlane?: Row;
}

/** The indices of the triangles that may show, and each instance's range of them. */
export interface KeptTriangles {
  indices: Uint32Array;
  /** The width of each triangle where it is narrowest, in pixels. */
  widths: Float32Array;
  ranges: Map<Instance, KeptRange>;
}

export interface KeptRange {
  offset: number;
  count: number;
  /** How many times the instance's triangles, hidden ones too, would fill the viewport. */
  share: number;
}

/** What lies between one pair of near and far planes. */
export interface Slice {
  range: [near: number, far: number];
  matte: Visible[];
  opaque: Visible[];
  blended: Visible[];
  kept?: KeptTriangles;
}

/** What one drawing of the world has to draw. Working it out takes no GL call, so it can overlap the frame before. */
export interface PassPlan extends PassView {
  seen: Instance[];
  /** From far to near. */
  slices: Slice[];
}

/** Removes the triangles of a slice that cannot show, so that the driver has less to do for the same picture. */
export type TriangleCuller = (slice: Slice, passView: PassView, lights: Light[]) => Slice;

export function planPass(
  instances: Instance[],
  passView: PassView,
  lights: Light[],
  culler?: TriangleCuller,
): PassPlan {
  const { frustum, clipPlane } = passView;
  const visibleSet = cull(clipPlane ? instances.filter(({ box }) => highest(clipPlane, box) > 0) : instances, frustum);
  const slices = depthSlices(visibleSet, frustum).map(([near, far]): Slice => {
    const slice: Slice = { range: [near, far], matte: [], opaque: [], blended: [] };
    for (const visible of visibleSet) {
      const { mesh, surface } = visible.instance;
      if (visible.far >= near && visible.near <= far)
        slice[mesh.matte ? 'matte' : surface.blended ? 'blended' : 'opaque'].push(visible);
    }
    return culler?.(slice, passView, lights) ?? slice;
  });
  return { ...passView, seen: visibleSet.map(({ instance }) => instance), slices };
}

export function isClipped({ box }: Instance, { clipPlane }: PassView): boolean {
  return clipPlane !== undefined && lowest(clipPlane, box) < 0;
}
