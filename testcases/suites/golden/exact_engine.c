/* The exact engine against the oracles, and what it leaves to ngspice. */
#include "harness/golden/exact/exact.h"
#include "testcases/support/analysed.h"
#include "testcases/support/oracle_trial.h"
#include "testcases/support/suite.h"

#include <stdlib.h>

static const double TOLERANCE = 2e-6;
static struct golden *golden;

static void open_golden(void)
{
    struct error error;
    ck_assert(golden_open(&(struct golden_options){.engine = &golden_exact}, &golden, &error));
}

static void close_golden(void)
{
    golden_close(golden);
}

static void assert_exact(struct golden_outcome outcome)
{
    ck_assert_msg(outcome.done, "%s", outcome.reason);
    ck_assert(!outcome.used_ngspice);
}

static struct golden_subject subject_of(const struct random_circuit *net)
{
    return (struct golden_subject){
        .circuit = &net->circuit, .probes = net->sinks, .probe = net->sink};
}

static struct golden_point measure_one(struct golden_subject subject, double ramp)
{
    struct golden_point point;
    subject.probes = 1;
    struct golden_job job = {subject, 1, &ramp, STEP.levels, .point = &point};
    golden_measure(golden, &job, 1);
    assert_exact(job.outcome);
    return point;
}

static void check_trial(const struct trial *trial)
{
    size_t sinks = trial->net->sinks;
    struct golden_point *point = calloc(TRIAL_RAMPS * sinks, sizeof *point);
    struct golden_job job = {subject_of(trial->net), TRIAL_RAMPS, trial->ramp, trial->levels,
                             .point = point};
    golden_measure(golden, &job, 1);
    assert_exact(job.outcome);
    for (size_t k = 0; k < TRIAL_RAMPS * sinks; k++)
        trial_check(trial, k / sinks, k % sinks, point[k].value, TOLERANCE);
    free(point);
}

START_TEST(every_sink_of_any_circuit_matches_the_modes)
{
    struct trial trial = trial_new(100 + _i);
    check_trial(&trial);
    trial_free(&trial);
}
END_TEST

START_TEST(shorts_are_merged)
{
    struct trial trial = trial_new(4 * _i);
    for (size_t i = 1; i < trial.net->circuit.nodes; i += 3)
        trial.net->r[i] = 0;
    oracle_rc_free(trial.oracle);
    trial.oracle = oracle_rc_new(&trial.net->circuit);
    check_trial(&trial);
    trial_free(&trial);
}
END_TEST

START_TEST(a_waveform_holds_from_before_the_edge_to_long_after)
{
    enum { SAMPLES = 60 };
    struct trial trial = trial_new(_i);
    struct golden_subject subject = subject_of(trial.net);
    double ramp = trial.ramp[_i % 2], times[SAMPLES], volts[SAMPLES];
    for (int k = 0; k < SAMPLES; k++)
        times[k] = 1e-22 * pow(2, k);
    assert_exact(golden_waveform(golden, &subject, 1, ramp, times, SAMPLES, volts));
    for (int k = 0; k < SAMPLES; k++)
        ck_assert_double_eq_tol(
            volts[k], oracle_rc_value(trial.oracle, 0, subject.probe[1], ramp, times[k]), 1e-6);
    trial_free(&trial);
}
END_TEST

START_TEST(crosstalk_matches_the_modes)
{
    enum { SOURCES = 3, NODES = 6, PROBES = NODES - 1 };
    const double ps = 1e-12, ramp = _i % 2 * ps;
    struct random_circuit *net = random_circuit_new((struct random_recipe){
        .seed = _i, .nodes = NODES, .aggressors = SOURCES - 1, .couplings = 3, .loops = _i % 3});
    net->r[0] = 50;
    const struct golden_drive drive[2 * SOURCES] = {
        {0, 0, 0}, {1, 0, ramp}, {-1, ps, 2 * ramp}, {1, ps, ramp}, {-1, 0, ramp}, {1, ps, ramp}};
    struct oracle_drive same[2 * SOURCES];
    for (int k = 0; k < 2 * SOURCES; k++)
        same[k] = (struct oracle_drive){drive[k].swing, drive[k].start, drive[k].ramp};
    struct golden_crosstalk_point point[2 * PROBES];
    struct golden_crosstalk_job job = {subject_of(net), SOURCES,     2,
                                       drive,           STEP.levels, .point = point};
    golden_crosstalk(golden, &job);
    assert_exact(job.outcome);

    struct oracle_rc *oracle = oracle_rc_new(&net->circuit);
    for (size_t p = 0; p < PROBES; p++) {
        struct oracle_pulse pulse = oracle_rc_pulse(oracle, same, net->sink[p]);
        assert_close(point[p].peak, pulse.peak, TOLERANCE);
        assert_close(point[p].quarter_fall, pulse.quarter_fall, TOLERANCE);
        assert_close(point[PROBES + p].crossing[1],
                     oracle_rc_crossing(oracle, same + SOURCES, net->sink[p], 0.5), TOLERANCE);
    }
    oracle_rc_free(oracle);
    random_circuit_free(net);
}
END_TEST

