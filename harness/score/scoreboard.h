/* Error statistics for every setting, estimate and sink class of a run. */
#ifndef HARNESS_SCORE_SCOREBOARD_H
#define HARNESS_SCORE_SCOREBOARD_H

#include "harness/score/errors.h"
#include "harness/score/layout.h"

/* One estimate column against its golden. In the noise sheet a column makes two: one over single
 * aggressors, and one over the `all` rows, whose quantity ends in "_all". */
struct series {
    const char *quantity, *metric, *unit;
    enum sheet_id sheet;
    size_t column, golden_column;
    bool of_all_aggressors;
};

struct scoreboard {
    const struct layout *layout;
    size_t series_count;
    struct series *series;
    struct errors **cell; /* NULL until a row lands there */
    struct arena arena;
};

/* `layout` must outlive the board. The first two return false when memory runs out. */
bool scoreboard_init(struct scoreboard *board, const struct layout *layout);
bool scoreboard_add(struct scoreboard *board, const struct row *row);
void scoreboard_free(struct scoreboard *board);

/* Whether the row counts in that series: it is of that sheet, and has a golden that is not 0. */
bool series_takes(const struct series *series, const struct row *row);

/* The index of that series, or -1. */
int scoreboard_find(const struct scoreboard *board, const char *quantity, const char *metric);

struct statistics scoreboard_get(const struct scoreboard *board, size_t setting, size_t series,
                                 enum sink_class sink_class);

#endif
