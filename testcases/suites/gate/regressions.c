/* The gate passes what is unchanged, and names what got worse. */
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define GATE "wirebench gate --baseline $T/base.json "
#define D2M "ln(2)*m1^2/sqrt(m2)"

static void record(void)
{
    assert_status(shell("wirebench generate routed:nets=40 -o $T/nets.spef && " GATE
                        "$T/nets.spef --rd 0,100 --ramp 0,5p --metrics elmore,d2m "
                        "--formula 'delay_mine=" D2M "' --formula 'slew_mine=-2*m1' --update"),
                  0);
}

START_TEST(an_unchanged_metric_passes_and_records_the_same_file)
{
    record();
    assert_status(shell(GATE "--junit $T/junit.xml"), 0);
    assert_has(file_text(scratch_path("junit.xml")), "failures=\"0\"");
    assert_status(shell("cp $T/base.json $T/old.json && " GATE
                        "--update --jobs 1 && cmp $T/base.json $T/old.json"),
                  0);
    assert_status(shell("mv $T/nets.spef $T/moved.spef; " GATE "$T/moved.spef --golden exact"), 0);
}
END_TEST

START_TEST(two_percent_off_fails_with_the_figures_and_the_worst_sinks)
{
    record();
    struct outcome gate = shell(GATE "--formula 'delay_mine=0.98*" D2M "' --junit $T/junit.xml");
    assert_status(gate, 1);
    assert_has(gate.out, "FAIL  mine delay, far sinks, rd 100 ohm, ramp 0 ps\n      mean ");
    assert_has(gate.out, "% at net ");
    assert_has(gate.out, "the cause is in the metric");
    ck_assert_uint_eq(count_of(gate.out, "d2m") + count_of(gate.out, "slew"), 0);
    ck_assert_uint_eq(count_of(file_text(scratch_path("junit.xml")), "<failure "),
                      count_of(gate.out, "FAIL "));
    assert_status(shell(GATE "--formula 'delay_mine=0.98*" D2M "' --slack 5"), 0);
}
END_TEST

START_TEST(an_improvement_passes_and_is_reported)
{
    assert_status(
        shell(GATE "tree:nets=10,nodes=8 --metrics none --formula 'delay_mine=-m1' --update"), 0);
    struct outcome gate = shell(GATE "--formula 'delay_mine=-0.9*m1'");
    assert_status(gate, 0);
    assert_has(gate.out, "improved  mine delay");
}
END_TEST

static const char *const losses[][2] = {
    {GATE "--formula 'delay_mine=-m1>1e-12 ? sqrt(m1) : " D2M "'", "applies to fewer sinks"},
    {GATE "--rd 50", "The inputs changed"},
    {GATE "--metrics elmore", "d2m delay, rd 0 ohm, ramp 0 ps\n      it disappeared"},
    {"sed -i s/d2m/d3m/ $T/base.json; " GATE,
     "d3m delay, rd 0 ohm, ramp 0 ps\n      it disappeared"},
    {"wirebench generate routed:nets=40,seed=2 -o $T/nets.spef; " GATE, "The inputs changed"},
};

START_TEST(each_loss_fails_under_its_own_name)
{
    record();
    struct outcome gate = shell("%s", losses[_i][0]);
    assert_status(gate, 1);
    assert_has(gate.out, losses[_i][1]);
}
END_TEST

static const char *const unusable[][2] = {
    {"truncate -s 900 $T/base.json; " GATE, "not valid JSON"},
    {"sed -i 's/\"format_version\": 1/\"format_version\": 99/' $T/base.json; " GATE,
     "newer wirebench"},
    {"sed -i 's/mean_abs_pct/mean/' $T/base.json; " GATE, "damaged"},
    {GATE "--junit $T/./base.json", "would replace the baseline"},
    {"rm $T/base.json; " GATE, "--update"},
    {"cp $T/nets.spef $T/base.json; " GATE "line --update", "not a baseline"},
};

START_TEST(an_unusable_baseline_never_passes)
{
    record();
    struct outcome gate = shell("%s", unusable[_i][0]);
    assert_status(gate, 2);
    assert_has(gate.err, unusable[_i][1]);
}
END_TEST

START_TEST(a_full_disk_leaves_the_old_baseline)
{
    record();
    assert_status(shell("cp $T/base.json $T/old.json; ulimit -f 4; " GATE "--update --rd 5"), 3);
    assert_status(shell("cmp $T/base.json $T/old.json && test -z \"$(find $T -name '*.partial')\""),
                  0);
}
END_TEST

START_TEST(noise_is_guarded_with_its_own_options)
{
    assert_status(shell(GATE "bus --noise --aggressors 1 --update && " GATE), 0);
    assert_has(file_text(scratch_path("base.json")),
               "\"quantity\": \"peak\", \"metric\": \"pamunuwa\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_unchanged_metric_passes_and_records_the_same_file);
    tcase_add_test(tests, two_percent_off_fails_with_the_figures_and_the_worst_sinks);
    tcase_add_test(tests, an_improvement_passes_and_is_reported);
    tcase_add_loop_test(tests, each_loss_fails_under_its_own_name, 0,
                        sizeof losses / sizeof *losses);
    tcase_add_loop_test(tests, an_unusable_baseline_never_passes, 0,
                        sizeof unusable / sizeof *unusable);
    tcase_add_test(tests, a_full_disk_leaves_the_old_baseline);
    tcase_add_test(tests, noise_is_guarded_with_its_own_options);
}
