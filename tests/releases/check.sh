#!/usr/bin/env bash
# Checks that programs written against each release work with today's library. Needs git's history and Linux.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
target=${CARGO_TARGET_DIR:-$root/target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo build --quiet --release
# With the flags of `./tasks lint`, whose pages are then reused.
RUSTDOCFLAGS="-D warnings" cargo doc --quiet --no-deps
tests/releases/rust-api.sh "$target/doc" >"$work/rust-api.txt"
ln -s "$target/release/libmuller.so" "$work/libmuller.so.1"

run_c_tests() {
    # One test compares the header's version with the library's. Nothing else of the header is today's.
    for macro in MULLER_VERSION{,_MINOR,_PATCH}; do
        sed -i "s/^#define $macro .*/$(grep "^#define $macro " "$root/include/muller.h")/" include/muller.h
    done
    for source in c-tests/*.c; do
        cc -std=c99 -Wall -Wextra -Werror -pthread -Iinclude -DEXAMPLES="\"$PWD/examples\"" "$source" \
            "$work/libmuller.so.1" -Wl,-rpath,"$work" -o program
        ./program
    done
}

# The release's package, with today's crate in place of its library.
compile_rust_clients() {
    rm build.rs src/lib.rs
    cp "$root/Cargo.lock" .
    sed -i -e '0,/^name = "muller"/s//name = "client"/' -e '/^\[lib\]/,/^$/d' \
        -e "/^\[dependencies\]/a muller = { path = \"$root\" }" Cargo.toml
    OUT_DIR=. MULLER_TARGET=any CARGO_TARGET_DIR=$target cargo check --quiet --all-targets
}

for record in tests/releases/*/commit; do
    folder=$root/$(dirname "$record")
    release=$(basename "$folder")
    mkdir "$work/$release"
    git archive "$(cat "$record")" | tar -xm -C "$work/$release"
    cmake/check-abi.sh --against "$work/$release/cmake/muller.abi"
    (cd "$work/$release"; run_c_tests; compile_rust_clients)
    if LC_ALL=C comm -23 "$folder/rust-api.txt" "$work/rust-api.txt" | grep .; then
        echo "the Rust API lacks these items of release $release" >&2
        exit 1
    fi
    echo "programs for release $release still work"
done
