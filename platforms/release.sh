#!/usr/bin/env bash
# Makes the files of a release in dist/: a C archive with the command and a wheel for each platform, the sdist,
# and one jar for all. It publishes nothing. Needs x86-64 Debian or Ubuntu with micromamba, and installs the rest.
#
# Usage: platforms/release.sh [TARGET]...   where a target is a triple of the table below; the default is all.
# MULLER_CARGO_PROFILE names another Cargo profile than `release`, for a trial.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

macos=11.0
#  Rust's triple, then: CMake's system and processor, Zig's target, JNA's folder, the wheel's tag
declare -A platforms=(
    [x86_64-unknown-linux-gnu]="Linux x86_64 x86_64-linux-gnu.$glibc linux-x86-64 manylinux_${glibc/./_}_x86_64"
    [aarch64-unknown-linux-gnu]="Linux aarch64 aarch64-linux-gnu.$glibc linux-aarch64 manylinux_${glibc/./_}_aarch64"
    [x86_64-pc-windows-gnu]="Windows x86_64 none win32-x86-64 win_amd64"
    [aarch64-apple-darwin]="Darwin arm64 aarch64-macos.$macos darwin-aarch64 macosx_${macos/./_}_arm64"
    [x86_64-apple-darwin]="Darwin x86_64 x86_64-macos.$macos darwin-x86-64 macosx_${macos/./_}_x86_64"
)
(($#)) || set -- "${!platforms[@]}"
for target; do
    [[ -v platforms[$target] ]] || fail "$target is none of ${!platforms[*]}"
done

dist=$root/dist
stage=$work/stage
use_release_tools
rm -rf "$dist" "$stage"
mkdir -p "$dist" "$stage"
export MACOSX_DEPLOYMENT_TARGET=$macos

# Prints the path of a C compiler and linker for one of Zig's targets. cargo-zigbuild adapts rustc's arguments.
zig_compiler() {
    local script=$work/zig/$1
    mkdir -p "$work/zig"
    printf '#!/bin/sh\nexec cargo-zigbuild zig cc -- -target %s "$@"\n' "$1" >"$script"
    chmod +x "$script"
    echo "$script"
}

# Builds and packs the C package of $target, and leaves it installed in $stage/$target.
pack_archive() {
    local build=$stage/build-$target compiler tools=()
    case $system in
    Windows) compiler=x86_64-w64-mingw32-gcc ;;
    Darwin)
        compiler=$(zig_compiler "$zig")
        # CMake compiles nothing here, and would look for Apple's tools.
        tools=(-DCMAKE_C_COMPILER_FORCED=ON -DCMAKE_INSTALL_NAME_TOOL=false) ;;
    Linux)
        compiler=$(zig_compiler "$zig")
        tools=("-DCMAKE_"{LINKER="$processor"-linux-gnu-ld,OBJCOPY="$processor"-linux-gnu-objcopy,AR="$processor"-linux-gnu-ar}) ;;
    esac
    # Messages of panics name source files, and should not name the builder's folders.
    local flags=("-Clinker=$compiler" "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo"
                 "--remap-path-prefix=$work=tools")
    local -x CARGO_ENCODED_RUSTFLAGS
    CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f'; echo "${flags[*]}")
    quietly cmake -S "$root" -B "$build" "-DCMAKE_SYSTEM_NAME=$system" "-DCMAKE_SYSTEM_PROCESSOR=$processor" \
        "-DCMAKE_C_COMPILER=$compiler" "${tools[@]}" -DCMAKE_INSTALL_LIBDIR=lib -DMULLER_COMMAND=ON \
        "-DMULLER_CARGO=$(command -v cargo)" "-DMULLER_CARGO_TARGET=$target" "-DMULLER_CARGO_TARGET_DIR=$work/cargo" \
        "-DMULLER_CARGO_PROFILE=${MULLER_CARGO_PROFILE:-release}"
    quietly cmake --build "$build"
    quietly cmake --install "$build" --prefix "$stage/$target"
    quietly cpack --config "$build/CPackConfig.cmake" -B "$build/packed"
    mv "$build"/packed/muller-* "$dist"
}

for target; do
    step "$target"
    read -r system processor zig jna tag <<<"${platforms[$target]}"
    pack_archive
    library=$(find "$stage/$target" -name libmuller.so -o -name libmuller.dylib -o -name muller.dll)
    install -D "$library" -t "$stage/natives/$jna"
    MULLER_LIBRARY=$library MULLER_WHEEL_PLATFORM=$tag \
        quietly pyproject-build --no-isolation --wheel --outdir "$dist" "$root"
    if [[ $system == Linux ]]; then
        verdict=$(auditwheel show "$dist"/*"$tag.whl" | tr '\n' ' ')
        [[ $verdict == *"platform tag: \"$tag\""* ]] || fail "auditwheel disagrees with the tag $tag: $verdict"
    fi
done

step "the sdist and the jar"
quietly pyproject-build --no-isolation --sdist --outdir "$dist" "$root"
"$root/bindings/java/package.sh" "$stage/natives" "$dist"
cd "$dist"
sha256sum muller* | tee SHA256SUMS
