#!/usr/bin/env bash
# Makes muller-VERSION.jar, with its pom and a jar of its sources.
# Usage: bindings/java/package.sh NATIVES OUT. NATIVES has a folder for each platform under JNA's name for it,
# such as linux-x86-64/libmuller.so.
set -euo pipefail
natives=${1:?name the folder of the native libraries}
here=$(cd "$(dirname "$0")" && pwd)
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$here/../../Cargo.toml")
name=${2:?name the folder for the jar}/muller-$version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

javac --release 11 -Xlint:all -Xdoclint:all,-missing -Werror -cp "${JNA_JAR:-/usr/share/java/jna.jar}" \
    -d "$work/jar" "$here"/src/muller/*.java
sed "s/@VERSION@/$version/" "$here/pom.xml.in" >"$name.pom"
mkdir -p "$work/jar/META-INF/maven/muller/muller"
cp "$name.pom" "$work/jar/META-INF/maven/muller/muller/pom.xml"
cp "$here"/../../LICENSE-* "$work/jar/META-INF"
printf 'Automatic-Module-Name: muller\nImplementation-Version: %s\n' "$version" >"$work/manifest"
jar --create --file "$name.jar" --manifest "$work/manifest" -C "$work/jar" . -C "$natives" .
jar --create --file "$name-sources.jar" -C "$here/src" .
