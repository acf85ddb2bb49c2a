import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { Failure, type JobOptions, openRenderer, type Renderer } from '../../renderer';
import { gatherInputs, listNames, printable } from '../../renderer/internal';
import { namesIn } from '../common/disk';
import { DEFAULT_FOLDERS, foldersOf } from '../common/folders';
import { sampleFolders } from '../common/samples';
import { linesForTerminal } from '../common/text';
import { type BrowserChoice, browserChoice } from '../goldens/browser-choice';
import { isSceneFolder } from '../scene-folders/scene-folder';
import { addScene } from '../setup/add-scene';
import { writeProjectFiles } from '../setup/project-files';
import { checkCommand } from './check-command';

export type InitFlags = JobOptions & BrowserChoice;

/** Sets the project in the working folder up for golden tests. Returns whether every input was taken and has its goldens. */
export async function initCommand(args: string[], flags: InitFlags): Promise<boolean> {
  const folders = foldersOf({ scenes: scenesFolder() });
  const browser = browserChoice({ ...flags, backend: 'reference' });
  const example =
    namesIn(folders.scenes, 'folders').length > 0 ? [] : [join(sampleFolders().scenes, 'keyframes', 'keyframes.3ds')];
  const isWhole = await addScenes(args.length > 0 ? args : example, flags, folders.scenes, browser);
  if (namesIn(folders.scenes, 'folders').length === 0) return false;

  const { lines, testFile } = writeProjectFiles(folders, flags.sandbox !== false);
  for (const line of lines) console.log(printable(line));
  const passes = await checkCommand([], { ...folders, ...browser }, 'missing');
  console.log(`The pictures are in the folder ${folders.goldens}. Look at them, commit all of this, and run: npx jest`);
  const doubt = jestDoubt(testFile);
  if (doubt) console.error(printable(`note: ${doubt}`));
  return isWhole && passes;
}

/** A project may already use a folder of the usual name for something else. */
function scenesFolder(): string {
  const usual = DEFAULT_FOLDERS.scenes;
  return namesIn(usual, 'folders').every((name) => isSceneFolder(join(usual, name))) ? usual : 'golden-scenes';
}

/** An input that cannot be taken costs only itself. */
async function addScenes(
  args: string[],
  options: JobOptions,
  scenes: string,
  browser: BrowserChoice,
): Promise<boolean> {
  let renderer: Promise<Renderer> | undefined;
  let isWhole = true;
  try {
    for (const input of (await gatherInputs(args, options)).inputs) {
      try {
        if (input.error) throw input.error;
        const { name, files } = await addScene(input.file, options, scenes, () => (renderer ??= openRenderer(browser)));
        const folder = join(scenes, name);
        console.log(printable(files.length > 0 ? `wrote ${folder}: ${listNames(files)}` : `kept ${folder}`));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        console.error(linesForTerminal(`error: ${error.message}`));
        isWhole = false;
      }
    }
  } finally {
    await (await renderer?.catch(() => undefined))?.close();
  }
  return isWhole;
}

/** Why plain `jest` would not run the test file, if it would not. */
function jestDoubt(testFile: string): string | undefined {
  let jest: string;
  try {
    jest = createRequire(resolve(testFile)).resolve('jest/bin/jest');
  } catch {
    return 'Jest is not installed here; add it with: npm install --save-dev jest';
  }
  const { status, stdout } = spawnSync(process.execPath, [jest, '--listTests'], { encoding: 'utf8' });
  return status === 0 && !stdout.includes(testFile)
    ? `your Jest settings leave out ${testFile}; move it to where your tests are`
    : undefined;
}
