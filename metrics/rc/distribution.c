/* Delay = Q(mid) and slew = Q(high) - Q(low), for any family's quantile function Q. */
#include "metrics/rc/distribution.h"

void wb_distribution_estimate(const wb_metric *self, const wb_sink *sink,
                              const wb_stimulus *stimulus, wb_estimate *out)
{
    const struct wb_family *family = self->context;
    const wb_levels levels = stimulus->levels;
    struct wb_fit fit = {0};
    if (!family->fit(sink, &fit)) {
        wb_refuse(out, WB_UNDEFINED);
        return;
    }
    if (self->quantities & WB_GIVES(WB_DELAY))
        out->value[WB_DELAY] = fit.shift + fit.scale * family->quantile(&fit.shape, levels.mid);
    if (self->quantities & WB_GIVES(WB_SLEW))
        out->value[WB_SLEW] = fit.scale * (family->quantile(&fit.shape, levels.high) -
                                           family->quantile(&fit.shape, levels.low));
}

wb_status wb_distribution_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                                   const double *times, size_t count, double *volts)
{
    (void)ramp;
    const struct wb_family *family = self->context;
    struct wb_fit fit = {0};
    if (!family->fit(sink, &fit))
        return WB_UNDEFINED;
    for (size_t k = 0; k < count; k++) {
        double x = (times[k] - fit.shift) / fit.scale;
        volts[k] = x <= 0 ? 0 : family->cdf(&fit.shape, x);
    }
    return WB_OK;
}

double wb_weibull_quantile(const struct wb_shape *shape, double level)
{
    return pow(-log1p(-level), shape->p);
}

double wb_weibull_cdf(const struct wb_shape *shape, double x)
{
    return -expm1(-pow(x, 1 / shape->p));
}
