#!/usr/bin/env bash
# Builds and runs a program outside the checkout by every route that C and C++ users take.
# Needs Linux, cargo, cmake, git and pkg-config. FetchContent takes the commit at HEAD.
# All builds share one cargo directory, MULLER_CARGO_TARGET_DIR or else target/packages.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")/.." && pwd)
cargo_options=("-DMULLER_CARGO_TARGET_DIR=${MULLER_CARGO_TARGET_DIR:-$source_dir/target/packages}"
               "-DMULLER_CARGO_PROFILE=${MULLER_CARGO_PROFILE:-release}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source_dir/cmake/consumer" "$work/consumer"
cd "$work"
passed=0

fail() { echo "FAILED: $*" >&2; exit 1; }
pass() { echo "ok: $*"; passed=$((passed + 1)); }
quietly() { "$@" >log 2>&1 || { cat log >&2; fail "$*"; }; }

# Runs a program, and checks its answer and whether it took the shared or the static library.
solves() {
    local program=$1 expected=$2 linkage=static
    [[ $("$program") == "player 0 wins" ]] || fail "$program gives the wrong answer"
    [[ $(readelf -d "$program") == *"[libmuller.so."* ]] && linkage=shared
    [[ $linkage == "$expected" ]] || fail "$program is $linkage, not $expected"
}

# Builds the consumer with these CMake arguments, shared and then static.
consume() {
    local route=$1 build linkage shared
    shift
    build=$(mktemp -d "$work/consumer-XXXX")
    for linkage in shared static; do
        [[ $linkage == shared ]] && shared=ON || shared=OFF
        quietly cmake -S consumer -B "$build" "-DBUILD_SHARED_LIBS=$shared" "$@"
        quietly cmake --build "$build"
        solves "$build/consumer" $linkage
        solves "$build/consumer_cpp" $linkage
        pass "$route, $linkage"
    done
}

quietly cmake -S "$source_dir" -B build "${cargo_options[@]}" -DCMAKE_INSTALL_PREFIX="$work/first" -DCMAKE_INSTALL_LIBDIR=lib
quietly cmake --build build
quietly cmake --install build
quietly cpack --config build/CPackConfig.cmake -B archive
mv first "moved install"
rm -r build
consume "find_package on a moved install" "-DCMAKE_PREFIX_PATH=$work/moved install"

mkdir unpacked
tar -xzf archive/muller-*.tar.gz -C unpacked --strip-components=1
consume "find_package on the unpacked archive" "-DCMAKE_PREFIX_PATH=$work/unpacked"

quietly cmake -S "$source_dir/examples/cpp" -B example "-DCMAKE_PREFIX_PATH=$work/unpacked" \
        "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
quietly cmake --build example
[[ $(example/refinement) == *"wins from 15 of 15 places"* ]] || fail "examples/cpp gives the wrong answer"
pass "examples/cpp on the unpacked archive"

libraries=$work/unpacked/lib
foreign=$({ nm -D --defined-only "$libraries/libmuller.so"; nm -g --defined-only "$libraries/libmuller.a"; } |
          awk 'NF == 3 && $3 !~ /^muller_/ { print $3 }')
[[ -z $foreign ]] || fail "exported without the prefix muller_: $foreign"
pass "both libraries export muller_ symbols only"

export PKG_CONFIG_PATH=$libraries/pkgconfig
read -ra shared_flags <<<"$(pkg-config --cflags --libs muller)"
read -ra static_flags <<<"$(pkg-config --cflags --libs --static muller)"
quietly cc consumer/consumer.c "${shared_flags[@]}" "-Wl,-rpath,$libraries" -o plain-shared
solves ./plain-shared shared
quietly cc -static consumer/consumer.c "${static_flags[@]}" -o plain-static
solves ./plain-static static
pass "cc with pkg-config, shared and static"

for lto in off fat; do
    quietly rustc --edition 2024 -O -C lto=$lto --crate-type staticlib consumer/neighbour.rs -o neighbour.a
    for order in "neighbour.a unpacked/lib/libmuller.a" "unpacked/lib/libmuller.a neighbour.a"; do
        read -ra archives <<<"$order"
        quietly cc -DWITH_NEIGHBOUR -Iunpacked/include consumer/consumer.c "${archives[@]}" -lpthread -ldl -lm -o beside
        solves ./beside static
    done
    pass "beside a second Rust static library, built with lto=$lto"
done

consume "add_subdirectory" "${cargo_options[@]}" "-DMULLER_SOURCE=$source_dir"
consume "FetchContent" "${cargo_options[@]}" "-DMULLER_REPOSITORY=file://$source_dir" \
        "-DMULLER_COMMIT=$(git -C "$source_dir" rev-parse HEAD)"

echo "packages: $passed passed, 0 failed"
