/* The working behind one sink's numbers: everything that `explain` shows. SI units. */
#ifndef HARNESS_EXPLAIN_WORKING_H
#define HARNESS_EXPLAIN_WORKING_H

#include "harness/explain/find.h"
#include "harness/run/study.h"
#include "harness/user/metric_set.h"

#define FEMTOFARAD 1e-15
#define NANOHENRY 1e-9

struct model {
    const wb_metric *metric;
    wb_estimate estimate;
    double *volts; /* at the working's times; NULL where the metric implies no waveform */
};

/* It must not move while it is open. */
struct working {
    const char *input;
    struct found found;
    const struct net *net;
    size_t sink; /* among the net's */
    double rd;
    wb_stimulus stimulus;
    size_t quantities; /* the first so many of wb_quantity: the peak only with inductance */

    struct driven_net driven;
    struct metric_set metrics;
    const wb_analysis *analysis;
    size_t models;
    struct model *model; /* by their errors, the least first */

    struct golden_outcome outcome;
    const char *golden_name;     /* "ngspice 39" */
    struct golden_point *golden; /* for each sink; NaN unless the outcome is done */

    size_t samples;
    double *times;
    double *golden_volts; /* NULL unless the outcome is done */
    bool is_sharp;        /* the edge is far faster than the tail, and needs a logarithmic axis */
    struct arena arena;
};

/* Takes the one input, driver and ramp of `options`. A NULL `sink` is the slowest. A golden that
 * fails is no failure here: see the outcome. Close the working whatever this returns. */
bool working_open(struct working *working, const struct run_options *options, const char *sink,
                  struct error *error);
void working_close(struct working *working);

const wb_sink *working_sink(const struct working *working);
size_t working_slowest_sink(const struct working *working);

/* NaN where the model has no such value, or there is no golden to compare with. */
double working_error_pct(const struct working *working, const struct model *model,
                         wb_quantity quantity);

double working_input_volts(const struct working *working, double time);

/* At most `most` of the models that have a waveform: the user's own, and others spread evenly from
 * the best to the worst. */
size_t working_drawn_models(const struct working *working, size_t most, size_t *model);

#endif
