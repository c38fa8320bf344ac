/* The delay of one pole whose time constant is Elmore's mu. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    out->value[WB_DELAY] = wb_pole_delay(sink) * wb_mean(sink);
}

const wb_metric wb_scaled_elmore = {
    .name = "scaled_elmore",
    .formula = "delay = ln2 mu",
    .source = "Agarwal 2004",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_GIVES(WB_DELAY),
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
