#!/usr/bin/env bash
# Runs the given Check programs side by side, from the top of the tree, and totals their tests.
set -u

run_one() {
    if "$1" >"$1.log" 2>&1; then
        echo "ok      ${1#*/suites/}"
    else
        echo "FAILED  ${1#*/suites/}"
        cat "$1.log"
        return 1
    fi
}
export -f run_one

# shellcheck disable=SC2016 # the inner shell expands $1
printf '%s\0' "$@" | xargs -0 -n 1 -P "$(nproc)" bash -c 'run_one "$1"' _
status=$?
awk -F '[:,] *' '/%: Checks:/ { all += $3; bad += $5 + $7 }
    END { printf "%d passed, %d failed\n", all - bad, bad }' "${@/%/.log}"
exit $((status != 0))
