/* A CSV text as cells, for checking what the program printed. Nothing here needs freeing. */
#ifndef TESTCASES_SUPPORT_CSV_TABLE_H
#define TESTCASES_SUPPORT_CSV_TABLE_H

#include "harness/base/list.h"

struct csv_table {
    struct strings header;
    size_t rows;
    struct strings *row;
};

/* Each fails the test where it cannot answer. */
struct csv_table csv_of(const char *text);
struct csv_table csv_in(const char *scratch_name);
const char *csv_cell(const struct csv_table *table, size_t row, const char *column);
double csv_number(const struct csv_table *table, size_t row, const char *column);

/* The first row that meets every condition of "column=cell column=cell". */
size_t csv_row(const struct csv_table *table, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
