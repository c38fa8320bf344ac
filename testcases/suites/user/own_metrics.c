/* A formula, a plug-in and an imported file are scored exactly like a built-in metric. */
#include "testcases/support/csv_table.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <string.h>

#define NETS "tree:nets=20,nodes=12 --rd 0,100 --ramp 0,2p"
#define RUN "wirebench validate " NETS " --golden exact --metrics d2m --format csv "
#define COMPILE "cc -shared -fPIC -Imetrics "

static void assert_scored_like_d2m(struct outcome run, const char *metric)
{
    assert_status(run, 0);
    struct csv_table summary = csv_of(run.out);
    size_t compared = 0;
    for (size_t row = 0; row < summary.rows; row++) {
        if (strcmp(csv_cell(&summary, row, "metric"), "d2m") != 0 ||
            strcmp(csv_cell(&summary, row, "quantity"), "delay") != 0)
            continue;
        size_t own = csv_row(&summary, "metric=%s quantity=delay rd_ohm=%s ramp_ps=%s class=%s",
                             metric, csv_cell(&summary, row, "rd_ohm"),
                             csv_cell(&summary, row, "ramp_ps"), csv_cell(&summary, row, "class"));
        for (size_t i = 5; i < summary.header.count; i++)
            ck_assert_double_eq_tol(csv_number(&summary, own, summary.header.item[i]),
                                    csv_number(&summary, row, summary.header.item[i]), 1e-5);
        compared++;
    }
    ck_assert_uint_ge(compared, 10);
}

START_TEST(a_formula_reproduces_d2m)
{
    assert_scored_like_d2m(shell(RUN "--formula 'delay_mine=ln(2)*m1^2/sqrt(m2)'"), "mine");
}
END_TEST

START_TEST(the_example_plugin_reproduces_d2m)
{
    assert_status(shell(COMPILE "testcases/examples/plugin_d2m.c -o $T/mine.so -lm"), 0);
    assert_scored_like_d2m(shell("cd $T; " RUN "--plugin mine.so"), "my_d2m");
}
END_TEST

START_TEST(an_imported_file_reproduces_d2m)
{
    assert_status(shell("wirebench estimate " NETS " --metrics d2m --format csv > $T/theirs.csv"),
                  0);
    assert_scored_like_d2m(shell(RUN "--import $T/theirs.csv"), "d2m_imported");
}
END_TEST

START_TEST(a_formula_sees_each_variable_in_si_units)
{
    /* One RC of 200 ohm and 1 pF: m_k = (-200 ps)^k. */
    struct outcome run = shell(
        "wirebench estimate line:r=100,c=1p,segments=1,section=l --sinks n1 --ramp 50p "
        "--metrics none --format csv "
        "--formula 'delay_a=ramp-m4/m3' --formula 'slew_a=rd*c_total*gamma (4)*erf(9)+0*ramp' "
        "--formula 'slew_b=-m1' --formula 'delay_c=sqrt(m1)'");
    struct csv_table rows = csv_of(run.out);
    assert_close(csv_number(&rows, 0, "delay_a_ps"), 250, 1e-8);
    assert_close(csv_number(&rows, 0, "slew_a_ps"), 600, 1e-8);
    assert_close(csv_number(&rows, 0, "slew_b_ps"), hypot(200, 40), 1e-8);
    ck_assert_str_eq(csv_cell(&rows, 0, "delay_c_ps"), "");
    assert_has(run.err, "delay_c_ps");
}
END_TEST

static const char *const mistakes[][2] = {
    {"delay_a=m1*sqrt(m22)",
     "position 17; did you mean 'm2'?\n  delay_a=m1*sqrt(m22)\n                  ^"},
    {"delay_a=ln(2*m1", "parenthesis"},
    {"delay_a=0,69*m1", "decimals take a point"},
    {"delay_a=m1**2", "a power is written ^"},
    {"delay_a=m1=3", "position 11"},
    {"m1*2", "needs a name"},
    {"mine=m1", "delay_ or slew_"},
    {"delay_d2m=m1", "built-in"},
    {"delay_golden=m1", "cannot name"},
};

START_TEST(a_mistake_in_a_formula_is_pointed_at)
{
    struct outcome run = shell("wirebench validate line --formula '%s'", mistakes[_i][0]);
    assert_status(run, 2);
    assert_has(run.err, mistakes[_i][1]);
}
END_TEST

static const char *const bad_plugins[][2] = {
    {"const wb_plugin wirebench_plugin = {WB_ABI_VERSION + 1, 0, 0};", "compile it again"},
    {"int something_else;", "defines no wirebench_plugin"},
    {"const wb_metric m = {.name = \"m\"}; const wb_plugin wirebench_plugin = {WB_ABI_VERSION, 1, "
     "&m};",
     "no estimate function"},
};

START_TEST(a_bad_plugin_is_refused)
{
    scratch_file("bad.c", bad_plugins[_i][0]);
    struct outcome run = shell(
        COMPILE
        "-include wirebench.h $T/bad.c -o $T/bad.so && wirebench validate line --plugin $T/bad.so");
    assert_status(run, 2);
    assert_has(run.err, bad_plugins[_i][1]);
}
END_TEST

START_TEST(an_earlier_run_serves_as_the_golden_even_in_its_own_folder)
{
    assert_status(shell("wirebench validate " NETS " --out $T/run && cp -r $T/run $T/first"), 0);
    assert_status(shell("wirebench validate " NETS " --out $T/run --golden $T/run/sinks.csv"), 0);
    assert_status(shell("cd $T; for f in sinks summary; do cmp run/$f.csv first/$f.csv || exit; "
                        "done; cmp run/earlier-sinks.csv first/sinks.csv"),
                  0);
    struct outcome elsewhere =
        shell("wirebench validate tree:nets=20,nodes=12 --rd 7 --golden $T/first/sinks.csv");
    assert_status(elsewhere, 2);
    assert_has(elsewhere.err, "match no sink");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_formula_reproduces_d2m);
    tcase_add_test(tests, the_example_plugin_reproduces_d2m);
    tcase_add_test(tests, an_imported_file_reproduces_d2m);
    tcase_add_test(tests, a_formula_sees_each_variable_in_si_units);
    tcase_add_loop_test(tests, a_mistake_in_a_formula_is_pointed_at, 0,
                        sizeof mistakes / sizeof *mistakes);
    tcase_add_loop_test(tests, a_bad_plugin_is_refused, 0,
                        sizeof bad_plugins / sizeof *bad_plugins);
    tcase_add_test(tests, an_earlier_run_serves_as_the_golden_even_in_its_own_folder);
}
