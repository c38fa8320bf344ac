/* Ways for a paper to look at what the pipeline gives. */
#ifndef HARNESS_PAPERS_RUNS_H
#define HARNESS_PAPERS_RUNS_H

#include "harness/papers/paper.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* NaN where `whole` is 0. */
double share_pct(size_t part, size_t whole);

const char *joined(struct reproduction *work, const struct strings *words, const char *between);

/* A run's inputs for a remark, without their directories. */
const char *inputs_in_words(struct reproduction *work, const struct run_options *options);

/* Copies of a few rows: those of a paper's own circuit, or of one net. Start from a zeroed one. */
struct sink_rows {
    const struct layout *layout;
    size_t count;
    struct row *row; /* without the names of their input and net */
    struct arena arena;
    struct run_result run; /* only from `sink_rows_run` */
};

/* Keeps every row of a run: on `netlist`, or if that is NULL on the options' inputs. Free `rows`
 * whatever this returns. */
bool sink_rows_run(struct reproduction *work, const struct run_options *options,
                   const char *netlist, struct sink_rows *rows, struct error *error);
void sink_rows_free(struct sink_rows *rows);

bool sink_rows_add(struct sink_rows *rows, const struct row *row, struct error *error);
void sink_rows_clear(struct sink_rows *rows); /* keeps the layout */

/* NULL where there is none, as when the simulation failed. */
const struct row *sink_rows_find(const struct sink_rows *rows, const char *sink, size_t setting);

/* In printed units; NaN where the row is NULL, or the cell is empty or not in the run. */
double row_value(const struct layout *layout, const struct row *row, const char *quantity,
                 const char *metric);
bool row_has_note(const struct row *row, const char *note);

/* Those of no sink at all where the run has no such column. */
struct statistics board_statistics(const struct scoreboard *board, size_t setting,
                                   const char *quantity, const char *metric,
                                   enum sink_class sink_class);

#endif
