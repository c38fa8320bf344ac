#!/usr/bin/env bash
# Runs wirebench-slurm against a real one-node Slurm. One shard is killed part of the way through;
# the merge must name it, a second submission must run it alone, and the result must equal that of
# one plain run.
#   scripts/slurm/test.sh BUILD
set -euo pipefail

here=$(realpath "$(dirname "$0")")
build=$(realpath "$1")
# shellcheck source=scripts/slurm/cluster.sh
source "$here/cluster.sh"

work=$(mktemp -d)
finish() {
    local status=$?
    stop_cluster || true
    if ((status == 0)); then
        rm -rf "$work"
    else
        echo "FAILED; the logs are in $work" >&2
    fi
}
trap finish EXIT

check() {
    "${@:2}" || { echo "not so: $1" >&2 && exit 1; }
    echo "ok      $1"
}

start_cluster "$build/slurm" "$work"
check "both daemons listen on 127.0.0.1 alone" test "$(listening_addresses | xargs)" = "0100007F 0100007F"

# Stands in for the program. It notes each task, and at its first try task 2 outgrows a file limit.
cd "$work"
cat >flaky <<END
#!/usr/bin/env bash
if [[ \$1 != merge ]]; then
    echo "\$SLURM_ARRAY_TASK_ID" >>tasks
    [[ \$SLURM_ARRAY_TASK_ID = 2 && ! -e has-failed ]] && touch has-failed && ulimit -c 0 -f 100
fi
exec ${build@Q}/wirebench "\$@"
END
chmod +x flaky

"$build/wirebench" generate routed:nets=2000 -o "a block.spef"
run=(validate "a block.spef" --rd "0,100")
submit() {
    : >tasks
    status=0
    WIREBENCH=./flaky "$here/wirebench-slurm" --wait --cpus-per-task=1 4 "the run" "${run[@]}" >said 2>&1 ||
        status=$?
}

submit
check "four tasks ran" test "$(sort tasks | xargs)" = "0 1 2 3"
check "the merge exits 3" test $status = 3
check "it names shard 2" grep -qE 'the run/2|shard 2' "the run/logs/merge.log"

submit
check "only shard 2 ran again" test "$(xargs <tasks)" = 2
check "the merge exits 0" test $status = 0

"$build/wirebench" "${run[@]}" --out plain >/dev/null
for file in sinks.csv summary.csv skipped.csv; do
    check "$file equals a plain run's" cmp "the run/merged/$file" "plain/$file"
done
