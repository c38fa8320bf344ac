/* The results of a few consecutive nets: the unit that is committed, stored, sharded and resumed.
 */
#ifndef HARNESS_RUN_BATCH_H
#define HARNESS_RUN_BATCH_H

#include "harness/run/record.h"
#include "netgen/base/text.h"
#include "netgen/net.h"

enum { MOST_BATCH_NETS = 256 };

/* A run's CSV files that grow row by row: one for each sheet, and then skipped.csv. */
enum { CSV_SKIPPED = SHEET_COUNT, CSV_FILES };

struct batch {
    size_t index; /* in the whole run */
    size_t point, first_rd;
    const char *input;

    size_t rows[SHEET_COUNT];
    struct row **row[SHEET_COUNT];
    size_t skips;
    struct skip *skip;
    struct text csv[CSV_FILES];

    struct run_counts counts;
    struct tallies tallies;
    struct disagreement disagreement;
    struct strings net_warnings;

    bool out_of_memory;
    struct arena arena;
};

/* Empties the batch and keeps its memory. */
void batch_reset(struct batch *batch);
void batch_free(struct batch *batch);

/* A row of the batch's net number `ordinal`, with every value NaN. NULL when memory runs out. */
struct row *batch_add_row(struct batch *batch, const struct layout *layout, enum sheet_id sheet,
                          size_t ordinal);
size_t row_ordinal(const struct row *row);

/* Copies the strings, and keeps the skips in the order of their lines. */
void batch_add_skip(struct batch *batch, struct skip skip);

/* A copy in the batch's arena; NULL for NULL. */
const char *batch_keep(struct batch *batch, const char *string);

#endif
