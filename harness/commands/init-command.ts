import { join } from 'node:path';
import { Failure, type JobOptions, openRenderer, type Renderer } from '../../renderer';
import { gatherInputs } from '../../renderer/internal';
import { printable } from '../../renderer/common/printable';
import { listNames } from '../../renderer/common/list-names';
import { namesIn } from '../common/disk';
import { foldersOf } from '../common/folders';
import { DEFAULT_FOLDERS } from '../common/command-line';
import { sampleFolders } from '../common/samples';
import { linesForTerminal } from '../common/text';
import { type BrowserChoice, browserChoice } from '../goldens/browser-choice';
import { isSceneFolder } from '../scene-folders/scene-folder';
import { addScene } from '../setup/add-scene';
import { staleCopies } from '../setup/known-scenes';
import { writeProjectFiles } from '../setup/project-files';
import { doubtAbout, type RunnerName, runnerOfProject, RUNNERS } from '../setup/runners';
import { checkCommand } from './check-command';

export type InitFlags = JobOptions & BrowserChoice & { copy?: boolean; runner?: RunnerName };

/** Sets the project in the working folder up for golden tests. Returns whether every input was taken and has its goldens. */
export async function initCommand(args: string[], flags: InitFlags): Promise<boolean> {
  const folders = foldersOf({ scenes: scenesFolder() });
  const browser = browserChoice({ ...flags, backend: 'reference' });
  const example =
    namesIn(folders.scenes, 'folders').length > 0 ? [] : [join(sampleFolders().scenes, 'keyframes', 'keyframes.3ds')];
  const copy = flags.copy ?? args.length === 0;
  const { isWhole, guarded } = await addScenes(
    args.length > 0 ? args : example,
    { ...flags, copy },
    folders.scenes,
    browser,
  );
  if (namesIn(folders.scenes, 'folders').length === 0) return false;

  const name = flags.runner ?? runnerOfProject();
  const runner = RUNNERS[name];
  const { lines, testFile } = writeProjectFiles({ folders, runner, sandbox: flags.sandbox !== false, guarded });
  for (const line of lines) console.log(printable(line));
  const passes = await checkCommand([], { ...folders, ...browser }, 'missing');
  console.log(
    `The pictures are in the folder ${folders.goldens}. Look at them, commit all of this, and run: ${runner.run}`,
  );
  [...(await staleCopies(folders.scenes)), doubtAbout(name, testFile) ?? []].flat().forEach(tellNote);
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
  options: InitFlags,
  scenes: string,
  browser: BrowserChoice,
): Promise<{ isWhole: boolean; guarded: string[] }> {
  const guarded: string[] = [];
  let renderer: Promise<Renderer> | undefined;
  let isWhole = true;
  try {
    for (const input of (await gatherInputs(args, options)).inputs) {
      try {
        if (input.error) throw input.error;
        const { name, files, notes, ...added } = await addScene(
          input.file,
          options,
          scenes,
          () => (renderer ??= openRenderer(browser)),
        );
        const folder = join(scenes, name);
        console.log(printable(files.length > 0 ? `wrote ${folder}: ${listNames(files)}` : `kept ${folder}`));
        notes.forEach(tellNote);
        guarded.push(...added.guarded);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        console.error(linesForTerminal(`error: ${error.message}`));
        isWhole = false;
      }
    }
  } finally {
    await (await renderer?.catch(() => undefined))?.close();
  }
  return { isWhole, guarded };
}

function tellNote(note: string): void {
  console.error(printable(`note: ${note}`));
}
