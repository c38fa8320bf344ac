/* Numbers as the CSV files print them: nine significant digits, in any locale. */
#ifndef HARNESS_BASE_NUMBER_H
#define HARNESS_BASE_NUMBER_H

#include "netgen/base/text.h"

enum { NUMBER_LONGEST = 24 };

/* Writes a finite value, with no terminator, and returns its end. `*value` becomes exactly what
 * strtod reads back. */
char *number_print(char *to, double *value);

/* Adds nothing for a value that is not finite. */
void number_add(struct text *text, double value);
double number_as_printed(double value);

#endif
