import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultLight, defaultMap, defaultMaterial, defaultScene, defaultSpot } from '../renderer/formats/3ds/defaults';
import type {
  Key,
  KeyframeNode,
  Light,
  Material,
  NodeKind,
  Scene,
  Spot,
  TextureMap,
  Track,
} from '../renderer/formats/3ds/scene';
import { write3ds } from '../renderer/formats/3ds/write/write-3ds';
import { encodeTga } from '../renderer/formats/images/tga';
import { type CameraView, type Colour, IDENTITY, type Image, type Vec3, type View } from '../renderer/formats/values';
import type { ScriptFrame } from '../renderer/formats/vue/script';
import { writeVue } from '../renderer/formats/vue/write-vue';

/** All that makes a scene folder. */
export interface Recipe extends Partial<Scene> {
  /**
   * What a frame leaves out is the scene's: every mesh at rest, every light, and `view`. By default one frame.
   * An empty list makes a scene without a script.
   */
  frames?: Partial<ScriptFrame>[];
  view?: View;
  version?: number;
  maps?: Record<string, Image>;
  /** Any other files. */
  files?: Record<string, Buffer | string>;
  /** The content of scene.json. */
  settings?: object;
}

/** The files of a recipe, by name. A recipe without meshes makes a script without a scene. */
export function cook(name: string, recipe: Recipe): Map<string, Buffer> {
  const { frames = [{}], view, version = 0, maps = {}, files: others = {}, settings, ...parts } = recipe;
  const scene: Scene = { ...defaultScene(), ...parts };
  const files = new Map<string, Buffer>();
  if (scene.meshes.length > 0) files.set(`${name}.3ds`, write3ds(scene));
  const objects = scene.meshes
    .filter((mesh) => !mesh.hidden)
    .map((mesh) => ({ name: mesh.name, matrix: version > 200 ? mesh.matrix : IDENTITY }));
  const script = writeVue({
    version,
    frames: frames.map((frame, number) => ({ number, objects, lights: scene.lights, view, ...frame })),
  });
  // Six digits keep the last bits of sines, which may differ between machines, out of the files.
  const rounded = script.replace(/(?<= )-?\d+(\.\d+)?(e[-+]\d+)?(?=[ \r])/g, (text) =>
    Math.abs(Number(text)) < 1e-12 ? '0' : String(Number(Number(text).toPrecision(6))),
  );
  if (frames.length > 0) files.set(`${name}.vue`, Buffer.from(rounded));
  for (const [file, image] of Object.entries(maps))
    files.set(
      file,
      encodeTga(
        image,
        image.pixels.some((value, at) => at % 4 === 3 && value < 255),
      ),
    );
  for (const [file, content] of Object.entries(others)) files.set(file, Buffer.from(content));
  if (settings) files.set('scene.json', Buffer.from(`${JSON.stringify(settings, null, 2)}\n`));
  return files;
}

/** Writes a recipe into `folder`, and returns the path of its script, or of its scene if it has none. */
export function serve(folder: string, name: string, recipe: Recipe): string {
  const files = cook(name, recipe);
  mkdirSync(folder, { recursive: true });
  for (const [file, bytes] of files) writeFileSync(join(folder, file), bytes);
  return join(folder, files.has(`${name}.vue`) ? `${name}.vue` : `${name}.3ds`);
}

/** Matt unless `more` says otherwise. */
export function material(name: string, colour: Colour, more: Partial<Material> = {}): Material {
  return { ...defaultMaterial(name), ambient: colour, diffuse: colour, strength: 0, ...more };
}

export function map(file: string, more: Partial<TextureMap> = {}): TextureMap {
  return { ...defaultMap(file), ...more };
}

export function grey(level: number): Colour {
  return [level, level, level];
}

export function omni(name: string, position: Vec3, colour: Colour = grey(1), more: Partial<Light> = {}): Light {
  return { ...defaultLight(name, position), colour, ...more };
}

export function spot(
  name: string,
  position: Vec3,
  target: Vec3,
  colour: Colour = grey(1),
  beam: Partial<Spot> = {},
  more: Partial<Light> = {},
): Light {
  return omni(name, position, colour, { spot: { ...defaultSpot(target, 40, 50), ...beam }, ...more });
}

export function camera(position: Vec3, target: Vec3, focal = 60, roll = 0): CameraView {
  return { kind: 'camera', position, target, roll, focal };
}

export function key(frame: number, value: number[], more: Partial<Key> = {}): Key {
  return { frame, value, tension: 0, continuity: 0, bias: 0, easeTo: 0, easeFrom: 0, ...more };
}

export function track(...keys: Key[]): Track {
  return { ends: 'hold', keys };
}

export function node(
  kind: NodeKind,
  name: string,
  tracks: KeyframeNode['tracks'],
  more: Partial<KeyframeNode> = {},
): KeyframeNode {
  return { kind, name, hidden: false, pivot: [0, 0, 0], tracks, ...more };
}
