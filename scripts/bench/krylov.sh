#!/usr/bin/env bash
# CPU time of `estimate --metrics krylov` against the default `estimate`, on generated SPEF.
# Without a driver resistance the near sinks are far faster than the rest, and the order is highest.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

compare() {
    local nets=$1 rd baseline
    wirebench generate "$2" -o nets.spef
    for rd in 100 0; do
        measure 5 wirebench estimate nets.spef --rd $rd --format csv --jobs 1
        baseline=$cpu
        measure 5 wirebench estimate nets.spef --rd $rd --format csv --jobs 1 --metrics krylov
        row "krylov against the default estimate, $nets, $rd ohm: CPU time" "$cpu" "$baseline" s \
            "at most 4"
    done
}

compare "routed nets" routed:nets=30000
compare "100-node trees" tree:nets=4000,nodes=100
