/* Metrics that model a sink by poles and residues, and so need no PERI. Such a metric names the two
 * functions below, and has a wb_pole_model as its context. */
#ifndef METRICS_NUMERIC_POLE_MODEL_H
#define METRICS_NUMERIC_POLE_MODEL_H

#include "metrics/core/metric.h"
#include "metrics/numeric/response.h"

/* Two poles closer than this, relatively, are moved this far apart. Their residues then cancel to
 * 1e-12, and the response changes by 1e-8. */
#define WB_POLE_GAP 1e-4

struct wb_pole_model {
    wb_status (*fit)(const wb_sink *sink, struct wb_response *response);
};

void wb_pole_model_estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                            wb_estimate *out);
wb_status wb_pole_model_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                                 const double *times, size_t count, double *volts);

/* Appends weight e^(-t/tau). */
static inline void wb_add_decay(struct wb_response *response, double weight, double tau)
{
    response->term[response->count++] = (struct wb_term){-1 / tau, weight};
}

#endif
