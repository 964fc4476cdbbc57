#!/bin/sh
# Installs the Python package and its test tools into target/tools, and tests it there.
# Usage: bindings/python/test.sh [FOLDER], where FOLDER holds libmuller.so with its default features, as target/release
# does. Without one, Cargo builds the library. Needs Graphviz and Python 3.11 or later.
set -eu
if [ $# -gt 0 ]; then
    MULLER_LIBRARY=$(cd "$1" && pwd)/libmuller.so
    export MULLER_LIBRARY
fi
cd "$(dirname "$0")/../.."

[ -d target/tools ] || "${PYTHON:-python3}" -m venv target/tools
# pip builds and installs a wheel of a folder anew each time.
target/tools/bin/python -m pip install --quiet --disable-pip-version-check --no-compile '.[test]'
target/tools/bin/python -m pytest -q bindings/python/tests tests/releases
