import { LIMITS } from '../limits';
import type { ProblemLog } from '../problem';
import type { Chunk } from './chunk';
import { Bit, Id } from './chunk-ids';
import { defaultMesh } from './defaults';
import { HEADER_BYTES } from './lost-length';
import { FaceFlag, type Mesh } from './scene';

/** `object` holds the children of the named object, one of which is `chunk`. */
export function readMesh(
  name: string,
  chunk: Chunk,
  object: Map<number, Chunk>,
  editorVersion: number,
  log: ProblemLog,
): Mesh {
  const mesh = defaultMesh(name);
  mesh.hidden = object.has(Id.hidden);
  mesh.matte = object.has(Id.matte);
  mesh.castsShadows = !object.has(Id.castsNoShadow);
  mesh.receivesShadows = !object.has(Id.receivesNoShadow);

  const parts = chunk.table();
  const vertices = parts.get(Id.vertices);
  if (vertices) mesh.vertices = new Float32Array(vertices.block(vertices.u16(), 12, 'vertices'));
  mesh.matrix = parts.get(Id.meshMatrix)?.floats(12) ?? mesh.matrix;
  const uvs = parts.get(Id.uvs);
  if (uvs) mesh.uvs = readUvs(uvs, mesh, log);
  const faces = parts.get(Id.faces);
  if (faces) {
    readFaces(faces, mesh, editorVersion, log);
    dropBrokenFaces(faces, mesh, log);
  }
  if (vertices) checkVertices(vertices, mesh);
  const procedure = parts.get(Id.procedure)?.name();
  if (procedure) mesh.unsupported.push(`the procedural plug-in ${procedure}`);
  return mesh;
}

/** Some exporters leave rubbish in vertices that no face uses. Those become 0; in any other it is an error. */
function checkVertices(chunk: Chunk, { vertices, faces }: Mesh): void {
  const isSound = (value: number): boolean => Math.abs(value) <= LIMITS.magnitude;
  if (vertices.every(isSound)) return;
  const used = new Set(faces.filter((_, at) => at % 4 < 3));
  const first = (chunk.place.offset ?? 0) + HEADER_BYTES + 2;
  vertices.forEach((value, at) => {
    if (used.has(Math.floor(at / 3))) chunk.finite(value, first + 4 * at);
    else if (!isSound(value)) vertices[at] = 0;
  });
}

function readUvs(chunk: Chunk, { name, vertices }: Mesh, log: ProblemLog): Float32Array {
  const count = chunk.u16();
  const stored = new Float32Array(chunk.block(count, 8, 'map coordinates'));
  const uvs = new Float32Array((vertices.length / 3) * 2);
  if (stored.length < uvs.length) {
    log.warn(
      chunk.place,
      `"${name}" has map coordinates for ${count} of its ${vertices.length / 3} vertices; the rest get 0, so map it again`,
    );
  }
  // 3D Studio leaves rubbish in the coordinates of unmapped vertices.
  for (let at = 0; at < uvs.length; at++) uvs[at] = Math.abs(stored[at]) <= 1e10 ? stored[at] : 0;
  return uvs;
}

/** A few faces that use a vertex which the mesh lacks are an exporter's slip. If most do, the mesh is damaged. */
function dropBrokenFaces(chunk: Chunk, mesh: Mesh, log: ProblemLog): void {
  const { faces, smoothing, name } = mesh;
  const [count, vertexCount] = [faces.length / 4, mesh.vertices.length / 3];
  const highestOf = (face: number): number => Math.max(faces[4 * face], faces[4 * face + 1], faces[4 * face + 2]);
  let first = 0;
  while (first < count && highestOf(first) < vertexCount) first++;
  if (first === count) return;
  const fault = `face ${first} of "${name}" uses vertex ${highestOf(first)}, but the mesh has ${vertexCount}`;
  const kept = [...Array(count).keys()].filter((face) => highestOf(face) < vertexCount);
  if (kept.length < count / 2) throw chunk.damaged(fault, chunk.place.offset);
  log.warn(
    chunk.place,
    `${fault}, so it is left out (${count - kept.length} in all); if that leaves a hole, export the scene again`,
  );
  const places = new Map(kept.map((face, at) => [face, at]));
  mesh.faces = faces.filter((_, at) => places.has(at >> 2));
  if (smoothing) mesh.smoothing = smoothing.filter((_, face) => places.has(face));
  for (const group of mesh.materialGroups)
    group.faces = Uint16Array.from([...group.faces].flatMap((face) => places.get(face) ?? []));
}

function readFaces(chunk: Chunk, mesh: Mesh, editorVersion: number, log: ProblemLog): void {
  const count = chunk.u16();
  const faces = (mesh.faces = new Uint16Array(chunk.block(count, 8, 'faces')));
  for (let at = 3; at < faces.length; at += 4)
    if (editorVersion >= 3 && faces[at] & Bit.laterWrapV) faces[at] |= FaceFlag.wrapV;

  for (const child of chunk.children()) {
    if (child.id === Id.smoothing) mesh.smoothing = new Uint32Array(child.block(count, 4, 'smoothing masks'));
    else if (child.id === Id.boxMap) mesh.unsupported.push('box mapping');
    else if (child.id === Id.faceMaterial) {
      const material = child.name();
      const members = new Uint16Array(child.block(child.u16(), 2, 'face numbers'));
      const stray = members.find((face) => face >= count);
      if (stray !== undefined) {
        log.warn(
          child.place,
          `material "${material}" is on face ${stray} of "${mesh.name}", but the mesh has ${count}; if a colour is wrong, export the scene again`,
        );
      }
      mesh.materialGroups.push({
        material,
        faces: stray === undefined ? members : members.filter((face) => face < count),
      });
    }
  }
}
