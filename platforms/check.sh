#!/usr/bin/env bash
# The slow checks: makes the files of a release, and uses each outside the checkout as far as Linux can run it.
# Needs what release.sh needs, and installs the rest.
#
# Usage: platforms/check.sh [CHECK]...   runs these checks, or `all`, on the files that are in dist/ already.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

checks=(linux aarch64 windows windows_command macos wheel windows_wheel jar callers scripts)
[[ ${1-} == all ]] && set -- "${checks[@]}"
for check; do
    [[ " ${checks[*]} " == *" $check "* ]] || fail "$check is none of: ${checks[*]}"
done
if ! (($#)); then
    "$root/platforms/release.sh"
    set -- "${checks[@]}"
fi
use_release_tools
install_debian g++ g++-mingw-w64-x86-64-posix wine wine64 qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross \
    ocaml-nox ocaml-findlib libctypes-ocaml-dev libffi-dev mono-mcs mono-runtime unzip file

dist=$root/dist
scratch=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml=' LC_ALL=C.UTF-8
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/examples/games/arbiter.muller" .

# Users of the release's files have no Rust. Only the command's tests, which are Rust, take this PATH back.
rust_path=$PATH
python=$(python3 -c 'import sys; print(sys._base_executable)')
PATH=$(tr : '\n' <<<"$PATH" | while read -r folder; do
    [[ -e $folder/cargo || -e $folder/rustc ]] || printf %s: "$folder"
done)
PATH=${PATH%:}

# Unpacks the C archive of a platform into a folder of that name.
unpack() {
    [[ -d $1 ]] && return
    cmake -E tar xf "$dist"/muller-*-"$1".*
    mv muller-*-"$1" "$1"
}

# Runs a command, whose output must start with the first argument.
prints() {
    local found
    # Under Wine, Python refuses a file as its standard error.
    found=$("${@:2}" 2> >(cat >&2) </dev/null | tr -d '\r') || fail "${*:2}"
    [[ $found == "$1"* ]] || fail "${*:2} printed: $found"
    echo "ok: ${*:2}"
}

# Builds a CMake project of the checkout against a platform's archive, in a new folder.
build() {
    local project=$1 platform=$2 folder=$3
    unpack "$platform"
    quietly cmake -S "$root/$project" -B "$folder" "-Dmuller_DIR=$scratch/$platform/lib/cmake/muller" "${@:4}"
    quietly cmake --build "$folder"
}

# Runs the C tests on both libraries of a platform's archive.
c_tests() {
    build c-tests "$@"
    (cd "$2" && ctest --output-on-failure --no-tests=error --timeout 600) >log 2>&1 || { cat log; fail "$2"; }
    echo "ok: $2: $(grep 'tests passed' log)"
}

check_linux() {
    c_tests linux-x86_64 linux-tests
    install_conda "$work/glibc" "sysroot_linux-64=$glibc"
    local old=$work/glibc/x86_64-conda-linux-gnu/sysroot/lib64 library
    local run=("$old/ld-$glibc.so" --inhibit-cache --library-path "$old:linux-x86_64/lib")
    prints "Player 0 wins" "${run[@]}" linux-x86_64/bin/muller solve arbiter.muller
    for library in libmuller.so libmuller.a; do
        quietly python-zig cc -target "x86_64-linux-gnu.$glibc" "$root/cmake/consumer/consumer.c" \
            -Ilinux-x86_64/include "linux-x86_64/lib/$library" -lunwind -o "with-$library"
        prints "player 0 wins" "${run[@]}" "./with-$library"
    done
}

check_aarch64() {
    local -x QEMU_LD_PREFIX=/usr/aarch64-linux-gnu
    c_tests linux-aarch64 aarch64-tests -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
        -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64
    prints "Player 0 wins" qemu-aarch64 linux-aarch64/bin/muller solve arbiter.muller
}

prepare_wine() {
    local dll=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ -d $WINEPREFIX ]] || quietly wineboot --init
    [[ -f $dll ]] || quietly x86_64-w64-mingw32-gcc -shared "$root/platforms/bcryptprimitives.c" -o "$dll"
    unpack windows-x86_64-mingw
}

