/* For tests of `noise`: circuits as SPEF files, and cells of the CSV files that come back. */
#ifndef TESTCASES_SUPPORT_NOISE_H
#define TESTCASES_SUPPORT_NOISE_H

#include "metrics/wirebench.h"

/* Writes $T/name, and returns its path. The trees, of `nodes` nodes each, become nets n0, n1 and so
 * on, with node k as the pin "uk:P" and without their driver resistances. Coupling capacitors are
 * listed in turn under both nets, under the first, and under the second. */
const char *circuit_as_spef(const char *name, const wb_circuit *circuit, size_t nodes);

/* The number in the first row of $T/run/file that holds `part`; NaN for an empty cell. */
double run_cell(const char *file, const char *part, const char *column);

#endif
