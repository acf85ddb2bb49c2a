import { groupBy } from '../../../common/group-by';
import type { Mesh } from '../../../formats/3ds/scene';
import type { MorphTarget } from '../../../formats/vue/script';
import type { Bindings } from '../../../scene/animation/bindings';
import { blendMorph } from '../../../scene/geometry/morph';
import type { ObjectPose } from '../motion/record-objects';
import type { Shape } from './meshes';

/** Every key has a weight for every target of its mesh, so with more targets a file would grow by their square. */
export const MOST_TARGETS = 64;
/** The four decimals of a script leave weights that are this far from adding up to 1. */
const LEAST_WEIGHT = 1e-4;

/** A morph target of the file: so many times the way from the mesh to another, or to twice its own size. */
interface Target {
  towards: Mesh | 'size';
  factor: number;
}

/**
 * The morph targets that some poses of a mesh need. 3D Studio blends whole shapes, while glTF adds differences to the
 * mesh. The two agree if the weights add up to 1. Where a script's do not, a change of size makes up for that.
 * Blender holds each weight between 0 and 1, so a spline that overshoots gets a longer target or an opposite one.
 */
export class Morphs {
  private readonly targets: Target[];

  constructor(
    private readonly mesh: Mesh,
    poses: ObjectPose[],
    private readonly bindings: Bindings,
  ) {
    const weights = poses.flatMap(({ morph }) => [...this.amountsOf(morph)]);
    this.targets = groupBy(weights, ([towards]) => towards).flatMap((alike) =>
      [1, -1].flatMap((sign) => {
        const most = alike.reduce((largest, [, weight]) => Math.max(largest, sign * weight), 0);
        return most > LEAST_WEIGHT ? { towards: alike[0][0], factor: sign * Math.max(most, 1) } : [];
      }),
    );
  }

  get count(): number {
    return this.targets.length;
  }

  get shapes(): Shape[] {
    const { mesh } = this;
    return this.targets.map(({ towards, factor }) => {
      const [name, other, own] = towards === 'size' ? [towards, mesh, 1] : [towards.name, towards, 1 - factor];
      const vertices = blendMorph(mesh, [
        { mesh, weight: own },
        { mesh: other, weight: factor },
      ]);
      return { name: factor < 0 ? `${name} (opposite)` : name, vertices };
    });
  }

  weightsOf(blend: MorphTarget[] | undefined): number[] {
    const amounts = this.amountsOf(blend);
    return this.targets.map(({ towards, factor }) => Math.max((amounts.get(towards) ?? 0) / factor, 0));
  }

  private amountsOf(blend: MorphTarget[] | undefined): Map<Target['towards'], number> {
    const amounts = new Map<Target['towards'], number>();
    for (const { name, weight } of blend ?? []) {
      const target = this.bindings.targetFor(name) ?? this.mesh;
      if (target !== this.mesh) amounts.set(target, (amounts.get(target) ?? 0) + weight);
    }
    return blend
      ? amounts.set(
          'size',
          blend.reduce((sum, { weight }) => sum + weight, -1),
        )
      : amounts;
  }
}

/** Splits poses into runs that each need few targets. A run starts with the last pose of the one before. */
export function morphRuns(poses: ObjectPose[]): [first: number, last: number][] {
  const starts = [0];
  let names = new Set<string>();
  poses.forEach(({ morph = [] }, at) => {
    for (const { name } of morph) names.add(name);
    if (names.size < MOST_TARGETS || at + 1 === poses.length || at === 0) return;
    starts.push(at);
    names = new Set(morph.map(({ name }) => name));
  });
  return starts.map((first, run) => [first, starts.at(run + 1) ?? poses.length - 1]);
}
