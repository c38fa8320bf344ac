/* Coupled circuits for tests: the rows of testcases/reference/coupled.csv, and their models. */
#ifndef TESTCASES_SUPPORT_COUPLED_H
#define TESTCASES_SUPPORT_COUPLED_H

#include "metrics/wirebench.h"

enum { COUPLED_ROWS = 8 };

/* Two trees of two nodes each: v1, v2, a1, a2. Capacitors join v1 to a1 and v2 to a2. SI units. */
struct coupled_row {
    double r[4], c[4], coupling[2];
    int32_t sink;
    char victim_case[16], aggressor_case[16];
    struct {
        double delay, peak, peak_time;
    } model, exact;
};

struct coupled_row coupled_row(size_t index);

/* It refers to `row`. */
wb_circuit coupled_row_circuit(const struct coupled_row *row);

/* The analysis, in a workspace for the caller to free. */
wb_coupled *coupled_analysis(const wb_circuit *circuit, void **workspace);

/* Every source's transfer function to one node. */
void coupled_transfers(const wb_circuit *circuit, int32_t node, wb_transfer *transfer);

#endif
