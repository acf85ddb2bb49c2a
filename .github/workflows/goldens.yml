name: Goldens

on:
  push:
  pull_request:
  # Run it by hand to update the goldens of a branch.
  workflow_dispatch:

permissions:
  contents: read

env:
  PUPPETEER_SKIP_DOWNLOAD: '1'
  # Ubuntu's runners do not allow the user namespaces that Chromium's sandbox needs.
  VUE3DS_NO_SANDBOX: '1'

jobs:
  check:
    if: github.event_name != 'workflow_dispatch'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npx 3dsvue-goldens check
      - if: failure()
        uses: actions/upload-artifact@v4
        with: { name: golden-run, path: out/goldens }

  # Never run so far: nothing here has been tried on macOS or Windows.
  other-systems:
    if: github.event_name != 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix: { os: [macos-latest, windows-latest] }
    runs-on: ${{ matrix.os }}
    continue-on-error: true
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npx puppeteer browsers install chrome-headless-shell
      - run: npx 3dsvue doctor
      - run: npx 3dsvue-goldens check
      - if: failure()
        uses: actions/upload-artifact@v4
        with: { name: 'golden-run-${{ matrix.os }}', path: out/goldens }

  # Needs "Allow GitHub Actions to create and approve pull requests" in the repository's settings.
  # The pull request that it opens triggers no check; close and reopen it to start one.
  update:
    if: github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npx 3dsvue-goldens update
      - run: npx 3dsvue-goldens prune
      - uses: actions/upload-artifact@v4
        with: { name: golden-run, path: out/goldens }
      - uses: peter-evans/create-pull-request@v7
        with:
          add-paths: goldens
          branch: update-goldens
          branch-suffix: short-commit-hash
          commit-message: Update the goldens
          title: Update the goldens
          body-path: out/goldens/report.md
