import { appendFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { writeWhole } from '../../renderer/output/partial-file';
import { readIfThere } from '../common/disk';
import { type Folders, pathFrom } from '../common/folders';
import { DEFAULT_FOLDERS } from '../common/command-line';
import { repositoryRoot } from './repository';
import { manifest, type RunnerSetup } from './runners';
import { checkWorkflow, projectPlace, updateWorkflow } from './workflow';

export interface ProjectSetup {
  folders: Folders;
  runner: RunnerSetup;
  sandbox: boolean;
  /** The files outside the scenes folder that scenes refer to. */
  guarded: string[];
}

const LINE_ENDS = 'Scene files are hashed byte for byte, so Git must not change their line ends.';

/** Writes what a project needs besides scenes and goldens. Returns a line for each file, and the test file's path. */
export function writeProjectFiles(setup: ProjectSetup): { lines: string[]; testFile: string } {
  const { folders, runner, guarded } = setup;
  const repository = repositoryRoot();
  const test = writeOnce(testFileName(runner), testText(setup), /3dsvue\/(jest|goldens)/);
  const place = projectPlace(repository, folders);
  const workflows = join(repository, '.github/workflows');
  // Git leaves a file alone that has a zero byte near its start, as every binary format here has.
  const texts = guarded.filter((file) => !readIfThere(file)?.subarray(0, 8000).includes(0));
  const patterns = texts.map((file) => `${gitPattern(pathFrom(repository, file))} -text`);
  const lines = [
    test.line,
    addLines('.gitattributes', LINE_ENDS, [`${folders.scenes}/** -text`, `${folders.goldens}/**/*.png binary`]),
    ...(patterns.length > 0 ? [addLines(join(repository, '.gitattributes'), LINE_ENDS, patterns)] : []),
    addLines('.gitignore', 'What is installed, and the pictures and reports of the last golden run.', [
      'node_modules/',
      `${folders.out}/`,
    ]),
    writeOnce(join(workflows, 'goldens.yml'), checkWorkflow(place, `${runner.runInCi} ${test.path}`), /3dsvue/).line,
    writeOnce(join(workflows, 'update-goldens.yml'), updateWorkflow(place), /3dsvue/).line,
  ];
  return { lines, testFile: test.path };
}

/** A test file of ours that is there already keeps its name, whichever runner it is for. */
function testFileName(runner: RunnerSetup): string {
  const names = [runner.ending(manifest().type === 'module'), 'js', 'cjs', 'mjs'].map(
    (ending) => `goldens.test.${ending}`,
  );
  const entry = runner.options.length > 0 ? '3dsvue/goldens' : '3dsvue/jest';
  return names.find((name) => readIfThere(name)?.includes(entry)) ?? names[0];
}

function testText({ folders: { scenes }, runner, sandbox }: ProjectSetup): string {
  const options = [
    ...runner.options,
    ...(scenes === DEFAULT_FOLDERS.scenes ? [] : [`scenes: '${scenes}'`]),
    'cache: true',
    ...(sandbox ? [] : ['sandbox: false']),
  ];
  return `// Draws each folder in ${scenes}, and compares it with its goldens. "${runner.update}" updates those.
${runner.imports}

testScenes({ ${options.join(', ')} });
`;
}

/** A pattern that matches this one path. */
function gitPattern(path: string): string {
  const pattern = `/${path.replace(/[\\*?[]/g, '\\$&')}`;
  return /[\s"]/.test(pattern) ? JSON.stringify(pattern) : pattern;
}

/** A file that does this job already is kept. Beside any other file of that name, ours takes a longer name. */
function writeOnce(wanted: string, text: string, doesTheJob: RegExp): { path: string; line: string } {
  const { dir, base } = parse(wanted);
  for (let prefix = ''; ; prefix += '3dsvue-') {
    const path = join(dir, prefix + base);
    const old = readIfThere(path)?.toString();
    if (old === undefined) writeWhole(path, text);
    if (old === undefined || doesTheJob.test(old))
      return { path, line: `${old === undefined ? 'wrote' : 'kept'} ${path}` };
  }
}

function addLines(path: string, reason: string, wanted: string[]): string {
  const old = readIfThere(path)?.toString() ?? '';
  const bare = (line: string): string => line.trim().replace(/^\/|\/$/g, '');
  const missing = wanted.filter((line) => !old.split('\n').some((one) => bare(one) === bare(line)));
  if (missing.length === 0) return `kept ${path}`;
  const gap = old === '' ? [] : old.endsWith('\n') ? [''] : ['', ''];
  appendFileSync(path, [...gap, `# ${reason}`, ...missing, ''].join(old.includes('\r\n') ? '\r\n' : '\n'));
  return `added to ${path}: ${missing.join(', ')}`;
}
