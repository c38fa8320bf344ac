/* ngspice's goldens with inductance, against Laplace inversion, reference values and arithmetic. */
#include "testcases/support/analysed.h"
#include "testcases/support/csv_table.h"
#include "testcases/support/shell.h"
#include "testcases/support/simulated.h"
#include "testcases/support/suite.h"

#include <string.h>

static const double PS = 1e-12;

static void assert_agree(struct oracle_timing golden, struct oracle_timing expected)
{
    assert_close(golden.delay, expected.delay, 5e-4);
    assert_close(golden.slew, expected.slew, 1e-3);
    assert_close(golden.peak, expected.peak, 1e-3);
}

START_TEST(the_reference_lines_match)
{
    struct csv_table table = csv_of(file_text("testcases/reference/rlc-line.csv"));
    int checked = 0;
    for (size_t row = 0; row < table.rows; row++) {
        if (strcmp(csv_cell(&table, row, "model"), "exact") != 0)
            continue;
        double cm = csv_number(&table, row, "length_cm");
        double ramp = strcmp(csv_cell(&table, row, "input"), "ramp") == 0 ? 100 * PS : 0;
        wb_line line = {csv_number(&table, row, "rs_ohm"), 88.29 * cm, 15.38e-9 * cm, 1.8e-12 * cm,
                        csv_number(&table, row, "cl_ff") * 1e-15};
        struct oracle_timing timing = simulated(far_end(&line), ramp);
        assert_close(timing.delay + ramp / 2, csv_number(&table, row, "t50_ps") * PS, 1e-4);
        assert_close(timing.peak, csv_number(&table, row, "peak_v"), 2e-4);
        checked++;
    }
    ck_assert_int_eq(checked, 12);
}
END_TEST

/* Most have 60 ohm of impedance and 60 ps of flight. */
static const struct {
    wb_line line;
    double ramp;
} LINES[] = {
    {{12, 14, 3.6e-9, 1e-12, 2e-13}, 0},        /* rings */
    {{0, 25, 3.6e-9, 1e-12, 1e-13}, 70e-12},    /* no driver */
    {{25, 0, 3.6e-9, 1e-12, 4e-13}, 20e-12},    /* no loss */
    {{20, 30, 3.6e-9, 1e-12, 0}, 40e-12},       /* no load */
    {{250, 20, 3.6e-9, 1e-12, 5e-14}, 0},       /* a staircase */
    {{100, 6, 75e-12, 0.63e-12, 3e-13}, 0},     /* coarse grids agree by chance, on a stair */
    {{30, 240, 3.6e-9, 1e-12, 1e-14}, 300e-12}, /* lossy */
    {{100, 10, 3.6e-9, 1e-12, 1e-13}, 1e-7},    /* short beside its ramp */
    {{3000, 900, 3.6e-9, 1e-12, 2e-12}, 0},     /* hundreds of flights to charge */
    {{40, 6000, 3.6e-9, 1e-12, 1e-13}, 0},      /* the front is lost on the way */
    {{0, 300, 0, 1e-12, 0}, 0},                 /* no inductance */
    {{30, 20, 3.6e-9, 0, 1e-12}, 10e-12},       /* no capacitance */
};

START_TEST(lines_of_every_regime_match_laplace_inversion)
{
    assert_agree(simulated(far_end(&LINES[_i].line), LINES[_i].ramp),
                 oracle_line_timing(&LINES[_i].line, RAMP(LINES[_i].ramp)));
}
END_TEST

START_TEST(a_long_ramp_does_not_blunt_the_step_beside_it)
{
    const wb_line *line = &LINES[0].line;
    struct golden_point point[2];
    struct golden_job job = {far_end(line), 2, (double[]){1e-6, 0}, STEP.levels, .point = point};
    golden_measure(ngspice, &job, 1);
    assert_simulated(&job.outcome);
    double elmore = line->rd * (line->c + line->load) + line->r * (line->c / 2 + line->load);
    assert_close(point[0].value[WB_DELAY], elmore, 5e-4);
    const double *step = point[1].value;
    assert_agree((struct oracle_timing){step[WB_DELAY], step[WB_SLEW], step[WB_PEAK]},
                 oracle_line_timing(line, STEP));
}
END_TEST

/* The first wave of an open, lossless line arrives whole, as 2 Z / (Z + Rd). */
START_TEST(a_sharp_front_keeps_its_time_and_height)
{
    double rd = 20.0 * _i;
    struct oracle_timing timing = simulated(far_end(&(wb_line){rd, 0, 3.6e-9, 1e-12, 0}), 0);
    assert_close(timing.delay, 60 * PS, 1e-5);
    assert_close(timing.peak, 120 / (60 + rd), 1e-5);
    ck_assert(timing.slew == 0);
}
END_TEST

START_TEST(trees_match_laplace_inversion)
{
    struct random_circuit *net = random_circuit_new((struct random_recipe){
        .seed = _i, .nodes = 6, .bare_share = _i == 2 ? 0.3 : 0, .inductance = 3e-12});
    net->r[0] = _i % 3 * 20;
    net->r[2] *= _i != 1;
    double ramp = _i % 2 * 0.5 * PS;
    const int32_t *sink = &net->sink[_i % 2 ? 0 : net->sinks - 1];
    assert_agree(simulated(one_node(&net->circuit, sink), ramp),
                 oracle_rlc_timing(&net->circuit, *sink, RAMP(ramp)));
    random_circuit_free(net);
}
END_TEST

/* v = 1 - cos(w t), for ever. The second circuit has two coils in parallel. */
START_TEST(a_lossless_tank_follows_its_cosine)
{
    enum { SAMPLES = 30 };
    const int32_t root = 0, tank = 1;
    const double l = 1e-9 * (1 + _i), w = 1 / sqrt(1e-9 * 1e-13);
    const wb_circuit circuit = {2,
                                (int32_t[]){WB_SOURCE, 0},
                                (double[]){0, 0},
                                (double[]){0, l},
                                (double[]){0, 1e-13},
                                _i,
                                &root,
                                &tank,
                                (double[]){0},
                                &l,
                                .couplings = 0};
    struct golden_subject subject = one_node(&circuit, &tank);
    assert_agree(simulated(subject, 0),
                 (struct oracle_timing){M_PI / 3 / w, (acos(0.1) - acos(0.9)) / w, 2});

    double times[SAMPLES], volts[SAMPLES];
    for (int k = 0; k < SAMPLES; k++)
        times[k] = k / w;
    struct golden_outcome outcome = golden_waveform(ngspice, &subject, 0, 0, times, SAMPLES, volts);
    assert_simulated(&outcome);
    for (int k = 0; k < SAMPLES; k++)
        ck_assert_double_eq_tol(volts[k], 1 - cos(k), 5e-3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_ngspice, close_ngspice);
    tcase_add_test(tests, the_reference_lines_match);
    tcase_add_loop_test(tests, lines_of_every_regime_match_laplace_inversion, 0,
                        sizeof LINES / sizeof *LINES);
    tcase_add_test(tests, a_long_ramp_does_not_blunt_the_step_beside_it);
    tcase_add_loop_test(tests, a_sharp_front_keeps_its_time_and_height, 0, 2);
    tcase_add_loop_test(tests, trees_match_laplace_inversion, 0, 4);
    tcase_add_loop_test(tests, a_lossless_tank_follows_its_cosine, 0, 2);
}
