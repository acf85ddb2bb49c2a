import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../../common/group-by';
import type { Mesh } from '../../../formats/3ds/scene';
import type { Matrix, Vec3 } from '../../../formats/values';
import type { FrameObject, MorphTarget } from '../../../formats/vue/script';
import type { BoundScene } from '../../../scene/bound-scene';
import { spaceOf, worldMatrix } from '../../../scene/geometry/mesh-space';
import type { FaceGroup } from '../../../scene/geometry/parts';
import { length, multiply, subtract, translation, vectorAt } from '../../../scene/math/vectors';
import { objectMatrix } from '../values/axes';
import { isSameList, Timeline } from './timeline';

export interface ObjectPose {
  /** From the mesh's own axes at its pivot to the world, both with Y up. */
  matrix: Matrix;
  morph?: MorphTarget[];
}

export interface Copy {
  timeline: Timeline<ObjectPose>;
  /** Its place among the keyframer's nodes, if it has one. */
  node?: number;
}

/** All the copies of one mesh that turn about the same point of it. */
export interface MeshMotion {
  mesh: Mesh;
  groups: FaceGroup[];
  pivot: Vec3;
  copies: Copy[];
}

/** The copies that go by one name in a script, or the one of a keyframer's node. */
interface Namesakes {
  name: string;
  node?: number;
  motion: MeshMotion;
  all: Timeline<ObjectPose>[];
  /** The copies that the last sample showed, in that sample's order. */
  shown: Timeline<ObjectPose>[];
}

/** Follows each copy of each object from sample to sample. A script lists copies only by their mesh's name. */
export class ObjectRecorder {
  readonly parents = new Map<number, Timeline<ObjectPose>>();
  private readonly motions = new Map<string, MeshMotion>();
  private readonly followed = new Map<string | number, Namesakes>();
  private readonly changing?: Set<string>;

  constructor(private readonly bound: BoundScene) {
    this.changing = bound.animation.keyframes?.changingNames;
  }

  get meshes(): MeshMotion[] {
    return [...this.motions.values()];
  }

  record(objects: FrameObject[], parents: FrameObject[], sample: number): void {
    const keyOf = (object: FrameObject): string | number => this.nodeOf(object) ?? object.name;
    const now = new Map(groupBy(objects, keyOf).map((alike) => [keyOf(alike[0]), alike]));
    for (const [key, [first]] of now) if (!this.followed.has(key)) this.follow(key, first);
    for (const [key, namesakes] of this.followed) {
      const poses = (now.get(key) ?? []).map((object) => this.poseOf(object, namesakes.motion));
      if (sample === 0 || (this.changing?.has(namesakes.name) ?? true)) recordCopies(namesakes, poses, sample);
    }
    for (const { node = 0, matrix } of parents) {
      const timeline = this.parents.get(node) ?? new Timeline<ObjectPose>(isSamePose);
      this.parents.set(node, timeline);
      timeline.set(sample, { matrix: objectMatrix(multiply(translation(this.pivotOf(node)), matrix)) });
    }
  }

  private follow(key: string | number, object: FrameObject): void {
    const drawn = this.bound.drawn.get(this.bound.bindings.meshFor(object.name) ?? -1);
    if (!drawn) return;
    const node = this.nodeOf(object);
    const pivot = this.pivotOf(node);
    const motion = this.motions.get(`${drawn.meshIndex} ${pivot}`) ?? { ...drawn, pivot, copies: [] };
    this.motions.set(`${drawn.meshIndex} ${pivot}`, motion);
    this.followed.set(key, { name: object.name, node, motion, all: [], shown: [] });
  }

  /** A turntable has objects from the keyframer, but no longer its hierarchy. */
  private nodeOf({ node }: FrameObject): number | undefined {
    return this.bound.animation.keyframes && node;
  }

  private pivotOf(node: number | undefined): Vec3 {
    return this.bound.animation.keyframes?.links[node ?? -1]?.pivot ?? [0, 0, 0];
  }

  private poseOf({ matrix, morph }: FrameObject, { mesh, pivot }: MeshMotion): ObjectPose {
    const { animation, bindings } = this.bound;
    const world = multiply(spaceOf(mesh).fromLocal, worldMatrix(mesh, matrix, animation.version));
    return {
      matrix: objectMatrix(multiply(translation(pivot), world)),
      morph: morph?.every(({ name }) => bindings.targetFor(name)) ? morph : undefined,
    };
  }
}

function recordCopies(namesakes: Namesakes, poses: ObjectPose[], sample: number): void {
  const { all, motion, node } = namesakes;
  if (poses.length !== namesakes.shown.length) {
    const nearest = nearestCopies(poses, all);
    namesakes.shown = poses.map((_, at) => nearest[at] ?? new Timeline<ObjectPose>(isSamePose));
    for (const timeline of namesakes.shown.filter((_, at) => !nearest[at])) {
      all.push(timeline);
      motion.copies.push({ timeline, node });
    }
    const shown = new Set(namesakes.shown);
    for (const copy of all) if (!shown.has(copy)) copy.set(sample, undefined);
  }
  namesakes.shown.forEach((copy, at) => copy.set(sample, poses[at]));
}

/** When copies come or go, each pose continues the known copy that was nearest to it, so that none flies across. */
function nearestCopies(poses: ObjectPose[], known: Timeline<ObjectPose>[]): (Timeline<ObjectPose> | undefined)[] {
  const placeOf = (one: ObjectPose | undefined): Vec3 => vectorAt(one?.matrix ?? [], 9);
  const pairs = poses.flatMap((one, at) =>
    known.map((copy) => ({ at, copy, gap: length(subtract(placeOf(one), placeOf(copy.latest))) })),
  );
  const [chosen, taken] = [Array<Timeline<ObjectPose> | undefined>(poses.length), new Set<Timeline<ObjectPose>>()];
  for (const { at, copy } of pairs.sort((a, b) => a.gap - b.gap)) {
    if (chosen[at] || taken.has(copy)) continue;
    chosen[at] = copy;
    taken.add(copy);
  }
  return chosen;
}

function isSamePose(a: ObjectPose, b: ObjectPose): boolean {
  return isSameList(a.matrix, b.matrix) && isDeepStrictEqual(a.morph, b.morph);
}
