#!/usr/bin/env bash
# Usage: check-designs.sh WIREBENCH FILE.spef[.gz]...
# On real extractions, at 0 and 100 ohm: no net is lost, ngspice and the exact solver agree to 0.01%,
# no golden step delay exceeds Elmore's, and krylov is within 1% at every sink and 0.1% at the mean
# near sink.
set -euo pipefail

program=$1
shift
run=$(mktemp -d)
trap 'rm -rf "$run"' EXIT

recorded() {
    sed -n "s/^ *\"$1\": \([-0-9.e]*\),\{0,1\}$/\1/p" "$run/run.json"
}

status=0
for design in "$@"; do
    "$program" validate "$design" --rd 0,100 --metrics elmore,krylov --cross-check --out "$run" \
        >/dev/null 2>"$run/warnings" || { cat "$run/warnings" >&2 && exit 1; }
    awk -F , -v name="${design##*/}" -v listed="$(gzip -cdf "$design" | grep -c '^\*D_NET')" \
        -v nets="$(recorded nets)" -v skipped="$(recorded skipped)" \
        -v apart="$(recorded largest_disagreement_pct)" '
        function most(a, b) { return a > b ? a : b }
        $4 == "krylov" { worst = most(worst, most($14, $15)); missing += $8 }
        $4 == "krylov" && $5 == "near" { near = most(near, $9) }
        $4 == "elmore" && $3 == "delay" { below = most(below, $15); seen = 1 }
        END {
            bad = !seen || nets + skipped != listed || apart == "" || apart > 0.01 || below > 0.01 ||
                  missing > 0 || worst > 1 || near > 0.1
            printf "%-6s %s: %d + %d skipped of %d nets; goldens %.4f%% apart; ", bad ? "FAILED" : "ok",
                   name, nets, skipped, listed, apart
            printf "krylov %.3f%% at near sinks, %.3f%% at worst\n", near, worst
            exit bad
        }' "$run/summary.csv" || status=1
done
exit "$status"
