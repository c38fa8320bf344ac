/* Kills, full disks and other people's files: nothing is lost, and nothing looks finished that is
 * not. */
#include "testcases/support/csv_table.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define RUN "wirebench validate tree:nets=640,nodes=12 --metrics d2m --jobs 2"
#define SMALL "wirebench validate tree:nets=64,nodes=12 --metrics d2m --golden exact"

/* Starts the run as $P, and freezes it once it has stored a batch; its workers are then $W. */
#define START_AND_FREEZE                                                                           \
    "env --default-signal=INT " RUN " --out $T/run >/dev/null & P=$!; "                            \
    "while test ! -s $T/run/batches.jsonl && kill -0 $P; do :; done; kill -STOP $P; "              \
    "W=$(cat /proc/$P/task/*/children); test -n \"$W\" || exit 90; "

#define SAME_AS_UNBROKEN                                                                           \
    "for f in sinks.csv summary.csv skipped.csv; do cmp $T/run/$f $T/unbroken/$f || exit 9; done"

static void assert_unfinished(void)
{
    assert_status(shell("cd $T/run; test -e sinks.csv -o -e summary.csv -o -e report.html"), 1);
    assert_has(file_text(scratch_path("run/run.json")), "\"complete\": false");
}

static const char *const signals[] = {"KILL", "INT", "TERM"};

START_TEST(a_killed_run_leaves_no_worker_and_resumes_to_the_same_bytes)
{
    assert_status(shell(START_AND_FREEZE
                        "kill -%s $P; kill -CONT $P; wait $P && exit 91; "
                        "for w in $W; do n=0; while grep -qs '^State:.[^Z]' /proc/$w/status; do "
                        "n=$((n + 1)); test $n -lt 200 || exit 92; sleep 0.05; done; done",
                        signals[_i]),
                  0);
    assert_unfinished();
    assert_status(shell(RUN " --out $T/run --resume && " RUN " --out $T/unbroken"), 0);
    assert_status(shell(SAME_AS_UNBROKEN), 0);
    assert_has(file_text(scratch_path("run/run.json")), "\"complete\": true");
}
END_TEST

START_TEST(killed_workers_are_replaced_and_cost_nothing)
{
    assert_status(shell(START_AND_FREEZE "kill -KILL $W; kill -CONT $P; wait $P"), 0);
    assert_status(shell(RUN " --out $T/unbroken && " SAME_AS_UNBROKEN), 0);
}
END_TEST

START_TEST(a_simulation_past_its_limit_costs_only_its_net_and_is_retried_on_resume)
{
    const char *run = "wirebench validate line:segments=2 tree:nets=1,nodes=20000,sinks=2 "
                      "line:segments=3 --metrics d2m";
    struct outcome limited = shell("%s --out $T/run --time-limit 0.03", run);
    assert_status(limited, 3);
    assert_has(limited.err, "incomplete");
    struct csv_table skipped = csv_in("run/skipped.csv");
    csv_row(&skipped, "input=tree:nets=1,nodes=20000,sinks=2");
    assert_has(file_text(scratch_path("run/run.json")), "\"complete\": false");
    assert_status(shell("%s --out $T/run --resume", run), 0);
    ck_assert_uint_eq(csv_in("run/skipped.csv").rows, 0);
    ck_assert_uint_eq(csv_in("run/sinks.csv").rows, 3 + 2 + 4);
}
END_TEST

START_TEST(a_full_disk_is_status_3_and_can_be_resumed)
{
    struct outcome full = shell("ulimit -f 24; " SMALL " --out $T/run");
    assert_status(full, 3);
    assert_has(full.err, "cannot write");
    assert_unfinished();
    assert_status(
        shell(SMALL " --out $T/run --resume && " SMALL " --out $T/unbroken && " SAME_AS_UNBROKEN),
        0);
    assert_status(shell("wirebench estimate line --format csv >/dev/full"), 3);
}
END_TEST

START_TEST(resume_keeps_what_is_sound_and_redoes_what_is_damaged)
{
    assert_status(shell(SMALL " --out $T/unbroken && cp -r $T/unbroken $T/run"), 0);
    assert_status(
        shell(
            "sed -i '200s/[0-9]$/x/' $T/run/sinks.csv && printf '{\"bat' >> $T/run/batches.jsonl"),
        0);
    assert_status(shell(SMALL " --out $T/run --resume && " SAME_AS_UNBROKEN), 0);
    /* With no time for any simulation, this passes only if nothing is simulated again. */
    assert_status(shell("r='wirebench validate line --out %s'; $r && $r --resume --time-limit 1e-6",
                        scratch_path("line")),
                  0);
}
END_TEST

START_TEST(resume_refuses_other_inputs_or_options_and_touches_nothing)
{
    const char *run = "wirebench validate $T/net.spef --out $T/run";
    assert_status(
        shell("cp testcases/inputs/triplets.spef $T/net.spef && %s && cp -r $T/run $T/unbroken",
              run),
        0);
    struct outcome other_option = shell("%s --resume --corner max", run);
    assert_status(other_option, 2);
    assert_has(other_option.err, "--corner");
    struct outcome other_input = shell("sed -i s/200/201/ $T/net.spef; %s --resume", run);
    assert_status(other_input, 2);
    assert_has(other_input.err, "net.spef has changed");
    assert_status(shell("diff -r $T/run $T/unbroken"), 0);
}
END_TEST

START_TEST(out_spares_files_that_are_not_ours)
{
    shell("mkdir $T/run; echo mine > $T/run/notes.txt; echo mine > $T/run/report.html");
    struct outcome clash = shell(SMALL " --out $T/run");
    assert_status(clash, 2);
    assert_has(clash.err, "report.html");
    ck_assert_str_eq(file_text(scratch_path("run/report.html")), "mine\n");
    assert_status(
        shell("rm $T/run/report.html && " SMALL " --out $T/run && " SMALL " --out $T/run"), 0);
    ck_assert_str_eq(file_text(scratch_path("run/notes.txt")), "mine\n");
    assert_status(shell(SMALL " --out $T/run/notes.txt"), 2);
}
END_TEST

START_TEST(a_refused_input_leaves_the_earlier_run_whole)
{
    assert_status(shell(SMALL " --out $T/run && cp -r $T/run $T/unbroken"), 0);
    assert_status(shell("wirebench validate testcases/inputs/cut_short.spef --out $T/run"), 2);
    assert_status(shell("diff -r $T/run $T/unbroken"), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_killed_run_leaves_no_worker_and_resumes_to_the_same_bytes, 0, 3);
    tcase_add_test(tests, killed_workers_are_replaced_and_cost_nothing);
    tcase_add_test(tests, a_simulation_past_its_limit_costs_only_its_net_and_is_retried_on_resume);
    tcase_add_test(tests, a_full_disk_is_status_3_and_can_be_resumed);
    tcase_add_test(tests, resume_keeps_what_is_sound_and_redoes_what_is_damaged);
    tcase_add_test(tests, resume_refuses_other_inputs_or_options_and_touches_nothing);
    tcase_add_test(tests, out_spares_files_that_are_not_ours);
    tcase_add_test(tests, a_refused_input_leaves_the_earlier_run_whole);
}
