#!/usr/bin/env bash
# ngspice goldens with two workers, against one.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

run="wirebench validate tree:nets=1000,nodes=100 --metrics elmore"
compare "ngspice goldens, 2 workers against 1" wall 7 "$run --jobs 2" "$run --jobs 1" "at least 1.8x" faster
