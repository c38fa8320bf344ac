#!/usr/bin/env bash
# Runs the given Check programs side by side, from the top of the tree, and totals their tests.
set -u

if [[ $1 = --one ]]; then
    if "$2" >"$2.log" 2>&1; then
        echo "ok      ${2#*/suites/}"
        exit 0
    fi
    echo "FAILED  ${2#*/suites/}"
    cat "$2.log"
    exit 1
fi

printf '%s\0' "$@" | xargs -0 -n 1 -P "$(nproc)" "$0" --one
status=$?
awk -F '[:,] *' '/%: Checks:/ { all += $3; bad += $5 + $7 }
    END { printf "%d passed, %d failed\n", all - bad, bad }' "${@/%/.log}"
exit $((status != 0))
