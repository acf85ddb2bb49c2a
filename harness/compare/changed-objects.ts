import type { ObjectMap } from '../../renderer/internal';
import type { Picture } from '../common/png';
import { gapsOf } from './diff-pixels';

export interface ChangedObject {
  /** Absent for the background. */
  name?: string;
  /** Its share of the changed pixels, from 0 to 1. */
  share: number;
}

/**
 * The objects that the changed pixels lie on, the largest share first. A pixel on an outline mixes two objects, so it
 * does not show which of them changed. An object is named only if pixels inside it have changed, or most of its own have.
 */
export function changedObjects(expected: Picture, actual: Picture, channel: number, map: ObjectMap): ChangedObject[] {
  const changed = changedPoints(expected, actual, channel, map);
  const touched = touchedOwners(new Set(changed), map);
  const counts = new Map<number, number>();
  for (const point of changed) {
    const near = ownersAround(point, map);
    const owner = near.find((one) => touched.has(one)) ?? near[0];
    counts.set(owner, (counts.get(owner) ?? 0) + 1);
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([owner, count]) => ({ name: map.names[owner], share: count / changed.length }));
}

/** The point of the map under each changed pixel. */
function changedPoints(expected: Picture, actual: Picture, channel: number, map: ObjectMap): number[] {
  const { width, height } = actual;
  const points: number[] = [];
  gapsOf(expected, actual).forEach((gap, at) => {
    if (gap <= channel) return;
    const [x, y] = [((at % width) * map.width) / width, (Math.floor(at / width) * map.height) / height];
    points.push(Math.floor(y) * map.width + Math.floor(x));
  });
  return points;
}

function touchedOwners(changed: Set<number>, map: ObjectMap): Set<number> {
  const touched = new Set<number>();
  const leads = new Map<number, number>();
  map.owners.forEach((owner, point) => {
    const isChanged = changed.has(point);
    leads.set(owner, (leads.get(owner) ?? 0) + (isChanged ? 1 : -1));
    if (isChanged && !touched.has(owner) && ownersAround(point, map).every((one) => one === owner)) touched.add(owner);
  });
  for (const [owner, lead] of leads) if (lead > 0) touched.add(owner);
  return touched;
}

/** The owner of a point, and then those of its neighbours. */
function ownersAround(point: number, { width, height, owners }: ObjectMap): number[] {
  const [x, y] = [point % width, Math.floor(point / width)];
  const near = [owners[point]];
  for (let row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++)
    for (let column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++)
      near.push(owners[row * width + column]);
  return near;
}
