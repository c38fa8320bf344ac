# shellcheck shell=bash
# What the shell benchmarks share. Source it with the build directory as $1; it leaves the caller in
# a scratch directory, with that build's wirebench on the PATH.
set -euo pipefail
export LC_ALL=C
PATH=$(realpath "$1"):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# measure COMMAND...: prints its wall time and CPU time, workers included, in seconds, and the peak
# memory of its largest process in MiB.
measure() {
    local TIMEFORMAT='%3R %3U %3S'
    { time /usr/bin/time -f %M -o memory "$@" >/dev/null 2>errors; } 2>clocks ||
        { cat errors >&2 && exit 1; }
    awk -v kib="$(<memory)" '{ print $1, $2 + $3, kib / 1024 }' clocks
}

peak_mib() {
    measure "$@" | awk '{ printf "%.1f", $3 }'
}

# compare WHAT wall|cpu RUNS OURS BASELINE TARGET [faster]: the two commands take turns, since a
# shared machine's speed drifts, and the pair with the median ratio is shown.
compare() {
    local run ours baseline field=2 first second
    [[ $2 = wall ]] && field=1
    read -ra first <<<"$4"
    read -ra second <<<"$5"
    for ((run = 0; run < $3; run++)); do
        measure "${first[@]}"
        measure "${second[@]}"
    done >runs
    read -r _ ours baseline < <(cut -d ' ' -f $field runs | paste - - |
        awk '{ print $1 / $2, $1, $2 }' | sort -g | sed -n "$((($3 + 1) / 2))p")
    row "$1: ${2/cpu/CPU} time" "$ours" "$baseline" s "$6" "${7:-}"
}

# row WHAT OURS BASELINE UNIT TARGET [faster]: the ratio is ours over the baseline, or its inverse.
row() {
    awk -v what="$1" -v ours="$2" -v base="$3" -v unit="$4" -v target="$5" -v inverse="${6:-}" 'BEGIN {
        printf "%s | %.3g %s | %.3g %s | %.2f%s | %s\n", what, ours, unit, base, unit,
            inverse ? base / ours : ours / base, inverse ? "x" : "", target
    }'
}
