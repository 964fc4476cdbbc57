#!/usr/bin/env bash
# Checks which target and linker CMake gives cargo, and that it finds what cargo built. Needs Linux.
# The crate is replaced by one function, since each case compiles it afresh.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work/small crate"/{src,include,.cargo}
cd "$work/small crate"
cp -r "$source_dir"/{CMakeLists.txt,cmake} .
printf '[package]\nname = "muller"\nversion = "1.0.0"\nedition = "2021"\n' >Cargo.toml
printf '[lib]\ncrate-type = ["cdylib", "staticlib"]\n' >>Cargo.toml
echo '#[no_mangle] pub extern "C" fn muller_nothing() {}' >src/lib.rs
echo 'fn main() {}' >build.rs
printf '\nvoid muller_nothing(void);\n' >include/muller.h
cargo generate-lockfile --quiet --offline
host=$(cargo -vV | sed -n 's/^host: //p')
unset CARGO_BUILD_TARGET RUSTFLAGS CARGO_ENCODED_RUSTFLAGS

fail() { echo "FAILED: $*" >&2; exit 1; }
quietly() { "$@" >log 2>&1 || { cat log >&2; fail "$*"; }; }
configure() {
    rm -rf build
    quietly cmake -S . -B build -DMULLER_FEATURES= -DMULLER_INSTALL=OFF "$@"
    : >"$work/links"
}
builds() {
    quietly cmake --build build
    [[ $(nm -D build/lib/libmuller.so.1) == *muller_nothing* && -f build/lib/libmuller.a ]] || fail "$1"
    echo "ok: $1"
}

CARGO_BUILD_TARGET=$host configure
CARGO_BUILD_TARGET=$host builds "under CARGO_BUILD_TARGET"
configure
CARGO_BUILD_TARGET=$host builds "under CARGO_BUILD_TARGET, set after configuring"
printf '[build]\ntarget = "%s"\n' "$host" >.cargo/config.toml
configure
builds "with a target in cargo's configuration"
rm .cargo/config.toml

cat >"$work/cross cc" <<END
#!/bin/sh
printf '%s\n' "\$*" >>"$work/links"
exec cc "\$@"
END
chmod +x "$work/cross cc"
cross=(-DCMAKE_SYSTEM_NAME=Linux "-DCMAKE_C_COMPILER=$work/cross cc" "-DMULLER_CARGO_TARGET=$host")

configure "${cross[@]}" -DCMAKE_SYSROOT=/ -DCMAKE_C_FLAGS=-DFROM_THE_TOOLCHAIN
builds "a cross build with the host's triple"
grep -q -- '--sysroot=/ -DFROM_THE_TOOLCHAIN .*libmuller\.so' "$work/links" || fail "CMake's compiler did not link"
! grep -q build_script "$work/links" || fail "the cross compiler linked the build script"

# Only the host's standard library may be installed, so this cargo calls another machine the host.
cat >"$work/cargo" <<END
#!/bin/sh
[ "\$1" = -vV ] && echo "host: another-machine" || exec cargo "\$@"
END
chmod +x "$work/cargo"
configure "${cross[@]}" "-DMULLER_CARGO=$work/cargo"
builds "a cross build with another triple"
grep -q 'libmuller\.so' "$work/links" || fail "CMake's compiler did not link"

variable=CARGO_TARGET_${host//-/_}_LINKER
export "${variable^^}=cc"
configure "${cross[@]}" "-DMULLER_CARGO=$work/cargo"
builds "a cross build with the user's linker"
[[ ! -s $work/links ]] || fail "the user's linker was replaced"
