/* D2M (Alpert, Devgan and Kashyap): one pole of time constant mu r = m1^2 / sqrt(m2). The factor r
 * is 1 for a single RC, and falls towards the driver, where Elmore is most pessimistic. */
#include "metrics/core/metric.h"

static double time_constant(const wb_sink *sink)
{
    return wb_mean(sink) * wb_ratio(sink);
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self, (void)stimulus;
    double tau = time_constant(sink);
    out->value[WB_DELAY] = wb_pole_delay(sink) * tau;
    out->value[WB_SLEW] = wb_pole_slew(sink) * tau;
}

static wb_status waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                          const double *times, size_t count, double *volts)
{
    (void)self, (void)ramp;
    for (size_t k = 0; k < count; k++)
        volts[k] = times[k] <= 0 ? 0 : -expm1(-times[k] / time_constant(sink));
    return WB_OK;
}

const wb_metric wb_d2m = {
    .name = "d2m",
    .formula = "delay = ln2 mu r; slew = ln9 mu r",
    .source = "Alpert, Devgan and Kashyap 2001, as given by Agarwal 2004",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
    .waveform = waveform,
};
