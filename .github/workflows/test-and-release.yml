name: Test and release

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest]
        node: ["22"]
        include:
          - system: ubuntu-24.04
            node: "20"
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm run setup
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test

  package:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "22"
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - name: See that the tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node --print "require('./package.json').version")"
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends desktop-file-utils llvm wine wine64 zip
      - name: Fetch Node.js for macOS, which the next step checks against its pinned hashes
        run: |
          node --input-type=module --eval "
            import { runtimes } from './scripts/package/runtimes.js'
            for (const { address } of runtimes.macos) console.log(address)
          " | xargs curl --fail --silent --show-error --create-dirs --output-dir downloads/archives --remote-name-all
      - run: npm run package -- --for windows --for macos --for linux --for app --out release
      - run: npm run check:package -- --made release
      - run: npm run check:install
      - uses: actions/upload-artifact@v4
        with:
          name: downloads
          path: release
          if-no-files-found: error

  try:
    name: Run the download on ${{ matrix.system }}
    needs: package
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: windows-latest
            download: windows-x64.zip
            command: Federated Assemblies/assembly.cmd
          - system: macos-latest
            download: macos.zip
            command: Federated Assemblies.app/Contents/MacOS/assembly
    runs-on: ${{ matrix.system }}
    timeout-minutes: 15
    env:
      DOWNLOAD: ${{ matrix.download }}
      COMMAND: ${{ matrix.command }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
      - run: unzip -q federated-assemblies-*-"$DOWNLOAD"
      - run: '"./$COMMAND" demo'

  release:
    if: github.ref_type == 'tag'
    needs: [test, try]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: downloads
      - run: sha256sum --check SHA256SUMS.txt
      - run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
