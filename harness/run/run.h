/* The one pipeline:  input -> net -> (golden, estimates) -> rows -> statistics.
 * Commands differ in their options, and in what they do with the rows and the result. */
#ifndef HARNESS_RUN_RUN_H
#define HARNESS_RUN_RUN_H

#include "harness/run/options.h"
#include "harness/run/record.h"
#include "harness/score/scoreboard.h"
#include "netgen/base/text.h"

struct run_result {
    struct run_record record;
    struct scoreboard scores;
    struct arena arena;
};

/* Any function may be NULL. They are called one at a time and in input order, though not always on
 * the caller's thread. What they are handed lasts for the call, except `result`, which lasts until
 * it is freed. Returning false stops the run, with the error that was set. */
struct run_observer {
    void *context;
    /* Once, before any row: the layout and the series are known, the counts are not. */
    bool (*begin)(void *context, const struct run_result *result, struct error *error);
    bool (*row)(void *context, const struct row *row, struct error *error);
    bool (*skip)(void *context, const struct skip *skip, struct error *error);
    /* The same rows, as whole lines of that sheet's CSV. */
    bool (*csv)(void *context, enum sheet_id sheet, const struct text *lines, struct error *error);
    void (*warn)(void *context, const char *warning);
    /* With the share done, from 0 to 1. Returning false interrupts the run. */
    bool (*progress)(void *context, double share);
};

/* Free `result` whatever this returns, and do not move it. Skipped and failed nets are no failure
 * here: see the counts. */
bool run_execute(const struct run_options *options, const struct run_observer *observers,
                 size_t observer_count, struct run_result *result, struct error *error);

/* Joins the run folders of a run's shards into `out`, as if they had been one run. */
bool run_merge(const struct strings *folders, const char *out, const struct run_observer *observers,
               size_t observer_count, struct run_result *result, struct error *error);

void run_result_free(struct run_result *result);

#endif
