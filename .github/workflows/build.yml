name: build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: build-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  linux:
    name: Every check, and the site
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init --shm-size=1g
    timeout-minutes: 120
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
      - run: tools/web
      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: build/web
          if-no-files-found: error

  windows-zip:
    name: The zip file for Windows, under Wine
    needs: linux
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: site
          path: build/web
      - run: tools/package windows
      - run: tools/windows/check
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build/scanlight-*-windows.zip
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: windows-test-helper
          path: build-windows/scanlight/windows_helper.exe
          if-no-files-found: error

  windows:
    name: The zip file, on Windows
    needs: windows-zip
    runs-on: windows-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: windows*
          merge-multiple: true
          path: build
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - shell: bash
        run: |
          SCANLIGHT_ZIP=$(echo build/scanlight-*-windows.zip) SCANLIGHT_HELPER=build/windows_helper.exe \
            python tests/windows/package_test.py

  conda:
    name: From conda-forge, on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash -el {0}
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          environment-file: environment.yml
          cache-environment: true
      - run: cmake --preset conda
      - run: cmake --build --preset conda
      - run: cmake --install build-conda
      - name: Hold the fast renderer against the plain one
        run: |
          scanlight render --shadows none --aa none -o fast.png
          scanlight render --shadows none --aa none --renderer textbook -o textbook.png
          scanlight diff fast.png textbook.png

  publish:
    name: Publish the site
    needs: linux
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: site
          path: site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4
