/* A table of sinks as spreadsheets and scripts save it: any common delimiter, either decimal mark,
 * UTF-8 or UTF-16, blank rows, and a title above the header. */
#ifndef HARNESS_USER_SPREADSHEET_H
#define HARNESS_USER_SPREADSHEET_H

#include "harness/base/list.h"
#include "netgen/base/error.h"

struct spreadsheet_row {
    long line;
    const char **cell; /* one for each column */
};

struct spreadsheet {
    const char *path;
    struct strings header; /* lower case, words joined by _ */
    long header_line;
    size_t rows;
    struct spreadsheet_row *row;
    char delimiter;
    bool has_decimal_point, has_decimal_comma; /* in some number that can be read only so */
};

/* The header is the first row with the cells `net` and `sink`. */
bool spreadsheet_read(const char *path, struct arena *arena, struct spreadsheet *sheet,
                      struct error *error);

/* The index of that column, or -1. */
int spreadsheet_column(const struct spreadsheet *sheet, const char *name);

/* Shows the sheet a numeric column. Do this for each before reading any number. */
void spreadsheet_learn_decimals(struct spreadsheet *sheet, size_t column);

/* NaN for an empty cell, or one marked as missing. */
bool spreadsheet_number(const struct spreadsheet *sheet, const struct spreadsheet_row *row,
                        size_t column, double *value, struct error *error);

#endif