START_TEST(a_long_chain_is_a_distributed_line)
{
    struct random_circuit *chain = uniform_chain_new(20000, 1e3, 1e-12);
    chain->sink[0] = 20000;
    struct golden_point lumped = measure_one(subject_of(chain), 0);
    struct golden_point line =
        measure_one((struct golden_subject){.line = &(wb_line){.r = 1e3, .c = 1e-12}}, 0);
    assert_close(lumped.value[WB_DELAY], line.value[WB_DELAY], 1e-7);
    assert_close(lumped.value[WB_SLEW], line.value[WB_SLEW], 1e-7);
    random_circuit_free(chain);
}
END_TEST

/* Each has 50 ohm of impedance and 100 ps of flight, but for the last two. */
static const struct {
    wb_line line;
    double ramp;
} LINES[] = {
    {{10, 15, 5e-9, 2e-12, 3e-13}, 0},    /* rings */
    {{0, 10, 5e-9, 2e-12, 2e-13}, 3e-10}, /* for ninety round trips */
    {{50, 0, 5e-9, 2e-12, 1e-12}, 5e-11}, /* matched and lossless */
    {{200, 20, 5e-9, 2e-12, 1e-13}, 0},   /* a staircase */
    {{10, 10, 5e-9, 2e-12, 4e-11}, 0},    /* the load rings with the whole inductance */
    {{20, 40, 5e-9, 2e-12, 2e-13}, 2e-8}, /* a ramp that outlasts every wave */
    {{30, 5000, 5e-9, 2e-12, 0}, 0},      /* the front is lost on the way */
    {{100, 300, 0, 2e-12, 1e-13}, 1e-10}, {{100, 300, 0, 0, 1e-13}, 0},
};

START_TEST(lines_of_every_regime_match_the_fourier_series)
{
    struct golden_point point =
        measure_one((struct golden_subject){.line = &LINES[_i].line}, LINES[_i].ramp);
    struct oracle_timing expected = oracle_line_timing(&LINES[_i].line, RAMP(LINES[_i].ramp));
    assert_close(point.value[WB_DELAY], expected.delay, 1e-5);
    assert_close(point.value[WB_SLEW], expected.slew, 1e-5);
    assert_close(point.value[WB_PEAK], expected.peak, 2e-5);
}
END_TEST

/* The first wave of an open, lossless line arrives whole, as 2 Z / (Z + Rd). */
START_TEST(a_sharp_front_keeps_its_time_and_height)
{
    struct golden_point point = measure_one(
        (struct golden_subject){.line = &(wb_line){.rd = 30, .l = 5e-9, .c = 2e-12}}, 0);
    assert_close(point.value[WB_DELAY], 1e-10, 1e-8);
    assert_close(point.value[WB_PEAK], 1.25, 1e-8);
}
END_TEST

START_TEST(what_it_cannot_do_is_declined)
{
    struct random_circuit *coil =
        random_circuit_new((struct random_recipe){.nodes = 2, .inductance = 1e-11});
    const struct golden_subject subjects[] = {
        subject_of(coil),
        {.line = &(wb_line){.l = 5e-9, .c = 2e-12}, .probes = 1},
        {.line = &(wb_line){.rd = 1, .l = 5e-9, .load = 2e-12}, .probes = 1},
    };
    struct arena arena = {0};
    struct response response;
    for (int k = 0; k < 3; k++)
        ck_assert(!golden_exact.respond(&subjects[k], 1, &arena, &response));

    struct golden_point point;
    struct golden_job job = {subjects[0], 1, &(double){0}, STEP.levels, .point = &point};
    golden_measure(golden, &job, 1);
    ck_assert(job.outcome.done && job.outcome.used_ngspice);
    arena_free(&arena);
    random_circuit_free(coil);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_golden, close_golden);
    tcase_add_loop_test(tests, every_sink_of_any_circuit_matches_the_modes, 0, 2 * TRIAL_KINDS);
    tcase_add_loop_test(tests, shorts_are_merged, 0, 5);
    tcase_add_loop_test(tests, a_waveform_holds_from_before_the_edge_to_long_after, 0, TRIAL_KINDS);
    tcase_add_loop_test(tests, crosstalk_matches_the_modes, 0, 8);
    tcase_add_test(tests, a_long_chain_is_a_distributed_line);
    tcase_add_loop_test(tests, lines_of_every_regime_match_the_fourier_series, 0,
                        sizeof LINES / sizeof *LINES);
    tcase_add_test(tests, a_sharp_front_keeps_its_time_and_height);
    tcase_add_test(tests, what_it_cannot_do_is_declined);
}
