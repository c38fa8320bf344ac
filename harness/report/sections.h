/* The sections of report.html. Each appends itself to the page, if the run has anything for it. */
#ifndef HARNESS_REPORT_SECTIONS_H
#define HARNESS_REPORT_SECTIONS_H

#include "harness/noise/left_out.h"
#include "harness/report/page.h"
#include "harness/report/samples.h"
#include "harness/report/sweep.h"
#include "harness/report/wording.h"

/* Bounds that keep the page small however many metrics a run has. */
enum { MOST_PANELS = 21 };

struct writing {
    struct text *out;
    const struct run_record *record;
    const struct layout *layout;
    const struct standings *standings;
    const struct samples *samples;
    const struct sweep *sweep;
    const struct left_out *left_out;
    struct folder *folder;
    struct error *error;
    bool stopped; /* a plot could not be saved, and `error` says why */
};

/* Each adds what it is given to the page, unless that is empty, and frees it. A plot is also saved
 * as plots/NAME.svg. */
void write_table(struct writing *page, struct table *table);
void write_plot(struct writing *page, struct plot *plot, struct phrase name);

/* Opens the tab of a quantity; close it with `page_tab_end`. */
void write_quantity_tab(struct writing *page, const struct contest *contest);

void section_answer(struct writing *page);
void section_errors(struct writing *page);
void section_sweep(struct writing *page);
void section_histograms(struct writing *page);
void section_scatter(struct writing *page);
void section_worst(struct writing *page);
void section_estimates(struct writing *page);
void section_skipped(struct writing *page);
void section_method(struct writing *page);

#endif
