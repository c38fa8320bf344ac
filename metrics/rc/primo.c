/* PRIMO (Kay and Pileggi): a gamma distribution of shape n = 4/skew^2, shifted in time so as to
 * have the sink's mean and variance too. At near sinks the shift can make the delay negative. */
#include "metrics/rc/distribution.h"

/* A gamma of this shape is the normal distribution, which is the limit for no skew. */
static const double NORMAL_SHAPE = 1e12;

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    double skew = wb_skew(sink), shape = fmin(4 / (skew * skew), NORMAL_SHAPE);
    fit->scale = sqrt(wb_variance(sink) / shape);
    fit->shift = wb_mean(sink) - shape * fit->scale;
    return skew >= 0 && wb_gamma_shape(shape, &fit->shape);
}

static const struct wb_family FAMILY = {fit_moments, wb_gamma_quantile, wb_gamma_cdf};

const wb_metric wb_primo = {
    .name = "primo",
    .formula = "quantiles of the shifted gamma with the sink's mean, variance and skew",
    .source = "Kay and Pileggi 1998 (original not consulted)",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    WB_DISTRIBUTION(FAMILY),
};
