/* The gamma distribution with the sink's mean and variance: shape mu^2/sigma^2, scale sigma^2/mu.
 * At extreme near sinks its quantiles underflow to 0. */
#include "metrics/rc/distribution.h"

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    fit->scale = wb_variance(sink) / wb_mean(sink);
    return wb_gamma_shape(wb_mean(sink) / fit->scale, &fit->shape);
}

static const struct wb_family FAMILY = {fit_moments, wb_gamma_quantile, wb_gamma_cdf};

const wb_metric wb_gamma = {
    .name = "gamma",
    .formula = "quantiles of the gamma with shape mu^2/sigma^2 and scale sigma^2/mu",
    .source = "IJARCCE 3(11) 2014",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    WB_DISTRIBUTION(FAMILY),
};
