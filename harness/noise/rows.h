/* The columns and rows of noise.csv and sinks.csv. */
#ifndef HARNESS_NOISE_ROWS_H
#define HARNESS_NOISE_ROWS_H

#include "harness/noise/model.h"

/* All that is known of a victim behind one driver resistance. */
struct findings {
    size_t rd;
    struct model model, as_printed;
    /* [scenario * sinks + sink]; `second` is the other solver's under --cross-check, or NULL. */
    const struct golden_crosstalk_point *golden, *second;
};

struct victim {
    const struct study_task *task;
    const struct net *net; /* the task's */
    struct cluster cluster;
    struct scenarios scenarios;
};

/* Each is false when memory runs out. */
bool add_noise_columns(const struct noise_settings *settings, struct layout *layout,
                       struct arena *arena);
bool add_noise_rows(const struct victim *victim, const struct findings *findings, size_t ramp);

#endif
