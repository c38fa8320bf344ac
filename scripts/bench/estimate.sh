#!/usr/bin/env bash
# `estimate` on 100 MB of SPEF with no name map, against `wc -w`, which stands in for a parser.
# The nets are like those of the TAU 2015 benchmarks: about 14 nodes, 2 sinks and 800 bytes each.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

wirebench generate routed:nets=129000,tech=nangate45 -o big.spef
megabytes=$(($(stat -c %s big.spef) / 1000000))

measure 5 wc -w big.spef
wc_wall=$wall wc_cpu=$cpu
measure 5 wirebench estimate big.spef --format csv
row "estimate, $megabytes MB of SPEF, against wc -w: wall time" "$wall" "$wc_wall" s "at most 0.6"
echo "The same: peak memory | $(printf %.1f "$mib") MiB | | | at most 40 MiB"
measure 5 wirebench estimate big.spef --format csv --jobs 1
row "The same on one thread: CPU time" "$cpu" "$wc_cpu" s ""
