/* Values, lists and ranges as users type them. */
#include "netgen/decimal.h"
#include "netgen/generate/random.h"
#include "netgen/value.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static const struct {
    const char *text;
    enum unit unit;
    double value;
} SPELLINGS[] = {
    {"2mm", UNIT_METRE, 2e-3},
    {"0.2cm", UNIT_METRE, 2e-3},
    {"500um", UNIT_METRE, 5e-4},
    {"500u", UNIT_METRE, 5e-4},
    {"500\u00b5m", UNIT_METRE, 5e-4},
    {"0.002", UNIT_METRE, 2e-3},
    {"50fF", UNIT_FARAD, 5e-14},
    {"50f", UNIT_FARAD, 5e-14},
    {"1F", UNIT_FARAD, 1e-15},
    {"1.2PF", UNIT_FARAD, 1.2e-12},
    {"6000a", UNIT_FARAD, 6e-15},
    {"1e-12", UNIT_FARAD, 1e-12},
    {"1meg", UNIT_OHM, 1e6},
    {"1k", UNIT_OHM, 1000},
    {"100ohm", UNIT_OHM, 100},
    {"1.5 kOhm", UNIT_OHM, 1500},
    {"1m", UNIT_OHM, 1e-3},
    {".5", UNIT_OHM, 0.5},
    {"0.1ns", UNIT_SECOND, 1e-10},
    {"50p", UNIT_SECOND, 5e-11},
    {"5e-11s", UNIT_SECOND, 5e-11},
    {"0", UNIT_SECOND, 0},
    {"3.076nH", UNIT_HENRY, 3.076e-9},
    {"1.5k", UNIT_COUNT, 1500},
    {"1e6", UNIT_COUNT, 1e6},
    {"0.333333333333333333333333333", UNIT_NONE, 1.0 / 3},
};

START_TEST(each_spelling_gives_the_exact_double)
{
    struct error error;
    double value;
    ck_assert_msg(value_parse(SPELLINGS[_i].text, SPELLINGS[_i].unit, "x", &value, &error), "%s",
                  error.message);
    ck_assert_msg(value == SPELLINGS[_i].value, "%s gave %.17g", SPELLINGS[_i].text, value);
}
END_TEST

static const struct {
    const char *text;
    enum unit unit;
    const char *message;
} SLIPS[] = {
    {"50", UNIT_SECOND, "did you mean '50p'?"},
    {"0.1", UNIT_SECOND, "did you mean '0.1n'?"},
    {"2m", UNIT_METRE, "did you mean '2mm'?"},
    {"0.002m", UNIT_METRE, "did you mean '2mm'?"},
    {"500", UNIT_METRE, "did you mean '500um'?"},
    {"1", UNIT_FARAD, "did you mean '1p'?"},
    {"50", UNIT_FARAD, "did you mean '50f'?"},
    {"3", UNIT_HENRY, "did you mean '3n'?"},
    {"1M", UNIT_OHM, "did you mean '1meg'"},
    {"50p", UNIT_OHM, "did you mean '50'?"},
    {"50ps", UNIT_FARAD, "not a capacitance"},
    {"-5", UNIT_OHM, "negative"},
    {"nan", UNIT_NONE, "not a number"},
    {"0x10", UNIT_NONE, "not a number"},
    {"1e999", UNIT_OHM, "too large"},
    {"3131m", UNIT_SECOND, "too large"},
    {"1e-999", UNIT_SECOND, "too small"},
    {"2.5", UNIT_COUNT, "not a whole number"},
    {"1,,2", UNIT_OHM, "missing"},
    {"10:1k", UNIT_OHM, "did you mean '10:1k:10'?"},
    {"10:1k:1", UNIT_OHM, "2 points or more"},
    {"10:1k:5:lg", UNIT_OHM, "did you mean ':log'?"},
    {"0:1k:5:log", UNIT_OHM, "cannot reach 0"},
    {"1:2:60000,3:4:60000", UNIT_OHM, "limit of 100000"},
};

START_TEST(a_slip_is_refused_with_its_cause)
{
    struct error error;
    struct arena arena = {0};
    struct value_list list;
    ck_assert(!value_parse_list(SLIPS[_i].text, SLIPS[_i].unit, "--key", &arena, &list, &error));
    assert_has(error.message, "--key: ");
    assert_has(error.message, SLIPS[_i].message);
    arena_free(&arena);
}
END_TEST

