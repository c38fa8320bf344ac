/* The distribution of 1/x, for a gamma variate x, with the sink's mean and variance:
 * shape a = mu^2/sigma^2 + 2, scale mu (a - 1). */
#include "metrics/rc/distribution.h"

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    double mean = wb_mean(sink), shape = mean * mean / wb_variance(sink) + 2;
    fit->scale = mean * (shape - 1);
    return wb_variance(sink) > 0 && wb_gamma_shape(shape, &fit->shape);
}

static double quantile(const struct wb_shape *shape, double level)
{
    return 1 / wb_gamma_quantile(shape, 1 - level);
}

static double cdf(const struct wb_shape *shape, double x)
{
    return 1 - wb_gamma_cdf(shape, 1 / x);
}

static const struct wb_family FAMILY = {fit_moments, quantile, cdf};

const wb_metric wb_inverse_gamma = {
    .name = "inverse_gamma",
    .formula = "quantiles of the inverse gamma with shape a = mu^2/sigma^2 + 2, scale mu (a - 1)",
    .source = "IJARCCE 3(11) 2014",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    WB_DISTRIBUTION(FAMILY),
};
