/* Scaled S2M (Agarwal, Sylvester and Blaauw 2004, eq. 15): S2M times sqrt(r), which lowers it at
 * near sinks and leaves a single pole exact. */
#include "metrics/core/metric.h"

#include <float.h>

/* sqrt(r) sigma under one root. DBL_MIN turns 0/0 into 0 without a branch. */
static inline double time_constant(double m1, double m2)
{
    return sqrt((0 - m1) / sqrt(m2 + DBL_MIN) * (2 * m2 - m1 * m1));
}

void wb_scaled_s2m_slews(size_t count, const double *restrict m1, const double *restrict m2,
                         double *restrict slew)
{
    for (size_t k = 0; k < count; k++)
        slew[k] = WB_LN9 * time_constant(m1[k], m2[k]);
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    out->value[WB_SLEW] = wb_pole_slew(sink) * time_constant(sink->m[1], sink->m[2]);
}

const wb_metric wb_scaled_s2m = {
    .name = "scaled_s2m",
    .formula = "slew = sqrt(r) ln9 sigma",
    .source = "Agarwal 2004, eq. 15",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_GIVES(WB_SLEW),
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
