/* O'Brien and Savarino's pi model of a load, from its admittance y1 s + y2 s^2 + y3 s^3. */
#ifndef METRICS_CORE_PI_MODEL_H
#define METRICS_CORE_PI_MODEL_H

#include "metrics/wirebench.h"

struct wb_admittance {
    double y1, y2, y3;
};

wb_pi wb_pi_of(struct wb_admittance y);

/* These two leave out the driver's resistance and all inductance. */
wb_pi wb_line_pi(const wb_line *line);

enum { WB_PI_SCRATCH_ROWS = 4 }; /* each of `nodes` values */
wb_status wb_circuit_pi(const wb_circuit *circuit, const wb_loop_solver *solver, const double *m0,
                        double *scratch, wb_pi *pi);

#endif
