/* ngspice's goldens for coupled trees, against an eigendecomposition and reference values. */
#include "testcases/support/analysed.h"
#include "testcases/support/coupled.h"
#include "testcases/support/simulated.h"
#include "testcases/support/suite.h"

static const double TOLERANCE = 5e-4, PS = 1e-12;

static void run(struct golden_subject subject, size_t sources, size_t scenarios,
                const struct golden_drive *drive, struct golden_crosstalk_point *point)
{
    struct golden_crosstalk_job job = {subject, sources,     scenarios,
                                       drive,   STEP.levels, .point = point};
    golden_crosstalk(ngspice, &job);
    assert_simulated(&job.outcome);
}

START_TEST(the_reference_pairs_match)
{
    static const struct golden_drive ATTACK_THEN_RISE[] = {
        {0, 0, 0}, {1, 0, 0}, {1, 0, 0}, {0, 0, 0}};
    for (size_t index = 0; index < COUPLED_ROWS; index++) {
        struct coupled_row row = coupled_row(index);
        wb_circuit circuit = coupled_row_circuit(&row);
        struct golden_crosstalk_point point[2];
        run(one_node(&circuit, &row.sink), 2, 2, ATTACK_THEN_RISE, point);
        assert_close(point[0].peak, row.exact.peak, 1e-4);
        assert_close(point[0].peak_time, row.exact.peak_time, TOLERANCE);
        assert_close(point[1].crossing[1], row.exact.delay, 1e-4);
    }
}
END_TEST

START_TEST(any_mix_of_aggressors_matches_the_modes)
{
    enum { SOURCES = 4, SCENARIOS = 3, NODES = 7 };
    const double ramp = (double[]){0, 0.3 * PS, 50 * PS}[_i % 3];
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.seed = _i,
                                                  .nodes = NODES,
                                                  .harsh = _i % 4 == 3,
                                                  .aggressors = SOURCES - 1,
                                                  .couplings = 4,
                                                  .loops = _i % 2});
    net->sinks = _i % 5 ? 1 + (size_t)_i % 2 : net->sinks;
    const struct golden_drive drive[SCENARIOS * SOURCES] = {
        {0, 0, 0},     {0, 0, 0},     {-1, 0, ramp},     {0, 0, 0},    /* one alone */
        {0, 0, 0},     {1, 0, ramp},  {1, PS, 2 * ramp}, {1, 0, ramp}, /* all together */
        {1, PS, ramp}, {-1, 0, ramp}, {-1, PS, ramp},    {1, 0, ramp}, /* against a rising victim */
    };
    struct oracle_drive same[SCENARIOS * SOURCES];
    for (int k = 0; k < SCENARIOS * SOURCES; k++)
        same[k] = (struct oracle_drive){drive[k].swing, drive[k].start, drive[k].ramp};
    struct golden_crosstalk_point point[SCENARIOS * NODES];
    run(every_sink(net), SOURCES, SCENARIOS, drive, point);

    struct oracle_rc *oracle = oracle_rc_new(&net->circuit);
    for (size_t p = 0; p < net->sinks; p++) {
        for (size_t s = 0; s < 2; s++) {
            struct oracle_pulse pulse = oracle_rc_pulse(oracle, same + s * SOURCES, net->sink[p]);
            const struct golden_crosstalk_point *found = &point[s * net->sinks + p];
            ck_assert_double_eq_tol(found->peak, pulse.peak, TOLERANCE * fabs(pulse.peak) + 1e-14);
            if (fabs(pulse.peak) > 1e-14)
                assert_close(found->quarter_fall - found->quarter_rise,
                             pulse.quarter_fall - pulse.quarter_rise, TOLERANCE);
        }
        assert_close(point[2 * net->sinks + p].crossing[1],
                     oracle_rc_crossing(oracle, same + 2 * SOURCES, net->sink[p], 0.5), 1e-4);
    }
    oracle_rc_free(oracle);
    random_circuit_free(net);
}
END_TEST

/* A slow ramp drives a steady current, c / ramp, through the victim's resistance. */
START_TEST(a_level_pulse_peaks_as_its_ramp_ends)
{
    const int32_t victim = 0, aggressor = 1;
    const double ramp = 1e-9, coupling = 2e-15;
    const wb_circuit circuit = {.nodes = 2,
                                .parent = (int32_t[]){WB_SOURCE, WB_SOURCE},
                                .r = (double[]){100, _i * 30.0},
                                .c = (double[]){1e-15, 1e-15},
                                .couplings = 1,
                                .coupling_from = &victim,
                                .coupling_to = &aggressor,
                                .coupling_c = &coupling};
    struct golden_crosstalk_point point;
    run(one_node(&circuit, &victim), 2, 1, (struct golden_drive[]){{0, 0, 0}, {1, 0, ramp}},
        &point);
    assert_close(point.peak, 100 * coupling / ramp, 1e-4);
    assert_close(point.peak_time, ramp, 1e-4);
}
END_TEST

/* One ideal source ramps a pulse up through 1 fF. Another, through 1 fF, steps it down again. */
START_TEST(a_pulse_that_a_step_cuts_short_peaks_just_before_it)
{
    const int32_t victim[] = {0, 0}, aggressor[] = {1, 2};
    const double r = 100, c = 1e-15, tau = r * 100 * c, ramp = PS, cut = 0.83 * PS;
    const wb_circuit circuit = {.nodes = 3,
                                .parent = (int32_t[]){WB_SOURCE, WB_SOURCE, WB_SOURCE},
                                .r = (double[]){r, 0, 0},
                                .c = (double[]){98 * c, 0, 0},
                                .couplings = 2,
                                .coupling_from = victim,
                                .coupling_to = aggressor,
                                .coupling_c = (double[]){c, c}};
    struct golden_crosstalk_point point;
    run(one_node(&circuit, victim), 3, 1,
        (struct golden_drive[]){{0, 0, 0}, {1, 0, ramp}, {-1, cut, 0}}, &point);
    assert_close(point.peak, r * c / ramp * -expm1(-cut / tau), 1e-4);
    assert_close(point.peak_time, cut, 1e-4);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_ngspice, close_ngspice);
    tcase_add_test(tests, the_reference_pairs_match);
    tcase_add_loop_test(tests, any_mix_of_aggressors_matches_the_modes, 0, 12);
    tcase_add_loop_test(tests, a_level_pulse_peaks_as_its_ramp_ends, 0, 2);
    tcase_add_test(tests, a_pulse_that_a_step_cuts_short_peaks_just_before_it);
}
