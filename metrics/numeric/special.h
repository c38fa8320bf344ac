/* The regularised incomplete gamma and beta functions, and their inverses.
 *
 * GSL has these, but at the shapes that near sinks give (1e-12 and below) its versions call the
 * error handler, which aborts, and a library may not replace that handler. The GSL functions that
 * the metrics do call cannot fail on the arguments that they get. */
#ifndef METRICS_NUMERIC_SPECIAL_H
#define METRICS_NUMERIC_SPECIAL_H

#include <stdbool.h>

/* Unlike lgamma, it writes no global. */
double wb_log_gamma(double x);

/* A gamma distribution of scale 1, or a Beta on [0, 1]. */
struct wb_shape {
    double p, q;     /* a gamma has only p */
    double log_norm; /* ln Gamma(p), or ln B(p, q) */
};

/* False unless the shapes are positive, and within the range that the functions below handle. */
bool wb_gamma_shape(double p, struct wb_shape *shape);
bool wb_beta_shape(double p, double q, struct wb_shape *shape);

double wb_gamma_cdf(const struct wb_shape *shape, double x);
double wb_gamma_quantile(const struct wb_shape *shape, double level); /* may underflow to 0 */

/* In terms of the odds y/(1 - y), from which both y and 1 - y follow without cancellation. */
double wb_beta_cdf(const struct wb_shape *shape, double odds);
double wb_beta_quantile(const struct wb_shape *shape, double level);

#endif
