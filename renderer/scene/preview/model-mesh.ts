import { defaultMap, defaultMaterial, defaultMesh } from '../../formats/3ds/defaults';
import { FaceFlag, MapFlag, type Material, type Mesh } from '../../formats/3ds/scene';
import type { Model, Polygon } from '../../formats/dark-forces/read-3do';
import type { Colour, Image, Vec3 } from '../../formats/values';
import { isOpaque } from '../materials/texels';
import { emptyBox, include, reachOf } from '../math/box';
import { add, length } from '../math/vectors';

/** A mesh with the materials that it names. */
export interface ModelMesh {
  mesh: Mesh;
  materials: Material[];
}

/** What could be found of a model's colours. */
export interface Paint {
  /** Sets the materials of this model apart from those of others. */
  id: string;
  palette?: Uint32Array;
  /** By the model's name for each: the stage's name for it, and the image. */
  textures: Map<string, { name: string; image: Image }>;
}

/** The game's floors have so many texels for each unit of length. */
const TEXELS_PER_UNIT = 8;
/** The size of a dot, as a share of the model's radius. */
const DOT_SIZE = 0.025;
const TETRAHEDRON: Vec3[] = [
  [1, 1, 1],
  [1, -1, -1],
  [-1, 1, -1],
  [-1, -1, 1],
];

/** A Dark Forces model in a script's axes. */
export function modelMeshOf(model: Model, paint: Paint): ModelMesh {
  const vertices = model.vertices.map(([x, y, z]): Vec3 => [x, z, -y]);
  // One such polygon makes a hologram of the whole model.
  const dotted = model.polygons.find(({ shading }) => shading === 'VERTEX');
  if (dotted)
    return dots(vertices, { ...materialOf(dotted, paint), selfIllumination: 1, ambient: [0, 0, 0], twoSided: true });

  const groups = new Map<string, { material: Material; faces: number[] }>();
  const [faces, uvs]: number[][] = [[], []];
  for (const polygon of model.polygons) {
    const material = materialOf(polygon, paint);
    const group = groups.get(material.name) ?? { material, faces: [] };
    groups.set(material.name, group);
    const { corners } = polygon;
    const image = paint.textures.get(textureOf(polygon) ?? '')?.image;
    const uvOf = (corner: number): number[] => {
      const [x, y] = vertices[corners[corner]];
      if (image && polygon.shading === 'PLANE')
        return [(x * TEXELS_PER_UNIT) / image.width, (y * TEXELS_PER_UNIT) / image.height];
      return polygon.uvs?.[corner] ?? [0, 0];
    };
    for (let corner = 2; corner < corners.length; corner++) {
      // The corners are taken backwards, since the game's polygons are clockwise. A quad's diagonal is no edge.
      const triangle = [0, corner, corner - 1];
      const edges =
        FaceFlag.edgeBC | (corner === 2 ? FaceFlag.edgeCA : 0) | (corner === corners.length - 1 ? FaceFlag.edgeAB : 0);
      group.faces.push(faces.length / 4);
      faces.push(...triangle.map((at) => corners[at]), edges);
      uvs.push(...triangle.flatMap(uvOf));
    }
  }
  const mesh: Mesh = {
    ...defaultMesh(''),
    vertices: Float32Array.from(vertices.flat()),
    faces: Uint16Array.from(faces),
    cornerUvs: Float32Array.from(uvs),
    smoothing: new Uint32Array(faces.length / 4).fill(1),
    materialGroups: [...groups].map(([material, group]) => ({ material, faces: Uint16Array.from(group.faces) })),
  };
  return { mesh, materials: [...groups.values()].map(({ material }) => material) };
}

/** The file of the texture that a polygon shows, if it shows one. */
export function textureOf({ shading, texture, uvs }: Polygon): string | undefined {
  return shading === 'PLANE' || (uvs && (shading === 'TEXTURE' || shading === 'GOURTEX')) ? texture : undefined;
}

function materialOf(polygon: Polygon, { id, palette, textures }: Paint): Material {
  const shading = polygon.shading === 'GOURAUD' || polygon.shading === 'GOURTEX' ? 'gouraud' : 'flat';
  const texture = textures.get(textureOf(polygon) ?? '');
  // A textured polygon's own colour was never meant to show.
  const colour = colourOf(polygon.colour, textureOf(polygon) ? undefined : palette);
  const name = `${id} ${shading} ${texture?.name ?? colour.join()}`;
  const material: Material = { ...defaultMaterial(name), shading, ambient: colour, diffuse: colour, strength: 0 };
  if (!texture) return material;
  material.maps.texture1 = { ...defaultMap(texture.name), flags: MapFlag.ignoreAlpha };
  if (!isOpaque(texture.image.pixels))
    material.maps.opacity = { ...defaultMap(texture.name), flags: MapFlag.alphaSource };
  return material;
}

/** Without a palette, greys that differ a little, so that painted details still show. */
function colourOf(index: number, palette: Uint32Array | undefined): Colour {
  const channel = (at: number): number =>
    palette ? ((palette[index] >>> (8 * at)) & 255) / 255 : 0.85 - 0.3 * ((index * 0.618) % 1);
  return [channel(0), channel(1), channel(2)];
}

function dots(points: Vec3[], material: Material): ModelMesh {
  const box = emptyBox();
  for (const point of points) include(box, point);
  const size = DOT_SIZE * length(reachOf(box));
  const faces = points.flatMap((_, at) =>
    [0, 1, 2, 3].flatMap((side) => [...[0, 1, 2].map((corner) => 4 * at + ((side + corner) % 4)), 0]),
  );
  const mesh: Mesh = {
    ...defaultMesh(''),
    vertices: Float32Array.from(points.flatMap((point) => TETRAHEDRON.flatMap((tip) => add(point, tip, size)))),
    faces: Uint16Array.from(faces),
    materialGroups: [
      { material: material.name, faces: Uint16Array.from({ length: faces.length / 4 }, (_, face) => face) },
    ],
  };
  return { mesh, materials: [material] };
}
