#include "harness/report/figures.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>

static const double LEAST_PLAIN = 1e-4, MOST_PLAIN = 1e6; /* beyond these, an exponent */

static const double LEAST_BRIEF = 0.005; /* rounds to 0.01 */

struct figure figure_count(size_t count)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%zu", count);
    struct figure figure = {""};
    for (int i = 0, to = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            figure.text[to++] = ',';
        figure.text[to++] = digits[i];
    }
    return figure;
}

struct figure figure_digits(double value, int significant)
{
    if (!isfinite(value))
        return (struct figure){"-"};
    if (value == 0)
        return (struct figure){"0"};
    struct figure figure;
    double size = fabs(value) * (1 + 0.5 * pow(10, -significant)); /* 9.996 counts as 10.0 */
    int decimals = significant - 1 - (int)floor(log10(size));
    if (size < LEAST_PLAIN || size >= MOST_PLAIN)
        snprintf(figure.text, sizeof figure.text, "%.*e", significant - 1, value);
    else
        snprintf(figure.text, sizeof figure.text, "%.*f", decimals > 0 ? decimals : 0, value);
    return figure;
}

struct figure figure_short(double value)
{
    struct figure figure;
    bool is_large = fabs(value) >= 1e3 && fabs(value) < MOST_PLAIN;
    snprintf(figure.text, sizeof figure.text, is_large ? "%.0f" : "%.4g", value);
    return figure;
}

struct figure figure_percent(double pct)
{
    double size = fabs(pct);
    if (!isfinite(pct) || pct == 0 || size >= MOST_PLAIN)
        return figure_digits(pct, 2);
    if (size < 0.00095)
        return (struct figure){"<0.001"};
    struct figure figure;
    int decimals = size < 0.0995 ? 3 : size < 9.995 ? 2 : size < 99.95 ? 1 : 0;
    snprintf(figure.text, sizeof figure.text, "%.*f", decimals, pct);
    return figure;
}

struct figure figure_brief(double pct)
{
    struct figure figure = figure_percent(pct);
    if (fabs(pct) < 0.1)
        snprintf(figure.text, sizeof figure.text, "%.2f", fabs(pct) < LEAST_BRIEF ? 0 : pct);
    return figure;
}

struct figure figure_signed(double pct)
{
    struct figure figure;
    snprintf(figure.text, sizeof figure.text, "%s%.30s", pct >= LEAST_BRIEF ? "+" : "",
             figure_brief(pct).text);
    return figure;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
