/* Scaled S2M (Agarwal, Sylvester and Blaauw 2004, eq. 15): S2M times sqrt(r), which lowers it at
 * near sinks and leaves a single pole exact. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    out->value[WB_SLEW] = wb_pole_slew(sink) * sqrt(wb_ratio(sink) * wb_variance(sink));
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
