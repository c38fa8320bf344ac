#!/usr/bin/env bash
# Time against the size of the input, and memory against the length of the run.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

# tenfold WHAT RUNS SMALL LARGE COMMAND...: from SPEF files of the two generators.
tenfold() {
    wirebench generate "$3" -o small.spef
    wirebench generate "$4" -o large.spef
    measure "$2" wirebench "${@:5}" small.spef
    local small=$cpu
    measure "$2" wirebench "${@:5}" large.spef
    row "$5, ten times the $1: CPU time" "$cpu" "$small" s "at most 12"
}

tenfold nets 3 routed:nets=20000 routed:nets=200000 estimate --format csv --jobs 1
tenfold "nodes (100,000 a net)" 3 tree:nets=20,nodes=10k tree:nets=20,nodes=100k estimate --format csv --jobs 1
tenfold nets 1 routed:nets=500 routed:nets=5000 validate
tenfold "nodes (1,000 a net)" 1 tree:nets=100,nodes=100 tree:nets=100,nodes=1k validate
