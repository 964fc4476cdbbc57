#!/usr/bin/env bash
# Builds and runs a program outside the checkout by every route that C and C++ users take.
# Needs Linux, cargo, cmake, git and pkg-config. FetchContent takes the commit at HEAD.
#
# Usage: cmake/check-packages.sh FOLDER [--quick], where cargo builds in FOLDER.
# With --quick, FOLDER holds the result of `cargo build --release`, and each route is taken once and reuses it.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")/.." && pwd)
cargo_options=("-DMULLER_CARGO_TARGET_DIR=$(realpath -m "${1:?name the folder for cargo}")")
quick=false linkages=(shared static) programs=(consumer consumer_cpp) lto_settings=(off fat)
if [[ ${2-} == --quick ]]; then
    quick=true linkages=(static) programs=(consumer) lto_settings=(off)
    cargo_options+=(-DMULLER_FEATURES=default)
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source_dir/cmake/consumer" "$work/consumer"
cd "$work"
# Users' projects can lie in a Rust workspace, and so can the copy that FetchContent makes.
echo '[workspace]' >Cargo.toml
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

# Builds the consumer with these CMake arguments, and checks that it has this linkage.
consume_as() {
    local route=$1 linkage=$2 program
    quietly cmake -S consumer -B "$route" "${@:3}"
    # With old dates on the clone, cargo takes the checkout's build for its own.
    if $quick && [[ -d $route/_deps ]]; then find "$route/_deps/muller-src" -exec touch -h -d 2000-01-01 {} +; fi
    quietly cmake --build "$route" --target "${programs[@]}"
    for program in "${programs[@]}"; do solves "$route/$program" "$linkage"; done
    pass "$route, $linkage"
}

consume() {
    local -A shared=([shared]=ON [static]=OFF)
    for linkage in "${linkages[@]}"; do
        consume_as "$1" "$linkage" "-DBUILD_SHARED_LIBS=${shared[$linkage]}" "${@:2}"
    done
}

quietly cmake -S "$source_dir" -B build "${cargo_options[@]}" -DCMAKE_INSTALL_PREFIX="$work/first" -DCMAKE_INSTALL_LIBDIR=lib
quietly cmake --build build
quietly cmake --install build
quietly cpack --config build/CPackConfig.cmake -B archive
mv first "moved install"
rm -r build
moved="-DCMAKE_PREFIX_PATH=$work/moved install"
consume "find_package on a moved install" "$moved"
consume_as components shared "$moved" -DBUILD_SHARED_LIBS=OFF "-DMULLER_COMPONENTS=shared;cpp"
quietly cmake --build components
solves components/consumer_cpp shared
consume_as components static -DBUILD_SHARED_LIBS=ON -DMULLER_COMPONENTS=static
! cmake components -DMULLER_COMPONENTS=fortran >log 2>&1 || fail "an unknown component was found"
grep -q "no component fortran" log || fail "the error does not name the unknown component"

mkdir unpacked
tar -xzf archive/muller-*.tar.gz -C unpacked --strip-components=1
consume "find_package on the unpacked archive" "-DCMAKE_PREFIX_PATH=$work/unpacked"

if ! $quick; then
    quietly cmake -S "$source_dir/examples/cpp" -B example "-DCMAKE_PREFIX_PATH=$work/unpacked" \
            "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
    quietly cmake --build example
    [[ $(example/refinement) == *"pump of 90000, the controller wins"* ]] || fail "examples/cpp gives the wrong answer"
    pass "examples/cpp on the unpacked archive"
fi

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

for lto in "${lto_settings[@]}"; do
    quietly rustc --edition 2024 -O -C "lto=$lto" --crate-type staticlib consumer/neighbour.rs -o neighbour.a
    for order in "neighbour.a unpacked/lib/libmuller.a" "unpacked/lib/libmuller.a neighbour.a"; do
        read -ra archives <<<"$order"
        quietly cc -DWITH_NEIGHBOUR -Iunpacked/include consumer/consumer.c "${archives[@]}" -lpthread -ldl -lm -o beside
        solves ./beside static
    done
    pass "beside a second Rust static library, built with lto=$lto"
done

sample() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$source_dir/README.md"; }
mkdir readme
ln -s "$source_dir" readme/muller
sample c | sed '/^}$/,$d' >readme/main.c
echo '}' >>readme/main.c
{ echo 'cmake_minimum_required(VERSION 3.19)'; echo 'project(app C)'; sample cmake; } >readme/CMakeLists.txt
quietly cmake -S readme -B readme/build "${cargo_options[@]}" "-DCMAKE_C_FLAGS=-Wall -Wextra -Werror"
quietly cmake --build readme/build
solves readme/build/app static
pass "the README's lines, with add_subdirectory"

$quick || consume "add_subdirectory" "${cargo_options[@]}" "-DMULLER_SOURCE=$source_dir"
consume "FetchContent in a Rust workspace" "${cargo_options[@]}" "-DMULLER_REPOSITORY=file://$source_dir" \
        "-DMULLER_COMMIT=$(git -C "$source_dir" rev-parse HEAD)"

echo "packages: $passed passed, 0 failed"
