/* What a loop solver offers. It is reached only through the request's pointer, so that a program
 * for trees does not link it. Circuits have passed wb_check_circuit. */
#ifndef METRICS_LOOPS_SOLVER_H
#define METRICS_LOOPS_SOLVER_H

#include "metrics/wirebench.h"

/* G + sC in factors, with every source grounded and inductance left out. */
typedef struct wb_factor wb_factor;

struct wb_loop_solver {
    /* Rows 1 to `order` from row 0, as wb_forest_moments. */
    wb_status (*moments)(const wb_circuit *circuit, size_t order, double *moments);

    /* For real s >= 0. C includes the floating capacitors, and resistances may be zero.
     * The circuit must outlive the factor, which is NULL after a failure. */
    wb_status (*factor)(const wb_circuit *circuit, double s, wb_factor **factor);
    /* Moves to another s, keeping the ordering. */
    wb_status (*refactor)(wb_factor *factor, double s);
    /* (G + sC) volts = current, one value a node; the two may be the same array. */
    wb_status (*solve)(wb_factor *factor, const double *current, double *volts);
    void (*release)(wb_factor *factor); /* accepts NULL */
};

#endif
