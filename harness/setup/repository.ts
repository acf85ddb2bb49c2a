import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathFrom } from '../common/folders';

/** The top of the Git repository that the working folder is in, from that folder. Without one, the folder itself. */
export function repositoryRoot(): string {
  for (let folder = resolve('.'); dirname(folder) !== folder; folder = dirname(folder))
    if (existsSync(join(folder, '.git'))) return pathFrom('.', folder);
  return '.';
}

/** Whether a clone of the repository would have all of these files, once they are committed. */
export function areInRepository(files: readonly string[]): boolean {
  const root = realpathSync(repositoryRoot());
  const paths = files.flatMap((file) => [
    pathFrom(resolve(repositoryRoot()), file),
    pathFrom(root, realpathSync(file)),
  ]);
  if (paths.some((path) => isAbsolute(path) || /^\.\.\/|(^|\/)node_modules\//.test(path))) return false;
  return spawnSync('git', ['check-ignore', '--stdin', '-z'], { cwd: root, input: paths.join('\0') }).status !== 0;
}
