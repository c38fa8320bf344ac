/* A gate's baseline: what was run, and the figures that it gave. Stored as JSON, a figure a line.
 */
#ifndef HARNESS_GATE_BASELINE_H
#define HARNESS_GATE_BASELINE_H

#include "harness/run/run.h"

enum guarded { GUARDED_MEAN, GUARDED_P99, GUARDED_WORST, GUARDED_COUNT };

/* One metric's quantity, in one class, at one setting. */
struct standing {
    double rd_ohm, ramp_ps;
    const char *quantity, *metric;
    enum sink_class sink_class;
    size_t sinks, not_applicable;
    double error_pct[GUARDED_COUNT]; /* NaN where no sink was scored */
    double mean_golden;              /* tells changed nets from a changed metric */
    size_t setting, series;          /* in the run that it was taken from; not stored */
};

/* A figure may grow by this share of itself, plus these percentage points. */
struct tolerance {
    double relative_pct, points;
};

#define DEFAULT_TOLERANCE ((struct tolerance){1, 0.02})

struct baseline {
    struct pairs options;
    size_t inputs, other_files;
    struct run_file *input, *other_file;
    struct tolerance tolerance;
    size_t standings;
    struct standing *standing;
};

/* Refers to `result`. False when memory runs out. */
bool baseline_of_run(const struct run_result *result, struct arena *arena,
                     struct baseline *baseline);

bool baseline_read(const char *path, struct arena *arena, struct baseline *baseline,
                   struct error *error);

/* Whole or not at all. */
bool baseline_write(const char *path, const struct baseline *baseline, struct error *error);

/* Refuses a path that holds something other than a baseline. */
bool baseline_may_replace(const char *path, struct error *error);

#endif
