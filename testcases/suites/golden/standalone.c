/* Plain `ngspice -b`, which simulates each ramp directly, confirms the golden. */
#include "testcases/support/analysed.h"
#include "testcases/support/shell.h"
#include "testcases/support/simulated.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

static double printed(const char *output, const char *line_start)
{
    assert_has(output, line_start);
    return strtod(strchr(strstr(output, line_start), '=') + 1, NULL);
}

static void confirm(struct golden_subject subject, double ramp, double tolerance)
{
    struct text deck = {0};
    struct error error;
    ck_assert(golden_standalone_deck(&subject, 0, &RAMP(ramp), &deck, &error));
    struct outcome run = shell("ngspice -b %s", scratch_file("deck.sp", text_string(&deck)));
    assert_status(run, 0);
    struct oracle_timing golden = simulated(subject, ramp);
    assert_close(printed(run.out, "\ndelay "), golden.delay, tolerance);
    assert_close(printed(run.out, "\nslew "), golden.slew, tolerance);
    assert_close(printed(run.out, "\npeak "), golden.peak, tolerance);
    text_free(&deck);
}

START_TEST(near_and_far_rc_sinks_are_confirmed)
{
    struct random_circuit *net = random_circuit_new((struct random_recipe){
        .seed = _i, .nodes = 12, .harsh = _i % 2, .loops = _i == 2, .couplings = _i == 4});
    net->r[0] *= _i % 2 == 0;
    double ramp = (double[]){0, 2e-12, 5e-11}[_i % 3];
    confirm(one_node(&net->circuit, &net->sink[_i % 2 ? 0 : net->sinks - 1]), ramp, 1e-4);
    random_circuit_free(net);
}
END_TEST

START_TEST(a_ringing_tree_is_confirmed)
{
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.nodes = 3, .inductance = 1e-11});
    net->r[0] = 10;
    confirm(every_sink(net), 1e-13, 5e-4);
    random_circuit_free(net);
}
END_TEST

START_TEST(a_line_is_confirmed)
{
    confirm(far_end(&(wb_line){30, 40, 3.6e-9, 1e-12, 2e-13}), 0, 5e-4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_ngspice, close_ngspice);
    tcase_add_loop_test(tests, near_and_far_rc_sinks_are_confirmed, 0, 6);
    tcase_add_test(tests, a_ringing_tree_is_confirmed);
    tcase_add_test(tests, a_line_is_confirmed);
}
