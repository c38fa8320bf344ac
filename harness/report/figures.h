/* Numbers as people read them. Each result lasts to the end of the expression that holds it. */
#ifndef HARNESS_REPORT_FIGURES_H
#define HARNESS_REPORT_FIGURES_H

#include <stddef.h>

struct figure {
    char text[32];
};

struct figure figure_count(size_t count);                   /* 8,144 */
struct figure figure_digits(double value, int significant); /* 0.0120, 153, 1.20e-07 */
struct figure figure_short(double value);                   /* 0.012, 153.3: no trailing zeros */
struct figure figure_percent(double pct);                   /* <0.001, 0.004, 0.25, 12.5, 153 */
struct figure figure_brief(double pct); /* the same, with two decimals at most */

struct figure figure_signed(double pct); /* brief, with a plus where it is positive */

const char *plural(size_t count); /* "s", or "" for 1 */

#endif
