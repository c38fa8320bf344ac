/* Responses that are known at their knots and interpolated between them. */
#ifndef HARNESS_GOLDEN_TABLE_H
#define HARNESS_GOLDEN_TABLE_H

#include "harness/golden/response.h"

enum { TABLE_DERIVATIVES = 4 };

/* At one knot: the area, then its derivatives (the rest, its slope and its curvature). */
struct table_row {
    double area[TABLE_DERIVATIVES];
};

/* A response's `at`, whose data is one row for each knot. Past the last knot nothing is left to
 * come. Row 0 is not read: the first interval is extrapolated from its far end. */
struct response_sample table_at(const struct response *response, double t);

/* In every `stride`th row, fills the derivatives above number `known` from a polynomial through its
 * neighbours. */
void table_differentiate(const double *knot, struct table_row *rows, size_t count, int known,
                         size_t stride);

/* The response of a probe that follows its source at once. */
struct response table_instant(double final);

#endif
