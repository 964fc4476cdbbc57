#!/usr/bin/env bash
# Type-checks the library and the command with the oldest Rust that Cargo.toml allows.
# Needs x86-64 Linux, and does nothing without micromamba.
#
# Usage: platforms/compile.sh [TARGET]...   where the default is Linux, Windows with MSVC and macOS.
set -euo pipefail
source "$(dirname "$0")/tools.sh"
cd "$root"

if ! command -v micromamba >/dev/null; then
    echo "skipped the oldest Rust and the other platforms, since micromamba is absent"
    exit
fi
(($#)) || set -- x86_64-unknown-linux-gnu x86_64-pc-windows-msvc aarch64-apple-darwin
oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml).0
use_rust "$oldest" "${@/#/rust-std-}"

# Older compilers take constants that only the header needs for dead code.
RUSTFLAGS="-Dwarnings -Adead-code" cargo check --quiet --locked --target-dir "$work/oldest" "${@/#/--target=}"
echo "$(rustc --version) compiles it for $*"
