import type { Scene } from '../../formats/3ds/scene';
import { inputError } from '../../formats/problem';
import type { View } from '../../formats/values';
import type { Animation } from '../animation/animation';
import type { Bindings } from '../animation/bindings';
import { NameIndex } from '../animation/names';

import { isScenery } from '../preview/preview';
import { type BoxesAt, chase } from './chase';

/** The chase view of the object of that name, by a frame's number. */
export function follow(
  name: string,
  scene: Scene,
  animation: Animation,
  bindings: Bindings,
  aspect: number,
): (number: number) => View {
  const { file, ids } = animation;
  const mesh = bindings.meshFor(name);
  const boxesAt =
    (withSpecks: boolean): BoxesAt =>
    (index, only) => {
      const placed = bindings
        .boxesAt(index, only && ((object) => only.has(bindings.meshFor(object) ?? -1)))
        .filter((one) => (withSpecks || !one.isSpeck) && !isScenery(scene.meshes[one.mesh].name));
      // Of several copies of a mesh, the first is followed.
      return new Map(placed.reverse().map((one) => [one.mesh, one.box]));
    };
  // Frames in which the object is tiny are passed over, as it is parked there. An object that is always tiny is
  // followed all the same.
  const viewAt =
    mesh === undefined
      ? undefined
      : (chase(mesh, ids.length, boxesAt(false), aspect) ?? chase(mesh, ids.length, boxesAt(true), aspect));
  if (!viewAt) {
    const drawn = [...bindings.meshes].map((index) => scene.meshes[index].name).filter((one) => !isScenery(one));
    throw inputError(
      { file },
      `no frame draws an object "${name}" to follow; ${new NameIndex(drawn).suggestion(name)}`,
    );
  }
  const indices = new Map(ids.map(({ number }, index) => [number, index]));
  return (number) => viewAt(indices.get(number) ?? 0);
}
