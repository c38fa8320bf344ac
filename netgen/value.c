/* A value is a number, then a SPICE scale suffix, then the unit's symbol; the last two are
 * optional. The suffix moves the decimal exponent, so `50f` and `5e-14` are the same double. */
#include "netgen/value.h"

#include "netgen/decimal.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { RANGE_DIGITS = 9, LARGEST_EXPONENT = 9999 };

static const double LARGEST_COUNT = 9007199254740992.0; /* 2^53 */
static const double SMALLEST_QUANTITY = 1e-24, OHM_LIMIT = 1e15, METRE_LIMIT = 100;

static const struct unit_rules {
    const char *symbols[5]; /* the first is the one for messages */
    const char *wanted;
    const char *plural;
    double slip_from;       /* a number this large, with no suffix, has lost its suffix */
    const char *few, *many; /* the likely suffix of a number below 10, and of a larger one */
} UNITS[] = {
    [UNIT_NONE] = {{NULL}, "a number", NULL, INFINITY, NULL, NULL},
    [UNIT_COUNT] = {{NULL}, "a whole number", NULL, INFINITY, NULL, NULL},
    [UNIT_OHM] = {{"ohm", "ohms", "\u03a9", "\u2126"},
                  "a resistance, such as 100 or 1.5k",
                  NULL,
                  INFINITY,
                  NULL,
                  NULL},
    [UNIT_FARAD] = {{"F"}, "a capacitance, such as 50f or 1.2pF", "farads", 1e-4, "p", "f"},
    [UNIT_HENRY] = {{"H"}, "an inductance, such as 3n or 250pH", "henries", 1e-3, "n", "n"},
    [UNIT_SECOND] = {{"s", "sec"}, "a time, such as 50p or 0.1ns", "seconds", 1e-3, "n", "p"},
    [UNIT_METRE] = {{"m"}, "a length, such as 2mm or 500um", "metres", 0.5, "mm", "um"},
};

static const struct suffix {
    const char *text;
    int exponent;
} SUFFIXES[] = {{"", 0},    {"t", 12},  {"g", 9},       {"meg", 6},     {"k", 3},
                {"m", -3},  {"u", -6},  {"\u00b5", -6}, {"\u03bc", -6}, {"n", -9},
                {"p", -12}, {"f", -15}, {"a", -18}};

enum { SUFFIX_COUNT = sizeof SUFFIXES / sizeof *SUFFIXES };

/* Returns the text after the number, or NULL if there is no number. */
static const char *read_number(const char *at, struct decimal *number)
{
    *number = (struct decimal){0};
    bool has_digit = false, has_point = false;
    for (at += *at == '+'; isdigit((unsigned char)*at) || (*at == '.' && !has_point); at++) {
        if (*at == '.') {
            has_point = true;
            continue;
        }
        has_digit = true;
        bool fits = number->digits < UINT64_MAX / 10 - 1;
        if (fits)
            number->digits = 10 * number->digits + (uint64_t)(*at - '0');
        number->exponent += !fits - has_point;
    }
    if (!has_digit)
        return NULL;
    if ((*at == 'e' || *at == 'E') &&
        isdigit((unsigned char)at[1 + (at[1] == '+' || at[1] == '-')])) {
        char *end;
        double exponent = (double)strtol(at + 1, &end, 10);
        number->exponent += (int)fmax(-LARGEST_EXPONENT, fmin(exponent, LARGEST_EXPONENT));
        at = end;
    }
    return at;
}

static bool is_symbol_or_empty(const char *text, enum unit unit)
{
    for (const char *const *symbol = UNITS[unit].symbols; *symbol; symbol++)
        if (strcasecmp(text, *symbol) == 0)
            return true;
    return *text == '\0';
}

