/* Moments of a circuit with loops. Without inductance, G m_p = -C m_{p-1}.
 *
 * A branch from a to b obeys m_p(a) - m_p(b) = r i_p + l i_{p-1}, so its inductance acts as a
 * voltage source that the previous order has fixed. Where r = 0, G cannot tell how parallel
 * inductors share a current. Those branches form a second network, of l in place of r, whose
 * potentials are fluxes: a node's flux at one order is, at the next, its voltage above the nodes
 * that it is shorted to. */
#include "metrics/core/moments.h"
#include "metrics/loops/nodal.h"

#include <cs.h>
#include <math.h>

enum { INDUCTIVE_PASSES = 3 };

/* The tree's branches, then the loops'. */
static size_t branch_count(const wb_circuit *circuit)
{
    return circuit->nodes + circuit->loops;
}

static struct wb_branch branch_at(const wb_circuit *circuit, size_t k)
{
    if (k < circuit->nodes)
        return (struct wb_branch){circuit->parent[k], (int32_t)k, circuit->r[k]};
    k -= circuit->nodes;
    return (struct wb_branch){circuit->loop_from[k], circuit->loop_to[k], circuit->loop_r[k]};
}

static double inductance_at(const wb_circuit *circuit, size_t k)
{
    if (k < circuit->nodes)
        return circuit->l ? circuit->l[k] : 0;
    return circuit->loop_l ? circuit->loop_l[k - circuit->nodes] : 0;
}

/* With negligible resistances made 0, and room for `spare` more. */
static struct wb_branch *list_branches(const wb_circuit *circuit, size_t spare)
{
    size_t count = branch_count(circuit);
    struct wb_branch *branches =
        count + spare <= INT32_MAX ? cs_di_malloc((int)(count + spare), sizeof *branches) : NULL;
    for (size_t k = 0; branches && k < count; k++)
        branches[k] = branch_at(circuit, k);
    return branches && wb_short_negligible(circuit->nodes, branches, count) ? branches
                                                                            : cs_di_free(branches);
}

static wb_status factor_branches(size_t nodes, const struct wb_branch *branches, size_t count,
                                 const wb_circuit *capacitors, double s, wb_factor **factor)
{
    wb_status status = wb_nodal_create(nodes, branches, count, capacitors, factor);
    if (!status)
        status = wb_nodal_factor(*factor, s);
    if (status) {
        wb_nodal_free(*factor);
        *factor = NULL;
    }
    return status;
}

/* The branches without resistance, with one node of each group that they join held at zero. */
static wb_status factor_inductors(const wb_circuit *circuit, wb_factor **factor)
{
    size_t count = branch_count(circuit);
    struct wb_branch *branches = list_branches(circuit, circuit->nodes);
    int32_t *group = cs_di_malloc((int)circuit->nodes, sizeof *group);
    wb_status status = WB_NO_MEMORY;
    if (branches && group) {
        wb_group_shorted(circuit->nodes, branches, count, group);
        for (size_t k = 0; k < count; k++)
            branches[k].r = branches[k].r > 0 ? INFINITY : inductance_at(circuit, k);
        for (size_t i = 0; i < circuit->nodes; i++)
            if (group[i] == (int32_t)i)
                branches[count++] = (struct wb_branch){WB_SOURCE, group[i], 0};
        status = factor_branches(circuit->nodes, branches, count, NULL, 0, factor);
    }
    cs_di_free(branches);
    cs_di_free(group);
    return status;
}

static double across(struct wb_branch branch, const double *potential)
{
    return (branch.from == WB_SOURCE ? 0 : potential[branch.from]) - potential[branch.to];
}

struct recurrence {
    const wb_circuit *circuit;
    struct wb_branch *branch;
    wb_factor *resistors, *inductors;
    double *current; /* in each branch that has resistance */
    double *flux;    /* of each node */
    double *excess;  /* of the current into each node, over that out of it */
};

