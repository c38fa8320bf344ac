/* Values from another tool or an earlier run, looked up by sink: --import and --golden FILE. */
#ifndef HARNESS_USER_IMPORT_H
#define HARNESS_USER_IMPORT_H

#include "harness/score/layout.h"
#include "metrics/wirebench.h"
#include "netgen/base/text.h"

#include <stdatomic.h>

/* A column QUANTITY_NAME_UNIT of the file. */
struct import_column {
    wb_quantity quantity;
    const char *metric;
    size_t in_file;
    double scale; /* to ps or V */
};

struct import {
    const char *path;
    const struct layout *layout;
    size_t columns;
    struct import_column *column;
    size_t entries;
    struct import_entry *entry;
    atomic_size_t unmatched_sinks, sinks_in_other_case;
};

/* Takes the file's golden columns, or else all its others. */
bool import_read(const char *path, bool as_golden, const struct layout *layout, struct arena *arena,
                 struct import *import, struct error *error);

/* `*values` has one for each column, in ps or V and NaN where missing; it is NULL if the file has
 * no row for that sink and setting. Two rows that disagree are an error. Threads may call this at
 * once. */
bool import_find(struct import *import, const struct row *row, const double **values,
                 struct error *error);

/* Adds a line for the rows that matched no sink, and one for the sinks that had no row. */
void import_account(const struct import *import, struct text *warnings);

#endif