static const struct {
    const char *text;
    enum unit unit;
    size_t count;
    double value[6];
} LISTS[] = {
    {"0,100,200", UNIT_OHM, 3, {0, 100, 200}},
    {"0:30p:4", UNIT_SECOND, 4, {0, 10e-12, 20e-12, 30e-12}},
    {"0,10:10k:4:log,5", UNIT_OHM, 6, {0, 10, 100, 1000, 10000, 5}},
    {"3mm:1mm:3", UNIT_METRE, 3, {3e-3, 2e-3, 1e-3}},
    {"1:3:9", UNIT_COUNT, 3, {1, 2, 3}},
};

START_TEST(ranges_include_their_ends_and_land_on_round_values)
{
    struct error error;
    struct arena arena = {0};
    struct value_list list;
    ck_assert(value_parse_list(LISTS[_i].text, LISTS[_i].unit, "x", &arena, &list, &error));
    ck_assert_uint_eq(list.count, LISTS[_i].count);
    ck_assert_mem_eq(list.value, LISTS[_i].value, list.count * sizeof(double));
    arena_free(&arena);
}
END_TEST

START_TEST(a_formatted_value_is_short_and_reads_back_exactly)
{
    ck_assert_str_eq(value_format(5e-11, UNIT_SECOND).text, "50p");
    ck_assert_str_eq(value_format(2e-3, UNIT_METRE).text, "2mm");
    ck_assert_str_eq(value_format(1500, UNIT_OHM).text, "1.5k");
    ck_assert_str_eq(value_format(0.025, UNIT_OHM).text, "0.025");
    ck_assert_str_eq(value_format(1e6, UNIT_COUNT).text, "1000000");

    static const enum unit UNITS[] = {UNIT_NONE, UNIT_OHM, UNIT_FARAD, UNIT_SECOND, UNIT_METRE};
    struct random random = random_stream(1, 0);
    for (int i = 0; i < 3000; i++) {
        enum unit unit = UNITS[i % COUNT(UNITS)];
        double value = random_in(&random, log_range(1e-23, unit <= UNIT_OHM ? 1e14 : 0.4)), back;
        if (i % 2)
            value = decimal_round(value, 1 + i % 7);
        struct error error;
        ck_assert_msg(value_parse(value_format(value, unit).text, unit, "x", &back, &error), "%s",
                      error.message);
        ck_assert_msg(back == value, "%.17g came back as %.17g", value, back);
    }
}
END_TEST

START_TEST(rounding_agrees_with_printf)
{
    struct random random = random_stream(2, 0);
    for (int i = 0; i < 3000; i++) {
        double value = random_in(&random, log_range(1e-30, 1e30));
        char text[40];
        snprintf(text, sizeof text, "%.*e", i % 9, value);
        ck_assert_msg(decimal_round(value, 1 + i % 9) == strtod(text, NULL), "%s", text);
    }
}
END_TEST

START_TEST(a_decimal_comma_locale_changes_nothing)
{
    ck_assert_int_eq(shell("localedef -i de_DE -f ISO-8859-1 $T/comma").status, 0);
    setenv("LOCPATH", scratch_path(""), 1);
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "comma"));
    ck_assert_str_eq(localeconv()->decimal_point, ",");

    struct error error;
    double value;
    ck_assert(value_parse("1.2345678901234567p", UNIT_FARAD, "x", &value, &error));
    ck_assert(value == 1.2345678901234567e-12);
    ck_assert_str_eq(value_format(0.1 + 0.2, UNIT_NONE).text, "0.30000000000000004");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_spelling_gives_the_exact_double, 0, COUNT(SPELLINGS));
    tcase_add_loop_test(tests, a_slip_is_refused_with_its_cause, 0, COUNT(SLIPS));
    tcase_add_loop_test(tests, ranges_include_their_ends_and_land_on_round_values, 0, COUNT(LISTS));
    tcase_add_test(tests, a_formatted_value_is_short_and_reads_back_exactly);
    tcase_add_test(tests, rounding_agrees_with_printf);
    tcase_add_test(tests, a_decimal_comma_locale_changes_nothing);
}
