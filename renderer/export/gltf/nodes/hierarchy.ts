import type { Document, Node } from '#gltf-library';
import { DUMMY } from '../../../formats/3ds/scene';
import type { Matrix } from '../../../formats/values';
import type { Link } from '../../../scene/animation/keyframes';
import { invert, multiply } from '../../../scene/math/vectors';
import type { Animator } from '../motion/animator';
import { shears } from '../motion/decompose';
import type { Motion } from '../motion/record-motion';
import type { Copy } from '../motion/record-objects';

/** A glTF node that has yet to be placed, with the motion that it has in the world. */
export interface Unplaced extends Copy {
  target: Node;
  /** How far from its origin it extends. */
  reach: number;
}

/** A node that others can be put under. */
interface Parent {
  target: Node;
  /** The matrices from the world to the parent's axes: one for each sample, or one for all. */
  inverses: (Matrix | undefined)[];
  depth: number;
}

/** Players go through a hierarchy by recursion, so a longer chain is broken. */
const DEEPEST = 100;

/** Puts objects under their parents of the keyframer, wherever glTF can carry that. */
export class Hierarchy {
  /** The nodes to put into the scene. */
  readonly roots: Node[] = [];
  private readonly placed = new Map<number | undefined, Parent>();

  constructor(
    private readonly document: Document,
    private readonly animator: Animator,
    private readonly links: Link[],
  ) {}

  /** A parent that is not drawn throughout becomes an empty node, as a hidden node would hide its children too. */
  placeAll(objects: Unplaced[], parents: Motion['parents']): void {
    const steady = new Map(
      objects.filter(({ timeline }) => timeline.presence.length === 0).map((one) => [one.node, one]),
    );
    const reach = objects.reduce((least, one) => Math.min(least, one.reach), Infinity);
    const others = new Set(objects);
    for (const node of this.ancestorsOf(objects)) {
      const { name, parent } = this.links[node];
      const timeline = parents.get(node);
      const object = steady.get(node) ?? (timeline && { timeline, reach, target: this.emptyNode(name) });
      if (!object) continue;
      others.delete(object);
      const depth = this.place(object, parent, true);
      const inverses = object.timeline.sampled(this.animator.sampleCount).map(({ matrix }) => invert(matrix));
      if (depth < DEEPEST) this.placed.set(node, { target: object.target, inverses, depth });
    }
    for (const object of others) {
      const { node } = object;
      this.place(object, this.placed.has(node) ? node : this.links[node ?? -1]?.parent, false);
    }
  }

  /** The nodes above some objects, each after its own parent. */
  private ancestorsOf(objects: Unplaced[]): Set<number> {
    const ancestors = new Set<number>();
    for (const { node = -1 } of objects) {
      const chain: number[] = [];
      for (let at = this.links[node]?.parent; at !== undefined && !ancestors.has(at); at = this.links[at].parent)
        chain.push(at);
      for (const at of chain.reverse()) ancestors.add(at);
    }
    return ancestors;
  }

  private emptyNode(name: string): Node {
    return this.document.createNode(name === DUMMY ? 'Dummy' : `${name} (group)`);
  }

  /** Returns how many ancestors the object has got. */
  private place({ target, timeline, reach }: Unplaced, under: number | undefined, isParent: boolean): number {
    const { animator } = this;
    const parent = this.placed.get(under);
    const local = parent && localMatrices(timeline, parent, animator.sampleCount);
    const matrices = local ?? timeline.sampled(animator.sampleCount).map(({ matrix }) => matrix);
    const top = animator.show(animator.move(target, matrices, reach, isParent), timeline.presence);
    if (local) parent.target.addChild(top);
    else this.roots.push(top);
    return local ? parent.depth + 1 : 0;
  }
}

/** Undefined if the object would shear against its parent, or the parent is flat at some time. */
function localMatrices(timeline: Copy['timeline'], { inverses }: Parent, count: number): Matrix[] | undefined {
  if (!inverses.every((inverse) => inverse !== undefined)) return undefined;
  const local =
    inverses.length === 1
      ? timeline.sampled(count).map(({ matrix }) => multiply(matrix, inverses[0]))
      : timeline.map(count, ({ matrix }, sample) => multiply(matrix, inverses[sample])).sampled(count);
  return local.some(shears) ? undefined : local;
}
