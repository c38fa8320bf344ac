/* Moments of a forest of RLC trees. With Q_p(i) the sum of C m_p over the subtree at node i,
 *
 *     m_p(i) = m_p(parent) - r(i) Q_{p-1}(i) - l(i) Q_{p-2}(i)
 *
 * so each order takes one pass towards the source for Q, and one away from it for m. */
#include "metrics/core/moments.h"

#include "metrics/loops/solver.h"

#include <string.h>

void wb_charges(const wb_circuit *circuit, const double *restrict volts, double *restrict charge)
{
    const double *c = circuit->c;
    for (size_t i = 0; i < circuit->nodes; i++)
        charge[i] = c[i] * volts[i];
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        double across = circuit->coupling_c[k] * (volts[from] - volts[to]);
        charge[from] += across;
        charge[to] -= across;
    }
}

static void sum_subtrees(const wb_circuit *circuit, double *charge)
{
    const int32_t *parent = circuit->parent;
    for (size_t i = circuit->nodes - 1; i > 0; i--)
        if (parent[i] != WB_SOURCE)
            charge[parent[i]] += charge[i];
}

/* `row` arrives as Q_{p-1}, and leaves as m_p. */
static void drop_along_rc(const wb_circuit *circuit, double *row)
{
    const int32_t *parent = circuit->parent;
    const double *r = circuit->r;
    for (size_t i = 0; i < circuit->nodes; i++)
        row[i] = (parent[i] == WB_SOURCE ? 0 : row[parent[i]]) - r[i] * row[i];
}

/* Likewise; `earlier` arrives as Q_{p-2}, and leaves as Q_{p-1}. */
static void drop_along_rlc(const wb_circuit *circuit, double *row, double *earlier)
{
    const int32_t *parent = circuit->parent;
    for (size_t i = 0; i < circuit->nodes; i++) {
        double drop = circuit->r[i] * row[i] + circuit->l[i] * earlier[i];
        earlier[i] = row[i];
        row[i] = (parent[i] == WB_SOURCE ? 0 : row[parent[i]]) - drop;
    }
}

void wb_forest_moments(const wb_circuit *circuit, size_t order, double *moments, double *scratch)
{
    if (circuit->l)
        memset(scratch, 0, circuit->nodes * sizeof *scratch);
    for (size_t p = 1; p <= order; p++) {
        double *row = moments + p * circuit->nodes;
        wb_charges(circuit, row - circuit->nodes, row);
        sum_subtrees(circuit, row);
        if (circuit->l)
            drop_along_rlc(circuit, row, scratch);
        else
            drop_along_rc(circuit, row);
    }
}

wb_status wb_circuit_moments(const wb_circuit *circuit, const wb_loop_solver *solver, size_t order,
                             double *moments, double *scratch)
{
    if (circuit->loops > 0)
        return solver ? solver->moments(circuit, order, moments) : WB_NEEDS_SOLVER;
    wb_forest_moments(circuit, order, moments, scratch);
    return WB_OK;
}

wb_status wb_tree_moments(const wb_circuit *circuit, size_t order, double *moments, double *scratch)
{
    if (!circuit || !moments || (circuit->l && !scratch))
        return WB_BAD_ARGUMENT;
    wb_status status = wb_check_circuit(circuit, moments);
    return status ? status : wb_circuit_moments(circuit, NULL, order, moments, scratch);
}
