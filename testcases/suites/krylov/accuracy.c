/* krylov against the dense eigendecomposition, and against arithmetic. */
#include "testcases/support/analysed.h"
#include "testcases/support/oracle_trial.h"
#include "testcases/support/suite.h"

#include <stdlib.h>

static const wb_metric *const KRYLOV = &wb_krylov;
static const double TOLERANCE = 3e-3;

static struct analysed reduce(const struct random_circuit *net, wb_levels levels)
{
    return analyse((wb_request){.circuit = &net->circuit,
                                .sinks = net->sinks,
                                .sink = net->sink,
                                .metrics = &KRYLOV,
                                .metric_count = 1,
                                .levels = levels});
}

/* Under a step. */
static void check_sinks(const struct random_circuit *net)
{
    struct analysed analysed = reduce(net, STEP.levels);
    struct oracle_rc *oracle = oracle_rc_new(&net->circuit);
    const wb_estimate *estimate = estimates_of(&analysed, KRYLOV, 0);
    for (size_t k = 0; k < net->sinks; k++) {
        struct oracle_timing expected = oracle_rc_timing(oracle, net->sink[k], STEP);
        assert_close(estimate[k].value[WB_DELAY], expected.delay, TOLERANCE);
        assert_close(estimate[k].value[WB_SLEW], expected.slew, TOLERANCE);
    }
    oracle_rc_free(oracle);
    analysed_free(&analysed);
}

START_TEST(every_sink_of_any_circuit_is_close)
{
    struct trial trial = trial_new(_i);
    struct analysed analysed = reduce(trial.net, trial.levels);
    for (size_t ramp = 0; ramp < TRIAL_RAMPS; ramp++) {
        const wb_estimate *estimate = estimates_of(&analysed, KRYLOV, trial.ramp[ramp]);
        for (size_t k = 0; k < trial.net->sinks; k++)
            trial_check(&trial, ramp, k, estimate[k].value, TOLERANCE);
    }
    analysed_free(&analysed);
    trial_free(&trial);
}
END_TEST

/* No other sink then asks for the shifts that this one needs. */
START_TEST(a_sink_alone_is_close)
{
    struct trial trial = trial_new(1000 + _i);
    for (size_t k = 0; k < trial.net->sinks; k += 3) {
        wb_estimate estimate = estimate_node(KRYLOV, &trial.net->circuit, trial.net->sink[k],
                                             (wb_stimulus){0, trial.levels});
        trial_check(&trial, 0, k, estimate.value, TOLERANCE);
    }
    trial_free(&trial);
}
END_TEST

START_TEST(the_waveform_follows_the_true_one)
{
    struct trial trial = trial_new(_i);
    struct analysed analysed = reduce(trial.net, STEP.levels);
    size_t sink = trial.net->sinks - 1;
    int32_t node = trial.net->sink[sink];
    double delay = oracle_rc_timing(trial.oracle, node, STEP).delay, ramp = _i % 3 * delay;
    double times[] = {-delay, delay, 2 * delay, 5 * delay, 1e3 * delay}, volts[5];
    ck_assert_int_eq(wb_waveform(KRYLOV, analysed.analysis, sink, ramp, times, 5, volts), WB_OK);
    for (int k = 0; k < 5; k++)
        ck_assert_double_eq_tol(volts[k], oracle_rc_value(trial.oracle, 0, node, ramp, times[k]),
                                2e-3);
    analysed_free(&analysed);
    trial_free(&trial);
}
END_TEST

START_TEST(one_pole_is_exact)
{
    double r = 1e3, c = 1e-12;
    wb_circuit circuit = {.nodes = 1, .parent = (int32_t[]){WB_SOURCE}, .r = &r, .c = &c};
    wb_estimate step = estimate_node(KRYLOV, &circuit, 0, STEP);
    assert_close(step.value[WB_DELAY], r * c * log(2), 1e-8);
    assert_close(step.value[WB_SLEW], r * c * log(9), 1e-8);
    assert_close(estimate_node(KRYLOV, &circuit, 0, RAMP(1e3)).value[WB_DELAY], r * c, 1e-12);
}
END_TEST

/* The tap jumps to 3/4, and then follows 1 - exp(-t / RC) / 4. */
START_TEST(a_tap_without_capacitance_jumps)
{
    wb_circuit divider = {.nodes = 2,
                          .parent = (int32_t[]){WB_SOURCE, 0},
                          .r = (double[]){100, 300},
                          .c = (double[]){0, 1e-12}};
    wb_estimate tap = estimate_node(KRYLOV, &divider, 0, STEP);
    ck_assert_double_eq(tap.value[WB_DELAY], 0);
    assert_close(tap.value[WB_SLEW], 400e-12 * log(2.5), 1e-8);
}
END_TEST

