#!/usr/bin/env bash
# Type-checks the library and the command with the oldest Rust that Cargo.toml allows, for Linux, for Windows with
# MSVC and for macOS. `--install` only fetches that Rust. Needs x86-64 Linux, and does nothing without micromamba.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
cd "$root"

if ! command -v micromamba >/dev/null; then
    echo "skipped the oldest Rust and the other platforms, since micromamba is absent"
    exit
fi
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml).0
use_rust "$oldest" rust-std-{x86_64-pc-windows-msvc,aarch64-apple-darwin}
[[ ${1-} == --install ]] && exit

# Older compilers take constants that only the header needs for dead code.
RUSTFLAGS="-Dwarnings -Adead-code" cargo check --quiet --locked --target-dir "$work/oldest" \
    --target={x86_64-unknown-linux-gnu,x86_64-pc-windows-msvc,aarch64-apple-darwin}
echo "$(rustc --version) compiles it for Linux, MSVC and macOS"
