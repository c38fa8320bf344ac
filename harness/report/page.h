/* One self-contained HTML page. Each function appends, and escapes the text that it is given.
 * Between them go `table_html` and `plot_html`. */
#ifndef HARNESS_REPORT_PAGE_H
#define HARNESS_REPORT_PAGE_H

#include "harness/base/folder.h"
#include "harness/report/plot.h"

void page_begin(struct text *out, const char *title, const char *subtitle);
void page_end(struct text *out);

/* Each section gets a link at the top of the page. */
void page_section(struct text *out, const char *heading);

enum prose { PROSE_PLAIN, PROSE_LEAD, PROSE_NOTE, PROSE_WARNING, PROSE_COMMAND, PROSE_LISTING };
void page_paragraph(struct text *out, enum prose prose, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* A part that is closed until the reader opens it. */
void page_fold_begin(struct text *out, const char *summary);
void page_fold_end(struct text *out);

/* Tabs that follow one another show one at a time. Choosing one chooses its label everywhere. */
void page_tab_begin(struct text *out, const char *label);
void page_tab_end(struct text *out);

/* Tables that stand side by side where they fit. */
void page_row_begin(struct text *out);
void page_row_end(struct text *out);

/* A row of cards, each a short label, a headline and a line of detail. */
void page_cards_begin(struct text *out);
void page_card(struct text *out, const char *label, const char *headline, const char *detail,
               const char *caution); /* `caution` may be NULL */
void page_cards_end(struct text *out);

/* Draws the plot in the page, and saves it as plots/NAME.svg unless `folder` is NULL. */
bool page_figure(struct text *out, const struct plot *plot, struct folder *folder, const char *name,
                 struct error *error);

#endif
