import type { Document, Node } from '#gltf-library';
import type { Mesh } from '../../formats/3ds/scene';
import type { MorphTarget } from '../../formats/vue/script';
import type { Bindings } from '../../scene/animation/bindings';
import { blendMorph } from '../../scene/geometry/morph';
import type { Animator } from './animator';
import type { Wardrobe } from './materials';
import { meshOf, reachOfMesh, type Shape } from './meshes';
import type { Cast } from './record-motion';

/** The nodes of all the copies of a mesh, which share it. */
export function objectNodes(
  document: Document,
  cast: Cast,
  bindings: Bindings,
  wardrobe: Wardrobe,
  animator: Animator,
): Node[] {
  const { mesh, groups, copies } = cast;
  const morphs = new Morphs(cast, bindings);
  const shared = meshOf(document, mesh, groups, morphs.shapes, (group) => wardrobe.dressOf(group));
  if (!shared) return [];
  const reach = reachOfMesh(mesh);
  return copies.map((copy) => {
    const node = document.createNode(mesh.name).setMesh(shared);
    const poses = copy.sampled(animator.frameCount);
    if (morphs.shapes.length > 0)
      animator.morph(
        node,
        poses.map(({ morph }) => morphs.weightsOf(morph)),
      );
    return animator.show(
      animator.move(
        node,
        poses.map(({ matrix }) => matrix),
        reach,
      ),
      copy.presence,
    );
  });
}

/**
 * 3D Studio blends whole shapes, while glTF adds differences to the mesh. The two agree if the weights add up to 1.
 * Where a script's do not, the mesh at twice its size is one more target, whose weight makes up for that.
 */
class Morphs {
  readonly shapes: Shape[];
  private readonly targets: Mesh[];
  private readonly needsSize: boolean;

  constructor(
    { mesh, copies }: Cast,
    private readonly bindings: Bindings,
  ) {
    const blends = copies.flatMap(({ values }) => values.flatMap(({ morph }) => (morph ? [morph] : [])));
    this.targets = [...new Set(blends.flat().flatMap(({ name }) => bindings.targetFor(name) ?? []))].filter(
      (target) => target !== mesh,
    );
    this.needsSize = blends.some((blend) => Math.abs(sumOf(blend) - 1) > 1e-4);
    this.shapes = [
      ...this.targets.map((target) => ({
        name: target.name,
        vertices: blendMorph(mesh, [{ mesh: target, weight: 1 }]),
      })),
      ...(this.needsSize ? [{ name: 'size', vertices: blendMorph(mesh, [{ mesh, weight: 2 }]) }] : []),
    ];
  }

  weightsOf(blend: MorphTarget[] | undefined): number[] {
    const own = this.targets.map((target) =>
      sumOf(blend?.filter(({ name }) => this.bindings.targetFor(name) === target) ?? []),
    );
    return this.needsSize ? [...own, blend ? sumOf(blend) - 1 : 0] : own;
  }
}

function sumOf(blend: MorphTarget[]): number {
  return blend.reduce((sum, { weight }) => sum + weight, 0);
}
