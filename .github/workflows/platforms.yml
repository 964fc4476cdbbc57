# Runs the tests on Linux, macOS and Windows, and makes the files of a release. It publishes nothing.
name: platforms

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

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
        system: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Rust's tests
        run: cargo test --locked
      - name: Ctrl-C on Windows
        if: runner.os == 'Windows'
        run: cargo test --locked --test cli -- --ignored
      - name: The C tests, through the CMake package
        run: |
          cmake -S . -B build/library -DMULLER_COMMAND=ON
          cmake --build build/library --config Release
          cmake --install build/library --config Release --prefix build/installed
          cmake -S c-tests -B build/tests "-DCMAKE_PREFIX_PATH=$GITHUB_WORKSPACE/build/installed"
          cmake --build build/tests --config Debug
          ctest --test-dir build/tests --build-config Debug --output-on-failure
      - name: Python's wheel
        run: |
          python -m pip install .
          python -c 'from muller_games import Game; assert Game.generate("ladder", 9).solve().winner(0) == 0'
      - name: The archive for MSVC, which Linux cannot link
        if: runner.os == 'Windows'
        run: cpack --config build/library/CPackConfig.cmake -C Release -B dist
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Windows'
        with:
          name: msvc
          path: dist/*.zip

  release:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: ./tasks prerelease
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist
