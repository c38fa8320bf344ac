/* Results for a person at a terminal. Each function appends. */
#ifndef HARNESS_REPORT_TERMINAL_H
#define HARNESS_REPORT_TERMINAL_H

#include "harness/report/screen.h"
#include "harness/run/run.h"

/* What was run, the error of each metric by class, why cells are empty, and the cross-check. */
void terminal_summary(struct text *out, const struct terminal *terminal,
                      const struct run_result *result);

/* Watches a sweep's rows for what the statistics do not hold, such as where it turns underdamped.
 */
struct sweep_view;

struct sweep_view *sweep_view_new(void); /* NULL when memory runs out */
void sweep_view_free(struct sweep_view *view);
struct run_observer sweep_view_observer(struct sweep_view *view);

/* The same, with value and error against the swept key, or heat maps for two keys, in place of the
 * errors by class. */
void terminal_sweep(struct text *out, const struct terminal *terminal,
                    const struct sweep_view *view, const struct run_result *result);

#endif
