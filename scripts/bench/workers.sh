#!/usr/bin/env bash
# ngspice goldens with two workers, against one.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

run=(wirebench validate "tree:nets=1500,nodes=100" --metrics elmore)
measure 3 "${run[@]}" --jobs 1
alone=$wall
measure 3 "${run[@]}" --jobs 2
row "ngspice goldens, 2 workers against 1: wall time" "$wall" "$alone" s "at least 1.8x" faster