/* Three branches leave an ideal source. Node 3 has m1 = m2 = 0, yet starts from node 1's 0 V. */
START_TEST(a_sink_behind_two_floating_capacitors_lags)
{
    wb_circuit fan = {.nodes = 4,
                      .parent = (int32_t[]){WB_SOURCE, 0, 0, 0},
                      .r = (double[]){0, 100, 1000, 3000},
                      .c = (double[]){0, 1e-12, 0, 0},
                      .couplings = 2,
                      .coupling_from = (int32_t[]){1, 2},
                      .coupling_to = (int32_t[]){2, 3},
                      .coupling_c = (double[]){2e-12, 3e-12}};
    const wb_stimulus stimulus = RAMP(_i * 50e-12);
    struct oracle_rc *oracle = oracle_rc_new(&fan);
    assert_close(estimate_node(KRYLOV, &fan, 3, stimulus).value[WB_DELAY],
                 oracle_rc_timing(oracle, 3, stimulus).delay, TOLERANCE);
    oracle_rc_free(oracle);
    ck_assert_double_eq(estimate_node(KRYLOV, &fan, 0, stimulus).value[WB_DELAY], 0);
    fan.c = (double[]){0, 0, 0, 0};
    ck_assert_double_eq(estimate_node(KRYLOV, &fan, 3, stimulus).value[WB_DELAY], 0);
}
END_TEST

START_TEST(shorts_within_the_net_change_nothing)
{
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.seed = _i, .nodes = 30, .loops = _i % 2});
    for (size_t i = 2; i < net->circuit.nodes; i += 3)
        net->r[i] = 0;
    check_sinks(net);
    random_circuit_free(net);
}
END_TEST

/* Some files write a short as a picoohm or less. */
START_TEST(tiny_resistors_act_as_shorts)
{
    struct trial trial = trial_new(_i / 2 * 4 + _i % 2);
    for (size_t i = 2; i < trial.net->circuit.nodes; i += 2)
        trial.net->r[i] = 0;
    oracle_rc_free(trial.oracle);
    trial.oracle = oracle_rc_new(&trial.net->circuit);
    for (size_t i = 2; i < trial.net->circuit.nodes; i += 2)
        trial.net->r[i] = pow(10, -11 - (double)(i % 5));
    struct analysed analysed = reduce(trial.net, trial.levels);
    const wb_estimate *estimate = estimates_of(&analysed, KRYLOV, 0);
    for (size_t k = 0; k < trial.net->sinks; k++)
        trial_check(&trial, 0, k, estimate[k].value, TOLERANCE);
    analysed_free(&analysed);
    trial_free(&trial);
}
END_TEST

/* Each stage barely loads the one before, so the poles crowd together and the edge comes late. */
START_TEST(a_tapered_ladder_acts_as_a_delay_line)
{
    enum { STAGES = 16 };
    struct random_circuit *ladder = uniform_chain_new(STAGES, STAGES, STAGES * 1e-12);
    for (int i = 1; i <= STAGES; i++) {
        ladder->r[i] *= pow(2.5, i);
        ladder->c[i] /= pow(2.5, i);
    }
    check_sinks(ladder);
    random_circuit_free(ladder);
}
END_TEST

/* Near the source a line's step response is erfc(x / (2 sqrt(t))), in units of its length and RC.
 */
START_TEST(a_long_chain_is_a_distributed_line)
{
    enum { SECTIONS = 50000, NEAR = 100 };
    const double rc = 1e-9, x = (double)NEAR / SECTIONS, erfc_is_half = 0.476936276;
    struct random_circuit *chain = uniform_chain_new(SECTIONS, 1e3, 1e-12);
    chain->sinks = 2;
    chain->sink[0] = NEAR;
    chain->sink[1] = SECTIONS;
    struct analysed analysed = reduce(chain, STEP.levels);
    const wb_estimate *estimate = estimates_of(&analysed, KRYLOV, 0);
    assert_close(estimate[0].value[WB_DELAY], rc * pow(x / (2 * erfc_is_half), 2), TOLERANCE);
    struct oracle_timing far = oracle_line_timing(&(wb_line){.r = 1e3, .c = 1e-12}, STEP);
    assert_close(estimate[1].value[WB_DELAY], far.delay, TOLERANCE);
    assert_close(estimate[1].value[WB_SLEW], far.slew, TOLERANCE);
    analysed_free(&analysed);
    random_circuit_free(chain);
}
END_TEST

