/* Error statistics and printed numbers, against arithmetic and the C library. */
#include "harness/base/number.h"
#include "harness/score/errors.h"
#include "harness/score/layout.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

START_TEST(a_small_sample_gives_what_arithmetic_does)
{
    struct errors errors = {0};
    const double estimates[] = {201, 194, 216, 160, NAN}; /* +0.5, -3, +8 and -20% of 200 */
    for (size_t i = 0; i < 5; i++)
        ck_assert(errors_add(&errors, 1 + i / 2, 200, estimates[i]));
    struct statistics of = errors_statistics(&errors);
    ck_assert(of.nets == 2 && of.sinks == 4 && of.not_applicable == 1);
    assert_close(of.mean_abs_pct, 31.5 / 4, 1e-12);
    assert_close(of.std_abs_pct, sqrt((0.25 + 9 + 64 + 400) / 4 - pow(31.5 / 4, 2)), 1e-12);
    assert_close(of.mean_pct, -14.5 / 4, 1e-12);
    assert_close(of.median_abs_pct, 5.5, 1e-12);
    assert_close(of.p99_abs_pct, 8 + 0.97 * 12, 1e-12);
    assert_close(of.max_over_pct, 8, 1e-12);
    assert_close(of.max_under_pct, 20, 1e-12);
    assert_close(of.mean_abs, 63.0 / 4, 1e-12);
    assert_close(of.max_abs, 40, 1e-12);
    const double within[ERROR_BINS] = {25, 25, 50, 75, 75};
    for (size_t i = 0; i < ERROR_BINS; i++)
        assert_close(of.within_pct[i], within[i], 1e-12);
    errors_free(&errors);
}
END_TEST

START_TEST(a_large_sample_keeps_its_quantiles_within_half_a_percent)
{
    static double sizes[30000];
    size_t count = 2049 + (size_t)_i * 3000;
    unsigned short seed[3] = {1, 2, (unsigned short)_i};
    struct errors errors = {0};
    for (size_t i = 0; i < count; i++) {
        sizes[i] = pow(10, _i - 5 + 4 * erand48(seed));
        errors_add(&errors, 1, 100, i % 2 ? 100 + sizes[i] : 100 - sizes[i]);
    }
    gsl_sort(sizes, 1, count);
    struct statistics of = errors_statistics(&errors);
    assert_close(of.median_abs_pct, gsl_stats_median_from_sorted_data(sizes, 1, count), 0.005);
    assert_close(of.p99_abs_pct, gsl_stats_quantile_from_sorted_data(sizes, 1, count, 0.99), 0.005);
    assert_close(of.std_abs_pct,
                 gsl_stats_sd_with_fixed_mean(sizes, 1, count, gsl_stats_mean(sizes, 1, count)),
                 1e-6);
    errors_free(&errors);
}
END_TEST

START_TEST(a_wild_estimate_leaves_the_statistics_finite)
{
    struct errors errors = {0};
    errors_add(&errors, 1, 1e-9, 1e300);
    errors_add(&errors, 1, 1, 1);
    struct statistics of = errors_statistics(&errors);
    ck_assert(isfinite(of.mean_abs_pct) && isfinite(of.std_abs_pct) && isfinite(of.p99_abs_pct));
    errors_free(&errors);
}
END_TEST

START_TEST(the_borders_belong_to_near_and_far)
{
    ck_assert_int_eq(class_of(25, 100), CLASS_NEAR);
    ck_assert_int_eq(class_of(25.001, 100), CLASS_MID);
    ck_assert_int_eq(class_of(74.999, 100), CLASS_MID);
    ck_assert_int_eq(class_of(75, 100), CLASS_FAR);
    ck_assert_int_eq(class_of(0, 0), CLASS_NEAR);
}
END_TEST

START_TEST(a_printed_number_reads_back_as_the_value_that_is_kept)
{
    unsigned short seed[3] = {4, 5, 6};
    for (int i = 0; i < 200000; i++) {
        double near_decade = pow(10, i / 4 % 30 - 15) * (1 + (erand48(seed) - 0.5) * 4e-9);
        double value =
            i % 4 == 0 ? near_decade : pow(10, 30 * erand48(seed) - 15) * (i % 2 ? 1 : -1);
        double kept = value;
        char text[NUMBER_LONGEST + 1];
        *number_print(text, &kept) = '\0';
        if (strtod(text, NULL) != kept || fabs(kept / value - 1) > 5.001e-9 ||
            number_as_printed(kept) != kept)
            ck_abort_msg("%.17g printed as %s, kept as %.17g", value, text, kept);
    }
    struct text text = {0};
    const double plain[] = {100, 0.5, -0.0, 0.00125, 1.0 / 3, NAN, 2e-12};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        number_add(&text, plain[i]);
        text_add_char(&text, ',');
    }
    ck_assert_str_eq(text_string(&text), "100,0.5,0,0.00125,0.333333333,,2e-12,");
    text_free(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_small_sample_gives_what_arithmetic_does);
    tcase_add_loop_test(tests, a_large_sample_keeps_its_quantiles_within_half_a_percent, 0, 9);
    tcase_add_test(tests, a_wild_estimate_leaves_the_statistics_finite);
    tcase_add_test(tests, the_borders_belong_to_near_and_far);
    tcase_add_test(tests, a_printed_number_reads_back_as_the_value_that_is_kept);
}