check_windows() {
    prepare_wine
    local package=windows-x86_64-mingw program
    local mingw=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc -DCMAKE_EXE_LINKER_FLAGS=-static)
    c_tests $package windows-tests "${mingw[@]}" -DCMAKE_CROSSCOMPILING_EMULATOR=wine
    build cmake/consumer $package windows-cpp "${mingw[@]}" -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++ \
        "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
    prints "player 0 wins" wine windows-cpp/consumer_cpp.exe

    # The DLL uses msvcrt.dll. Zig's programs use the universal C runtime, as MSVC's do.
    mkdir other-runtime
    cp $package/bin/muller.dll other-runtime
    for program in io windows; do
        quietly python-zig cc -target x86_64-windows-gnu "$root/c-tests/$program.c" -I$package/include \
            $package/lib/libmuller.dll.a -o other-runtime/$program.exe
        x86_64-w64-mingw32-objdump -p other-runtime/$program.exe >log
        grep -q api-ms-win-crt-stdio log || fail "$program.exe does not use the universal C runtime"
        (cd other-runtime && wine $program.exe) || fail "$program.c with another C runtime"
        echo "ok: $program.c with another C runtime"
    done
}

check_windows_command() {
    prepare_wine
    local -x PATH=$rust_path CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine CARGO_PROFILE_DEV_OPT_LEVEL=0
    local -x MULLER_COMMAND=Z:$scratch/windows-x86_64-mingw/bin/muller.exe
    local tests=(cargo test --quiet --locked --manifest-path "$root/Cargo.toml" --target-dir "$work/cargo"
                 --target "$windows" --test cli)
    "${tests[@]}"
    "${tests[@]}" -- --ignored | tee log
    grep -q 'test result: ok. 1 passed' log || fail "the test of Ctrl-C did not finish"
}

# Nothing here can run macOS' programs, so they are only linked.
check_macos() {
    local pair package library
    for pair in arm64:aarch64 x86_64:x86_64; do
        package=darwin-${pair%:*}
        unpack "$package"
        for library in libmuller.dylib libmuller.a; do
            quietly python-zig cc -target "${pair#*:}-macos" "$root/cmake/consumer/consumer.c" "-I$package/include" \
                "$package/lib/$library" -o "$package/with-$library"
            prints "Mach-O 64-bit ${pair%:*} executable" file --brief "$package/with-$library"
        done
    done
}

check_wheel() {
    "$python" -m venv environment
    quietly environment/bin/pip install --no-index --only-binary :all: --find-links "$dist" muller-games
    prints "player 0 wins" environment/bin/python "$root/platforms/use_wheel.py"
}

check_windows_wheel() {
    prepare_wine
    CONDA_SUBDIR=win-64 install_conda "$work/windows-python" python=3.11 libffi libzlib vc14_runtime
    quietly "$work/python/bin/pip" install --no-index --only-binary :all: --find-links "$dist" --platform win_amd64 \
        --target windows-site muller-games
    prints "player 0 wins" env PYTHONPATH=windows-site WINEPATH="Z:$work/windows-python/Library/bin" \
        wine "$work/windows-python/python.exe" "Z:$root/platforms/use_wheel.py"
}

check_jar() {
    local jars=("$dist"/muller-*[0-9].jar /usr/share/java/jna.jar)
    # shellcheck disable=SC2016
    sed -n '/^```java$/,/^```$/p' "$root/bindings/java/README.md" | sed '1d; /^```$/,$d' >Example.java
    prints ZERO java -cp "${jars[0]}:${jars[1]}" Example.java
}

check_callers() {
    unpack linux-x86_64
    cp "$root"/examples/{ocaml/parity.ml,csharp/Controller.cs} .
    quietly ocamlfind ocamlopt -package ctypes.foreign -thread -linkpkg parity.ml -o parity
    prints $'player 0 wins at 0\nplayer 1 wins at 1\nplayer 1 wins at 2\nvertex = 7 is not a vertex' \
        ./parity linux-x86_64/lib/libmuller.so
    quietly mcs -warnaserror Controller.cs
    prints $'forced-connected: False\nat 0, take edge 1 to 2\nat 2, wait' \
        env LD_LIBRARY_PATH=linux-x86_64/lib mono Controller.exe
}

check_scripts() {
    install_conda "$work/lint" actionlint shellcheck
    local -x PATH=$work/lint/bin:$PATH
    actionlint "$root"/.github/workflows/*.yml
    shellcheck --external-sources --source-path=SCRIPTDIR "$root"/platforms/*.sh "$root"/bindings/java/*.sh
    echo "ok: actionlint and shellcheck"
}

for check; do
    step "$check"
    "check_$check"
done
step passed
