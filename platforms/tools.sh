# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts here. Installs compilers for other platforms under target/platforms, once.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=${MULLER_PLATFORMS_DIR:-$root/target/platforms}
mkdir -p "$work"

# The newest version for which conda-forge has the standard library of every target.
release_rust=1.94.0
windows=x86_64-pc-windows-gnu
glibc=2.17

step() { printf '\n== %s (%d s)\n' "$1" "$SECONDS"; }
fail() { echo "FAILED: $*" >&2; exit 1; }
quietly() { "$@" >"$work/log.$$" 2>&1 || { cat "$work/log.$$" >&2; fail "$*"; }; rm "$work/log.$$"; }

# Puts conda-forge's packages into a folder, without their dependencies: the system's C compiler will do.
install_conda() {
    local folder=$1
    shift
    [[ $(cat "$folder/installed" 2>/dev/null) == "$*" ]] && return
    command -v micromamba >/dev/null || fail "micromamba is needed, to install $*"
    rm -rf "$folder"
    quietly micromamba create --yes --no-deps --prefix "$folder" --override-channels -c conda-forge "$@"
    echo "$*" >"$folder/installed"
}

# Puts this version of Rust on the PATH, with these further packages of it.
use_rust() {
    local version=$1 packages=(rust rust-std-x86_64-unknown-linux-gnu "${@:2}")
    install_conda "$work/rust-$version" "${packages[@]/%/=$version}"
    PATH=$work/rust-$version/bin:$PATH
}

install_debian() {
    local sudo=()
    dpkg -s "$@" >/dev/null 2>&1 && return
    [[ $EUID == 0 ]] || sudo=(sudo)
    quietly "${sudo[@]}" apt-get update
    quietly "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

# conda-forge has no standard library for MinGW, so it is compiled from its source and added to the others.
install_mingw_std() {
    local libraries crate=$work/std source
    libraries=$(rustc --print sysroot)/lib/rustlib/$windows/lib
    [[ -d $libraries ]] && return
    mkdir -p "$crate/src" "$crate/lib"
    printf '[package]\nname = "empty"\nedition = "2024"\n[workspace]\n' >"$crate/Cargo.toml"
    : >"$crate/src/lib.rs"
    RUSTC_BOOTSTRAP=1 CARGO_PROFILE_RELEASE_OPT_LEVEL=3 quietly cargo build --release --target $windows \
        -Zbuild-std=std,panic_unwind,test --manifest-path "$crate/Cargo.toml" --target-dir "$crate/target"
    rm "$crate/target/$windows"/release/deps/libempty-*
    cp "$crate/target/$windows"/release/deps/*.{rlib,rmeta} "$crate/lib"
    for source in "$(rustc --print sysroot)"/lib/rustlib/src/rust/library/rtstartup/*.rs; do
        RUSTC_BOOTSTRAP=1 quietly rustc --target $windows --emit obj "$source" -o "$crate/lib/$(basename "$source" .rs).o"
    done
    mkdir -p "$(dirname "$libraries")"
    mv "$crate/lib" "$libraries"
    rm -r "$crate"
}

# All that platforms/release.sh builds with.
use_release_tools() {
    install_debian cmake make gcc-mingw-w64-x86-64-posix binutils-aarch64-linux-gnu libjna-java
    command -v javac >/dev/null || install_debian default-jdk-headless
    if [[ ! -x $work/python/bin/auditwheel ]]; then
        python3 -m venv "$work/python"
        quietly "$work/python/bin/pip" install ziglang cargo-zigbuild auditwheel build hatchling
    fi
    PATH=$work/python/bin:$PATH
    use_rust $release_rust rust-src rust-std-{aarch64-unknown-linux-gnu,aarch64-apple-darwin,x86_64-apple-darwin}
    install_mingw_std
}
