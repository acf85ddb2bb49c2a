import type { Instance } from '../planning/instances';
import { isClipped, type TriangleCuller } from '../planning/pass-plan';
import { cullTriangles } from './cull-triangles';
import { splitByFacing } from './light-facing';

// Does all the culling that only a driver on the CPU needs. The pictures are the same without it.

export const cullForSoftware: TriangleCuller = (slice, passView, lights) => {
  const isSolid = (instance: Instance): boolean => !instance.surface.maps.opacity && !isClipped(instance, passView);
  const target = { ...passView.target, frustum: passView.frustum, isSolid, near: slice.range[0] };
  const kept = cullTriangles([...slice.matte, ...slice.opaque], target);
  return kept ? { ...slice, kept, opaque: splitByFacing(slice.opaque, kept, lights) } : slice;
};
