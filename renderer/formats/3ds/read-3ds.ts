import { checkLimit, LIMITS } from '../limits';
import type { ProblemLog } from '../problem';
import { asBuffer } from '../values';
import { Chunk } from './chunk';
import { Id } from './chunk-ids';
import { defaultScene } from './defaults';
import { readEnvironment } from './read-environment';
import { readGamma } from './read-gamma';
import { readKeyframer } from './read-keyframer';
import { readLight } from './read-light';
import { readMaterial } from './read-material';
import { readMesh } from './read-mesh';
import type { Scene } from './scene';

/**
 * Reads a .3DS or .PRJ. A damaged object, material or node goes to `log` and the rest is still read. Only known
 * chunks are entered, so a file's own nesting, however deep, costs nothing.
 */
export function read3ds(bytes: Uint8Array, file: string, log: ProblemLog): Scene {
  checkLimit({ file }, bytes.length, LIMITS.fileBytes, 'bytes');
  const root = Chunk.root(asBuffer(bytes), file, log);
  const parts = root.table();
  const editor = parts.get(Id.editor);
  if (!editor) throw root.damaged('expected the chunk that holds the objects (0x3D3D), found none', 0);

  const scene = defaultScene();
  const isEarly = log.attempt(() => readEditor(editor, scene, log));
  scene.gamma = log.attempt(() => readGamma(parts, scene));
  scene.output = log.attempt(() => readOutput(parts));
  const keyframer = parts.get(Id.keyframer);
  if (keyframer) scene.keyframer = log.attempt(() => readKeyframer(keyframer, log));
  for (const { tracks } of isEarly ? (scene.keyframer?.nodes ?? []) : [])
    for (const track of Object.values(tracks)) track.ignoresSpacing = true;
  return scene;
}

/** A size of 0 means that none was set. */
function readOutput(settings: Map<number, Chunk>): Scene['output'] {
  const [width, height] = [Id.outputWidth, Id.outputHeight].map((id) => settings.get(id)?.u16());
  if (!width || !height) return undefined;
  return { width, height, pixelAspect: Number(settings.get(Id.outputAspect)?.f32().toPrecision(6)) || 1 };
}

/** Returns whether the file is one of the earliest. */
function readEditor(editor: Chunk, scene: Scene, log: ProblemLog): boolean {
  const settings = new Map<number, Chunk>();
  let version = 0;
  let things = 0;
  let triangles = 0;
  for (const chunk of editor.children()) {
    if (chunk.id === Id.editorVersion) version = chunk.u32();
    else if (chunk.id !== Id.material && chunk.id !== Id.object) settings.set(chunk.id, chunk);
    else {
      checkLimit(chunk.place, ++things, LIMITS.objects, 'objects and materials');
      if (chunk.id === Id.material) log.attempt(() => scene.materials.push(readMaterial(chunk)));
      else triangles += log.attempt(() => readObject(chunk, scene, version, log)) ?? 0;
      checkLimit(chunk.place, triangles, LIMITS.triangles, 'triangles');
      checkLimit(chunk.place, scene.lights.length, LIMITS.lights, 'lights');
    }
  }
  readEnvironment(settings, scene);
  return version === 0 && settings.has(Id.earlyVersion);
}

/** Returns the number of triangles that the object adds. */
function readObject(chunk: Chunk, scene: Scene, version: number, log: ProblemLog): number {
  const name = chunk.name();
  const parts = chunk.table();
  const light = parts.get(Id.light);
  if (light) scene.lights.push(readLight(name, light));
  const camera = parts.get(Id.camera);
  if (camera)
    scene.cameras.push({
      name,
      kind: 'camera',
      position: camera.vec3(),
      target: camera.vec3(),
      roll: camera.f32(),
      focal: camera.f32(),
    });
  const meshChunk = parts.get(Id.mesh);
  if (!meshChunk) return 0;
  const mesh = readMesh(name, meshChunk, parts, version, log);
  scene.meshes.push(mesh);
  return mesh.faces.length / 4;
}
