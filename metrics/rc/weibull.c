/* The Weibull distribution with the sink's mean and variance (Kar et al. 2009, eq. 10-11):
 *
 *     Q(x) = mu (-ln(1 - x))^theta / Gamma(1 + theta)
 *     Gamma(1 + 2 theta) / Gamma(1 + theta)^2 = 2 / r^2 */
#include "metrics/rc/distribution.h"

#include <gsl/gsl_sf_psi.h>

enum { MOST_ITERATIONS = 30 };

static const double LAST_STEP = 1e-6; /* of theta; Newton's method then squares it */

/* The logarithm of the left side is convex and rising, so Newton's method keeps theta > 0. */
static double solve_shape(double log_ratio)
{
    double theta = 0.78 * sqrt(log_ratio) + 0.51 * log_ratio; /* right near 0 and at 1 */
    for (int n = 0; n < MOST_ITERATIONS && theta > 0; n++) {
        double excess = wb_log_gamma(1 + 2 * theta) - 2 * wb_log_gamma(1 + theta) - log_ratio;
        double step = excess / (2 * (gsl_sf_psi(1 + 2 * theta) - gsl_sf_psi(1 + theta)));
        theta -= step;
        if (fabs(step) < LAST_STEP * theta)
            return theta;
    }
    return NAN;
}

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    double mean = wb_mean(sink), log_ratio = log(2 * sink->m[2] / mean / mean);
    if (!(log_ratio > 0) || isinf(log_ratio))
        return false;
    fit->shape.p = solve_shape(log_ratio);
    fit->scale = mean * exp(-wb_log_gamma(1 + fit->shape.p));
    return isfinite(fit->scale);
}

static const struct wb_family FAMILY = {fit_moments, wb_weibull_quantile, wb_weibull_cdf};

const wb_metric wb_weibull = {
    .name = "weibull",
    .formula = "quantiles of the Weibull with mean mu and deviation sigma",
    .source = "Kar 2009, eq. 10-11, solved exactly; Agarwal 2004's Weibull column",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    WB_DISTRIBUTION(FAMILY),
};
