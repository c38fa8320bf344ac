/* A value is scaled by an exact power of ten to a nine-digit integer, which is several times
 * quicker than printf. Scaling that integer back is one rounded operation, so it is what strtod
 * gives. */
#include "harness/base/number.h"

#include "netgen/decimal.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS = 9, LEAST_PLAIN_EXPONENT = -5 };

static char *print_with_exponent(char *to, double *value)
{
    char printed[NUMBER_LONGEST];
    int length = snprintf(printed, sizeof printed, "%.*g", DIGITS, *value);
    *value = strtod(printed, NULL);
    memcpy(to, printed, (size_t)length);
    return to + length;
}

char *number_print(char *to, double *value)
{
    double size = fabs(*value);
    if (size == 0) {
        *value = 0;
        *to = '0';
        return to + 1;
    }
    if (!(size >= 1e-5 && size < 1e8))
        return print_with_exponent(to, value);

    int decimals = DIGITS - 1;
    while (size * power_of_ten[decimals] >= power_of_ten[DIGITS] - 0.5)
        decimals--;
    while (decimals < DIGITS - 1 - LEAST_PLAIN_EXPONENT &&
           size * power_of_ten[decimals + 1] < power_of_ten[DIGITS] - 0.5)
        decimals++;
    uint32_t whole = (uint32_t)lrint(size * power_of_ten[decimals]);
    *value = copysign(whole / power_of_ten[decimals], *value);

    for (; decimals > 0 && whole % 10 == 0; decimals--)
        whole /= 10;
    char reversed[NUMBER_LONGEST];
    int length = 0;
    for (int place = 0; whole > 0 || place <= decimals; place++, whole /= 10) {
        if (place == decimals && place > 0)
            reversed[length++] = '.';
        reversed[length++] = (char)('0' + whole % 10);
    }
    if (*value < 0)
        *to++ = '-';
    while (length > 0)
        *to++ = reversed[--length];
    return to;
}

void number_add(struct text *text, double value)
{
    char *end = isfinite(value) ? text_reserve(text, NUMBER_LONGEST) : NULL;
    if (end)
        text->length += (size_t)(number_print(end, &value) - end);
}

double number_as_printed(double value)
{
    char unused[NUMBER_LONGEST];
    if (isfinite(value))
        number_print(unused, &value);
    return value;
}
