#!/usr/bin/env bash
# Peak memory of long `validate` runs that write every file.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

measure 1 wirebench validate tree:nets=50000,nodes=30,sinks=20 --golden exact --out sinks
echo "validate --golden exact, a million sinks: peak memory | $(printf %.1f "$mib") MiB | | | at most 256 MiB"

measure 1 wirebench validate tree:nets=10000,nodes=4 --metrics elmore,d2m --out few
few=$mib
measure 1 wirebench validate tree:nets=100000,nodes=4 --metrics elmore,d2m --out many
row "ngspice goldens, 100,000 nets against 10,000: peak memory" "$mib" "$few" MiB flat
