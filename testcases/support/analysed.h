/* A circuit or a line, analysed for every built-in metric. Any failure fails the running test. */
#ifndef TESTCASES_SUPPORT_ANALYSED_H
#define TESTCASES_SUPPORT_ANALYSED_H

#include "metrics/wirebench.h"

struct analysed {
    const wb_analysis *analysis;
    const wb_sink *sink;
    size_t sinks;
    void *workspace;
    wb_estimate *estimates;
};

/* Fills in the request's solver and, if it lists no metrics, the whole table. */
struct analysed analyse(wb_request request);
void analysed_free(struct analysed *analysed);

/* One estimate for each sink, valid until the next call. */
const wb_estimate *estimates_of(struct analysed *analysed, const wb_metric *metric, double ramp);

/* One metric at one sink, from nothing. */
wb_estimate estimate_node(const wb_metric *metric, const wb_circuit *circuit, int32_t node,
                          wb_stimulus stimulus);
wb_estimate estimate_line(const wb_metric *metric, wb_line line, wb_stimulus stimulus);

#define STEP ((wb_stimulus){0, {0.1, 0.5, 0.9}})
#define RAMP(time) ((wb_stimulus){time, {0.1, 0.5, 0.9}})

#endif
