/* What OpenSTA computes for a net that a port drives: one pole at Elmore's mu, whose slew adds to
 * the input's slew S. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    out->value[WB_DELAY] = wb_pole_delay(sink) * wb_mean(sink);
    out->value[WB_SLEW] = wb_input_slew(stimulus) + wb_pole_slew(sink) * wb_mean(sink);
}

const wb_metric wb_opensta_port = {
    .name = "opensta_port",
    .formula = "delay = ln2 mu; slew = S + ln9 mu",
    .source = "OpenSTA, for nets driven by a port",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_DELAY_AND_SLEW,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE | WB_OWN_RAMP,
    .estimate = estimate,
};
