/* The lognormal metrics (Alpert, Liu, Kashyap and Devgan), in the form that reproduces Agarwal's
 * tables. Delay comes from the lognormal with the sink's mean and variance. Slew blends that fit's,
 * which suits near sinks, with that of the lognormal with the sink's variance and skew. */
#include "metrics/core/metric.h"

#include <gsl/gsl_cdf.h>

static const double NEAR_RATIO = 0.35; /* at this r and below, the first fit stands alone */

/* Q(high) - Q(low), for a median of 1, where ln t has this deviation. */
static double width(double deviation, double z_low, double z_high)
{
    return expm1(z_high * deviation) - expm1(z_low * deviation);
}

static double slew_by_skew(const wb_sink *sink, double z_low, double z_high)
{
    double y = 2 * sinh(asinh(wb_skew(sink) / 2) / 3); /* solves y^3 + 3y = skew */
    double median = sqrt(wb_variance(sink) / (1 + y * y)) / y;
    return y > 0 ? median * width(sqrt(log1p(y * y)), z_low, z_high) : NAN;
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    double r = wb_ratio(sink), median = wb_mean(sink) * r / M_SQRT2;
    double deviation = sqrt(WB_LN2 - 2 * log(r));
    double z_low = gsl_cdf_ugaussian_Pinv(stimulus->levels.low);
    double z_high = gsl_cdf_ugaussian_Pinv(stimulus->levels.high);
    out->value[WB_DELAY] = median * exp(gsl_cdf_ugaussian_Pinv(stimulus->levels.mid) * deviation);

    double slew = median * width(deviation, z_low, z_high);
    double weight = fmin((r - NEAR_RATIO) / (1 - NEAR_RATIO), 1);
    if (weight > 0)
        slew += weight * (slew_by_skew(sink, z_low, z_high) - slew);
    out->value[WB_SLEW] = slew;
}

const wb_metric wb_lognormal = {
    .name = "lognormal",
    .formula = "delay = mu r / sqrt2; slew blends the lognormals that match m1, m2 and m2, m3",
    .source = "Alpert, Liu, Kashyap and Devgan 2003; matches Agarwal 2004's column",
    .applies = WB_WHILE_MONOTONE,
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