/* As in SPICE, a suffix wins over a symbol: `1F` is a femtofarad. */
static bool read_suffix(const char *text, enum unit unit, int *exponent)
{
    if (unit == UNIT_METRE && strcasecmp(text, "cm") == 0) {
        *exponent = -2;
        return true;
    }
    for (size_t i = SUFFIX_COUNT; i-- > 0;) {
        size_t length = strlen(SUFFIXES[i].text);
        if (strncasecmp(text, SUFFIXES[i].text, length) == 0 &&
            is_symbol_or_empty(text + length, unit)) {
            *exponent = SUFFIXES[i].exponent;
            return true;
        }
    }
    return false;
}

/* `number` is as typed, before its suffix, which multiplies it by 10^`scale`. */
static bool check_for_slips(const char *text, const char *suffix, double number, int scale,
                            enum unit unit, const char *what, struct error *error)
{
    const struct unit_rules *rules = &UNITS[unit];
    struct value_text digits = value_format(number, UNIT_NONE);
    if (unit == UNIT_METRE && strcasecmp(suffix, "m") == 0)
        return refuse(
            error, "%s: '%s' could be metres or millimetres; did you mean '%s'?", what, text,
            value_format(number < rules->slip_from ? number : decimal_round(number / 1000, 15),
                         unit)
                .text);
    if (unit == UNIT_OHM && suffix[0] == 'M' && scale == -3)
        return refuse(error, "%s: in SPICE '%s' is milliohms; did you mean '%smeg', or '%sm'?",
                      what, text, digits.text, digits.text);
    if (unit == UNIT_OHM && scale <= -12)
        return refuse(error, "%s: '%s' is too small for a resistance; did you mean '%s'?", what,
                      text, digits.text);
    if (scale == 0 && number >= rules->slip_from)
        return refuse(error, "%s: '%s' would be %s %s; did you mean '%s%s'?", what, text,
                      digits.text, rules->plural, digits.text,
                      number < 10 ? rules->few : rules->many);
    return true;
}

static bool is_in_range(double value, enum unit unit)
{
    if (unit == UNIT_NONE)
        return isfinite(value);
    if (unit == UNIT_COUNT)
        return value <= LARGEST_COUNT;
    double limit = unit == UNIT_OHM ? OHM_LIMIT : unit == UNIT_METRE ? METRE_LIMIT : 1;
    return value >= SMALLEST_QUANTITY && value < limit;
}

bool value_parse(const char *text, enum unit unit, const char *what, double *value,
                 struct error *error)
{
    const char *start = text + strspn(text, " ");
    if (*start == '\0')
        return refuse(error, "%s: a value is missing; give %s", what, UNITS[unit].wanted);
    struct decimal number;
    const char *suffix = read_number(start + (*start == '-'), &number);
    int scale = 0;
    if (suffix)
        suffix += strspn(suffix, " ");
    if (!suffix || !read_suffix(suffix, unit, &scale))
        return refuse(error, "%s: '%.100s' is not %s", what, text, UNITS[unit].wanted);
    if (number.digits == 0) {
        *value = 0;
        return true;
    }
    if (*start == '-')
        return refuse(error, "%s: '%.100s' is negative", what, text);

    double typed = decimal_value(number);
    if (isfinite(typed) && !check_for_slips(text, suffix, typed, scale, unit, what, error))
        return false;
    number.exponent += scale;
    double parsed = decimal_value(number);
    if (!is_in_range(parsed, unit))
        return refuse(error, "%s: '%.100s' is too %s", what, text, parsed < 1 ? "small" : "large");
    if (unit == UNIT_COUNT && parsed != floor(parsed))
        return refuse(error, "%s: '%.100s' is not a whole number", what, text);
    *value = parsed;
    return true;
}

/* A single value is a range of one point. */
struct range {
    double first, last;
    size_t points;
    bool is_log;
};

/* Cuts `item` at its colons. */
static bool parse_range(char *item, enum unit unit, const char *what, struct range *range,
                        struct error *error)
{
    const char *first = strsep(&item, ":"), *last = strsep(&item, ":");
    const char *points = strsep(&item, ":"), *spacing = item;
    *range = (struct range){.points = 1, .is_log = spacing && strcasecmp(spacing, "log") == 0};
    if (!value_parse(first, unit, what, &range->first, error))
        return false;
    if (!last)
        return true;
    if (!value_parse(last, unit, what, &range->last, error))
        return false;

