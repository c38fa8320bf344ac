/* Our incomplete gamma and beta functions against GSL's where those work, and against limits in
 * closed form where they do not. GSL's handler is left to abort. */
#include "metrics/numeric/special.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_cdf.h>

static const double LEVELS[] = {1e-4, 0.1, 0.5, 0.9, 0.9999};
enum { LEVEL_COUNT = sizeof LEVELS / sizeof LEVELS[0] };

static struct wb_shape gamma_shape(double p)
{
    struct wb_shape shape;
    ck_assert(wb_gamma_shape(p, &shape));
    return shape;
}

static struct wb_shape beta_shape(double p, double q)
{
    struct wb_shape shape;
    ck_assert(wb_beta_shape(p, q, &shape));
    return shape;
}

START_TEST(gamma_quantiles_agree_with_gsl)
{
    const double level = LEVELS[_i];
    for (int k = 0; k < 35; k++) {
        struct wb_shape shape = gamma_shape(0.02 * pow(1.4, k));
        double x = wb_gamma_quantile(&shape, level);
        ck_assert_double_eq_tol(gsl_cdf_gamma_P(x, shape.p, 1), level, 1e-9 * level);
        ck_assert_double_eq_tol(wb_gamma_cdf(&shape, x), level, 1e-9 * level);
    }
}

START_TEST(beta_quantiles_agree_with_gsl)
{
    const double level = LEVELS[_i];
    for (int k = 0; k < 12 * 12; k++) {
        int row = k / 12;
        struct wb_shape shape = beta_shape(0.03 * pow(2, row), 0.1 * pow(2.5, k % 12));
        double odds = wb_beta_quantile(&shape, level);
        double theirs = odds < 1 ? gsl_cdf_beta_P(odds / (1 + odds), shape.p, shape.q)
                                 : gsl_cdf_beta_Q(1 / (1 + odds), shape.q, shape.p);
        ck_assert_double_eq_tol(theirs, level, 1e-8 * level);
        ck_assert_double_eq_tol(wb_beta_cdf(&shape, odds), level, 1e-8 * level);
    }
}

/* I(p, 1; y) = y^p, and I(1, q; y) = 1 - (1 - y)^q. */
START_TEST(extreme_beta_shapes_meet_their_closed_forms)
{
    const double level = LEVELS[_i];
    for (int decade = -1; decade <= 14; decade++) {
        struct wb_shape narrow = beta_shape(1, pow(10, decade));
        assert_close(wb_beta_quantile(&narrow, level), expm1(-log1p(-level) / narrow.q), 1e-8);
        struct wb_shape steep = beta_shape(pow(10, -decade), 1);
        assert_close(wb_beta_quantile(&steep, level), 1 / expm1(-log(level) / steep.p), 1e-8);
    }
}

START_TEST(extreme_gamma_shapes_meet_their_limits)
{
    struct wb_shape tiny = gamma_shape(1e-30), huge = gamma_shape(1e12);
    ck_assert_double_eq(wb_gamma_quantile(&tiny, LEVELS[_i]), 0);
    ck_assert_double_eq_tol((wb_gamma_quantile(&huge, LEVELS[_i]) - 1e12) / 1e6,
                            gsl_cdf_ugaussian_Pinv(LEVELS[_i]), 1e-5);
}

START_TEST(far_tails_are_0_and_1)
{
    struct wb_shape gamma = gamma_shape(3), beta = beta_shape(2, 1e9);
    ck_assert(wb_gamma_cdf(&gamma, 1e-300) == 0 && wb_gamma_cdf(&gamma, 1e300) == 1);
    ck_assert(wb_beta_cdf(&beta, 1e-300) == 0 && wb_beta_cdf(&beta, 0.5) == 1);
    ck_assert(wb_beta_cdf(&beta, 1e300) == 1);
}

START_TEST(shapes_out_of_range_are_refused)
{
    const double bad[] = {0, -1, NAN, INFINITY, 1e-300};
    struct wb_shape shape;
    ck_assert(!wb_gamma_shape(bad[_i], &shape));
    ck_assert(!wb_beta_shape(bad[_i], 1, &shape) && !wb_beta_shape(1, bad[_i], &shape));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gamma_quantiles_agree_with_gsl, 0, LEVEL_COUNT);
    tcase_add_loop_test(tests, beta_quantiles_agree_with_gsl, 0, LEVEL_COUNT);
    tcase_add_loop_test(tests, extreme_beta_shapes_meet_their_closed_forms, 0, LEVEL_COUNT);
    tcase_add_loop_test(tests, extreme_gamma_shapes_meet_their_limits, 0, LEVEL_COUNT);
    tcase_add_test(tests, far_tails_are_0_and_1);
    tcase_add_loop_test(tests, shapes_out_of_range_are_refused, 0, 5);
}
