/* Ramps, other thresholds and damping, on circuits whose response is known in closed form. */
#include "testcases/support/analysed.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

static const int32_t CHAIN[] = {WB_SOURCE, 0, 1};
static const double TAU = 1e-10;
static const wb_circuit ONE_POLE = {
    .nodes = 1, .parent = CHAIN, .r = (const double[]){100}, .c = (const double[]){1e-12}};
static const wb_circuit LADDER = {.nodes = 2,
                                  .parent = CHAIN,
                                  .r = (const double[]){100, 300},
                                  .c = (const double[]){1e-12, 0.5e-12}};
static const wb_levels OTHER = {0.2, 0.35, 0.8};

static const wb_metric *const EXACT_FOR_ONE_POLE[] = {
    &wb_scaled_elmore, &wb_bakoglu,      &wb_d2m,     &wb_s2m,   &wb_scaled_s2m,
    &wb_weibull,       &wb_gamma,        &wb_beta,    &wb_primo, &wb_h_gamma,
    &wb_kahng_muddu,   &wb_opensta_port, &wb_two_pole};

START_TEST(one_pole_is_exact_at_any_level)
{
    const wb_metric *metric = EXACT_FOR_ONE_POLE[_i];
    const wb_levels levels[] = {{0.1, 0.5, 0.9}, OTHER, {0.001, 0.9, 0.9999}};
    for (int k = 0; k < 3; k++) {
        wb_levels x = levels[k];
        wb_estimate ours = estimate_node(metric, &ONE_POLE, 0, (wb_stimulus){0, x});
        if (metric->quantities & WB_GIVES(WB_DELAY))
            assert_close(ours.value[WB_DELAY], -TAU * log(1 - x.mid), 1e-8);
        if (metric->quantities & WB_GIVES(WB_SLEW))
            assert_close(ours.value[WB_SLEW], TAU * log((1 - x.low) / (1 - x.high)), 1e-8);
    }
}

START_TEST(constants_for_one_level_refuse_the_others)
{
    wb_estimate ours = estimate_node(&wb_elmore, &ONE_POLE, 0, (wb_stimulus){0, {0.2, 0.5, 0.8}});
    assert_close(ours.value[WB_DELAY], TAU, 1e-12);
    ck_assert_int_eq(ours.status[WB_SLEW], WB_OTHER_THRESHOLD);

    const wb_metric *fitted[] = {&wb_elmore, &wb_beta_mode, &wb_sakurai, &wb_ismail_friedman,
                                 &wb_equivalent_elmore};
    for (size_t k = 0; k < sizeof fitted / sizeof fitted[0]; k++) {
        ours = estimate_line(fitted[k], (wb_line){100, 50, 1e-12, 1e-12, 0},
                             (wb_stimulus){1e-10, OTHER});
        ck_assert_int_eq(ours.status[WB_DELAY], WB_OTHER_THRESHOLD);
    }
}

/* With T^2 = 36 sigma^2, PERI's weight is (1/4)^(5/2) = 1/32. */
START_TEST(peri_uses_the_input_slew_between_the_chosen_levels)
{
    wb_estimate ours = estimate_node(&wb_d2m, &ONE_POLE, 0, (wb_stimulus){6 * TAU, OTHER});
    assert_close(ours.value[WB_DELAY], TAU * (31 - log(0.65)) / 32, 1e-12);
    assert_close(ours.value[WB_SLEW], TAU * hypot(log(4), 0.6 * 6), 1e-12);
}

START_TEST(timers_use_the_input_slew_themselves)
{
    wb_estimate ours = estimate_node(&wb_opentimer, &ONE_POLE, 0, RAMP(5 * TAU));
    assert_close(ours.value[WB_DELAY], TAU, 1e-12);
    assert_close(ours.value[WB_SLEW], TAU * sqrt(17), 1e-12);
    ours = estimate_node(&wb_opensta_port, &ONE_POLE, 0, RAMP(5 * TAU));
    assert_close(ours.value[WB_DELAY], TAU * log(2), 1e-12);
    assert_close(ours.value[WB_SLEW], TAU * (4 + log(9)), 1e-12);
}

START_TEST(many_ramps_at_once_equal_one_at_a_time)
{
    const int32_t sinks[] = {1, 0};
    const double ramps[] = {TAU, 0, 9 * TAU};
    struct analysed analysed = analyse((wb_request){.circuit = &LADDER, .sinks = 2, .sink = sinks});
    const wb_metric *metric = _i ? &wb_kahng_muddu : &wb_d2m;
    wb_estimate all[6];
    ck_assert_int_eq(wb_evaluate(metric, analysed.analysis, ramps, 3, all), WB_OK);
    for (int k = 0; k < 6; k++)
        ck_assert_double_eq(all[k].value[WB_DELAY],
                            estimates_of(&analysed, metric, ramps[k / 2])[k % 2].value[WB_DELAY]);
    analysed_free(&analysed);
}

/* The far end of two sections has two poles and no zero, so kahng_muddu is exact there. */
START_TEST(a_pole_model_gives_its_own_ramp_response)
{
    struct oracle_rc *oracle = oracle_rc_new(&LADDER);
    wb_stimulus stimulus = {_i ? TAU * pow(4, _i - 8) : 0, OTHER};
    struct oracle_timing exact = oracle_rc_timing(oracle, 1, stimulus);
    wb_estimate ours = estimate_node(&wb_kahng_muddu, &LADDER, 1, stimulus);
    assert_close(ours.value[WB_DELAY], exact.delay, 1e-7);
    assert_close(ours.value[WB_SLEW], exact.slew, 1e-7);
    ck_assert_double_eq(ours.value[WB_PEAK], 1);
    oracle_rc_free(oracle);
}

