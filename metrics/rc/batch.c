/* The cheapest metrics on plain arrays, for a step and the usual levels. The loops have no branch,
 * so that they vectorise. */
#include "metrics/core/analysis.h"

#include <float.h>
#include <math.h>

/* r = mu / sqrt(m2). DBL_MIN turns the 0/0 of a sink on the source into 0. */
static inline double ratio(double m1, double m2)
{
    return (0 - m1) / sqrt(m2 + DBL_MIN);
}

static inline double d2m(double m1, double r)
{
    return WB_LN2 * (0 - m1) * r;
}

static inline double scaled_s2m(double m1, double m2, double r)
{
    return WB_LN9 * sqrt(r * (2 * m2 - m1 * m1));
}

void wb_elmore_delays(size_t count, const double *restrict m1, double *restrict delay)
{
    for (size_t k = 0; k < count; k++)
        delay[k] = 0 - m1[k];
}

void wb_d2m_delays(size_t count, const double *restrict m1, const double *restrict m2,
                   double *restrict delay)
{
    for (size_t k = 0; k < count; k++)
        delay[k] = d2m(m1[k], ratio(m1[k], m2[k]));
}

void wb_scaled_s2m_slews(size_t count, const double *restrict m1, const double *restrict m2,
                         double *restrict slew)
{
    for (size_t k = 0; k < count; k++)
        slew[k] = scaled_s2m(m1[k], m2[k], ratio(m1[k], m2[k]));
}

void wb_d2m_and_scaled_s2m(size_t count, const double *restrict m1, const double *restrict m2,
                           double *restrict delay, double *restrict slew)
{
    for (size_t k = 0; k < count; k++) {
        double r = ratio(m1[k], m2[k]);
        delay[k] = d2m(m1[k], r);
        slew[k] = scaled_s2m(m1[k], m2[k], r);
    }
}
