import type { Scene } from '../formats/3ds/scene';
import type { Script } from '../formats/vue/script';
import type { Switches } from './switches';
import type { ViewChoice } from './views/view-chooser';

/** A scene, what moves it, and how the user wants to see it. */
export interface SceneInput extends ViewChoice, Switches {
  scene: Scene;
  sceneFile: string;
  /** Without a script, the scene's keyframes are played. */
  script?: { content: Script; file: string };
  /** The scene is a motion preview's, which is meant to have a headlight. */
  isPreview: boolean;
  /** The object to follow if nothing else gives a view. */
  lead?: string;
  /** Other names to follow objects by, in small letters. */
  aliases?: ReadonlyMap<string, string>;
  /** The picture's width over its height, as it is shown. */
  aspect: number;
  /** The user's value, which takes the place of the scene's own. */
  gamma?: number;
}
