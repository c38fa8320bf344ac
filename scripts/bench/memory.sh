#!/usr/bin/env bash
# Peak memory of long `validate` runs that write every file.
# shellcheck source=scripts/bench/support/measure.sh
source "$(dirname "$0")/support/measure.sh" "$1"

mib=$(peak_mib wirebench validate tree:nets=50000,nodes=30,sinks=20 --out sinks)
echo "validate, a million sinks: peak memory | $mib MiB | | | at most 256 MiB"

few=$(peak_mib wirebench validate tree:nets=10000,nodes=4 --metrics elmore,d2m --out few)
many=$(peak_mib wirebench validate tree:nets=100000,nodes=4 --metrics elmore,d2m --out many)
row "ngspice goldens, 100,000 nets against 10,000: peak memory" "$many" "$few" MiB flat
