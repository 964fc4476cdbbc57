#!/usr/bin/env bash
# Lists the public items, methods, variants, fields and trait implementations in the output of `cargo doc`.
set -euo pipefail
cd "${1:-target/doc}/muller"
# Blanket implementations come from the standard library, and change with it.
for page in {.,paper}/{struct,enum,fn,type,constant}.*.html; do
    [[ -f $page ]] || continue
    name=${page#./}
    echo "$name"
    tr -d '\n' <"$page" |
        sed -E 's/id="blanket-implementations".*//; s/<section id="(method|associatedtype)[^"]*" class="[a-z]* trait-impl"//g' |
        { grep -oE 'id="(method|variant|structfield|associatedconstant|impl)[.-][^"]*"' || true; } |
        sed -E "s/^id=\"//; s/\"$//; /^impl-/{/-for-/!d; /Freeze|UnsafeUnpin/d}; s|^|$name |"
done | LC_ALL=C sort -u
