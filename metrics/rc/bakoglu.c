/* Bakoglu (1990): the slew of one pole whose time constant is Elmore's mu. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    out->value[WB_SLEW] = wb_pole_slew(sink) * wb_mean(sink);
}

const wb_metric wb_bakoglu = {
    .name = "bakoglu",
    .formula = "slew = ln9 mu",
    .source = "Bakoglu 1990, as given by Agarwal 2004 and Kar 2009",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_GIVES(WB_SLEW),
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
