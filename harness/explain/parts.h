/* The parts of an explanation. Each function fills an empty table or plot, or appends; a part that
 * has nothing to say about this net stays empty. */
#ifndef HARNESS_EXPLAIN_PARTS_H
#define HARNESS_EXPLAIN_PARTS_H

#include "harness/explain/working.h"
#include "harness/report/plot.h"
#include "harness/report/table.h"

/* The net, its driver, moments, pi model and damping. */
void facts_table(struct table *table, const struct working *working);

/* From the source to the sink, with each stretch's share of the Elmore delay. */
void path_table(struct table *table, const struct working *working);
void tree_plot(struct plot *plot, const struct working *working);

void metrics_table(struct table *table, const struct working *working);
void reasons_table(struct table *table, const struct working *working);

void waveform_plot(struct plot *plot, const struct working *working);
void waveform_csv(struct text *out, const struct working *working);
void waveform_terminal(struct text *out, const struct terminal *terminal,
                       const struct working *working);

#endif
