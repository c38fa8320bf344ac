/* The settings of a run: driver resistances, ramps, and the keys that a sweep varies. */
#ifndef HARNESS_RUN_GRID_H
#define HARNESS_RUN_GRID_H

#include "harness/run/options.h"
#include "harness/score/layout.h"

enum { GRID_LIMIT = 20000 };

/* The layout's driver resistances and ramps, in SI units. */
struct grid {
    struct value_list rd, ramp;
    bool rd_by_input; /* none was given, so each input has its default */
};

/* Reads --rd, --ramp and --vary into the grid and the layout. Where `rd_by_input` comes out true,
 * the driver resistances are still to be added. */
bool grid_plan(const struct run_options *options, struct arena *arena, struct grid *grid,
               struct layout *layout, struct error *error);
bool grid_add_rd(struct grid *grid, struct layout *layout, struct arena *arena, double rd);

/* The number of settings, which may be too large for an integer. */
double grid_size(const struct layout *layout);

/* What a point of the sweep makes of an input and its options. NULL when memory runs out. */
const char *grid_apply(const struct layout *layout, size_t point, const char *input,
                       struct source_options *options, struct arena *arena);

#endif
