#!/usr/bin/env bash
# `estimate` on 100 MB of SPEF with no name map, against `wc -w`, which stands in for a parser.
# The nets are like those of the TAU 2015 benchmarks: about 14 nodes, 2 sinks and 800 bytes each.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

wirebench generate routed:nets=129000,tech=nangate45 -o big.spef
megabytes=$(($(stat -c %s big.spef) / 1000000))

run="wirebench estimate big.spef --format csv"
compare "estimate, $megabytes MB of SPEF, against wc -w" wall 7 "$run" "wc -w big.spef" "at most 0.6"
mib=$(peak_mib wirebench estimate big.spef --format csv)
echo "The same: peak memory | $mib MiB | | | at most 40 MiB"
compare "The same on one thread" cpu 5 "$run --jobs 1" "wc -w big.spef" ""
