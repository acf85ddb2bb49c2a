import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Folders, pathFrom } from '../common/folders';

/** The command that installs what each kind of lock file lists. */
const INSTALLS = [
  ['package-lock.json', 'npm ci'],
  ['pnpm-lock.yaml', 'corepack enable && pnpm install --frozen-lockfile'],
  ['yarn.lock', 'corepack enable && yarn install --frozen-lockfile'],
];

/** A GitHub workflow that checks the goldens of the project in the working folder. */
export function workflowText({
  repository,
  folders,
  testFile,
}: {
  repository: string;
  folders: Folders;
  testFile: string;
}): string {
  const project = pathFrom(repository, '.');
  const [, install = 'npm install'] =
    INSTALLS.find(([lock]) => existsSync(lock) || existsSync(join(repository, lock))) ?? [];
  const text = (value: string): string => `'${value.replaceAll("'", "''")}'`;
  return `# Checks the scenes against their goldens with 3dsvue. After a failure, download the artifact "golden-run", look at its
# report.html, and take the new pictures with: npx 3dsvue-goldens approve --out <the unpacked artifact>
name: Goldens

on: [push, pull_request]

permissions:
  contents: read

env:
  # The package brings its own browser on Linux.
  PUPPETEER_SKIP_DOWNLOAD: '1'
  # Ubuntu's runners do not allow the user namespaces that Chromium's sandbox needs.
  VUE3DS_NO_SANDBOX: '1'

jobs:
  goldens:
    runs-on: ubuntu-latest
    defaults:
      run:
        working-directory: ${text(project)}
    steps:
      - uses: actions/checkout@v4
        with:
          lfs: true
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: ${install}
      - run: npx jest --ci ${testFile}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: golden-run
          path: ${text(posix.join(project, folders.out))}
`;
}
