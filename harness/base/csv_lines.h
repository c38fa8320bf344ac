/* Reads CSV text through libcsv, a record at a time. */
#ifndef HARNESS_BASE_CSV_LINES_H
#define HARNESS_BASE_CSV_LINES_H

#include "harness/base/list.h"

struct csv_reading {
    char delimiter;
    bool is_ours; /* keep the spaces around fields */
    void *context;
    /* `line` is where the record ends. The fields last for the call. False stops the reading. */
    bool (*record)(void *context, const struct strings *fields, long line);
};

enum csv_outcome { CSV_READ, CSV_STOPPED, CSV_BAD_QUOTES, CSV_NO_MEMORY };

enum csv_outcome csv_read_lines(const char *text, size_t length, const struct csv_reading *reading);

#endif
