#!/usr/bin/env bash
# CPU time of `estimate --metrics krylov` against the default `estimate`, on generated SPEF.
# Without a driver resistance the near sinks are far faster than the rest, and the order is highest.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

against_default() {
    local rd run
    wirebench generate "$2" -o nets.spef
    for rd in 100 0; do
        run="wirebench estimate nets.spef --rd $rd --format csv --jobs 1"
        compare "krylov against the default estimate, $1, $rd ohm" cpu 9 "$run --metrics krylov" "$run" \
            "at most 4"
    done
}

against_default "routed nets" routed:nets=30000
against_default "100-node trees" tree:nets=4000,nodes=100
