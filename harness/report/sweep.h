/* A sweep as a grid: its dimensions, the figures along them, and what changes on the way. */
#ifndef HARNESS_REPORT_SWEEP_H
#define HARNESS_REPORT_SWEEP_H

#include "harness/report/standings.h"
#include "harness/report/table.h"
#include "harness/report/terminal.h"

/* Something that takes several values in a run: a key, the driver or the ramp. */
struct dimension {
    const char *name, *unit, *label; /* "length", "µm", "length (µm)" */
    size_t values, stride;           /* setting / stride % values is the index of the value */
    const char **text;
    double *number; /* NULL unless the values are numbers, and rise or fall */
    bool log;       /* they are spaced more evenly by ratio than by difference */
};

struct sweep {
    const struct standings *standings;
    const struct layout *layout;
    const struct sweep_view *view;
    size_t dimensions;
    struct dimension *dimension; /* in the order of --vary */
    bool is_single;              /* each point has one sink, so an error is shown with its sign */
    struct arena *arena;
};

/* False when memory runs out. The sweep lives in `arena`. */
bool sweep_open(struct sweep *sweep, const struct standings *standings,
                const struct sweep_view *view, struct arena *arena);

/* Some of a dimension's values, evenly spread, both ends included. */
struct ruler {
    const struct dimension *dimension; /* NULL for a single place that stands for everything */
    size_t places;
};

struct ruler ruler_of(const struct dimension *dimension, size_t most);
size_t ruler_value(struct ruler ruler, size_t place);
const char *ruler_text(struct ruler ruler, size_t place);
double ruler_position(struct ruler ruler, size_t place); /* its number, or else `place` */

/* What a place is the mean of, as words to follow a title; "" where it is one sink at one setting.
 */
const char *sweep_averaging(const struct sweep *sweep, size_t dimensions_shown);

/* Each is an array [y * x.places + x] in the sweep's arena, or NULL when memory runs out. A place
 * gathers every value of the other dimensions. */
struct statistics *sweep_statistics(const struct sweep *sweep, size_t series, struct ruler x,
                                    struct ruler y);
double *sweep_underdamped_pct(const struct sweep *sweep, struct ruler x, struct ruler y);

/* Value and error at each place of `x`, for the `count` metrics of `series`. */
void sweep_table(struct table *table, const struct sweep *sweep, const struct contest *contest,
                 struct ruler x, const size_t *series, size_t count);

/* Where nets are underdamped, and where metrics give no value or a doubtful one. */
void sweep_regimes(struct table *table, const struct sweep *sweep);

/* Appends the tables and maps for a terminal; the sweep has a dimension, and a metric was scored.
 */
void sweep_print(struct text *out, const struct terminal *terminal, const struct sweep *sweep);

/* The share of a setting's sinks that are underdamped, and whether any of the run's is. */
double sweep_view_underdamped(const struct sweep_view *view, size_t setting);
bool sweep_view_rings(const struct sweep_view *view);

#endif
