import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse3ds } from '../formats/parse';
import { viewLine } from '../formats/vue/write-vue';
import { Keyframes } from '../scene/animation/keyframes';
import type { JobOptions } from '..';
import { CORPUS } from './scratch';

/** The one known film by 3D Studio whose scene survives, if as a later copy without its maps. */
export const BIRD_FILM = join(CORPUS, 'birdshow/birdshow.fli');
export const BIRD_SCENE = join(CORPUS, 'oldskool/BIRD.3DS');

/** What lines the scene up with the film. The camera was animated only later, and had another lens. */
export function birdOptions(): JobOptions {
  const scene = parse3ds(readFileSync(BIRD_SCENE));
  const view = viewLine({ ...new Keyframes(scene).cameraAt(scene.cameras[0], 0), focal: 41.3 });
  return { view, frames: '0-60', size: '320x200', pixelAspect: 0.82, shading: 'gouraud', shadows: false };
}
