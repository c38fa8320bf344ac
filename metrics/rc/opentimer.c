/* What OpenTimer computes for a wire, and iSTA by default: Elmore's delay whatever the input, and
 * the input's slew S widened by the variance. Those timers leave the driver's resistance out. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    double input = wb_input_slew(stimulus);
    out->value[WB_DELAY] = wb_mean(sink);
    out->value[WB_SLEW] = sqrt(input * input + wb_variance(sink));
}

const wb_metric wb_opentimer = {
    .name = "opentimer",
    .formula = "delay = mu; slew = sqrt(S^2 + sigma^2)",
    .source = "OpenTimer; iSTA's default",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE | WB_OWN_RAMP,
    .estimate = estimate,
};
