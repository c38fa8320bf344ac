/* What a cluster's sources do. With n sources there are n + 3 scenarios at each ramp: each
 * aggressor alone, then the four below. */
#ifndef HARNESS_NOISE_SCENARIOS_H
#define HARNESS_NOISE_SCENARIOS_H

#include "harness/noise/noise.h"

enum scenario_kind {
    SCENARIO_ALL,   /* every aggressor, each in its own direction; the victim is quiet */
    SCENARIO_QUIET, /* the victim rises alone */
    SCENARIO_AIDING,
    SCENARIO_OPPOSING,
    SCENARIO_KINDS
};

struct scenarios {
    size_t sources, count;
    wb_drive *drive; /* [scenario * sources + source] */
};

size_t scenario_alone(const struct scenarios *scenarios, size_t ramp, size_t source);
size_t scenario_of(const struct scenarios *scenarios, size_t ramp, enum scenario_kind kind);

/* False when memory runs out. */
bool scenarios_make(const struct noise_settings *settings, const struct cluster *cluster,
                    const double *ramp, size_t ramps, struct arena *arena,
                    struct scenarios *scenarios);

void set_drivers(const struct noise_settings *settings, double rd, struct cluster *cluster);

/* A job for every scenario and sink, with room for its points. False when memory runs out. */
bool scenarios_job(const struct scenarios *scenarios, const struct cluster *cluster,
                   wb_levels levels, struct arena *arena, struct golden_crosstalk_job *job);

#endif
