/* A run whose rows a test makes up, shown to the report and the sweep view as a real one would be.
 * Its columns are the golden delay and each metric's, in that order. */
#ifndef TESTCASES_SUPPORT_STAGED_RUN_H
#define TESTCASES_SUPPORT_STAGED_RUN_H

#include "harness/report/report.h"
#include "harness/report/terminal.h"

struct staged_run {
    struct run_result result;
    struct report *report;
    struct sweep_view *view;
    struct text shown;
};

/* `metrics` and `varied` are lists with commas. The drivers are 10, 20, ... ohm, and the ramps 0,
 * 5,
 * ... ps. */
void staged_begin(struct staged_run *run, const char *metrics, size_t rds, size_t ramps,
                  const char *varied);

/* Fields of `row` that are left out get a default. */
void staged_row(struct staged_run *run, struct row row);

/* Each lasts until the next call. The report is written to the scratch directory "out". */
const char *staged_summary(struct staged_run *run, size_t width);
const char *staged_sweep(struct staged_run *run, size_t width);
const char *staged_report(struct staged_run *run);

void staged_free(struct staged_run *run);

/* In characters. */
size_t longest_line(const char *text);

/* The first line that holds `part`, with each run of spaces made one; it lasts until the next call.
 */
const char *line_with(const char *text, const char *part);

#endif
