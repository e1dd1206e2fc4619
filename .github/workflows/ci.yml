# This workflow has not been run on GitHub. Only its syntax has been checked, with actionlint.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

# The scripts are made for Debian, and mount file systems in the roots that they make. So each job
# runs in a privileged Debian container.
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: debian:12
      options: --privileged --init --shm-size=1g
    steps:
      - name: Install what the checkout needs
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates git netbase
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the version counts the commits
          persist-credentials: false
      - run: .ci/run

  package:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        debian: [12, 13]
        arch: [amd64, arm64, armhf]
    container:
      image: debian:${{ matrix.debian }}
      options: --privileged --init
    steps:
      - name: Install what the checkout needs
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates git
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      - run: packaging/deb --arch ${{ matrix.arch }} --debian ${{ matrix.debian }} build-deb/kept
      - uses: actions/upload-artifact@v4
        with:
          name: ledmatrixd-debian${{ matrix.debian }}-${{ matrix.arch }}
          path: build-deb/kept/*.deb
          if-no-files-found: error
