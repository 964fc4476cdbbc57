#!/usr/bin/env bash
# Fails if include/muller.h breaks the ABI in cmake/muller.abi. Additions pass; --record takes them in.
# `--against FILE` compares with another record, such as a release's.
# Needs 64-bit Linux, cc and abigail-tools.
#
# The library's own debug information describes Rust types, which may change freely. So what is compared
# is a stub compiled from the header: its functions, its types and the values of its constants.
# `cargo test` checks that the header is current and that the library exports exactly its functions.
set -euo pipefail

source_dir=$(cd "$(dirname "$0")/.." && pwd)
header=$source_dir/include/muller.h
record=$source_dir/cmake/muller.abi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Compiles the header on standard input into stub.so.
build_stub() {
    cat >muller.h
    {
        awk '/^[a-z]/ && !/^(typedef|extern)/ && /muller_[a-z0-9_]*\(/ { in_function = 1 }
             in_function && sub(/\);$/, ") { __builtin_trap(); }") { in_function = 0 }
             { print }' muller.h
        echo "enum muller_constants {"
        awk '$1 == "#define" && NF > 2 && $2 !~ /^MULLER_VERSION/ { print "value_of_" $2 " = " $2 "," }' muller.h
        echo "} muller_constants;"
    } >stub.c
    cc -g -shared -fPIC -fdebug-prefix-map="$work"=. stub.c -o stub.so \
       "-Wl,-soname,libmuller.so.$(awk '$2 == "MULLER_VERSION_MAJOR" { print $3 }' muller.h)"
}

compare() { abidiff --no-architecture --no-default-suppression "$@" "$record" stub.so; }

build_stub <"$header"
case ${1-} in
--record)
    abidw --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
          --type-id-style hash --out-file "$record" stub.so
    echo "recorded $record"
    exit ;;
--against)
    record=${2:?name a record by its absolute path}
    compare --no-added-syms || { echo "include/muller.h breaks the ABI in $record" >&2; exit 1; }
    exit ;;
"") ;;
*) echo "usage: $0 [--record | --against FILE]" >&2; exit 2 ;;
esac

if ! compare --no-added-syms; then
    echo "include/muller.h breaks the recorded ABI" >&2
    exit 1
fi
compare >/dev/null || echo "the header has additions: run $0 --record to keep them for good"

# The comparison must see each kind of break.
breaks=('s/MULLER_ERROR_TIMEOUT 11/MULLER_ERROR_TIMEOUT 99/'
        's/uint8_t muller_player/uint32_t muller_player/'
        's/muller_game_free(muller_game \*game)/muller_game_free(muller_game *game, int more)/'
        's/muller_solve(/muller_solve_game(/')
for edit in "${breaks[@]}"; do
    sed "$edit" "$header" | build_stub
    if compare --no-added-syms >/dev/null; then
        echo "the comparison misses this break: $edit" >&2
        exit 1
    fi
done
echo "the ABI is kept"