    double count;
    if (!points || !value_parse(points, UNIT_COUNT, what, &count, error) || count < 2)
        return refuse(error,
                      "%s: a range is FIRST:LAST:POINTS, with 2 points or more; did you mean "
                      "'%.40s:%.40s:10'?",
                      what, first, last);
    if (spacing && !range->is_log && strcasecmp(spacing, "lin") != 0)
        return refuse(error, "%s: a range cannot end in ':%.40s'; did you mean ':log'?", what,
                      spacing);
    if (range->is_log && (range->first == 0 || range->last == 0))
        return refuse(error, "%s: a log range cannot reach 0; list it apart, as in '0,%s'", what,
                      "FIRST:LAST:POINTS:log");
    range->points = (size_t)count;
    return true;
}

/* Inner points are rounded, so that they print briefly and do not depend on the C library. */
static double range_point(const struct range *range, size_t index, enum unit unit)
{
    if (index == 0 || index == range->points - 1)
        return index == 0 ? range->first : range->last;
    double share = (double)index / (double)(range->points - 1);
    double value = range->is_log ? pow(range->first, 1 - share) * pow(range->last, share)
                                 : range->first + share * (range->last - range->first);
    return unit == UNIT_COUNT ? round(value) : decimal_round(value, RANGE_DIGITS);
}

bool value_parse_list(const char *text, enum unit unit, const char *what, struct arena *arena,
                      struct value_list *list, struct error *error)
{
    size_t items = 1, points = 0;
    for (const char *at = text; *at; at++)
        items += *at == ',';
    char *rest = arena_strdup(arena, text);
    struct range *range = ARENA_NEW(arena, struct range, items);
    if (!rest || !range)
        return fail_memory(error);
    for (size_t i = 0; i < items; i++) {
        if (!parse_range(strsep(&rest, ","), unit, what, &range[i], error))
            return false;
        points += range[i].points;
        if (points > VALUE_LIST_LIMIT)
            return refuse(error, "%s: more values than the limit of %d", what, VALUE_LIST_LIMIT);
    }

    *list = (struct value_list){.value = ARENA_NEW(arena, double, points)};
    if (!list->value)
        return fail_memory(error);
    for (size_t i = 0; i < items; i++)
        for (size_t k = 0; k < range[i].points; k++) {
            double value = range_point(&range[i], k, unit);
            if (k == 0 || value != list->value[list->count - 1]) /* counts can round together */
                list->value[list->count++] = value;
        }
    return true;
}

/* The suffix that leaves 1 to 999 before it. */
static const struct suffix *suffix_for(int magnitude, enum unit unit)
{
    bool is_plain = unit == UNIT_NONE || unit == UNIT_COUNT || (unit == UNIT_OHM && magnitude < 3);
    if (unit == UNIT_METRE && magnitude > -3)
        magnitude = -3;
    for (size_t i = 0; i < SUFFIX_COUNT && !is_plain; i++)
        if (magnitude >= SUFFIXES[i].exponent && magnitude < SUFFIXES[i].exponent + 3)
            return &SUFFIXES[i];
    return &SUFFIXES[0];
}

struct value_text value_format(double value, enum unit unit)
{
    struct value_text result = {"0"};
    if (!isfinite(value))
        snprintf(result.text, sizeof result.text, "%f", value);
    if (!isfinite(value) || value == 0)
        return result;
    struct decimal decimal = decimal_shortest(fabs(value));
    const struct suffix *suffix = suffix_for(decimal_magnitude(decimal), unit);
    decimal.exponent -= suffix->exponent;
    char digits[DECIMAL_TEXT_SIZE];
    decimal_print(decimal, digits);
    snprintf(result.text, sizeof result.text, "%s%.25s%.3s%s", value < 0 ? "-" : "", digits,
             suffix->text, unit == UNIT_METRE && suffix->exponent ? "m" : "");
    return result;
}
