/* A paper's published tables, and the verdict on each of their cells. */
#ifndef HARNESS_PAPERS_PUBLISHED_H
#define HARNESS_PAPERS_PUBLISHED_H

#include "harness/papers/paper.h"

#define FAULT_MEMORY "out of memory"

/* Keeps the first fault. `fault` must last as long as `work`. */
void paper_fault(struct reproduction *work, const char *fault);

/* Makes the tables of the data file, with no number of ours in them yet. */
void published_read(struct reproduction *work);

/* Gives every cell its verdict. A published cell that a checked table never got has failed. */
void published_judge(struct reproduction *work);

/* A table's rows or columns, in the order in which they first come. False when memory runs out. */
bool published_rows(const struct paper_table *table, struct arena *arena, struct strings *rows);
bool published_columns(const struct paper_table *table, struct arena *arena,
                       struct strings *columns);
struct strings paper_rows(struct reproduction *work, const char *table);

/* NULL where the table has no such cell. */
const struct paper_cell *published_cell(const struct paper_table *table, const char *row,
                                        const char *column);

/* A cell's two numbers, for a claim that rests on a table; NaN where there is none. */
double paper_published(const struct reproduction *work, const char *table, const char *row,
                       const char *column);
double paper_ours(const struct reproduction *work, const char *table, const char *row,
                  const char *column);

#endif
