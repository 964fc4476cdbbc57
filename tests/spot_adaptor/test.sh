#!/bin/sh
# Tests <muller/spot.hpp> and its example against Spot.
# Usage: tests/spot_adaptor/test.sh FOLDER [SPECIFICATION...], where FOLDER holds libmuller.so, as target/release does.
# Specifications are uncompressed extended HOA. With any, the check is optimised and times both solvers on them.
# SPOT_PREFIX names an installed Spot. Without it, micromamba installs conda-forge's into target/spot.
set -eu
library=$(cd "${1:?name the folder of the built library}" && pwd)/libmuller.so
shift
root=$(cd "$(dirname "$0")/../.." && pwd)
spot=${SPOT_PREFIX:-$root/target/spot}
if [ -z "${SPOT_PREFIX:-}" ] && [ ! -d "$spot/include/spot" ]; then
    if ! command -v micromamba >/dev/null; then
        echo "skipped the Spot adaptor: set SPOT_PREFIX, or install micromamba"
        exit 0
    fi
    micromamba create --yes --quiet --prefix "$spot" --override-channels --channel conda-forge spot >/dev/null
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The loader looks for the library under its SONAME.
ln -s "$library" "$work/libmuller.so.$(sed -n 's/^#define MULLER_VERSION_MAJOR //p' "$root/include/muller.h")"
build() {
    "${CXX:-c++}" -std=c++20 -Wall -Wextra -pedantic -Wconversion -Werror -I"$root/include" \
        -I"$root/bindings/cpp/include" -isystem "$spot/include" "$@" "$library" -L"$spot/lib" -lspot -lbddx \
        -Wl,-rpath,"$work:$spot/lib"
}

build ${1:+-O2} "$root/tests/spot_adaptor/check.cpp" -o "$work/check"
"$work/check" "$@"

build "$root/examples/cpp/spot_synthesis.cpp" -o "$work/example"
"$work/example" 'G(request -> F grant) & G(grant -> X !grant)' grant | grep -q '^controllable-AP'
test "$("$work/example" 'G(grant <-> X request)' grant)" = UNREALIZABLE
