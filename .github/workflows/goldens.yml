name: Goldens

on: [push, pull_request]

permissions:
  contents: read

env:
  PUPPETEER_SKIP_DOWNLOAD: '1'
  # Ubuntu's runners do not allow the user namespaces that Chromium's sandbox needs.
  VUE3DS_NO_SANDBOX: '1'

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/cache@v5
        with:
          path: out/goldens/3dsvue-cache.json
          key: 3dsvue-goldens-${{ github.sha }}
          restore-keys: 3dsvue-goldens-
      - run: npx 3dsvue-goldens check --cache
      - if: failure()
        uses: actions/upload-artifact@v6
        with: { name: golden-run, path: out/goldens }

  # Never run so far: nothing here has been tried on macOS or Windows.
  other-systems:
    strategy:
      fail-fast: false
      matrix: { os: [macos-latest, windows-latest] }
    runs-on: ${{ matrix.os }}
    continue-on-error: true
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npx puppeteer browsers install chrome-headless-shell
      - run: npx 3dsvue doctor
      - run: npx 3dsvue-goldens check
      - if: failure()
        uses: actions/upload-artifact@v6
        with: { name: 'golden-run-${{ matrix.os }}', path: out/goldens }
