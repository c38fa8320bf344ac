/* Golden responses: what the metrics are scored against. */
#ifndef HARNESS_GOLDEN_GOLDEN_H
#define HARNESS_GOLDEN_GOLDEN_H

#include "metrics/wirebench.h"
#include "netgen/base/error.h"
#include "netgen/base/text.h"

/* A solver that takes some circuits in place of ngspice. */
struct golden_engine;

struct golden_options {
    const struct golden_engine *engine; /* tried first; NULL for ngspice alone */
    double time_limit;                  /* s, for one simulation */
};

/* Owns one ngspice worker process, and replaces it when it fails. For one thread at a time. */
struct golden;

/* Without an engine the worker starts here; with one, when first needed. */
bool golden_open(const struct golden_options *options, struct golden **golden, struct error *error);
void golden_close(struct golden *golden); /* accepts NULL */

/* Such as "39", or "" if no worker has run. */
const char *golden_ngspice_version(const struct golden *golden);

/* A circuit and the nodes to watch, or a distributed line, whose one probe is its far end. */
struct golden_subject {
    const wb_circuit *circuit;
    const wb_line *line;
    size_t probes;
    const int32_t *probe;
};

struct golden_outcome {
    bool done;
    bool used_ngspice;
    const char *caveat; /* a constant phrase if done, but less well than usual; otherwise NULL */
    char reason[200];   /* why not done */
};

/* Delay, slew and peak, indexed by wb_quantity. */
struct golden_point {
    double value[WB_QUANTITIES];
};

struct golden_job {
    struct golden_subject subject;
    size_t ramps;
    const double *ramp;
    wb_levels levels;
    struct golden_point *point; /* out: [ramp_index * probes + probe_index] */
    struct golden_outcome outcome;
};

/* Node 0's source switches. Jobs may share a deck, so the last digits depend on which jobs come
 * together, and on nothing else. A job that fails costs only itself. */
void golden_measure(struct golden *golden, struct golden_job *jobs, size_t count);

/* One probe's voltage at `count` rising times, counted from the start of the input. */
struct golden_outcome golden_waveform(struct golden *golden, const struct golden_subject *subject,
                                      size_t probe, double ramp, const double *times, size_t count,
                                      double *volts);

/* A deck that plain `ngspice -b` runs, printing that probe's `delay`, `slew` and `peak`. */
bool golden_standalone_deck(const struct golden_subject *subject, size_t probe,
                            const wb_stimulus *stimulus, struct text *deck, struct error *error);

/* ---- Coupled RC trees ---- */

/* What one source does. Sources are numbered in the order of their trees' roots; 0 is the victim.
 */
struct golden_drive {
    double swing; /* V: 1 rises, -1 falls, 0 is quiet */
    double start; /* s, >= 0 */
    double ramp;
};

struct golden_crosstalk_point {
    /* With the victim quiet: the largest excursion (signed), its time, and the first and last times
     * at a quarter of it. All are 0 where there is no pulse. */
    double peak, peak_time, quarter_rise, quarter_fall;
    /* With the victim rising: its first crossings of the three levels. Times count from 0. */
    double crossing[3];
};

struct golden_crosstalk_job {
    struct golden_subject subject; /* probes are on the victim */
    size_t sources, scenarios;
    const struct golden_drive *drive; /* [scenario * sources + source] */
    wb_levels levels;
    struct golden_crosstalk_point *point; /* out: [scenario * probes + probe_index] */
    /* Optional, for figures: volts[(scenario * probes + probe_index) * samples + k] at times[k]. */
    size_t samples;
    const double *times;
    double *volts;
    struct golden_outcome outcome;
};

void golden_crosstalk(struct golden *golden, struct golden_crosstalk_job *job);

#endif
