/* Quantiles of the three-moment Beta of beta_fit.h. The Beta's variate y and the beta prime's,
 * y/(1 - y), are both a function of the odds; shape.q is stored negated for the beta prime. */
#include "metrics/rc/beta_fit.h"
#include "metrics/rc/distribution.h"

/* At a |v|/p this small, either form is the gamma to every digit that matters. */
static const double NEARLY_GAMMA = 1e-13;

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    struct wb_beta_fit beta;
    if (!wb_fit_beta(sink, &beta))
        return false;
    double p = beta.p, v = copysign(fmax(fabs(beta.v), NEARLY_GAMMA * p), beta.v);
    fit->scale = wb_mean(sink) / fabs(v);
    if (!wb_beta_shape(p, v > 0 ? p / v - p : 1 - p / v, &fit->shape))
        return false;
    fit->shape.q = copysign(fit->shape.q, v);
    return true;
}

static struct wb_shape unsigned_shape(const struct wb_shape *shape)
{
    return (struct wb_shape){shape->p, fabs(shape->q), shape->log_norm};
}

static double quantile(const struct wb_shape *shape, double level)
{
    struct wb_shape beta = unsigned_shape(shape);
    double odds = wb_beta_quantile(&beta, level);
    return shape->q < 0 ? odds : isinf(odds) ? 1 : odds / (1 + odds);
}

static double cdf(const struct wb_shape *shape, double x)
{
    struct wb_shape beta = unsigned_shape(shape);
    return wb_beta_cdf(&beta, shape->q < 0 ? x : x < 1 ? x / (1 - x) : INFINITY);
}

static const struct wb_family FAMILY = {fit_moments, quantile, cdf};

const wb_metric wb_beta = {
    .name = "beta",
    .formula = "quantiles of the Beta on [0, T], or its continuation, that matches m1 to m3",
    .source = "IJARCCE 3(11) 2014, with the interval fitted too",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    WB_DISTRIBUTION(FAMILY),
};
