/* What a metric costs a program that links libwirebench: CPU time a sink, moments included. */
#ifndef SCRIPTS_RESULTS_COST_H
#define SCRIPTS_RESULTS_COST_H

#include "harness/run/study.h"

/* A run's nets, in memory, behind each of its drivers. */
struct workload {
    size_t nets, sinks;
    struct driven_net *net;
    double ramp;
    struct arena arena;
    size_t owners;
    struct owner *owner; /* of the nets' arrays */
};

/* `run` has one ramp, and must outlive the workload. Free it whatever this returns. */
bool workload_load(const struct run_options *run, struct workload *workload, struct error *error);
void workload_free(struct workload *workload);

/* Times `wb_analyse` and `wb_evaluate` once, with this metric alone, and lowers `*seconds` to the
 * time a sink if that is less: other work on the machine only ever adds to it. */
bool workload_cost(const struct workload *workload, const wb_metric *metric, double *seconds,
                   struct error *error);

#endif
