#!/bin/sh
# Lints and tests the Python package as it is installed, and tries each way to install it.
# Needs Cargo, git, Graphviz and Python 3.11 or later. The route through git sees only what is committed.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The builds share their dependencies.
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$root/target/python}"
export PIP_DISABLE_PIP_VERSION_CHECK=1

"${PYTHON:-python3}" -m venv --system-site-packages tools
tools/bin/python -m pip install --quiet build
# With the usual old date on the sdist's files, Cargo would take an earlier build for theirs.
SOURCE_DATE_EPOCH=$(date +%s)
export SOURCE_DATE_EPOCH
# This makes the sdist, and the wheel from that, as pip does when it installs an sdist.
tools/bin/python -m build --outdir dist "$root" >build.log 2>&1 || { cat build.log; exit 1; }
wheel=$(ls dist/*.whl)
tools/bin/python -m pip install --quiet --force-reinstall --no-deps "$wheel"
tools/bin/python -m pip install --quiet "${wheel}[test]"

(
    cd "$root"
    python="$scratch/tools/bin/python"
    "$python" -m ruff format --check bindings/python examples/python
    "$python" -m ruff check bindings/python examples/python
    "$python" -m mypy bindings/python examples/python
    "$python" -m pytest -q bindings/python/tests tests/releases
)

"${PYTHON:-python3}" -m venv bare
for source in "$wheel" "git+file://$root"; do
    bare/bin/python -m pip install --quiet --no-cache-dir "$source"
    bare/bin/python -c 'from muller_games import Game; assert Game.read_buffer("parity 1; 0 2 1 0;").solve().winner(0) == 0'
    bare/bin/python -m pip uninstall --quiet --yes muller-games
    echo "installed from $source and solved a game"
done
