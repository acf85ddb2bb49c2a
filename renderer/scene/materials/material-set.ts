import { MapFlag, type Material, type Mesh, type TextureMap } from '../../formats/3ds/scene';
import type { ProblemLog } from '../../formats/problem';
import type { Surface } from '../draw-list';
import { groupByPlane, MOST_MIRROR_PLANES } from '../geometry/mirror-planes';
import type { FaceGroup } from '../geometry/parts';
import { withStandIns } from './lost-maps';
import { activeMaps, surfaceOf } from './surfaces';
import type { TextureSet } from './textures';

/** Gives the faces of each drawn mesh their materials, and warns of what those ask for in vain. */
export class MaterialSet {
  private readonly materials = new Map<string, Material>();
  /** A material makes one surface for meshes with map coordinates and one for those without. */
  private readonly uses = new Map<string, { surface: number; material: Material; hasUvs: boolean }>();

  constructor(
    /** The materials as they are drawn, after the user's switches and with stand-ins for lost maps. */
    materials: Material[],
    /** The material of faces that have none. */
    private readonly plain: Material,
    private readonly file: string,
    private readonly log: ProblemLog,
  ) {
    for (const material of materials.toReversed()) this.materials.set(material.name.toLowerCase(), material);
    for (const material of materials.toReversed()) this.materials.set(material.name, material);
  }

  assign(mesh: Mesh): FaceGroup[] {
    for (const feature of mesh.unsupported) this.warn(`"${mesh.name}" uses ${feature}, which is not drawn`);
    const ofFace = new Array<Material>(mesh.faces.length / 4).fill(this.plain);
    for (const { material: name, faces } of mesh.materialGroups) {
      const material = this.materials.get(name) ?? this.materials.get(name.toLowerCase());
      if (material) for (const face of faces) ofFace[face] = material;
      else if (faces.length > 0) this.warn(`the scene does not define the material "${name}", so its faces are grey`);
    }
    const groups = new Map<Material, FaceGroup>();
    ofFace.forEach((material, face) => {
      if (!groups.has(material))
        groups.set(material, { material, surface: this.surfaceFor(material, mesh), faces: [] });
      groups.get(material)?.faces.push(face);
    });
    for (const { material, faces } of groups.values()) {
      if (material.autoReflection?.flat && (material.wire || groupByPlane(mesh, faces).rest.length > 0)) {
        this.warn(
          `the flat mirror on "${mesh.name}" is drawn on solid faces in its ${MOST_MIRROR_PLANES} largest planes only; a curved mesh needs an automatic reflection`,
        );
      }
    }
    return [...groups.values()];
  }

  /** The map files that are needed by the meshes which have been given their materials so far. */
  get mapFiles(): string[] {
    return [...this.uses.values()].flatMap(({ material, hasUvs }) =>
      activeMaps(material, hasUvs).map(({ map }) => map.file),
    );
  }

  surfaces(textures: TextureSet, gamma: number): Surface[] {
    return [...this.uses.values()].map(({ material, hasUvs }) => {
      const active = activeMaps(material, hasUvs).map(({ map }) => map);
      const isLost = (map: TextureMap): boolean => active.includes(map) && !textures.has(map);
      return surfaceOf(active.some(isLost) ? withStandIns(material, isLost, gamma) : material, hasUvs, textures);
    });
  }

  private surfaceFor(material: Material, mesh: Mesh): number {
    const needsUvs = activeMaps(material, true).length > activeMaps(material, false).length;
    const hasUvs = needsUvs && (material.faceMap || (mesh.uvs ?? mesh.cornerUvs) !== undefined);
    const key = `${material === this.plain} ${hasUvs} ${material.name}`;
    let use = this.uses.get(key);
    if (!use) {
      this.uses.set(key, (use = { surface: this.uses.size, material, hasUvs }));
      for (const feature of material.unsupported)
        this.warn(`the material "${material.name}" asks for ${feature}, which is not drawn`);
      if (needsUvs && !hasUvs)
        this.warn(
          `"${mesh.name}" has no map coordinates, so "${material.name}" is drawn without its maps on meshes like it`,
        );
      if (activeMaps(material, hasUvs).some(({ map }) => map.flags & MapFlag.summedArea))
        this.warn('summed-area filtering is drawn with mipmaps');
    }
    return use.surface;
  }

  private warn(message: string): void {
    this.log.warnOnce({ file: this.file }, message);
  }
}
