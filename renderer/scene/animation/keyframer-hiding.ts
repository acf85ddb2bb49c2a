import type { Scene } from '../../formats/3ds/scene';

/**
 * The editor and the keyframer each hide objects of their own. An author who has hidden any node has chosen what the
 * animation shows, so an object that was only put out of the way in the editor is drawn.
 */
export function withKeyframerHiding(scene: Scene): Scene {
  const nodes = scene.keyframer?.nodes.filter(({ kind }) => kind === 'mesh') ?? [];
  if (!nodes.some(({ hidden }) => hidden)) return scene;
  const shown = new Set(nodes.filter(({ hidden }) => !hidden).map(({ name }) => name));
  return {
    ...scene,
    meshes: scene.meshes.map((mesh) => (mesh.hidden && shown.has(mesh.name) ? { ...mesh, hidden: false } : mesh)),
  };
}
