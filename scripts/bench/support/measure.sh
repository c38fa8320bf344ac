# shellcheck shell=bash
# What the shell benchmarks share. Source it with the build directory as $1; it leaves the caller in
# a scratch directory, with that build's wirebench on the PATH.
set -euo pipefail
export LC_ALL=C
PATH=$(realpath "$1"):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# measure RUNS COMMAND...: sets wall and cpu, in seconds, and mib, the peak memory of its largest
# process. Each is the least of the runs. CPU time includes the workers'.
measure() {
    local run TIMEFORMAT='%3R %3U %3S'
    for ((run = 0; run < $1; run++)); do
        { time /usr/bin/time -f %M -o memory "${@:2}" >/dev/null 2>errors; } 2>clocks ||
            { cat errors >&2 && exit 1; }
        echo "$(<clocks) $(<memory)"
    done >runs
    # shellcheck disable=SC2034 # for the caller
    read -r wall cpu mib < <(awk '
        NR == 1 || $1 < wall { wall = $1 }
        NR == 1 || $2 + $3 < cpu { cpu = $2 + $3 }
        NR == 1 || $4 < kib { kib = $4 }
        END { print wall, cpu, kib / 1024 }' runs)
}

# row WHAT OURS BASELINE UNIT TARGET [faster]: the ratio is ours over the baseline, or its inverse.
row() {
    awk -v what="$1" -v ours="$2" -v base="$3" -v unit="$4" -v target="$5" -v inverse="${6:-}" 'BEGIN {
        printf "%s | %.3g %s | %.3g %s | %.2f%s | %s\n", what, ours, unit, base, unit,
            inverse ? base / ours : ours / base, inverse ? "x" : "", target
    }'
}
