import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Failure } from '../../renderer';
import { numberInSequence } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import { ownSettings } from './scene-folder';

/** Tells which scene, if any, has a file as its reference. A reference may lie among the goldens, and is never written or removed. */
export function referenceFinder(scenes: string): (path: string) => string | undefined {
  const references = namesIn(scenes, 'folders').flatMap((scene) => {
    try {
      const { reference } = ownSettings(join(scenes, scene)).settings;
      return reference === undefined ? [] : [{ scene, path: realPath(join(scenes, scene, reference)) }];
    } catch (error) {
      // That scene fails by itself.
      if (error instanceof Failure) return [];
      throw error;
    }
  });
  return (file) => {
    const own = realPath(file);
    return references.find(
      ({ path }) =>
        path === own ||
        (dirname(path) === dirname(own) && numberInSequence(basename(path), basename(own)) !== undefined),
    )?.scene;
  };
}

/** With links followed as far as the path exists, and without letter case. */
function realPath(path: string): string {
  try {
    return realpathSync(path).toLowerCase();
  } catch {
    const whole = resolve(path);
    return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole).toLowerCase());
  }
}

export function referenceRefusal(scenes: string, path: string): string | undefined {
  const scene = referenceFinder(scenes)(path);
  return scene && `${path} is the reference of the scene ${scene}, and is never written; move that out of the goldens`;
}
