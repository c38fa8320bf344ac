#!/bin/sh
# rewrite.sh BUILD [NETS]: rewrites results/papers, and with a directory of SPEF files also
# results/sky130 and results/accuracy-cost. Each is replaced only once it has been made whole.
set -eu
export LC_ALL=C
build=$1
nets=${2:-}
draft=$(mktemp -d)
trap 'rm -rf "$draft"' EXIT
trap 'exit 3' INT TERM

publish() {
    rm -f "$draft/$1/.wirebench-files" "$draft/$1/report.html" "$draft/$1"/*.tex
    rm -rf "results/$1"
    cp -R "$draft/$1" "results/$1"
    echo "  wrote results/$1"
}

# Credits each file from its row in NETS/SOURCES.md: | file | repo | path | commit | licence |
credit() {
    printf '## Designs\n\nThe figures are derived from these files, which are not included.\n\n'
    printf '| File | Repository | Path | Commit | Licence |\n|---|---|---|---|---|\n'
    sources=$nets/SOURCES.md
    [ -f "$sources" ] || sources=/dev/null
    for file in "$@"; do
        name=$(basename "$file") awk -F ' *[|] *' '
            $2 == ENVIRON["name"] && !row { row = $3 " | " $4 " | " substr($5, 1, 12) " | " $6 }
            END { print "| " ENVIRON["name"] " | " (row ? row : "not stated | | |") " |" }' "$sources"
    done
}

# measure NAME FILE...
measure() {
    name=$1
    shift
    if [ ! -f "$1" ]; then
        echo "results/$name is left as it is: there is no $1" >&2
        return
    fi
    "$build/results/pages" "$name" "$draft/$name" "$@"
    credit "$@" >>"$draft/$name/README.md"
    publish "$name"
}

if [ -n "$nets" ] && [ ! -d "$nets" ]; then
    echo "NETS=$nets is not a directory" >&2
    exit 2
fi

"$build/wirebench" reproduce --out "$draft/papers" --format csv >/dev/null
publish papers

if [ -n "$nets" ]; then
    measure sky130 "$nets"/*sky130*.spef*
    measure accuracy-cost "$nets"/*.spef*
fi
