/* The waveforms at one sink of a paper's circuit, for its figures. */
#ifndef HARNESS_PAPERS_TRACE_H
#define HARNESS_PAPERS_TRACE_H

#include "harness/papers/paper.h"
#include "harness/run/study.h"

enum { TRACE_SAMPLES = 241 };

struct trace {
    double ramp, time[TRACE_SAMPLES]; /* s, from the start of the input */
    struct reproduction *work;
    struct generator *generator;
    struct driven_net driven;
};

/* The first sink of the generated net that `run` names, behind its first driver, from 0 to `end`.
 * `run` must outlive the trace. Close the trace whatever this returns. */
bool trace_open(struct reproduction *work, const struct run_options *run, double ramp, double end,
                struct trace *trace, struct error *error);
void trace_close(struct trace *trace);

/* Each fills TRACE_SAMPLES voltages. A model that has none gets NaN, and a remark. */
bool trace_golden(const struct trace *trace, double *volts, struct error *error);
void trace_model(const struct trace *trace, const char *name, double *volts);

/* Starts a panel of volts against picoseconds, and adds a curve to it. */
void trace_panel(struct plot *plot, const char *title);
void trace_curve(struct plot *plot, const struct trace *trace, const char *name,
                 enum curve_style style, const double *volts);

#endif
