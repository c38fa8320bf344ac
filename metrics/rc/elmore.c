/* Elmore (1948) read the impulse response as a distribution: its mean mu stands for the delay, and
 * twice its deviation for the slew. On an RC tree, mu bounds the 50% delay from above. Neither
 * inductance nor a ramp moves the mean, so the delay is given for every net, as timers do. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    wb_set_delay_at_50(out, stimulus, wb_mean(sink));
    wb_set_slew_10_to_90(out, stimulus, wb_ramp_slew(2 * sqrt(wb_variance(sink)), stimulus));
    if (wb_is_underdamped(sink))
        out->status[WB_SLEW] = WB_UNDERDAMPED;
}

const wb_metric wb_elmore = {
    .name = "elmore",
    .formula = "delay = mu; slew = 2 sigma",
    .source = "Elmore 1948, as given by Agarwal 2004 and Kar 2009",
    .applies = "delay: every net; slew: " WB_WHILE_MONOTONE "; 10, 50 and 90% only",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
};
