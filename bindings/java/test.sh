#!/bin/sh
# Tests the Java wrapper and its README.
# Usage: bindings/java/test.sh FOLDER, where FOLDER holds the shared library with its default features.
set -eu
library=$(cd "${1:?name the folder of the built library}" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
jna=${JNA_JAR:-/usr/share/java/jna.jar}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Each sample becomes a file with the name of its class.
awk '/^```/ { if (file) printf "%s", text >file; inside = /java/; file = text = ""; next }
     inside { text = text $0 "\n"; if (/^public class/) file = $3 ".java" }' "$here/README.md"
javac --release 11 -Xlint:all -Werror -cp "$jna" -d classes "$here"/src/muller/*.java "$here"/tests/*.java ./*.java
run() {
    java -cp "$jna:classes" -Djna.library.path="$library" "$@"
}
test "$(run Example)" = ZERO
test "$(run Exploring)" = ZERO
run tests.WrapperTest "$here/../.."
