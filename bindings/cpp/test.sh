#!/bin/sh
# Tests the C++ layer, its README and examples/cpp.
# Usage: bindings/cpp/test.sh FOLDER, where FOLDER holds libmuller.so with its default features, as target/release does.
# Needs BuDDy, which is libbdd-dev on Debian.
set -eu
library=$(cd "${1:?name the folder of the built library}" && pwd)/libmuller.so
here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

for name in $(grep -v '^ *\*\|^/\*' "$root/include/muller.h" | grep -o 'muller_[a-z0-9_]*(' | tr -d '('); do
    grep -rqw "$name" "$here/include" || { echo "the C++ layer leaves out $name" >&2; exit 1; }
done

# The loader looks for the library under its SONAME.
ln -s "$library" "libmuller.so.$(sed -n 's/^#define MULLER_VERSION_MAJOR //p' "$root/include/muller.h")"
compile() {
    "${CXX:-c++}" -Wall -Wextra -pedantic -Wconversion -Werror -I"$root/include" -I"$here/include" "$@"
}
link() {
    compile "$@" "$library" -Wl,-rpath,"$work"
}

# With a second unit, anything in the headers that is not inline fails to link.
echo '#include <muller.hpp>' >second.cpp
sed -n '/^```cpp$/,/^```$/{/^```/!p}' "$here/README.md" >readme.cpp
link -std=c++17 -O2 readme.cpp second.cpp -o readme
test "$(./readme)" = "player 0 wins by moving to 1"

link -std=c++17 "$root/examples/cpp/refinement.cpp" -o refinement
./refinement >refinement.txt
grep -q 'pump of 55000, the town wins' refinement.txt
grep -q 'pump of 90000, the controller wins' refinement.txt
link -std=c++17 "$here/tests/refinement.cpp" -o refinement_test
./refinement_test

link -std=c++17 "$root/examples/cpp/mu_calculus/main.cpp" -o mu_calculus
python3 "$here/tests/mu_calculus.py" ./mu_calculus "$root/examples/cpp/mu_calculus/two-philosophers.aut"

link -std=c++17 -fsanitize=address,undefined -fno-sanitize-recover=all "$here/tests/symbolic.cpp" -o symbolic
./symbolic
link -std=c++17 "$root/examples/cpp/streett_with_buddy.cpp" -lbdd -o streett_with_buddy
./streett_with_buddy 24 | grep -q 'The robot serves every request'
./streett_with_buddy 24 17 | grep -q 'fails for this room alone: 17$'

link -std=c++17 -pthread "$here/tests/thread_exit.cpp" -o thread_exit
./thread_exit

compile -std=c++17 -fsyntax-only "$here/tests/layer.cpp"
link -std=c++20 -fsanitize=address,undefined -fno-sanitize-recover=all "$here/tests/layer.cpp" -o layer
./layer "$root/examples/games"
