/* The moments of H(s) = 1 + m1 s + m2 s^2 + ..., for circuits and for distributed lines. */
#ifndef METRICS_CORE_MOMENTS_H
#define METRICS_CORE_MOMENTS_H

#include "metrics/wirebench.h"

#include <stdbool.h>

enum { WB_HIGHEST_MOMENT = 4 };

/* Checks every index and value, and writes m0: 1 on node 0's tree and 0 on the others. */
wb_status wb_check_circuit(const wb_circuit *circuit, double *m0);
wb_status wb_check_line(const wb_line *line);
bool wb_has_inductance(const wb_circuit *circuit);

/* charge = C volts, floating capacitors included. The two arrays may not overlap. */
void wb_charges(const wb_circuit *circuit, const double *volts, double *charge);

/* Rows 1 to `order` from row 0, on a checked circuit's trees: its loops are not read. Row 0 may be
 * 1 on any set of whole trees. `scratch` holds `nodes` values, and is used only with inductance. */
void wb_forest_moments(const wb_circuit *circuit, size_t order, double *moments, double *scratch);

/* The same for any checked circuit, through the solver if it has loops. */
wb_status wb_circuit_moments(const wb_circuit *circuit, const wb_loop_solver *solver, size_t order,
                             double *moments, double *scratch);

/* 1/H = 1 + b[1] s + b[2] s^2 + ... and H itself, at the line's far end. Both are exact. */
void wb_line_denominator(const wb_line *line, double b[WB_HIGHEST_MOMENT + 1]);
void wb_line_moments(const wb_line *line, double m[WB_HIGHEST_MOMENT + 1]);

#endif