/* What the capacitors draw at this order, against what the resistive branches now carry. */
static void find_excess(const struct recurrence *state, const double *previous, double *excess)
{
    const wb_circuit *circuit = state->circuit;
    wb_charges(circuit, previous, excess);
    for (size_t i = 0; i < circuit->nodes; i++)
        excess[i] = -excess[i];
    for (size_t k = 0; state->inductors && k < branch_count(circuit); k++) {
        struct wb_branch branch = state->branch[k];
        if (branch.from != WB_SOURCE)
            excess[branch.from] -= state->current[k];
        excess[branch.to] += state->current[k];
    }
}

static void add_currents(const struct recurrence *state, const double *volts)
{
    for (size_t k = 0; k < branch_count(state->circuit); k++) {
        struct wb_branch branch = state->branch[k];
        if (branch.r > 0)
            state->current[k] += across(branch, volts) / branch.r;
    }
}

/* The inductors' voltages drive large currents through small resistors, which the first pass all
 * but cancels. The later passes recover the digits that this costs. */
static wb_status solve_with_inductance(const struct recurrence *state, const double *previous,
                                       double *row)
{
    const wb_circuit *circuit = state->circuit;
    for (size_t k = 0; k < branch_count(circuit); k++) {
        double r = state->branch[k].r;
        state->current[k] *= r > 0 ? -inductance_at(circuit, k) / r : 0;
    }
    add_currents(state, state->flux);
    for (size_t i = 0; i < circuit->nodes; i++)
        row[i] = state->flux[i];

    for (int pass = 0; pass < INDUCTIVE_PASSES; pass++) {
        double *correction = state->excess;
        find_excess(state, previous, state->excess);
        wb_status status = wb_nodal_solve(state->resistors, state->excess, correction);
        if (status)
            return status;
        add_currents(state, correction);
        for (size_t i = 0; i < circuit->nodes; i++)
            row[i] += correction[i];
    }
    find_excess(state, previous, state->excess);
    return wb_nodal_solve(state->inductors, state->excess, state->flux);
}

static wb_status solve_without_inductance(const struct recurrence *state, const double *previous,
                                          double *row)
{
    find_excess(state, previous, row);
    return wb_nodal_solve(state->resistors, row, row);
}

static wb_status add_inductance(struct recurrence *state)
{
    const wb_circuit *circuit = state->circuit;
    state->current = cs_di_calloc((int)branch_count(circuit), sizeof(double));
    state->flux = cs_di_calloc((int)circuit->nodes, sizeof(double));
    state->excess = cs_di_calloc((int)circuit->nodes, sizeof(double));
    if (!state->current || !state->flux || !state->excess)
        return WB_NO_MEMORY;
    return factor_inductors(circuit, &state->inductors);
}

static wb_status loop_moments(const wb_circuit *circuit, size_t order, double *moments)
{
    struct recurrence state = {.circuit = circuit, .branch = list_branches(circuit, 0)};
    if (!state.branch)
        return WB_NO_MEMORY;
    wb_status status = factor_branches(circuit->nodes, state.branch, branch_count(circuit), NULL, 0,
                                       &state.resistors);
    if (!status && wb_has_inductance(circuit))
        status = add_inductance(&state);
    for (size_t p = 1; !status && p <= order; p++) {
        double *row = moments + p * circuit->nodes;
        const double *previous = row - circuit->nodes;
        status = state.inductors ? solve_with_inductance(&state, previous, row)
                                 : solve_without_inductance(&state, previous, row);
    }
    wb_nodal_free(state.resistors);
    wb_nodal_free(state.inductors);
    cs_di_free(state.branch);
    cs_di_free(state.current);
    cs_di_free(state.flux);
    cs_di_free(state.excess);
    return status;
}

static wb_status factor_circuit(const wb_circuit *circuit, double s, wb_factor **factor)
{
    *factor = NULL;
    struct wb_branch *branches = list_branches(circuit, 0);
    wb_status status = branches ? factor_branches(circuit->nodes, branches, branch_count(circuit),
                                                  circuit, s, factor)
                                : WB_NO_MEMORY;
    cs_di_free(branches);
    return status;
}

const wb_loop_solver wb_sparse_solver = {
    .moments = loop_moments,
    .factor = factor_circuit,
    .refactor = wb_nodal_factor,
    .solve = wb_nodal_solve,
    .release = wb_nodal_free,
};
