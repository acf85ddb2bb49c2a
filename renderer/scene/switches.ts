import { FaceFlag, type Material, type Mesh, type Scene, SHADINGS } from '../formats/3ds/scene';
import type { Colour } from '../formats/values';

export const SHADING_LIMITS = ['flat', 'gouraud', 'phong', 'wire'] as const;
export type ShadingLimit = (typeof SHADING_LIMITS)[number];

/** What overrules the scene: 3D Studio's own render switches, and a few more. */
export interface Switches {
  hidden?: boolean;
  twoSided?: boolean;
  shading?: ShadingLimit;
  shadows?: boolean;
  /** The colour as it is displayed, and not linear. */
  background?: Colour;
  /** Patterns for the names of objects and lights to leave out. */
  hide?: string[];
  /** The scene was made with Y up. */
  up?: 'y';
  /** So many frames in which the scene turns once round, in place of its animation. */
  turntable?: number;
  /** So many pictures for each frame. */
  interpolate?: number;
  /** In degrees, of which 360 are the whole time between two pictures. */
  shutter?: number;
  fit?: 'height' | 'pad';
  /** The texels across every shadow map. */
  shadowSize?: number;
}

const EDGES = FaceFlag.edgeAB | FaceFlag.edgeBC | FaceFlag.edgeCA;

/** Materials are left to `switchMaterial`, since faces without one need it too. */
export function switchScene(scene: Scene, { hidden, shading, background }: Switches): Scene {
  const switched = { ...scene };
  if (hidden) {
    const { keyframer } = scene;
    switched.meshes = scene.meshes.map((mesh) => ({ ...mesh, hidden: false }));
    switched.keyframer = keyframer && {
      ...keyframer,
      nodes: keyframer.nodes.map((node) => ({ ...node, hidden: false })),
    };
  }
  if (shading === 'wire') switched.meshes = switched.meshes.map(withVisibleEdges);
  if (background) {
    switched.background = { kind: 'solid', colour: background };
    switched.atmosphere = scene.atmosphere && { ...scene.atmosphere, background: false };
  }
  return switched;
}

export function switchMaterial(material: Material, { twoSided, shading }: Switches): Material {
  const switched = { ...material, twoSided: material.twoSided || Boolean(twoSided) };
  if (shading === 'wire') {
    // A wire cannot be a flat mirror.
    const autoReflection = material.autoReflection && { ...material.autoReflection, flat: false };
    return { ...switched, wire: true, autoReflection };
  }
  return shading && SHADINGS.indexOf(material.shading) > SHADINGS.indexOf(shading)
    ? { ...switched, shading }
    : switched;
}

/** Many exporters flag no edge at all, which would leave nothing of the mesh. */
function withVisibleEdges(mesh: Mesh): Mesh {
  if (mesh.faces.some((value, at) => at % 4 === 3 && value & EDGES)) return mesh;
  return { ...mesh, faces: mesh.faces.map((value, at) => (at % 4 === 3 ? value | EDGES : value)) };
}
