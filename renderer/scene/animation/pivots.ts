import type { KeyframeNode } from '../../formats/3ds/scene';
import type { Matrix, Vec3 } from '../../formats/values';
import { spaceOf } from '../geometry/mesh-space';
import { add, length, scale, subtract, transform } from '../math/vectors';
import type { Rest } from './hierarchy';

/** A pose is the editor's if it misses by less than this share of the distance between the two readings. */
const NEAR = 0.05;

/**
 * Each node's pivot, from its mesh's own origin. Some early files count pivots from the centre of the node's box
 * instead. Nothing marks them, and other files have such boxes too, so that reading is taken only where it is the one
 * that puts the first frame's objects where the editor has them.
 */
export function pivotsOf(nodes: KeyframeNode[], rests: Rest[], firstPose: (node: number) => Matrix): Vec3[] {
  const readings = nodes.map(({ box, pivot, tracks }, index) => {
    const mesh = rests[index];
    if (!box || !tracks.position || !mesh || Array.isArray(mesh)) return undefined;
    const centre = scale(add(...box), 0.5);
    if (length(centre) <= 1e-3 * length(subtract(...box))) return undefined;
    const centred = add(pivot, centre);
    const [plain, moved] = [pivot, centred].map((from) => transform(subtract(centre, from), firstPose(index)));
    const isRight = (point: Vec3): boolean =>
      length(subtract(point, transform(centre, spaceOf(mesh).fromLocal))) < NEAR * length(subtract(plain, moved));
    return { centred, vote: Number(isRight(moved)) - Number(isRight(plain)) };
  });
  const areCentred = readings.reduce((sum, reading) => sum + (reading?.vote ?? 0), 0) > 0;
  return readings.map((reading, index) =>
    areCentred && reading && reading.vote >= 0 ? reading.centred : nodes[index].pivot,
  );
}
