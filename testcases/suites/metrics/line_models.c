/* The approximants, and the line models on lines that are in no paper. */
#include "metrics/line/rational.h"
#include "testcases/support/analysed.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

static wb_line copper(double cm, double rd, double load)
{
    return (wb_line){rd, 88.29 * cm, 15.38e-9 * cm, 1.8e-12 * cm, load};
}

static void assert_coefficients(const double *actual, const double expected[5])
{
    for (int j = 0; j <= WB_GREATEST_DEGREE; j++)
        assert_close(actual[j], j < 5 ? expected[j] : 0, 1e-13);
}

START_TEST(approximants_have_their_known_coefficients)
{
    wb_approximant x;
    ck_assert_int_eq(wb_u_approximant(4, 3, &x), WB_OK);
    assert_coefficients(x.p, (double[]){1, 25.0 / 49, 11.0 / 98, 19.0 / 1470, 1.0 / 1470});
    assert_coefficients(x.q, (double[]){1, -24.0 / 49, 5.0 / 49, -8.0 / 735, 1.0 / 1960});
    ck_assert_int_eq(wb_pade_approximant(3, 3, &x), WB_OK);
    assert_coefficients(x.c, (double[]){1, 9.0 / 20, 11.0 / 600, 1.0 / 14400, 0});
    assert_coefficients(x.h, (double[]){1, 7.0 / 60, 1.0 / 600, 0, 0});
    assert_coefficients(x.d, (double[]){1, -1.0 / 20, 1.0 / 600, -1.0 / 14400, 0});
    ck_assert_int_eq(wb_u_approximant(10, 4, &x), WB_BAD_ARGUMENT);
    ck_assert_int_eq(wb_pade_approximant(13, 1, &x), WB_BAD_ARGUMENT);
}

START_TEST(the_u_transform_of_order_3_is_pade)
{
    wb_approximant u, pade;
    ck_assert_int_eq(wb_u_approximant(3, _i, &u), WB_OK);
    ck_assert_int_eq(wb_pade_approximant(_i, 3, &pade), WB_OK);
    ck_assert_int_eq(u.p_degree, _i);
    for (int j = 0; j <= WB_GREATEST_DEGREE; j++) {
        assert_close(u.p[j], pade.p[j], 1e-13);
        assert_close(u.q[j], pade.q[j], 1e-13);
    }
}

/* Q exp(x) - P has no term below x^(k + 4). */
START_TEST(the_u_transform_matches_the_series)
{
    wb_approximant u;
    ck_assert_int_eq(wb_u_approximant(_i, 3, &u), WB_OK);
    ck_assert(u.p_degree == _i && u.q_degree == _i);
    for (int j = 0; j <= _i + 3; j++) {
        double sum = j <= _i ? -u.p[j] : 0;
        for (int i = 0; i <= j && i <= _i; i++)
            sum += u.q[i] / tgamma(j - i + 1);
        ck_assert_double_eq_tol(sum * tgamma(j + 1), 0, 1e-11);
    }
}

/* exp(x) cut after x^5 is unstable on a short line, and stable on a long one. */
START_TEST(an_unstable_model_is_reported)
{
    wb_approximant series;
    struct wb_response response;
    ck_assert_int_eq(wb_pade_approximant(5, 0, &series), WB_OK);
    wb_line short_line = copper(0.2, 50, 50e-15), long_line = copper(1, 50, 50e-15);
    ck_assert_int_eq(wb_line_response(&short_line, &series, &response), WB_UNSTABLE);
    ck_assert_int_eq(wb_line_response(&long_line, &series, &response), WB_OK);
}

START_TEST(high_orders_approach_the_true_line)
{
    const wb_line lines[] = {
        copper(0.13, 35, 80e-15), copper(0.7, 150, 0.3e-12), {20, 2000, 1e-9, 2e-12, 10e-15}};
    const wb_stimulus stimulus = {200e-12, {0.2, 0.5, 0.8}};
    struct oracle_timing exact = oracle_line_timing(&lines[_i], stimulus);
    for (int k = 0; k < 2; k++) {
        wb_estimate ours = estimate_line(k ? &wb_u88 : &wb_pade88, lines[_i], stimulus);
        assert_close(ours.value[WB_DELAY], exact.delay, 0.01);
        assert_close(ours.value[WB_SLEW], exact.slew, 0.01);
        assert_close(ours.value[WB_PEAK], exact.peak, 0.002);
    }
}

/* Half the poles crowd around -R/L, ever closer. An open RC line crosses 50% at 0.378748 RC. */
START_TEST(vanishing_inductance_leaves_the_rc_line)
{
    wb_line line = {0, 1000, _i < 24 ? pow(10, -13 - _i / 2.0) : 0, 1e-12, 1e-20};
    wb_estimate ours = estimate_line(&wb_pade88, line, RAMP(1e-12));
    assert_close(ours.value[WB_DELAY], 0.378748e-9, 1e-5);
    ck_assert_double_eq_tol(ours.value[WB_PEAK], 1, 1e-6);
}

/* Without loss, the first wave is exact: it charges the load towards 2 Z0/(Rd + Z0). */
START_TEST(the_first_wave_is_exact_without_loss)
{
    const double z0 = 100, flight = 1e-10, load = _i * 1e-13;
    wb_line line = {60, 0, z0 * flight, flight / z0, load};
    wb_estimate ours = estimate_line(&wb_first_wave, line, STEP);
    assert_close(ours.value[WB_DELAY], flight - z0 * load * log(1 - 0.5 / 1.25), 1e-10);
    ck_assert_uint_eq(ours.cautions, 0);
}

/* Beyond R = 8 Z0 the wave's expansion grows in place of dying out. */
START_TEST(a_wave_that_has_died_out_is_not_followed)
{
    wb_line line = copper(_i * 5, 10, 10e-15);
    assert_close(estimate_line(&wb_first_wave, line, RAMP(1e-9)).value[WB_DELAY],
                 estimate_line(&wb_pade33, line, RAMP(1e-9)).value[WB_DELAY], 1e-9);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, approximants_have_their_known_coefficients);
    tcase_add_loop_test(tests, the_u_transform_of_order_3_is_pade, 1, 9);
    tcase_add_loop_test(tests, the_u_transform_matches_the_series, 3, 11);
    tcase_add_test(tests, an_unstable_model_is_reported);
    tcase_add_loop_test(tests, high_orders_approach_the_true_line, 0, 3);
    tcase_add_loop_test(tests, vanishing_inductance_leaves_the_rc_line, 0, 25);
    tcase_add_loop_test(tests, the_first_wave_is_exact_without_loss, 0, 3);
    tcase_add_loop_test(tests, a_wave_that_has_died_out_is_not_followed, 2, 8);
}
