/* report.html and the files beside it. It watches the rows go by, in bounded memory. */
#ifndef HARNESS_REPORT_REPORT_H
#define HARNESS_REPORT_REPORT_H

#include "harness/base/folder.h"
#include "harness/run/run.h"

struct report;

struct report *report_new(void); /* NULL when memory runs out */
void report_free(struct report *report);

struct run_observer report_observer(struct report *report);

/* Once the run has ended: report.html, plots/NAME.svg, summary.md and summary.tex. */
bool report_write(const struct report *report, const struct run_result *result,
                  struct folder *folder, struct error *error);

/* Appends the error tables as summary.md or summary.tex has them. */
void summary_document(struct text *out, const struct run_result *result, bool latex);

#endif
