import type { Document, Mesh, Node } from '#gltf-library';
import type { Bindings } from '../../../scene/animation/bindings';
import type { MaterialWriter } from '../materials/materials';
import type { Animator } from '../motion/animator';
import type { MeshMotion, ObjectPose } from '../motion/record-objects';
import { Timeline } from '../motion/timeline';
import type { Unplaced } from './hierarchy';
import { meshOf, reachOfMesh } from './meshes';
import { Morphs, MOST_TARGETS, morphRuns } from './morphs';

/** The nodes of all the copies of a mesh. They share it, unless it has too many morph targets. */
export function objectNodes(
  document: Document,
  motion: MeshMotion,
  bindings: Bindings,
  materials: MaterialWriter,
  animator: Animator,
): Unplaced[] {
  const { mesh, copies } = motion;
  const morphsOf = (poses: ObjectPose[]): Morphs => new Morphs(mesh, poses, bindings);
  const meshWith = (morphs: Morphs): Mesh | null => meshOf(document, motion, morphs.shapes, materials);
  const morphed = (node: Node, morphs: Morphs, poses: ObjectPose[], first: number): Node => {
    if (morphs.count > 0)
      animator.morph(
        node,
        poses.map(({ morph }) => morphs.weightsOf(morph)),
        first,
      );
    return node;
  };
  /** Each run of samples gets a mesh with the targets that it needs, and is shown for that time alone. */
  const inRuns = (poses: ObjectPose[]): Node =>
    morphRuns(poses).reduce((whole, [first, last]) => {
      const own = poses.slice(first, last + 1);
      const [morphs, turn] = [morphsOf(own), new Timeline<true>(Object.is)];
      turn.set(first, true);
      if (last + 1 < poses.length) turn.set(last, undefined);
      const part = document.createNode(`${mesh.name} (morphs)`).setMesh(meshWith(morphs));
      return whole.addChild(animator.show(morphed(part, morphs, own, first), turn.presence));
    }, document.createNode(mesh.name));

  const all = morphsOf(copies.flatMap(({ timeline }) => timeline.values));
  const shared = all.count > MOST_TARGETS ? undefined : meshWith(all);
  if (shared === null) return [];
  const reach = reachOfMesh(motion);
  return copies.map((copy) => {
    const poses = copy.timeline.sampled(animator.sampleCount);
    const target = shared ? morphed(document.createNode(mesh.name).setMesh(shared), all, poses, 0) : inRuns(poses);
    return { ...copy, target, reach };
  });
}
