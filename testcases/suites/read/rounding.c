/* The quick number reader gives the very double that strtod does. */
#include "netgen/read/number.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_rng.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_BYTES = 1200 };

static void compare(const char *digits, int exponent, int shift)
{
    char text[TEXT_BYTES], shifted[TEXT_BYTES];
    snprintf(text, sizeof text, "%se%d", digits, exponent);
    snprintf(shifted, sizeof shifted, "%se%d", digits, exponent + shift);
    double value = NAN;
    if (number_read(text, shift, &value) != text + strlen(text) || value != strtod(shifted, NULL))
        ck_abort_msg("%s gives %a, not %a", shifted, value, strtod(shifted, NULL));
}

START_TEST(random_digits)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 200000; trial++) {
        char digits[32] = "";
        size_t length = 2 + gsl_rng_uniform_int(random, 22);
        for (size_t i = 0; i < length; i++)
            digits[i] = (char)('0' + gsl_rng_uniform_int(random, 10));
        digits[gsl_rng_uniform_int(random, length)] = '.';
        int range = trial % 10 ? 20 : 330;
        compare(digits, (int)gsl_rng_uniform_int(random, 2UL * range) - range, -3 * (trial % 7));
    }
    gsl_rng_free(random);
}
END_TEST

/* 2^53 + 1 lies midway between two doubles, so a digit far behind it decides. */
START_TEST(ties_and_extremes)
{
    char digits[TEXT_BYTES - 16];
    snprintf(digits, sizeof digits, "9007199254740993.%01000d", 1);
    compare(digits, 0, 0);
    compare("9007199254740993", 0, 0);
    compare("90071992547409930", 2, -3);
    compare("-0.0", 0, -15);
    compare("4.9", -324, 0);
    compare("1.8", 308, 0);
    compare("1", 2000000000, 0);
}
END_TEST

START_TEST(what_is_no_number)
{
    static const char *const TEXTS[] = {"", ".", "-", "+.", "e5", "-.e1"};
    double value;
    for (size_t i = 0; i < sizeof TEXTS / sizeof *TEXTS; i++)
        ck_assert_ptr_null(number_read(TEXTS[i], 0, &value));
    ck_assert_str_eq(number_read("2e+", 0, &value), "e+");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, random_digits);
    tcase_add_test(tests, ties_and_extremes);
    tcase_add_test(tests, what_is_no_number);
}