/* Branches of one pole each, straight off the source: more time constants than a model can hold. */
START_TEST(a_miss_is_reported)
{
    enum { BRANCHES = 300 };
    const double decades = _i ? 40 : 24;
    struct random_circuit *star = uniform_chain_new(BRANCHES, BRANCHES, BRANCHES * 1e-12);
    for (int i = 1; i <= BRANCHES; i++) {
        star->parent[i] = 0;
        star->r[i] = pow(10, decades * i / BRANCHES / 2);
        star->c[i] = 1e-24 * star->r[i];
    }
    struct analysed analysed = reduce(star, STEP.levels);
    const wb_estimate *estimate = estimates_of(&analysed, KRYLOV, 0);
    int refused = 0;
    for (int i = 1; i <= BRANCHES; i++) {
        if (estimate[i - 1].status[WB_DELAY] == WB_NOT_CONVERGED)
            refused++;
        else
            assert_close(estimate[i - 1].value[WB_DELAY], star->r[i] * star->c[i] * log(2), 0.01);
    }
    ck_assert_int_gt(refused, 0);
    analysed_free(&analysed);
    random_circuit_free(star);
}
END_TEST

/* A floating capacitor lifts node 1 at once; it sinks back, and only much later rises for good. */
START_TEST(a_pulse_that_grazes_a_level_is_reported)
{
    wb_circuit circuit = {.nodes = 3,
                          .parent = (int32_t[]){WB_SOURCE, 0, 1},
                          .r = (double[]){10, 1e4, 100},
                          .c = (double[]){1e-15, 1e-13, 1e-12},
                          .couplings = 1,
                          .coupling_from = (int32_t[]){0},
                          .coupling_to = (int32_t[]){1},
                          .coupling_c = (double[]){1e-13}};
    struct oracle_rc *oracle = oracle_rc_new(&circuit);
    double peak = 0;
    for (int k = 0; k < 1000; k++)
        peak = fmax(peak, oracle_rc_value(oracle, 0, 1, 0, k * 1e-14));
    const double shares[] = {0.97, 1, 1.03};
    wb_stimulus stimulus = {0, {0.1, shares[_i] * peak, 0.9}};
    wb_estimate estimate = estimate_node(KRYLOV, &circuit, 1, stimulus);
    if (shares[_i] == 1)
        ck_assert_int_eq(estimate.status[WB_DELAY], WB_NOT_CONVERGED);
    else
        assert_close(estimate.value[WB_DELAY], oracle_rc_timing(oracle, 1, stimulus).delay, 1e-6);
    oracle_rc_free(oracle);
}
END_TEST

START_TEST(only_a_plain_tree_goes_without_the_solver)
{
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.nodes = 9, .couplings = _i});
    wb_request request = {.circuit = &net->circuit,
                          .sinks = 1,
                          .sink = net->sink,
                          .metrics = &KRYLOV,
                          .metric_count = 1};
    size_t bytes = wb_workspace_bytes(&request);
    void *workspace = malloc(bytes);
    const wb_analysis *analysis;
    wb_estimate estimate;
    ck_assert_int_eq(wb_analyse(&request, workspace, bytes, &analysis), WB_OK);
    ck_assert_int_eq(wb_evaluate(KRYLOV, analysis, &(double){0}, 1, &estimate), WB_OK);
    ck_assert_int_eq(estimate.status[WB_DELAY], _i ? WB_NEEDS_SOLVER : WB_OK);
    free(workspace);
    random_circuit_free(net);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_sink_of_any_circuit_is_close, 0, 3 * TRIAL_KINDS);
    tcase_add_loop_test(tests, a_sink_alone_is_close, 0, TRIAL_KINDS);
    tcase_add_loop_test(tests, the_waveform_follows_the_true_one, 0, TRIAL_KINDS);
    tcase_add_test(tests, one_pole_is_exact);
    tcase_add_test(tests, a_tap_without_capacitance_jumps);
    tcase_add_loop_test(tests, a_sink_behind_two_floating_capacitors_lags, 0, 2);
    tcase_add_loop_test(tests, shorts_within_the_net_change_nothing, 0, 4);
    tcase_add_loop_test(tests, tiny_resistors_act_as_shorts, 0, 4);
    tcase_add_test(tests, a_tapered_ladder_acts_as_a_delay_line);
    tcase_add_test(tests, a_long_chain_is_a_distributed_line);
    tcase_add_loop_test(tests, a_miss_is_reported, 0, 2);
    tcase_add_loop_test(tests, a_pulse_that_grazes_a_level_is_reported, 0, 3);
    tcase_add_loop_test(tests, only_a_plain_tree_goes_without_the_solver, 0, 2);
}
