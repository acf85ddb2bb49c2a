import { listNames } from '../../common/list-names';
import { checkLimit, LIMITS } from '../limits';
import { inputError, type Place, type ProblemLog } from '../problem';
import { toUtf8 } from '../text';
import type { Vec3 } from '../values';
import { defaultLight, defaultMaterial, defaultMesh, defaultScene, defaultSpot } from './defaults';
import { FaceFlag, type Mesh, type Scene } from './scene';

/** The lines of one named object, each with its place. */
type Block = { text: string; place: Place }[];

const REMEDY = 'the file is cut off or damaged, so export it again';
const MOST_IN_A_MESH = 0xffff;
/** A mesh's winding is mixed if more than this share of its edges repeat another's direction. */
const MIXED_SHARE = 0.05;
const TWO_SIDED = 'two-sided';

/** Reads 3D Studio's text export. It names materials without defining them, so each gets the default look. */
export function readAsc(bytes: Uint8Array, file: string, log: ProblemLog): Scene {
  checkLimit({ file }, bytes.length, LIMITS.fileBytes, 'bytes');
  const blocks: Block[] = [[]];
  toUtf8(bytes)
    .toString()
    .split(/\r\n?|\n/)
    .forEach((whole, index) => {
      const text = whole.trim().slice(0, LIMITS.nameLength);
      if (/^Named object:/i.test(text)) blocks.push([]);
      if (text) blocks[blocks.length - 1].push({ text, place: { file, line: index + 1, excerpt: text } });
    });
  checkLimit({ file }, blocks.length - 1, LIMITS.objects, 'objects');

  const scene = defaultScene();
  scene.ambient = log.attempt(() => triple(blocks[0], 'Ambient light color')) ?? scene.ambient;
  for (const block of blocks.slice(1)) log.attempt(() => readObject(block, scene));
  checkLimit({ file }, scene.lights.length, LIMITS.lights, 'lights');
  const names = new Set(scene.meshes.flatMap((mesh) => mesh.materialGroups.map((group) => group.material)));
  const mixed = scene.meshes.filter(hasMixedWinding);
  scene.materials = [...names].map(defaultMaterial);
  if (names.size > 0)
    log.warn(
      { file },
      'an .ASC file does not define its materials, so they are drawn grey; use the .3DS if you have it',
    );
  if (mixed.length > 0) {
    showBothSides(mixed, scene);
    log.note(
      `the faces of ${listNames(mixed.map(({ name }) => name))} are wound both ways, so they are drawn as with --two-sided`,
    );
  }
  return scene;
}

/** Neighbours that agree run along their shared edge in opposite directions. */
function hasMixedWinding({ faces }: Mesh): boolean {
  const edges = new Set<number>();
  for (let at = 0; at < faces.length; at += 4)
    for (let corner = 0; corner < 3; corner++) edges.add(faces[at + corner] * 2 ** 16 + faces[at + ((corner + 1) % 3)]);
  return edges.size < (1 - MIXED_SHARE) * 3 * (faces.length / 4);
}

/** The format cannot say that a material is two-sided, but only such a material lets a modeller overlook the winding. */
function showBothSides(meshes: Mesh[], scene: Scene): void {
  const names = new Set(meshes.flatMap(({ materialGroups }) => materialGroups.map(({ material }) => material)));
  for (const material of scene.materials) material.twoSided = names.has(material.name);
  const bare = meshes.filter(
    ({ faces, materialGroups }) =>
      materialGroups.reduce((sum, group) => sum + group.faces.length, 0) < faces.length / 4,
  );
  if (bare.length > 0) scene.materials.push({ ...defaultMaterial(TWO_SIDED), twoSided: true });
  // A later group takes a face from an earlier one.
  for (const { faces, materialGroups } of bare)
    materialGroups.unshift({ material: TWO_SIDED, faces: Uint16Array.from(Array(faces.length / 4).keys()) });
}

