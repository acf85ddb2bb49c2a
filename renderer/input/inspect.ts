import type { Scene } from '../formats/3ds/scene';
import type { Problem } from '../formats/problem';
import { isScenery } from '../scene/preview/preview';
import type { Files } from './files/files';
import { readJob } from './job';
import type { ModelUse } from './loaded-input';
import type { JobOptions } from './options/job-options';

/** What `3dsvue inspect --json` prints. */
export interface Inspection {
  file: string;
  /** Null if the file could not be read at all. */
  kind: 'script' | 'scene' | null;
  /** The number in a script's header. */
  version: number | null;
  /** The scene that a script would be drawn with. */
  scene: string | null;
  frames: number;
  firstFrame: number | null;
  lastFrame: number | null;
  objects: string[];
  lights: string[];
  cameras: string[];
  materials: string[];
  maps: { name: string; found: boolean }[];
  /** The model of each object, for Dark Forces files. */
  models: ModelUse[];
  /** The maps, models, textures, palettes and scripts that were not found. */
  missing: string[];
  triangles: number;
  /** The gamma that the scene was made with; 1 if it shows none. Null without a scene. */
  gamma: number | null;
  notes: string[];
  warnings: Problem[];
  errors: Problem[];
}

/** What a script or scene holds, and all that is wrong with it. */
export async function inspect(file: string, options: JobOptions, files?: Files): Promise<Inspection> {
  const { log, script, input, animated, maps, idle } = await readJob(file, options, files);
  if (idle) log.note(idle.reason);
  const ids = animated?.animation.ids ?? [];
  const scene = input?.isPreview ? undefined : input?.scene;
  // The grid, lights and materials of a scene made of models are ours.
  const own = input?.game ? undefined : scene;
  const meshes = (input?.game ? input.scene : scene)?.meshes.filter(({ name }) => !isScenery(name));
  const namesOf = (things: { name: string }[] = []): string[] => [...new Set(things.map(({ name }) => name))];
  return {
    file,
    kind: script ? 'script' : (input ?? idle) ? 'scene' : null,
    version: script?.version || null,
    scene: scene && input ? input.sceneFile : null,
    frames: script?.frames.length ?? ids.length,
    firstFrame: ids.at(0)?.number ?? null,
    lastFrame: ids.at(-1)?.number ?? null,
    objects: namesOf(script ? script.frames.flatMap((frame) => frame.objects) : meshes),
    lights: namesOf(script ? script.frames.flatMap((frame) => frame.lights) : own?.lights),
    cameras: namesOf(scene?.cameras),
    materials: namesOf(own?.materials),
    maps: (animated?.mapFiles ?? []).map((name) => ({ name, found: maps?.images.has(name) ?? false })),
    models: input?.game?.models ?? [],
    missing: input?.game?.missing ?? log.problems.flatMap(({ lostMap }) => lostMap ?? []),
    triangles: scene ? trianglesOf(scene) : 0,
    gamma: scene ? (scene.gamma?.value ?? 1) : null,
    notes: log.notes,
    warnings: log.problems.filter(({ severity }) => severity === 'warning'),
    errors: log.problems.filter(({ severity }) => severity === 'error'),
  };
}

/** The grid and paths that we add to a scene of models do not count. */
export function trianglesOf({ meshes }: Scene): number {
  return meshes.reduce((sum, { name, faces }) => sum + (isScenery(name) ? 0 : faces.length / 4), 0);
}
