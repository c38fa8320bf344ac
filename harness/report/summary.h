/* The tables that sum up a run, for every medium. Each function fills an empty table. */
#ifndef HARNESS_REPORT_SUMMARY_H
#define HARNESS_REPORT_SUMMARY_H

#include "harness/report/standings.h"
#include "harness/report/table.h"

/* Whether the settings are few enough to be shown one by one. */
bool summary_lists_settings(const struct layout *layout);

/* Hands over, one at a time, the tables of each metric's error by class, laid out to suit the run.
 * `contest` is NULL in every call or in none: in all where the quantities share their tables.
 * Returns whether any cell has a dagger. */
typedef void table_taker(void *context, const struct table *table, const struct contest *contest);
bool summary_errors(const struct standings *standings, table_taker *take, void *context);

extern const char dagger_note[];

/* Every statistic of one quantity in one class. */
void summary_details(struct table *table, const struct standings *standings,
                     const struct contest *contest, size_t setting, enum sink_class sink_class);

/* The best metric for each quantity and class. */
void summary_winners(struct table *table, const struct standings *standings);

/* What a reader must know before trusting the verdict; appends nothing if there is nothing. */
void verdict_caution(struct text *out, const struct verdict *verdict);

/* Why cells are empty, and cautions. It has no rows if there are none. */
void summary_remarks(struct table *table, const struct run_record *record);

#endif
