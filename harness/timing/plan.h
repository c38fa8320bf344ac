/* The timing study's columns, and where each one's values come from. */
#ifndef HARNESS_TIMING_PLAN_H
#define HARNESS_TIMING_PLAN_H

#include "harness/run/study.h"
#include "harness/user/import.h"
#include "harness/user/metric_set.h"

enum { NO_COLUMN = -1, MOMENT_COLUMNS = 4 };

struct timing_lane {
    struct metric_set metrics;
    struct arena scratch; /* lasts for one net and driver */
    struct text notes;
};

/* A file of values, and the column that takes each of its own. */
struct timing_import {
    struct import file;
    int *column;
};

struct timing_plan {
    size_t lanes;
    struct timing_lane *lane;
    int golden_column[WB_QUANTITIES];
    int (*metric_column)[WB_QUANTITIES];
    int moments_column; /* m1 to m4, and then the pi model */
    size_t imports;
    struct timing_import *import; /* a golden file among them */
    bool sees_every_sink;         /* so that a row which matched none is truly unused */
    const char *warning;
};

bool timing_plan(const struct run_options *options, unsigned kinds, size_t lanes,
                 struct layout *layout, struct arena *arena, void **made, struct error *error);
void timing_finish(void *made, struct text *warnings);

#endif
