#!/usr/bin/env bash
# Time against the size of the input.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

# tenfold WHAT SMALL LARGE COMMAND...: from SPEF files of the two generators.
tenfold() {
    wirebench generate "$2" -o small.spef
    wirebench generate "$3" -o large.spef
    compare "$4, ten times the $1" cpu 5 "wirebench ${*:4} large.spef" "wirebench ${*:4} small.spef" \
        "at most 12"
}

tenfold nets routed:nets=20000 routed:nets=200000 estimate --format csv --jobs 1
tenfold "nodes (100,000 a net)" tree:nets=20,nodes=10k tree:nets=20,nodes=100k estimate --format csv --jobs 1
tenfold nets routed:nets=500 routed:nets=5000 validate
tenfold "nodes (1,000 a net)" tree:nets=100,nodes=100 tree:nets=100,nodes=1k validate
