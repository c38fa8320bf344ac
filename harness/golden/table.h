/* Responses that are known at their knots and interpolated between them. */
#ifndef HARNESS_GOLDEN_TABLE_H
#define HARNESS_GOLDEN_TABLE_H

#include "harness/golden/response.h"

enum { TABLE_DERIVATIVES = 4 };

/* At one knot: the area, then its derivatives (the rest, its slope and its curvature). */
struct table_row {
    double area[TABLE_DERIVATIVES];
};

/* Hermite's polynomial of degree 7 on [0, 1]. c[0..3] and end[0..3] are the Taylor coefficients at
 * 0 and at 1; c[4..7] supply what the cubic from 0 misses at 1. */
static inline void table_hermite(double c[2 * TABLE_DERIVATIVES],
                                 const double end[TABLE_DERIVATIVES])
{
    double d0 = (end[0] - c[0]) - (c[1] + c[2] + c[3]), d1 = end[1] - (c[1] + 2 * c[2] + 3 * c[3]);
    double d2 = end[2] - (c[2] + 3 * c[3]), d3 = end[3] - c[3];
    c[4] = 35 * d0 - 15 * d1 + 5 * d2 - d3;
    c[5] = -84 * d0 + 39 * d1 - 14 * d2 + 3 * d3;
    c[6] = 70 * d0 - 34 * d1 + 13 * d2 - 3 * d3;
    c[7] = -20 * d0 + 10 * d1 - 4 * d2 + d3;
}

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
