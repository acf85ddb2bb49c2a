import type { Lamp } from '../../scene/draw-list';
import { setApartAverted } from '../software/light-facing';
import { depthSlices } from './depth-slices';
import type { Item } from './instances';
import type { Lens, Row } from './frustum';
import { sieve, type Sieved } from '../software/cull-triangles';
import { cull, highest, lowest, type Sighting } from './visibility';

/** A point of view, and the viewport that it is drawn into. */
export interface Outlook {
  lens: Lens;
  /** The viewport's size in its own pixels, and the samples in each. */
  target: { width: number; height: number; samples: number };
  /** The viewport's size in pixels of the final picture. */
  pixels: [width: number, height: number];
  /** In the world; only its positive side is drawn. */
  clipPlane?: Row;
}

/** What lies between one pair of near and far planes. */
export interface Slice {
  range: [near: number, far: number];
  matte: Sighting[];
  opaque: Sighting[];
  blended: Sighting[];
  sieved?: Sieved;
}

/** What one drawing of the world has to draw. Working it out takes no GL call, so it can overlap the frame before. */
export interface PassPlan extends Outlook {
  seen: Item[];
  /** From far to near. */
  slices: Slice[];
}

export function planPass(items: Item[], outlook: Outlook, lamps: Lamp[], isSoftware: boolean): PassPlan {
  const { lens, clipPlane } = outlook;
  const sightings = cull(clipPlane ? items.filter(({ box }) => highest(clipPlane, box) > 0) : items, lens);
  const isSolid = (item: Item): boolean => !item.surface.maps.opacity && !isClipped(item, outlook);
  const slices = depthSlices(sightings, lens).map(([near, far]): Slice => {
    const slice: Slice = { range: [near, far], matte: [], opaque: [], blended: [] };
    for (const sighting of sightings) {
      const { model, surface } = sighting.item;
      if (sighting.far >= near && sighting.near <= far)
        slice[model.matte ? 'matte' : surface.blended ? 'blended' : 'opaque'].push(sighting);
    }
    if (isSoftware) slice.sieved = sieve([...slice.matte, ...slice.opaque], { ...outlook.target, lens, isSolid, near });
    if (slice.sieved) slice.opaque = setApartAverted(slice.opaque, slice.sieved, lamps);
    return slice;
  });
  return { ...outlook, seen: sightings.map(({ item }) => item), slices };
}

export function isClipped({ box }: Item, { clipPlane }: Outlook): boolean {
  return clipPlane !== undefined && lowest(clipPlane, box) < 0;
}
