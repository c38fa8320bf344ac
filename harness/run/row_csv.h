/* A batch's rows and skips as CSV lines, and back. */
#ifndef HARNESS_RUN_ROW_CSV_H
#define HARNESS_RUN_ROW_CSV_H

#include "harness/run/batch.h"

/* "sinks.csv", and so on, for `file` below CSV_FILES. */
const char *csv_name(size_t file);
bool csv_is_used(const struct layout *layout, size_t file);
void csv_header(struct text *out, const struct layout *layout, size_t file);

/* `rd_ohm,ramp_ps` and the swept keys: their names, and their cells at one setting. */
void csv_setting_header(struct text *out, const struct layout *layout);
void csv_setting(struct text *out, const struct layout *layout, size_t setting);

/* Fills the batch's `csv`, and leaves each value as printed. */
void batch_print(struct batch *batch, const struct layout *layout);

/* Fills the names, settings and values of the batch's rows, which exist, and adds its skips, from
 * its `csv`. False if the text does not fit them. */
bool batch_scan(struct batch *batch, const struct layout *layout);

#endif
