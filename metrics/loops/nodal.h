/* Nodal analysis of a network of resistors and capacitors at a real frequency. */
#ifndef METRICS_LOOPS_NODAL_H
#define METRICS_LOOPS_NODAL_H

#include "metrics/loops/solver.h"

#include <stdbool.h>

/* An end may be WB_SOURCE, which is ground. */
struct wb_branch {
    int32_t from, to;
    double r; /* 0 is a short, and INFINITY is open */
};

/* Every node must reach ground through the branches. `capacitors`, which may be NULL, supplies C.
 * The branches are copied. wb_nodal_factor comes before the first solution. */
wb_status wb_nodal_create(size_t nodes, const struct wb_branch *branches, size_t count,
                          const wb_circuit *capacitors, wb_factor **factor);
wb_status wb_nodal_factor(wb_factor *factor, double s);
wb_status wb_nodal_solve(wb_factor *factor, const double *current, double *volts);
void wb_nodal_free(wb_factor *factor);

/* group[i] becomes the lowest node that shorts join to node i, or WB_SOURCE if they ground it. */
void wb_group_shorted(size_t nodes, const struct wb_branch *branches, size_t count, int32_t *group);

/* Makes a short of each resistor whose every way to ground has one that is ten decades larger.
 * False if memory runs out. */
bool wb_short_negligible(size_t nodes, struct wb_branch *branches, size_t count);

#endif
