/* WbD and WbS (Kar et al. 2009, eq. 13-22), as printed: a Weibull fit by Stirling's formula.
 *
 *     alpha = ln(4 pi / (r^4 ln 16)) / ln 16
 *     eta   = mu / (sqrt(2 pi) e^-alpha alpha^(alpha + 1/2))
 *
 * This alpha is only the first term of the solution of the paper's own equations, so the two are
 * poor even for a single RC. `weibull` solves those equations exactly. */
#include "metrics/rc/distribution.h"

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    const double ln16 = 4 * WB_LN2;
    double alpha = (log(4 * M_PI / ln16) - 4 * log(wb_ratio(sink))) / ln16;
    fit->shape.p = alpha;
    fit->scale = wb_mean(sink) * exp(alpha - (alpha + 0.5) * log(alpha)) / sqrt(2 * M_PI);
    return isfinite(fit->scale);
}

static const struct wb_family FAMILY = {fit_moments, wb_weibull_quantile, wb_weibull_cdf};

const wb_metric wb_wbd = {
    .name = "wbd",
    .formula = "delay = eta (ln2)^alpha, alpha = ln(4 pi / (r^4 ln16)) / ln16",
    .source = "Kar 2009, eq. 13-22, as printed",
    .quantities = WB_GIVES(WB_DELAY),
    .needs = WB_NEEDS_M2,
    WB_DISTRIBUTION(FAMILY),
};

const wb_metric wb_wbs = {
    .name = "wbs",
    .formula = "slew = eta ((ln10)^alpha - (ln(10/9))^alpha), with wbd's alpha and eta",
    .source = "Kar 2009, eq. 13-22, as printed",
    .quantities = WB_GIVES(WB_SLEW),
    .needs = WB_NEEDS_M2,
    WB_DISTRIBUTION(FAMILY),
};
