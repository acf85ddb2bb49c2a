import { pathFrom, type ProjectFolders } from '../common/folders';
import type { Source } from '../results/result';
import { type BrowserChoice, browserChoice } from './browser-choice';

/** What the results of a scenes folder are stored under. `file` is the Jest file that asks for them. */
export function suiteSource({ root, scenes, goldens }: ProjectFolders, browser: BrowserChoice, file?: string): Source {
  return {
    suite: pathFrom(root, scenes),
    goldens: pathFrom(root, goldens),
    backend: browserChoice(browser).backend,
    test: file === undefined ? undefined : { file },
  };
}
