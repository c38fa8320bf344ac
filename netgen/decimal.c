/* An integer below 2^53 and a power of ten up to 1e22 are both exact doubles, so their product or
 * quotient is correctly rounded. Other values go through the C library, without a decimal point. */
#include "netgen/decimal.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { QUICK_DIGITS = 7, ALL_DIGITS = 17 };
enum { LEAST_PLAIN_MAGNITUDE = -5, MOST_PLAIN_MAGNITUDE = 16 };

const double power_of_ten[LARGEST_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static double shifted(double value, int places)
{
    for (; places > LARGEST_EXACT_POWER; places -= LARGEST_EXACT_POWER)
        value *= power_of_ten[LARGEST_EXACT_POWER];
    for (; places < -LARGEST_EXACT_POWER; places += LARGEST_EXACT_POWER)
        value /= power_of_ten[LARGEST_EXACT_POWER];
    return places < 0 ? value / power_of_ten[-places] : value * power_of_ten[places];
}

double decimal_value(struct decimal decimal)
{
    if (decimal.digits < (UINT64_C(1) << 53) && abs(decimal.exponent) <= LARGEST_EXACT_POWER)
        return shifted((double)decimal.digits, decimal.exponent);
    char text[40];
    snprintf(text, sizeof text, "%" PRIu64 "e%d", decimal.digits, decimal.exponent);
    return strtod(text, NULL);
}

static struct decimal nearest(double value, int significant)
{
    /* 1233/4096 is log10(2), near enough to give the magnitude or one less. */
    int twos;
    frexp(value, &twos);
    int exponent = ((twos - 1) * 1233 + 4096 * 400) / 4096 - 400 - (significant - 1);
    double digits = shifted(value, -exponent);
    if (digits >= power_of_ten[significant])
        digits = shifted(value, -++exponent);
    return (struct decimal){(uint64_t)(int64_t)((2 * digits + 1) / 2), exponent};
}

double decimal_round(double value, int significant)
{
    return decimal_value(nearest(value, significant));
}

static struct decimal nearest_by_printf(double value, int significant)
{
    char text[40];
    snprintf(text, sizeof text, "%.*e", significant - 1, value);
    struct decimal decimal = {0};
    const char *at = text;
    for (; *at && *at != 'e'; at++)
        if (isdigit((unsigned char)*at))
            decimal.digits = 10 * decimal.digits + (uint64_t)(*at - '0');
    if (*at)
        decimal.exponent = (int)strtol(at + 1, NULL, 10) - (significant - 1);
    return decimal;
}

static struct decimal without_zeros(struct decimal decimal)
{
    if (decimal.digits == 0)
        return (struct decimal){0, 0};
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}

struct decimal decimal_shortest(double value)
{
    struct decimal decimal = without_zeros(nearest(value, QUICK_DIGITS));
    for (int significant = 15; significant <= ALL_DIGITS && decimal_value(decimal) != value;
         significant++)
        decimal = without_zeros(nearest_by_printf(value, significant));
    return decimal;
}

int decimal_magnitude(struct decimal decimal)
{
    for (; decimal.digits >= 10; decimal.digits /= 10)
        decimal.exponent++;
    return decimal.exponent;
}

size_t decimal_print(struct decimal decimal, char text[DECIMAL_TEXT_SIZE])
{
    decimal = without_zeros(decimal);
    int magnitude = decimal_magnitude(decimal), printed_exponent = 0;
    if (magnitude < LEAST_PLAIN_MAGNITUDE || magnitude > MOST_PLAIN_MAGNITUDE)
        printed_exponent = magnitude;

    /* Backwards, from the last place to the first. */
    int last = decimal.exponent - printed_exponent;
    char reversed[DECIMAL_TEXT_SIZE];
    size_t length = 0;
    for (int place = last < 0 ? last : 0; place <= 0 || decimal.digits; place++) {
        if (place == 0 && length > 0)
            reversed[length++] = '.';
        reversed[length++] = (char)('0' + (place < last ? 0 : decimal.digits % 10));
        if (place >= last)
            decimal.digits /= 10;
    }
    for (size_t i = 0; i < length; i++)
        text[i] = reversed[length - 1 - i];
    text[length] = '\0';
    if (printed_exponent)
        length +=
            (size_t)snprintf(text + length, DECIMAL_TEXT_SIZE - length, "e%d", printed_exponent);
    return length;
}
