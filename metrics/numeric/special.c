/* Both distributions are handled in a variable u that ranges over the whole line: ln x for the
 * gamma, and the log of the odds for the Beta. There the densities are smooth and log-concave,
 *
 *     f = x^p e^-x / Gamma(p)         f = y^p (1 - y)^q / B(p, q)
 *
 * and each distribution function is f/p times a series of positive terms (DLMF 8.7.1, 8.17.8). */
#include "metrics/numeric/special.h"

#include <float.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { MOST_ITERATIONS = 200 };

static const double LEAST_SHAPE = 1e-200, GREATEST_SHAPE = 1e15;
/* Beyond this the series are long, and Wilson and Hilferty's form is good to 1e-7 deviations. */
static const double NEARLY_NORMAL = 1e5;
static const double LOG_OF_NOTHING = -600;
/* A third-order step this small, against the density's own scale, errs by about 1e-11. */
static const double LAST_STEP = 2e-3, TRUSTED_STEP = 0.7;

/* The distribution function, its density, and the first two derivatives of ln f. */
struct local {
    double cdf, density, slope, curvature;
};

double wb_log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

static bool is_shape(double shape)
{
    return shape >= LEAST_SHAPE && shape <= GREATEST_SHAPE;
}

bool wb_gamma_shape(double p, struct wb_shape *shape)
{
    if (!is_shape(p))
        return false;
    *shape = (struct wb_shape){.p = p, .log_norm = wb_log_gamma(p)};
    return true;
}

bool wb_beta_shape(double p, double q, struct wb_shape *shape)
{
    if (!is_shape(p) || !is_shape(q) || p > NEARLY_NORMAL)
        return false;
    *shape = (struct wb_shape){p, q, gsl_sf_lnbeta(p, q)};
    return true;
}

/* 1 + a/(p + 1) + a (a + b)/((p + 1)(p + 2)) + ..., for b <= 1/2. */
static double series(double p, double a, double b)
{
    double sum = 1, term = 1;
    for (int n = 0; term > sum * (DBL_EPSILON * 16); n++) {
        term *= (a + n * b) / (p + 1 + n);
        sum += term;
    }
    return sum;
}

static struct local gamma_at(const struct wb_shape *shape, double u)
{
    double x = exp(u), log_density = shape->p * u - x - shape->log_norm;
    struct local at = {.cdf = x > shape->p, .slope = shape->p - x, .curvature = -x};
    if (log_density > LOG_OF_NOTHING) {
        at.density = exp(log_density);
        at.cdf = at.density / shape->p * series(shape->p, x, 0);
    }
    return at;
}

static struct local beta_at(const struct wb_shape *shape, double u)
{
    /* I(p, q; y) = 1 - I(q, p; 1 - y), so that the series always has y <= 1/2. */
    bool mirrored = u > 0;
    double p = mirrored ? shape->q : shape->p, q = mirrored ? shape->p : shape->q;
    double odds = exp(-fabs(u)), y = odds / (1 + odds);
    double log_density = -p * fabs(u) - (p + q) * log1p(odds) - shape->log_norm;
    struct local at = {.slope = p - (p + q) * y, .curvature = -(p + q) * y * (1 - y)};
    at.cdf = at.slope < 0;
    if (log_density > LOG_OF_NOTHING) {
        at.density = exp(log_density);
        at.cdf = at.density / p * series(p, (p + q) * y, y);
    }
    if (mirrored) {
        at.cdf = 1 - at.cdf;
        at.slope = -at.slope;
    }
    return at;
}

/* Inverts the Taylor series of the distribution function to third order. Far from the root it
 * strides, twice as far each time, and bisects once it has a bracket. */
static double invert(struct local (*local_at)(const struct wb_shape *, double),
                     const struct wb_shape *shape, double level, double u)
{
    double below = -INFINITY, above = INFINITY, stride = 0.5;
    for (int n = 0; n < MOST_ITERATIONS; n++) {
        struct local at = local_at(shape, u);
        *(at.cdf < level ? &below : &above) = u;
        double h = (level - at.cdf) / at.density;
        double size = fabs(h) * (1 + fabs(at.slope) + sqrt(-at.curvature));
        double next;
        if (size < TRUSTED_STEP) {
            next =
                u + h * (1 - h * (at.slope / 2 - h * (2 * at.slope * at.slope - at.curvature) / 6));
            if (size < LAST_STEP)
                return next;
        } else {
            next = u + copysign(fmin(fabs(h), stride), level - at.cdf);
            stride *= 2;
        }
        u = next > below && next < above ? next : (below + above) / 2;
        if (u == below || u == above)
            return u;
    }
    return NAN;
}

/* Wilson and Hilferty: the cube root of x/p is nearly normal. */
static double cube_root_guess(double p, double level)
{
    return 1 - 1 / (9 * p) + gsl_cdf_ugaussian_Pinv(level) / (3 * sqrt(p));
}

/* `log_small` is ln x by the series' first term alone. */
static double gamma_guess(double p, double level, double log_small)
{
    double root = p > 0.5 ? cube_root_guess(p, level) : 0;
    if (root > 0.6)
        return p * root * root * root;
    double x = exp(log_small);
    return x / (1 - x / (p + 1));
}

/* Where the distribution function is still x^p / (p norm). */
static double log_of_small_quantile(double p, double log_norm, double level)
{
    return (log(level * p) + log_norm) / p;
}

double wb_gamma_cdf(const struct wb_shape *shape, double x)
{
    double p = shape->p;
    if (x <= 0 || isinf(x))
        return x > 0;
    if (p > NEARLY_NORMAL)
        return gsl_cdf_ugaussian_P(3 * sqrt(p) * (cbrt(x / p) - 1 + 1 / (9 * p)));
    return gamma_at(shape, log(x)).cdf;
}

double wb_gamma_quantile(const struct wb_shape *shape, double level)
{
    double log_small = log_of_small_quantile(shape->p, shape->log_norm, level);
    if (log_small < log(DBL_EPSILON))
        return exp(log_small);
    double guess = gamma_guess(shape->p, level, log_small);
    return shape->p > NEARLY_NORMAL ? guess : exp(invert(gamma_at, shape, level, log(guess)));
}

double wb_beta_cdf(const struct wb_shape *shape, double odds)
{
    return odds <= 0 || isinf(odds) ? odds > 0 : beta_at(shape, log(odds)).cdf;
}

double wb_beta_quantile(const struct wb_shape *shape, double level)
{
    double p = shape->p, q = shape->q;
    double log_small = log_of_small_quantile(p, shape->log_norm, level);
    /* -ln(1 - y) is nearly a gamma variate of this rate. */
    double rate = fmax(q + (p - 1) / 2, q / 2), log_rate = log(rate);
    if (log_small + fmax(log_rate, 0) + 1 < log(DBL_EPSILON))
        return exp(log_small);
    double x = gamma_guess(p, level, fmin(log_small + log_rate, log(p + 1) - 0.2)) / rate;
    double guess = x > 0 ? x + log(-expm1(-x)) : log_small;
    return exp(invert(beta_at, shape, level, guess));
}
