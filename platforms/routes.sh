#!/usr/bin/env bash
# Installs muller from source by each route, and solves a game. The routes through git see only what is committed.
# Needs Linux, cmake, git, pkg-config and Python 3.11 or later.
#
# Usage: platforms/routes.sh [--quick]
# Each route builds as it does for a user. With --quick they start from `cargo build --release`, and only the sdist and
# the packaged crate, which could lack a file, are compiled again.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
cd "$root"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=$scratch/cargo PIP_DISABLE_PIP_VERSION_CHECK=1
mkdir "$CARGO_TARGET_DIR" "$scratch"/{.cargo,crate,tmp}
library=
case ${1-} in
--quick)
    cargo build --quiet --release --target-dir target
    cp -a target/release "$CARGO_TARGET_DIR"
    library=$root/target/release/libmuller.so
    # This holds for the sources that are unpacked below, and leaves their dependencies as they were built.
    printf '[profile.release.package.muller]\nopt-level = 0\n' >"$scratch/.cargo/config.toml" ;;
"") ;;
*) fail "usage: $0 [--quick]" ;;
esac

step "C and C++"
cmake/check-targets.sh
cmake/check-packages.sh "$CARGO_TARGET_DIR" "$@"

step "the packaged crate"
cargo package --quiet --no-verify --allow-dirty
cd "$scratch"
# Fresh dates, or Cargo would take an earlier build for this one. The same goes for the sdist.
tar -xzmf cargo/package/muller-*.crate -C crate --strip-components=1
cargo install --quiet --locked --path crate --root installed
[[ $(installed/bin/muller solve crate/examples/games/arbiter.muller) == "Player 0 wins"* ]] || fail "the command"

step "Python"
export TMPDIR=$scratch/tmp
python3 -m venv python
quietly python/bin/pip install --no-compile build
SOURCE_DATE_EPOCH=$(date +%s) quietly python/bin/python -m build --sdist --outdir dist "$root"
installs() {
    quietly python/bin/pip install --no-cache-dir "$1"
    [[ $(python/bin/python "$root/platforms/use_wheel.py") == "player 0 wins" ]] || fail "$1"
    quietly python/bin/pip uninstall --yes muller-games
    echo "ok: pip install $1"
}
installs dist/*.tar.gz
MULLER_LIBRARY=$library installs "git+file://$root"
