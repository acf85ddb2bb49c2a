import type { MapImage } from '../scene/materials/textures';
import type { SceneInput } from '../scene/scene-input';

/** Which Dark Forces model an object has. */
export interface ModelUse {
  object: string;
  model: string;
  found: boolean;
}

/** A file that a job was made from. Its path may lead into an archive. */
export interface SourceFile {
  file: string;
  bytes: Uint8Array;
}

/** A scene and what moves it, from whichever kind of files. */
export interface LoadedInput extends Pick<
  SceneInput,
  'scene' | 'sceneFile' | 'script' | 'isPreview' | 'lead' | 'aliases'
> {
  sources: SourceFile[];
  /** The rate that the files ask to be played at. */
  fps?: number;
  /** Of a scene that is made of Dark Forces files. It has its textures already. */
  game?: { images: Map<string, MapImage>; files: string[]; models: ModelUse[]; missing: string[] };
}
