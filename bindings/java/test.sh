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

# shellcheck disable=SC2016
sed -n '/^```java$/,/^```$/{/^```/!p}' "$here/README.md" >Example.java
javac --release 11 -Xlint:all -Werror -cp "$jna" -d classes "$here"/src/muller/*.java "$here"/tests/*.java Example.java
run() {
    java -cp "$jna:classes" -Djna.library.path="$library" "$@"
}
test "$(run Example)" = ZERO
run tests.WrapperTest "$here/../.."
