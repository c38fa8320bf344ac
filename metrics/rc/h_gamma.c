/* h-gamma (Lin, Acar and Pileggi). What the step response lacks, 1 - v(t), has area mu, and is
 * fitted as mu g(t): g is the gamma density with mean -m2/m1 and variance 2 m3/m1 - (m2/m1)^2.
 * In x = t/scale, with shape n, a level is crossed at the last root of
 *
 *     (n - 1) ln x - x = ln(1 - level) + ln(Gamma(n) scale / mu)
 *
 * The last term is kept in the shape's log_norm. Where n > 1 there may be no root. */
#include "metrics/rc/distribution.h"

enum { MOST_ITERATIONS = 100 };

static const double LAST_STEP = 1e-7; /* of ln x; Newton's method then squares it */
static const double ONE_POLE = 1e-12; /* n is 1, but for rounding */

static bool fit_moments(const wb_sink *sink, struct wb_fit *fit)
{
    const double *m = sink->m;
    double mean = -m[2] / m[1];
    fit->scale = (2 * m[3] / m[1] - mean * mean) / mean;
    if (!(fit->scale > 0) || !wb_gamma_shape(mean / fit->scale, &fit->shape))
        return false;
    fit->shape.log_norm += log(fit->scale / wb_mean(sink));
    return true;
}

/* An upper bound on ln x at the last root of a ln x - x = k; NaN if there is no root. */
static double beyond_root(double a, double k)
{
    if (a < 0)
        return fmin(k < -1 ? log(-k) : 0, k / a);
    double peak = a * (log(a) - 1);
    return peak >= k ? log(2 * (peak + a * WB_LN2 - k)) : NAN; /* by the tangent at x = 2a */
}

/* The left side is concave in ln x, so Newton's method falls steadily to the last root. */
static double quantile(const struct wb_shape *shape, double level)
{
    double a = shape->p - 1, k = log1p(-level) + shape->log_norm;
    if (fabs(a) < ONE_POLE)
        return fmax(-k, 0);
    double u = beyond_root(a, k);
    for (int n = 0; n < MOST_ITERATIONS; n++) {
        double x = exp(u), step = (a * u - x - k) / (a - x);
        u -= step;
        if (!(step > LAST_STEP) || x == 0)
            break;
    }
    return exp(u);
}

static double voltage(const struct wb_shape *shape, double x)
{
    return -expm1((shape->p - 1) * log(x) - x - shape->log_norm);
}

static const struct wb_family FAMILY = {fit_moments, quantile, voltage};

const wb_metric wb_h_gamma = {
    .name = "h_gamma",
    .formula = "crossings of v = 1 - mu g(t), for the gamma density g that matches m1 to m3",
    .source = "Lin, Acar and Pileggi 1998 (original not consulted)",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    WB_DISTRIBUTION(FAMILY),
};
