import { NameCounter } from '../../common/name-counter';
import type { Scene } from '../../formats/3ds/scene';
import type { ProblemLog } from '../../formats/problem';

/**
 * Some exporters cut long names until two meshes share one. Frames name meshes, so the later ones are renamed
 * `name~2` and so on, along with their nodes, which come in the same order.
 */
export function withDistinctNames(scene: Scene, file: string, log: ProblemLog): Scene {
  const [meshNames, nodeNames] = [new NameCounter(), new NameCounter()];
  const renamed = new Set<string>();
  const meshes = scene.meshes.map((mesh) => {
    const name = meshNames.distinct(mesh.name);
    if (name === mesh.name) return mesh;
    log.warnOnce({ file }, `several meshes are named "${mesh.name}"; a script reaches the second as "${mesh.name}~2"`);
    renamed.add(name);
    return { ...mesh, name };
  });
  const keyframer = scene.keyframer && {
    ...scene.keyframer,
    nodes: scene.keyframer.nodes.map((node) => {
      const name = node.kind === 'mesh' ? nodeNames.distinct(node.name) : node.name;
      return renamed.has(name) ? { ...node, name } : node;
    }),
  };
  return { ...scene, meshes, keyframer };
}
