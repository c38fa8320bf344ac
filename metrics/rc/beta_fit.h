/* The member of the Beta family that has a sink's first three moments.
 *
 * The paper (IJARCCE 3(11), 2014) fits a Beta on [0, 1] to times in seconds, so its result depends
 * on the unit of time. Here the interval [0, T] is fitted too. In units of mu, the ratio e_k of the
 * raw moments k + 1 and k obeys e_k (p + k v) = p + k, and k = 1, 2 give p and v.
 *
 *     v > 0   a Beta(p, p/v - p) on [0, 1/v]
 *     v = 0   a gamma of shape p; a single RC is here
 *     v < 0   a beta prime (p, 1 - p/v) of scale -1/v */
#ifndef METRICS_RC_BETA_FIT_H
#define METRICS_RC_BETA_FIT_H

#include "metrics/core/metric.h"

struct wb_beta_fit {
    double p, v;
};

/* False if no member has these moments. */
static inline bool wb_fit_beta(const wb_sink *sink, struct wb_beta_fit *fit)
{
    const double *m = sink->m;
    double first = m[1] * m[1] / (2 * m[2]), second = m[1] * m[2] / (3 * m[3]); /* 1/e_1, 1/e_2 */
    fit->p = 2 * (first - second) / (1 + second - 2 * first);
    fit->v = first * (fit->p + 1) - fit->p;
    return first > 0 && second > 0 && fit->p > 0 && isfinite(fit->p) && fit->v < 1;
}

#endif