function readObject(block: Block, scene: Scene): void {
  const name = /"(.*)"/.exec(block[0].text)?.[1] ?? '';
  const required = (label: string): Vec3 => {
    const value = triple(block, label);
    if (!value) throw inputError(block[0].place, `"${name}" has no "${label}" line; ${REMEDY}`);
    return value;
  };
  const single = (label: string): number | undefined => numbersAfter(block, label, 1)?.[0];
  const focal = single('Camera');
  if (numbersAfter(block, 'Tri-mesh', 2)) scene.meshes.push(readMesh(name, block));
  else if (focal !== undefined) {
    scene.cameras.push({
      name,
      kind: 'camera',
      position: required('Position'),
      target: required('Target'),
      roll: single('Bank angle') ?? 0,
      focal,
    });
  } else {
    const target = triple(block, 'Spotlight to');
    const spot = target && defaultSpot(target, single('Hotspot size') ?? 44, single('Falloff size') ?? 45);
    scene.lights.push({ ...defaultLight(name, required('Position')), colour: required('Light color'), spot });
  }
}

function readMesh(name: string, block: Block): Mesh {
  const vertices: number[] = [];
  const uvs: number[] = [];
  const faces: number[] = [];
  const smoothing: number[] = [];
  const groups = new Map<string, number[]>();
  for (const line of block) {
    const face = smoothing.length - 1;
    if (/^Vertex \d/i.test(line.text)) {
      const [, x, y, z, u = 0, v = 0] = numbersIn(line, 4);
      vertices.push(x, y, z);
      uvs.push(u, v);
    } else if (/^Face \d/i.test(line.text)) {
      const [, a, b, c, ab = 1, bc = 1, ca = 1] = numbersIn(line, 4);
      if (![a, b, c].every((corner) => Number.isInteger(corner) && corner >= 0 && corner < vertices.length / 3)) {
        throw inputError(line.place, `this face uses a vertex that "${name}" lacks; ${REMEDY}`);
      }
      faces.push(a, b, c, (ab && FaceFlag.edgeAB) | (bc && FaceFlag.edgeBC) | (ca && FaceFlag.edgeCA));
      smoothing.push(0);
    } else if (face >= 0 && /^Smoothing:/i.test(line.text)) {
      for (const group of numbersIn(line, 0)) smoothing[face] |= 1 << (group - 1);
    } else if (face >= 0 && /^Material:/i.test(line.text)) {
      const material = /"(.*)"/.exec(line.text)?.[1] ?? '';
      if (!groups.has(material)) groups.set(material, []);
      groups.get(material)?.push(face);
    }
  }
  const { place } = block[0];
  const [vertexCount, faceCount] = numbersAfter(block, 'Tri-mesh', 2) ?? [];
  if (vertexCount !== vertices.length / 3 || faceCount !== smoothing.length) {
    throw inputError(
      place,
      `"${name}" should have ${vertexCount} vertices and ${faceCount} faces, found ${vertices.length / 3} and ${smoothing.length}; ${REMEDY}`,
    );
  }
  checkLimit(place, Math.max(vertexCount, faceCount), MOST_IN_A_MESH, 'vertices or faces in one mesh');
  return {
    ...defaultMesh(name),
    vertices: Float32Array.from(vertices),
    uvs: Float32Array.from(uvs),
    faces: Uint16Array.from(faces),
    smoothing: Uint32Array.from(smoothing),
    materialGroups: [...groups].map(([material, members]) => ({ material, faces: Uint16Array.from(members) })),
  };
}

function triple(block: Block, label: string): Vec3 | undefined {
  const numbers = numbersAfter(block, label, 3);
  return numbers && [numbers[0], numbers[1], numbers[2]];
}

function numbersAfter(block: Block, label: string, least: number): number[] | undefined {
  const line = block.find(({ text }) => text.toLowerCase().startsWith(label.toLowerCase()));
  return line && numbersIn(line, least);
}

function numbersIn({ text, place }: Block[number], least: number): number[] {
  const numbers = (text.match(/-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|\b(nan|inf)\b/gi) ?? []).map(Number);
  if (numbers.length < least || !numbers.every((value) => Math.abs(value) <= LIMITS.magnitude)) {
    throw inputError(place, `expected ${least} ordinary numbers on this line; ${REMEDY}`);
  }
  return numbers;
}
