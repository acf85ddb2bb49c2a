import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Folders, pathFrom } from '../common/folders';
import { DEFAULT_FOLDERS } from '../common/command-line';
import { CACHE_FILE } from '../goldens/pass-cache';

/** The command that installs what each kind of lock file lists. */
const INSTALLS = [
  ['package-lock.json', 'npm ci'],
  ['pnpm-lock.yaml', 'corepack enable && pnpm install --frozen-lockfile'],
  ['yarn.lock', 'corepack enable && yarn install --frozen-lockfile'],
];

/** What a workflow must know of a project. `project` and `lockFile` count from the top of the repository. */
export interface ProjectPlace {
  project: string;
  folders: Folders;
  lockFile: string;
  install: string;
}

/** Of the project in the working folder. */
export function projectPlace(repository: string, folders: Folders): ProjectPlace {
  const locks = ['.', repository].flatMap((folder) => INSTALLS.map(([lock, install]) => [join(folder, lock), install]));
  const [lock, install] = locks.find(([path]) => existsSync(path)) ?? ['package.json', 'npm install'];
  return { project: pathFrom(repository, '.'), folders, lockFile: pathFrom(repository, lock), install };
}

export function checkWorkflow(place: ProjectPlace, testCommand: string): string {
  return `# Checks the scenes against their goldens with 3dsvue. After a failure, download the artifact "golden-run", look at its
# report.html, and take the new pictures with: npx 3dsvue-goldens approve --out <the unpacked artifact>
name: Goldens

on: [push, pull_request]

permissions:
  contents: read

${ENVIRONMENT}

jobs:
  goldens:
${jobStart(place)}
      # It lists the frames that have passed. They are not drawn again until something that they depend on changes.
      - uses: actions/cache@v5
        with:
          path: ${yamlText(posix.join(place.project, place.folders.out, CACHE_FILE))}
          key: 3dsvue-goldens-\${{ github.sha }}
          restore-keys: 3dsvue-goldens-
      - run: ${testCommand}
${upload(place, 'failure()')}
`;
}

export function updateWorkflow(place: ProjectPlace): string {
  const { scenes, goldens } = place.folders;
  const flags = scenes === DEFAULT_FOLDERS.scenes ? '' : ` --scenes ${scenes}`;
  const folder = place.project === '.' ? '' : `/${place.project.split('/').map(encodeURIComponent).join('/')}`;
  return `# Takes the goldens that an upgrade has changed with 3dsvue, and opens a pull request for them. It leaves what a person
# has changed, and then fails. It needs the setting "Allow GitHub Actions to create and approve pull requests". GitHub
# starts no check for that pull request until someone closes and reopens it.
name: Update goldens

on:
  workflow_dispatch:
    inputs:
      causes:
        description: The causes to take, of scene, golden, environment and renderer
        default: renderer,environment
  push:
    branches: ['**']
    paths: [${yamlText(place.lockFile)}]

permissions: {}

${ENVIRONMENT}

jobs:
  update:
    permissions:
      contents: write
      pull-requests: write
${jobStart(place)}
      - id: update
        continue-on-error: true
        env:
          CAUSES: \${{ inputs.causes || 'renderer,environment' }}
        run: npx 3dsvue-goldens update --cause "$CAUSES"${flags}
      - name: Open the pull request
        env:
          GH_TOKEN: \${{ github.token }}
        run: |
          git add --all -- ${goldens}
          if git diff --cached --quiet; then exit 0; fi
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \\
            commit --quiet --message 'Update the goldens'
          files="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob"
          npx 3dsvue-goldens pull-request --before "$files/$(git rev-parse HEAD~)${folder}" \\
            --after "$files/$(git rev-parse HEAD)${folder}" > "$RUNNER_TEMP/pull-request.md"
          branch="update-goldens-$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT"
          gh auth setup-git
          git push --quiet origin "HEAD:refs/heads/$branch"
          gh pr create --base "$GITHUB_REF_NAME" --head "$branch" --title 'Update the goldens' \\
            --body-file "$RUNNER_TEMP/pull-request.md"
${upload(place, 'always()')}
      - name: Fail if anything was left for a person
        if: steps.update.outcome == 'failure'
        run: exit 1
`;
}

const ENVIRONMENT = `env:
  # The package brings its own browser on Linux.
  PUPPETEER_SKIP_DOWNLOAD: '1'
  # Ubuntu's runners do not allow the user namespaces that Chromium's sandbox needs.
  VUE3DS_NO_SANDBOX: '1'`;

/** The checkout keeps no token, so that no install script can find one. */
function jobStart({ project, install }: ProjectPlace): string {
  return `    runs-on: ubuntu-latest
    defaults:
      run:
        working-directory: ${yamlText(project)}
    steps:
      - uses: actions/checkout@v6
        with:
          lfs: true
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: ${install}`;
}

function upload({ project, folders }: ProjectPlace, condition: string): string {
  return `      - if: ${condition}
        uses: actions/upload-artifact@v6
        with:
          name: golden-run
          path: ${yamlText(posix.join(project, folders.out))}`;
}

function yamlText(value: string): string {
  return `'${value.replaceAll("'", "''")}'`;
}
