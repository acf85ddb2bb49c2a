import { appendFileSync, existsSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../../renderer/internal';
import { parseJson, readIfThere } from '../common/disk';
import { DEFAULT_FOLDERS, type Folders, pathFrom } from '../common/folders';
import { workflowText } from './workflow';

/** Writes what a project needs besides scenes and goldens. Returns a line for each file, and the test file's path. */
export function writeProjectFiles(folders: Folders, sandbox: boolean): { lines: string[]; testFile: string } {
  const repository = repositoryRoot();
  const test = writeOnce(
    `goldens.test.${isModuleProject() ? 'cjs' : 'js'}`,
    testText(folders, sandbox),
    /3dsvue\/(jest|goldens)/,
  );
  const workflow = workflowText({ repository, folders, testFile: test.path });
  const lines = [
    test.line,
    addLines('.gitattributes', 'Scene files are hashed byte for byte, so Git must not change their line ends.', [
      `${folders.scenes}/** -text`,
      `${folders.goldens}/**/*.png binary`,
    ]),
    addLines('.gitignore', 'What is installed, and the pictures and reports of the last golden run.', [
      'node_modules/',
      `${folders.out}/`,
    ]),
    writeOnce(join(repository, '.github/workflows/goldens.yml'), workflow, /3dsvue/).line,
  ];
  return { lines, testFile: test.path };
}

function testText({ scenes }: Folders, sandbox: boolean): string {
  const options = [
    ...(scenes === DEFAULT_FOLDERS.scenes ? [] : [`scenes: '${scenes}'`]),
    ...(sandbox ? [] : ['sandbox: false']),
  ];
  return `// Draws each folder in ${scenes}, and compares it with its goldens. "jest -u" updates those.
const { testScenes } = require('3dsvue/jest');

testScenes(${options.length > 0 ? `{ ${options.join(', ')} }` : ''});
`;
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

function isModuleProject(): boolean {
  const bytes = readIfThere('package.json');
  return z.object({ type: z.literal('module') }).safeParse(bytes && parseJson(bytes)).success;
}

/** GitHub reads workflows only at the top of a repository, which a project may lie below. */
function repositoryRoot(): string {
  for (let folder = resolve('.'); dirname(folder) !== folder; folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return pathFrom('.', folder);
  return '.';
}
