/* A number is digits x 10^exponent. Where both factors are exact doubles, one division or
 * multiplication rounds correctly (Clinger, 1990). Otherwise long double does, unless its result is
 * too near the middle of two doubles to tell; the few that remain go to strtod. */
#include "netgen/read/number.h"

#include "netgen/decimal.h"
#include "netgen/read/word.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    DIGITS_IN_64_BITS = 19,
    DECIDING_DIGITS = 800, /* no later digit changes how a double rounds */
    HUGE_EXPONENT = 100000000,
};

/* The point is left out, so strtod has no use for the locale. */
static double round_by_strtod(struct word digits, long exponent)
{
    char plain[DECIDING_DIGITS + 32] = "0";
    size_t length = 1;
    for (size_t i = 0; i < digits.length; i++) {
        char digit = digits.text[i];
        if (digit == '.' || (digit == '0' && length == 1))
            continue;
        if (length < DECIDING_DIGITS) {
            plain[length++] = digit;
            continue;
        }
        exponent++;
        if (digit != '0')
            plain[length - 1] = '1';
    }
    snprintf(plain + length, sizeof plain - length, "e%ld", exponent);
    return strtod(plain, NULL);
}

static __attribute__((noinline)) double round_slowly(struct word digits, uint64_t integer,
                                                     long exponent)
{
    if (digits.length <= DIGITS_IN_64_BITS && exponent <= 0 &&
        exponent >= -2L * LARGEST_EXACT_POWER) {
        long half = -exponent / 2;
        long double power = (long double)power_of_ten[half] * power_of_ten[-exponent - half];
        long double near = (long double)integer / power, doubt = near * (4 * LDBL_EPSILON);
        if ((double)(near - doubt) == (double)(near + doubt))
            return (double)near;
    }
    return round_by_strtod(digits, exponent);
}

static inline const char *read_digits(const char *text, uint64_t *integer)
{
    uint64_t sum = *integer;
    for (; is_digit(*text); text++)
        sum = sum * 10 + (uint64_t)(*text - '0');
    *integer = sum;
    return text;
}

static inline const char *add_exponent(const char *text, long *exponent)
{
    if ((*text | ' ') != 'e')
        return text;
    const char *digit = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digit))
        return text;
    long written = 0;
    for (; is_digit(*digit); digit++)
        if (written < HUGE_EXPONENT)
            written = written * 10 + (*digit - '0');
    *exponent += text[1] == '-' ? -written : written;
    return digit;
}

const char *number_read(const char *text, int shift, double *value)
{
    bool is_negative = *text == '-';
    if (is_negative || *text == '+')
        text++;
    uint64_t integer = 0;
    long exponent = shift;
    const char *end = read_digits(text, &integer);
    if (*end == '.') {
        const char *fraction = end + 1;
        end = read_digits(fraction, &integer);
        exponent -= end - fraction;
        if (end == text + 1)
            return NULL;
    } else if (end == text) {
        return NULL;
    }
    struct word digits = word_between(text, end);
    end = add_exponent(end, &exponent);

    double size;
    if (digits.length > DIGITS_IN_64_BITS || integer >> DBL_MANT_DIG ||
        labs(exponent) > LARGEST_EXACT_POWER)
        size = round_slowly(digits, integer, exponent);
    else if (exponent <= 0)
        size = (double)(int64_t)integer / power_of_ten[-exponent];
    else
        size = (double)(int64_t)integer * power_of_ten[exponent];
    *value = is_negative ? -size : size;
    return end;
}
