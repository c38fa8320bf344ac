/* S2M (Agarwal, Sylvester and Blaauw 2004, eq. 14): the slew of one pole whose impulse response has
 * the sink's deviation sigma. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    out->value[WB_SLEW] = wb_pole_slew(sink) * sqrt(wb_variance(sink));
}

const wb_metric wb_s2m = {
    .name = "s2m",
    .formula = "slew = ln9 sigma",
    .source = "Agarwal 2004, eq. 14",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_GIVES(WB_SLEW),
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
