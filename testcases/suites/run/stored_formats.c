/* What each release stored must open in every later one. The samples are never rewritten: a new
 * format version gets a new directory. Their goldens come from a file, so that they hold on any
 * machine. */
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

static const char *const versions[] = {"v1"};

#define IN_A_COPY "cp -r testcases/stored/%s $T/stored && cd $T/stored && "
#define RUN "wirebench validate nets.spef --golden goldens.csv --metrics elmore,d2m --rd 0,100 "

START_TEST(a_stored_baseline_passes_and_still_catches_a_change)
{
    assert_status(shell(IN_A_COPY "wirebench gate --baseline baseline.json", versions[_i]), 0);
    assert_status(
        shell("cd $T/stored && wirebench gate --baseline baseline.json --formula delay_mine=-m1"),
        1);
}
END_TEST

START_TEST(stored_shards_merge)
{
    assert_status(shell(IN_A_COPY "wirebench merge shard0 shard1 --out merged", versions[_i]), 0);
    assert_status(shell("cd $T/stored && { cat shard0/sinks.csv; tail -n +2 shard1/sinks.csv; } | "
                        "cmp - merged/sinks.csv"),
                  0);
}
END_TEST

START_TEST(a_stored_unfinished_run_resumes)
{
    assert_status(shell(IN_A_COPY "cp unfinished/sinks.csv.partial kept.csv && " RUN
                                  "--out unfinished --resume",
                        versions[_i]),
                  0);
    assert_status(
        shell("cd $T/stored && head -n $(wc -l <kept.csv) unfinished/sinks.csv | cmp - kept.csv && "
              "test $(wc -l <unfinished/sinks.csv) -eq $(wc -l <goldens.csv)"),
        0);
}
END_TEST

START_TEST(a_run_from_a_release_with_fewer_metrics_resumes_with_those)
{
    assert_status(shell(IN_A_COPY
                        "sed -i '/\"metrics\":/d' unfinished/run.json && wirebench validate "
                        "nets.spef --golden goldens.csv --rd 0,100 --out unfinished --resume",
                        versions[_i]),
                  0);
    assert_has(shell("head -n 1 $T/stored/unfinished/sinks.csv").out,
               ",delay_elmore_ps,delay_d2m_ps,slew_elmore_ps,slew_d2m_ps\n");
}
END_TEST

void add_tests(TCase *tests)
{
    const int count = sizeof versions / sizeof *versions;
    tcase_add_loop_test(tests, a_stored_baseline_passes_and_still_catches_a_change, 0, count);
    tcase_add_loop_test(tests, stored_shards_merge, 0, count);
    tcase_add_loop_test(tests, a_stored_unfinished_run_resumes, 0, count);
    tcase_add_loop_test(tests, a_run_from_a_release_with_fewer_metrics_resumes_with_those, 0,
                        count);
}
