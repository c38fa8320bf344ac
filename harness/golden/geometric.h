/* A time grid whose steps grow geometrically, and the filter that removes the integration error
 * from an RC circuit's samples on it. Times are in units of the first step. */
#ifndef HARNESS_GOLDEN_GEOMETRIC_H
#define HARNESS_GOLDEN_GEOMETRIC_H

#include "harness/golden/table.h"

#include <stdbool.h>

enum { GEOMETRIC_MAX_POINTS = 400, GEOMETRIC_MAX_TAPS = 32, GEOMETRIC_MAX_FILTERS = 28 };

struct geometric_design {
    double growth;        /* the logarithm of the ratio of neighbouring times */
    size_t first;         /* the first point that can be corrected */
    size_t behind, ahead; /* the neighbours that correct a point */
    size_t filters;       /* points with a filter of their own; later ones reuse the last */
};

extern const struct geometric_design GEOMETRIC_QUICK, GEOMETRIC_FINE;

struct geometric_grid {
    const struct geometric_design *design;
    double time[GEOMETRIC_MAX_POINTS];
    double weight[GEOMETRIC_MAX_FILTERS][GEOMETRIC_MAX_TAPS][TABLE_DERIVATIVES];
};

void geometric_prepare(const struct geometric_design *design, struct geometric_grid *grid);

/* The points to simulate so that the last knot is at least `span` times the first after 0. More
 * than GEOMETRIC_MAX_POINTS where the grid is too short. */
size_t geometric_points(const struct geometric_grid *grid, double span);

/* The knots that so many points give, 0 included. Knot k > 0 is point first + k - 1. */
size_t geometric_knots(const struct geometric_grid *grid, size_t points);

/* From the integrator's areas to the true ones, in seconds, at each knot after 0. */
void geometric_correct(const struct geometric_grid *grid, const double *area, size_t knots,
                       double time_unit, struct table_row *rows);

#endif
