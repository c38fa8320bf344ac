/* Workers, shards and faults in a merge: the files never depend on how the work was divided. */
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define NETS "tree:nets=40,nodes=8 testcases/inputs/driver_count.spef --metrics d2m,two_pole"

static const char *const runs[] = {
    "validate " NETS " --rd 0,100 --ramp 0,5p --cross-check",
    "sweep tree:nets=3,nodes=6,l=10p --vary nodes=4,6 --vary rd=5,500 --metrics d2m,kahng_muddu",
    "noise coupled:clusters=5,nodes=4 --golden exact",
};

#define SAME_FILES                                                                                 \
    "for f in sinks.csv summary.csv skipped.csv noise.csv run.json report.html; do "               \
    "test ! -e $T/whole/$f || cmp $T/whole/$f $T/other/$f || exit 9; done"

START_TEST(the_number_of_workers_changes_nothing)
{
    assert_status(shell("wirebench %s --jobs 1 --out $T/whole", runs[_i]), 0);
    assert_status(shell("wirebench %s --jobs 3 --out $T/other", runs[_i]), 0);
    assert_status(shell("test $(wc -l < $T/whole/sinks.csv) -gt 20 && " SAME_FILES), 0);
}
END_TEST

/* One worker reaches the input's end while another is still reading the last nets. */
START_TEST(a_name_on_no_net_is_reported_by_any_number_of_workers)
{
    struct outcome ended =
        shell("for jobs in 1 2 3 4 5 6; do wirebench estimate tree:nets=1200,nodes=30 "
              "--driver nowhere --format csv --jobs $jobs > /dev/null; done");
    ck_assert_uint_eq(count_of(ended.err, "--driver names 'nowhere'"), 6);
}
END_TEST

START_TEST(merged_shards_equal_the_whole)
{
    assert_status(shell("wirebench %s --out $T/whole", runs[_i]), 0);
    assert_status(
        shell("for i in 0 1 2; do wirebench %s --shard $i/3 --out $T/part$i || exit; done",
              runs[_i]),
        0);
    assert_status(shell("wirebench merge $T/part2 $T/part0 $T/part1 --out $T/other"), 0);
    assert_status(shell("test -s $T/other/summary.csv && " SAME_FILES), 0);
}
END_TEST

START_TEST(nets_of_one_name_stay_two_nets_in_a_merge)
{
    const char *run = "wirebench validate $T/twice.spef --metrics d2m --golden exact";
    shell("f=testcases/inputs/triplets.spef; { cat $f; sed -n '/D_NET/,$p' $f; } > $T/twice.spef");
    assert_status(shell("%s --shard 0/2 --out $T/0 && %s --shard 1/2 --out $T/1", run, run), 0);
    assert_has(shell("wirebench merge $T/0 $T/1 --out $T/all --format csv").out,
               "delay,d2m,all,2,2,0,");
}
END_TEST

static const struct {
    const char *harm, *folders, *message;
} faults[] = {
    {"true", "$T/0", "shard 1/2 is missing"},
    {"true", "$T/0 $T/nowhere", "nowhere is missing"},
    {"cp -r $T/1 $T/2", "$T/0 $T/1 $T/2", "shard 1/2 is repeated"},
    {"sed -i 's/\"finished\": true/\"finished\": false/' $T/1/run.json", "$T/0 $T/1",
     "is unfinished"},
    {"sed -i '$d' $T/1/sinks.csv", "$T/0 $T/1", "is damaged"},
    {"sed -i '3s/,100,/,101,/' $T/0/sinks.csv", "$T/0 $T/1", "is damaged"},
    {"wirebench validate " NETS " --golden exact --rd 7 --shard 1/2 --out $T/1", "$T/0 $T/1",
     "--rd differs"},
};

START_TEST(a_merge_names_what_is_wrong_and_finishes_nothing)
{
    assert_status(shell("for i in 0 1; do wirebench validate " NETS
                        " --golden exact --shard $i/2 --out $T/$i || exit; done; %s",
                        faults[_i].harm),
                  0);
    struct outcome merged = shell("wirebench merge %s --out $T/all", faults[_i].folders);
    assert_status(merged, 3);
    assert_has(merged.err, faults[_i].message);
    assert_status(shell("test -e $T/all/sinks.csv -o -e $T/all/summary.csv"), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_number_of_workers_changes_nothing, 0,
                        sizeof runs / sizeof *runs);
    tcase_add_loop_test(tests, merged_shards_equal_the_whole, 0, sizeof runs / sizeof *runs);
    tcase_add_test(tests, a_name_on_no_net_is_reported_by_any_number_of_workers);
    tcase_add_test(tests, nets_of_one_name_stay_two_nets_in_a_merge);
    tcase_add_loop_test(tests, a_merge_names_what_is_wrong_and_finishes_nothing, 0,
                        sizeof faults / sizeof *faults);
}
