#!/usr/bin/env bash
# Runs the given benchmarks one at a time, and prints their figures as one table.
#   scripts/bench/run.sh BUILD BENCHMARK...
# A benchmark prints a line for each figure: what it is | ours | baseline | ratio | target
set -uo pipefail

build=$(realpath "$1")
shift
if (($# == 0)); then
    echo "No benchmark has that name; they are in scripts/bench." >&2
    exit 2
fi

run_all() {
    local benchmark status=0
    echo "Work | Ours | Baseline | Ratio | Target"
    for benchmark in "$@"; do
        echo "  RUN $benchmark" >&2
        if ! WIREBENCH_BUILD=$build "$benchmark" "$build"; then
            echo "$benchmark | FAILED"
            status=1
        fi
    done
    return $status
}

run_all "$@" | awk -F ' *[|] *' '
    {
        for (i = 1; i <= 5; i++) {
            cell[NR, i] = $i
            if (NF > 1 && length($i) > width[i]) width[i] = length($i)
        }
    }
    END {
        for (row = 1; row <= NR; row++) {
            line = sprintf("%-" width[1] "s", cell[row, 1])
            for (i = 2; i <= 4; i++) line = line sprintf("  %" width[i] "s", cell[row, i])
            line = line "  " cell[row, 5]
            sub(/ +$/, "", line)
            print line
        }
    }'