/* A slow ramp arrives late by exactly Elmore's delay. */
START_TEST(a_very_long_ramp_costs_no_digits)
{
    const wb_line line = {50, 44, 7.7e-9, 0.9e-12, 50e-15};
    const double elmore = line.rd * (line.c + line.load) + line.r * (line.c / 2 + line.load);
    wb_stimulus slow = RAMP(TAU * pow(1000, _i));
    assert_close(estimate_node(&wb_two_pole, &LADDER, 0, slow).value[WB_DELAY], 1.5e-10, 1e-10);
    assert_close(estimate_node(&wb_kahng_muddu, &LADDER, 1, slow).value[WB_DELAY], 3e-10, 1e-10);
    assert_close(estimate_line(&wb_kahng_muddu, line, slow).value[WB_DELAY], elmore, 1e-10);
    assert_close(estimate_line(&wb_u88, line, slow).value[WB_DELAY], elmore, 1e-8);
    assert_close(estimate_line(&wb_first_wave, line, slow).value[WB_DELAY], elmore, 1e-8);
    assert_close(estimate_line(&wb_pade33, line, slow).value[WB_SLEW], 0.8 * slow.ramp, 1e-12);
}

/* A series RLC with damping zeta, and wn = 1/TAU. */
static wb_estimate estimate_series(const wb_metric *metric, double zeta)
{
    double r = 200 * zeta, l = 1e-8, c = 1e-12;
    return estimate_node(
        metric, &(wb_circuit){.nodes = 1, .parent = CHAIN, .r = &r, .l = &l, .c = &c}, 0, STEP);
}

START_TEST(moment_metrics_stop_where_the_net_rings)
{
    ck_assert_int_eq(estimate_series(&wb_scaled_s2m, 1.001).status[WB_SLEW], WB_OK);
    ck_assert_int_eq(estimate_series(&wb_scaled_s2m, 0.999).status[WB_SLEW], WB_UNDERDAMPED);
    ck_assert_int_eq(estimate_series(&wb_elmore, 0).status[WB_SLEW], WB_UNDERDAMPED);
    assert_close(estimate_series(&wb_elmore, 0.25).value[WB_DELAY], TAU / 2, 1e-12);
    ck_assert_int_eq(estimate_series(&wb_ecm, 2).status[WB_DELAY], WB_ONLY_RC);
    ck_assert_int_eq(estimate_series(&wb_u33, 2).status[WB_DELAY], WB_ONLY_LINE);
    ck_assert_int_eq(estimate_node(&wb_equivalent_elmore, &LADDER, 1, STEP).status[WB_DELAY],
                     WB_NEEDS_INDUCTANCE);
}

/* Five nearly isolated poles have m2 = 0.6 m1^2, which fails the damping test without ringing. */
START_TEST(the_damping_test_spares_rc_nets)
{
    const int32_t parent[] = {WB_SOURCE, 0, 1, 2, 3};
    const double r[] = {1, 1e2, 1e4, 1e6, 1e8}, l[5] = {0},
                 c[] = {1e-9, 1e-11, 1e-13, 1e-15, 1e-17};
    wb_circuit tapered = {.nodes = 5, .parent = parent, .r = r, .l = l, .c = c};
    ck_assert_int_eq(estimate_node(&wb_d2m, &tapered, 4, STEP).status[WB_DELAY], WB_OK);
}

START_TEST(two_poles_ring_as_the_textbook_says)
{
    const double overshoot = exp(-M_PI * 0.6 / 0.8);
    assert_close(estimate_series(&wb_kahng_muddu, 0.6).value[WB_PEAK], 1 + overshoot, 1e-8);
    wb_estimate fitted = estimate_series(&wb_equivalent_elmore, 0.6);
    assert_close(fitted.value[WB_PEAK], 1 + overshoot, 1e-12);
    assert_close(fitted.value[WB_DELAY], TAU * (1.047 * exp(-0.6 / 0.85) + 1.39 * 0.6), 1e-12);

    wb_estimate lossless = estimate_series(&wb_kahng_muddu, 0); /* v = 1 - cos(t/TAU) */
    assert_close(lossless.value[WB_DELAY], TAU * M_PI / 3, 1e-10);
    assert_close(lossless.value[WB_SLEW], TAU * (acos(0.1) - acos(0.9)), 1e-10);
    assert_close(lossless.value[WB_PEAK], 2, 1e-8);
}

/* v = 1 - (1 + x) e^-x, approached from both sides. */
START_TEST(a_double_pole_is_no_special_case)
{
    for (int k = -20; k <= 20; k++) {
        double x = estimate_series(&wb_kahng_muddu, 1 + k * 1e-9).value[WB_DELAY] / TAU;
        assert_close((1 + x) * exp(-x), 0.5, 1e-7);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, one_pole_is_exact_at_any_level, 0,
                        sizeof EXACT_FOR_ONE_POLE / sizeof EXACT_FOR_ONE_POLE[0]);
    tcase_add_test(tests, constants_for_one_level_refuse_the_others);
    tcase_add_test(tests, peri_uses_the_input_slew_between_the_chosen_levels);
    tcase_add_test(tests, timers_use_the_input_slew_themselves);
    tcase_add_loop_test(tests, many_ramps_at_once_equal_one_at_a_time, 0, 2);
    tcase_add_loop_test(tests, a_pole_model_gives_its_own_ramp_response, 0, 13);
    tcase_add_loop_test(tests, a_very_long_ramp_costs_no_digits, 1, 6);
    tcase_add_test(tests, moment_metrics_stop_where_the_net_rings);
    tcase_add_test(tests, the_damping_test_spares_rc_nets);
    tcase_add_test(tests, two_poles_ring_as_the_textbook_says);
    tcase_add_test(tests, a_double_pole_is_no_special_case);
}
