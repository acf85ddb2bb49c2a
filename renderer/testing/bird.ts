import { join } from 'node:path';
import type { JobOptions } from '..';
import { CORPUS } from './scratch';

/** The one known film by 3D Studio whose scene survives. The scene was saved again later, and its maps are lost. */
export const BIRD_FILM = join(CORPUS, 'birdshow/birdshow.fli');
export const BIRD_SCENE = join(CORPUS, 'birdshow/BIRDSHOW.3DS');

/** How the film was drawn. Nothing here is fitted to it. */
export const BIRD_OPTIONS: JobOptions = {
  hide: ['wall'],
  size: '320x200',
  pixelAspect: 0.82,
  shading: 'gouraud',
  shadows: false,
};
