/* From a file to the CSV files, against the reference values and a dense eigendecomposition. */
#include "testcases/support/coupled.h"
#include "testcases/support/noise.h"
#include "testcases/support/oracle.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdio.h>

static const double PS = 1e-12, GOLDEN_TOLERANCE = 5e-4, MODEL_TOLERANCE = 6e-6;

START_TEST(the_reference_comes_through_a_spef_file)
{
    struct coupled_row row = coupled_row(_i);
    const double r[] = {0, row.r[0], row.r[1], 0, row.r[2], row.r[3]};
    const double c[] = {0, row.c[0], row.c[1], 0, row.c[2], row.c[3]};
    const int32_t parent[] = {WB_SOURCE, 0, 1, WB_SOURCE, 3, 4}, from[] = {1, 2}, to[] = {4, 5};
    circuit_as_spef("a.spef",
                    &(wb_circuit){6, parent, r, .c = c, .couplings = 2, from, to, row.coupling}, 3);
    assert_status(shell("cd $T && wirebench noise a.spef --net n0 --rd 0 --jobs 1 --out run"), 0);

    const char *sink = row.sink ? "n0,u2:P," : "n0,u1:P,";
    assert_close(run_cell("sinks.csv", sink, "delay_golden_ps") * PS, row.exact.delay, 1e-4);
    assert_close(run_cell("sinks.csv", sink, "delay_pamunuwa_ps") * PS, row.model.delay,
                 MODEL_TOLERANCE);
    assert_close(run_cell("noise.csv", sink, "peak_golden_v"), row.exact.peak, GOLDEN_TOLERANCE);
    assert_close(run_cell("noise.csv", sink, "peak_pamunuwa_v"), row.model.peak, MODEL_TOLERANCE);
    assert_close(run_cell("noise.csv", sink, "peak_time_golden_ps") * PS, row.exact.peak_time,
                 2e-3);
    assert_close(run_cell("noise.csv", sink, "peak_time_pamunuwa_ps") * PS, row.model.peak_time,
                 MODEL_TOLERANCE);
}
END_TEST

enum { NODES = 7, SOURCES = 3 };

static void check_pulse(const struct oracle_rc *oracle, const struct oracle_drive *drive,
                        int32_t node, const char *aggressor)
{
    char row[32];
    snprintf(row, sizeof row, "n0,u%d:P,%s,", node, aggressor);
    struct oracle_pulse exact = oracle_rc_pulse(oracle, drive, node);
    if (fabs(exact.peak) < 1e-9) {
        ck_assert_double_lt(run_cell("noise.csv", row, "peak_golden_v"), 2e-9);
        return;
    }
    assert_close(run_cell("noise.csv", row, "peak_golden_v"), fabs(exact.peak), GOLDEN_TOLERANCE);
    assert_close(run_cell("noise.csv", row, "width_golden_ps") * PS,
                 exact.quarter_fall - exact.quarter_rise, 2 * GOLDEN_TOLERANCE);
}

static void check_delays(const struct oracle_rc *oracle, const struct oracle_drive *given,
                         int32_t node)
{
    static const char *const columns[] = {"delay_opposing_golden_ps", "delay_golden_ps",
                                          "delay_aiding_golden_ps"};
    char row[32];
    snprintf(row, sizeof row, "n0,u%d:P,", node);
    for (int swing = -1; swing <= 1; swing++) {
        struct oracle_drive drive[SOURCES] = {given[0], given[1], given[2]};
        drive[1].swing = drive[2].swing = swing;
        double begun = drive[0].start + drive[0].ramp / 2;
        assert_close(run_cell("sinks.csv", row, columns[swing + 1]) * PS,
                     oracle_rc_crossing(oracle, drive, node, 0.5) - begun, GOLDEN_TOLERANCE);
    }
}

/* Every other cluster is harsh, every third has a loop, and in each a capacitor joins the two
 * aggressors, which differ in direction, start, ramp and driver. */
START_TEST(goldens_match_an_exact_solution)
{
    enum { COUPLINGS = 7 };
    struct random_circuit *random = random_circuit_new((struct random_recipe){
        _i + 1, NODES, _i % 2, .loops = _i % 3 == 2, .aggressors = 2, .couplings = 3});
    wb_circuit circuit = random->circuit;
    int32_t from[COUPLINGS] = {NODES + 2}, to[COUPLINGS] = {2 * NODES + 3};
    double c[COUPLINGS] = {2e-15};
    ck_assert_uint_eq(circuit.couplings++, COUPLINGS - 1);
    for (size_t k = 1; k < COUPLINGS; k++) {
        from[k] = circuit.coupling_from[k - 1], to[k] = circuit.coupling_to[k - 1];
        c[k] = circuit.coupling_c[k - 1];
        for (size_t j = 1; j < k; j++)
            c[k] *= from[j] != from[k] || to[j] != to[k]; /* no file tells such twins apart */
    }
    circuit.coupling_from = from, circuit.coupling_to = to, circuit.coupling_c = c;
    circuit_as_spef("a.spef", &circuit, NODES);

    const double ramp = _i % 4 < 2 ? 0 : 2 * PS;
    const struct oracle_drive drive[SOURCES] = {
        {1, 0.25 * PS, ramp}, {1, 0, ramp}, {-1, PS, 3 * PS}};
    assert_status(
        shell("cd $T && wirebench noise a.spef --net n0 --jobs 1 --out run --golden %s --ramp %g "
              "--rd %.17g --aggressor-rd %.17g --aggressor-rd n2=%.17g --victim-start 0.25p "
              "--aggressor-direction n2=fall --aggressor-start 'n*2=1p' --aggressor-ramp n2=3p",
              _i < 12 ? "ngspice" : "exact", ramp, circuit.r[0], circuit.r[NODES],
              circuit.r[2 * NODES]),
        0);

    struct oracle_rc *oracle = oracle_rc_new(&circuit);
    for (int32_t node = 1; node < NODES; node++) {
        check_pulse(oracle, (struct oracle_drive[SOURCES]){[1] = drive[1]}, node, "n1");
        check_pulse(oracle, (struct oracle_drive[SOURCES]){[2] = drive[2]}, node, "n2");
        check_pulse(oracle, (struct oracle_drive[SOURCES]){[1] = drive[1], drive[2]}, node, "all");
        check_delays(oracle, drive, node);
    }
    oracle_rc_free(oracle);
    random_circuit_free(random);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_reference_comes_through_a_spef_file, 0, COUPLED_ROWS);
    tcase_add_loop_test(tests, goldens_match_an_exact_solution, 0, 16);
}
