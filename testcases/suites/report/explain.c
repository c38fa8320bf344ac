/* `explain` shows the right working, finds the net that was meant, and writes a deck that agrees.
 */
#include "testcases/support/shell.h"
#include "testcases/support/staged_run.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

#define NAMES "testcases/inputs/escaped_names.spef"

/* 100 ohm into 1 pF: tau = 100 ps, and every moment is (-tau)^k. */
#define ONE_POLE "line:r=1u,c=1p,segments=1 --rd 100"

static double number_after(const char *text, const char *words)
{
    const char *at = strstr(text, words);
    ck_assert_msg(at, "no \"%s\" in: %.2000s", words, text);
    at += strlen(words);
    return strtod(at + strspn(at, " ="), NULL);
}

START_TEST(one_pole_is_worked_as_by_hand)
{
    struct outcome explained =
        shell("wirebench explain " ONE_POLE
              " --metrics elmore,d2m --formula 'delay_half=-m1/2' --golden %s --out $T/why",
              _i ? "exact" : "ngspice");
    assert_status(explained, 0);
    assert_close(number_after(explained.out, "m1"), -100, 1e-5);
    assert_close(number_after(explained.out, "m3"), -1e6, 1e-5);
    assert_close(number_after(explained.out, "\ngolden"), 100 * log(2), 1e-4);
    assert_has(line_with(explained.out, "elmore"), "elmore 100.000 +44.3 ");
    assert_has(line_with(explained.out, "half"), "half 50.0000 -27.9");

    const char *csv = file_text(scratch_path("why/waveform.csv"));
    ck_assert(strncmp(csv, "time_ps,source_v,golden_v", 25) == 0 && count_of(csv, "\n") > 200);
    for (char *at = strchr(csv, '\n'); at[1]; at = strchr(at, '\n')) {
        double time = strtod(at + 1, &at), source = strtod(at + 1, &at),
               golden = strtod(at + 1, &at);
        ck_assert(source == 1 && fabs(golden - (1 - exp(-time / 100))) < 1e-4);
    }
    assert_has(file_text(scratch_path("why/plots/waveform.svg")), "Voltage (V)");
}
END_TEST

START_TEST(the_path_adds_up_to_elmore)
{
    struct outcome explained =
        shell("wirebench explain " NAMES " --net 'lane[2]/sum' --golden exact");
    assert_status(explained, 0);
    assert_has(explained.out, "an RC tree of 3 nodes and 1 sink, driven at alu/x:Z");
    const char *path = strstr(explained.out, "The path");
    ck_assert_ptr_nonnull(path);
    ck_assert_str_eq(line_with(path, "alu/x:Z"), "alu/x:Z rd 100.0 4.000 0.4000 80.0");
    ck_assert_str_eq(line_with(path, "sum:1"), "lane[2]/sum:1 1 10.00 4.000 0.04000 8.0");
    ck_assert_str_eq(line_with(path, "alu/y:D"), "alu/y:D 1 20.00 3.000 0.06000 12.0");
    assert_has(explained.out, "--out DIR");
}
END_TEST

static const char *const subjects[] = {
    "tree:nets=3,nodes=20,seed=4 --net net2 --rd 0",
    "testcases/inputs/resistor_ring.spef --ramp 5p --thresholds 20,40,80",
    "line:r=20,l=2n,c=0.4p,segments=4 --rd 20 --ramp 10p",
    "tline:r=18,l=3n,c=0.36p,load=50f --rd 25 --ramp 20p"};

START_TEST(plain_ngspice_confirms_the_golden)
{
    struct outcome explained =
        shell("wirebench explain %s --metrics kahng_muddu --out $T/why", subjects[_i]);
    assert_status(explained, 0);
    struct outcome simulated = shell("ngspice -n -b $T/why/deck.sp");
    assert_status(simulated, 0);
    char *slew;
    double delay = strtod(
        line_with(strstr(explained.out, "\ngolden") + 1, "golden") + strlen("golden"), &slew);
    assert_close(number_after(simulated.out, "\ndelay") / 1e-12, delay, 1e-3);
    assert_close(number_after(simulated.out, "\nslew") / 1e-12, strtod(slew, NULL), 1e-3);
}
END_TEST

static const struct {
    const char *arguments;
    int status;
    const char *expected;
} requests[] = {
    {NAMES " --net 'lane\\[2\\]\\/sum'", 0,
     "sink alu\\/y\\.r\\[2\\]:D\n"}, /* as a glob it matches both */
    {"- --net 'lane[2]/sum' < " NAMES, 0, "sink alu/y:D\n"},
    {"line:r=100,c=1p,segments=4", 0, "sink n4\n"},
    {"line:r=100,c=1p,segments=4 --sink n1 --rd 0", 0, "near: its delay is"},
    {"tree:nets=200,nodes=3 --net '*170'", 0, "Net net170,"},
    {"tline:r=18,l=3n,c=0.36p --rd 10 --metrics s2m,u33", 0, "s2m: underdamped"},
    {NAMES " --net 'lane[2]/sun'", 2, "did you mean 'lane[2]/sum'?"},
    {NAMES " --net 'lane[2]/sum' --sink alu/y:E", 2, "did you mean 'alu/y:D'?"},
    {NAMES " --net 'lane[2]/sum' --sink 'lane[2]/sum:1'", 2, "add --sinks all"},
    {NAMES " --net 'lane*'", 2, "matches 2 nets"},
    {NAMES, 2, "choose one with --net"},
    {"line:r=100,c=1p --rd 0,100", 2, "one value of --rd"},
};

START_TEST(the_net_and_sink_are_the_ones_meant)
{
    struct outcome explained = shell("wirebench explain --golden exact %s", requests[_i].arguments);
    assert_status(explained, requests[_i].status);
    assert_has(requests[_i].status ? explained.err : explained.out, requests[_i].expected);
}
END_TEST

START_TEST(a_failed_simulation_still_leaves_the_estimates_and_the_deck)
{
    struct outcome explained = shell(
        "wirebench explain tree:nets=1,nodes=5000 --metrics d2m --time-limit 0.001 --out $T/why");
    assert_status(explained, 3);
    assert_has(explained.err, "simulation of net net0 failed");
    ck_assert(number_after(explained.out, "\nd2m") > 0);
    assert_has(file_text(scratch_path("why/deck.sp")), ".end");
    assert_has(file_text(scratch_path("why/explain.html")), "The simulation failed");
}
END_TEST

/* Almost no loss, under a ramp of hundreds of periods: the delay is nearly 0, and never settles. */
START_TEST(a_golden_that_has_not_settled_says_so)
{
    struct outcome run =
        shell("wirebench %s line:r=0.01,c=1p,l=10n,segments=2 --rd 0 --ramp 100n --metrics elmore",
              _i ? "explain" : "validate");
    assert_status(run, 0);
    assert_has(run.out, "at ngspice's finest steps");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_golden_that_has_not_settled_says_so, 0, 2);
    tcase_add_test(tests, a_failed_simulation_still_leaves_the_estimates_and_the_deck);
    tcase_add_loop_test(tests, one_pole_is_worked_as_by_hand, 0, 2);
    tcase_add_test(tests, the_path_adds_up_to_elmore);
    tcase_add_loop_test(tests, plain_ngspice_confirms_the_golden, 0,
                        sizeof subjects / sizeof *subjects);
    tcase_add_loop_test(tests, the_net_and_sink_are_the_ones_meant, 0,
                        sizeof requests / sizeof *requests);
}
