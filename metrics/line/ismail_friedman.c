/* Ismail and Friedman's fit for a driven, loaded RLC line, with 1/wn^2 = L (C + Cl) and damping
 * zeta = mu wn/2. It is for steps: a ramp leaves the delay as it is. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    double tau = sqrt(sink->analysis->line.l * sink->c_total), half_mean = wb_mean(sink) / 2;
    double zeta = half_mean / tau;
    wb_set_delay_at_50(out, stimulus, tau * exp(-2.9 * pow(zeta, 1.35)) + 1.48 * half_mean);
}

const wb_metric wb_ismail_friedman = {
    .name = "ismail_friedman",
    .formula = "delay = (exp(-2.9 zeta^1.35) + 1.48 zeta) / wn, 1/wn^2 = L (C + Cl)",
    .source = "Ismail and Friedman 2000 (original not consulted; constants unconfirmed)",
    .applies = "distributed lines; 50% only",
    .quantities = WB_GIVES(WB_DELAY),
    .nets = WB_FOR_LINE,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
};
