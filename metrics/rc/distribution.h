/* Metrics that fit a probability distribution to the impulse response. Its distribution function is
 * then the step response, and its quantiles are the crossing times. Such a metric names
 * wb_distribution_estimate and wb_distribution_waveform, and has a wb_family as its context. */
#ifndef METRICS_RC_DISTRIBUTION_H
#define METRICS_RC_DISTRIBUTION_H

#include "metrics/core/metric.h"
#include "metrics/numeric/special.h"

/* Time is shift + scale x, for a variate x of this shape. */
struct wb_fit {
    struct wb_shape shape;
    double scale, shift;
};

struct wb_family {
    bool (*fit)(const wb_sink *sink, struct wb_fit *fit); /* false if no member has the moments */
    double (*quantile)(const struct wb_shape *shape, double level);
    double (*cdf)(const struct wb_shape *shape, double x); /* for x > 0 */
};

void wb_distribution_estimate(const wb_metric *self, const wb_sink *sink,
                              const wb_stimulus *stimulus, wb_estimate *out);
wb_status wb_distribution_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                                   const double *times, size_t count, double *volts);

#define WB_DISTRIBUTION(family)                                                                    \
    .applies = WB_WHILE_MONOTONE, .nets = WB_FOR_ALL, .traits = WB_MONOTONE,                       \
    .estimate = wb_distribution_estimate, .waveform = wb_distribution_waveform,                    \
    .context = &(family)

/* The Weibull family, with shape.p the reciprocal of its usual shape. */
double wb_weibull_quantile(const struct wb_shape *shape, double level);
double wb_weibull_cdf(const struct wb_shape *shape, double x);

#endif
