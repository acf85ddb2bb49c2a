# Takes the goldens that an upgrade has changed with 3dsvue, and opens a pull request for them. It leaves what a person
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
    paths: ['package-lock.json']

permissions: {}

env:
  # The package brings its own browser on Linux.
  PUPPETEER_SKIP_DOWNLOAD: '1'
  # Ubuntu's runners do not allow the user namespaces that Chromium's sandbox needs.
  VUE3DS_NO_SANDBOX: '1'

jobs:
  update:
    permissions:
      contents: write
      pull-requests: write
    runs-on: ubuntu-latest
    defaults:
      run:
        working-directory: '.'
    steps:
      - uses: actions/checkout@v6
        with:
          lfs: true
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - id: update
        continue-on-error: true
        env:
          CAUSES: ${{ inputs.causes || 'renderer,environment' }}
        run: npx 3dsvue-goldens update --cause "$CAUSES"
      - name: Open the pull request
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git add --all -- goldens
          if git diff --cached --quiet; then exit 0; fi
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit --quiet --message 'Update the goldens'
          files="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/blob"
          npx 3dsvue-goldens pull-request --before "$files/$(git rev-parse HEAD~)" \
            --after "$files/$(git rev-parse HEAD)" > "$RUNNER_TEMP/pull-request.md"
          branch="update-goldens-$GITHUB_RUN_ID-$GITHUB_RUN_ATTEMPT"
          gh auth setup-git
          git push --quiet origin "HEAD:refs/heads/$branch"
          gh pr create --base "$GITHUB_REF_NAME" --head "$branch" --title 'Update the goldens' \
            --body-file "$RUNNER_TEMP/pull-request.md"
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: golden-run
          path: 'out/goldens'
      - name: Fail if anything was left for a person
        if: steps.update.outcome == 'failure'
        run: exit 1
