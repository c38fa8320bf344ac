/* (G + sC) v = i by CXSparse's Cholesky factors. Shorted nodes share one unknown.
 *
 * Where milliohms meet kilohms, the matrix's diagonal rounds the small conductances away. The
 * residual is therefore summed element by element, as g (v_a - v_b), and the solution refined. */
#include "metrics/loops/nodal.h"

#include <cs.h>
#include <errno.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

enum { MOST_REFINEMENTS = 30, ORDER_BY_AMD = 1 };

/* A correction this much smaller than the solution is the last. */
static const double SETTLED = 1e-9;

/* Of the resistance that parts a resistor from ground. Far below it, refinement cannot converge. */
static const double NEGLIGIBLE = 1e-10;

/* Between two unknowns; either may be WB_SOURCE. */
struct element {
    int32_t a, b;
    double g, c;
};

struct wb_factor {
    size_t nodes, unknowns, count;
    int32_t *unknown; /* of each node, or WB_SOURCE */
    struct element *elements;
    double s;
    cs_dis *ordering;
    cs_din *factors;
    double *work; /* four rows of `unknowns` */
};

static int32_t find_group(int32_t *group, int32_t node)
{
    while (node != WB_SOURCE && group[node] != node) {
        int32_t above = group[node];
        if (above != WB_SOURCE)
            group[node] = group[above];
        node = group[node];
    }
    return node;
}

static void join(int32_t *group, const struct wb_branch *branch)
{
    int32_t a = find_group(group, branch->from), b = find_group(group, branch->to);
    if (a != b)
        group[a > b ? a : b] = a > b ? b : a;
}

void wb_group_shorted(size_t nodes, const struct wb_branch *branches, size_t count, int32_t *group)
{
    for (size_t i = 0; i < nodes; i++)
        group[i] = (int32_t)i;
    for (size_t k = 0; k < count; k++)
        if (branches[k].r == 0)
            join(group, &branches[k]);
    for (size_t i = 0; i < nodes; i++)
        group[i] = find_group(group, (int32_t)i);
}

static int by_resistance(const void *first, const void *second)
{
    const struct wb_branch *const *a = first, *const *b = second;
    return ((*a)->r > (*b)->r) - ((*a)->r < (*b)->r);
}

bool wb_short_negligible(size_t nodes, struct wb_branch *branches, size_t count)
{
    struct wb_branch **sorted = cs_di_malloc((int)count, sizeof(struct wb_branch *));
    int32_t *group = cs_di_malloc((int)nodes, sizeof *group);
    const bool has_memory = sorted && group;
    if (has_memory) {
        for (size_t i = 0; i < nodes; i++)
            group[i] = (int32_t)i;
        for (size_t k = 0; k < count; k++)
            sorted[k] = &branches[k];
        qsort((void *)sorted, count, sizeof(struct wb_branch *), by_resistance);
        for (size_t k = 0, joined = 0; k < count; k++) {
            while (joined < count && NEGLIGIBLE * sorted[joined]->r <= sorted[k]->r)
                join(group, sorted[joined++]);
            if (find_group(group, sorted[k]->to) != WB_SOURCE)
                sorted[k]->r = 0;
        }
    }
    cs_di_free((void *)sorted);
    cs_di_free(group);
    return has_memory;
}

static void number_unknowns(wb_factor *factor, const struct wb_branch *branches, size_t count)
{
    int32_t *unknown = factor->unknown;
    wb_group_shorted(factor->nodes, branches, count, unknown);
    for (size_t i = 0; i < factor->nodes; i++) {
        if (unknown[i] == (int32_t)i)
            unknown[i] = (int32_t)factor->unknowns++;
        else if (unknown[i] != WB_SOURCE)
            unknown[i] = unknown[unknown[i]];
    }
}

static void add_element(wb_factor *factor, int32_t from, int32_t to, double g, double c)
{
    int32_t a = from == WB_SOURCE ? WB_SOURCE : factor->unknown[from];
    int32_t b = to == WB_SOURCE ? WB_SOURCE : factor->unknown[to];
    if (a != b && (g > 0 || c > 0))
        factor->elements[factor->count++] = (struct element){a < b ? a : b, a < b ? b : a, g, c};
}

static void add_capacitors(wb_factor *factor, const wb_circuit *circuit)
{
    for (size_t i = 0; i < circuit->nodes; i++)
        add_element(factor, WB_SOURCE, (int32_t)i, 0, circuit->c[i]);
    for (size_t k = 0; k < circuit->couplings; k++)
        add_element(factor, circuit->coupling_from[k], circuit->coupling_to[k], 0,
                    circuit->coupling_c[k]);
}

wb_status wb_nodal_create(size_t nodes, const struct wb_branch *branches, size_t count,
                          const wb_circuit *capacitors, wb_factor **factor)
{
    *factor = NULL;
    size_t most = count + (capacitors ? nodes + capacitors->couplings : 0);
    if (most > INT32_MAX / 3) /* CXSparse counts the matrix's entries in an int */
        return WB_NO_MEMORY;
    wb_factor *made = cs_di_calloc(1, sizeof *made);
    if (!made)
        return WB_NO_MEMORY;
    made->nodes = nodes;
    made->unknown = cs_di_malloc((int)nodes, sizeof *made->unknown);
    made->elements = cs_di_malloc((int)most, sizeof *made->elements);
    made->work = cs_di_malloc((int)nodes, 4 * sizeof *made->work);
    if (!made->unknown || !made->elements || !made->work) {
        wb_nodal_free(made);
        return WB_NO_MEMORY;
    }
    number_unknowns(made, branches, count);
    for (size_t k = 0; k < count; k++)
        if (branches[k].r > 0)
            add_element(made, branches[k].from, branches[k].to, 1 / branches[k].r, 0);
    if (capacitors)
        add_capacitors(made, capacitors);
    *factor = made;
    return WB_OK;
}

void wb_nodal_free(wb_factor *factor)
{
    if (!factor)
        return;
    cs_di_sfree(factor->ordering);
    cs_di_nfree(factor->factors);
    cs_di_free(factor->unknown);
    cs_di_free(factor->elements);
    cs_di_free(factor->work);
    cs_di_free(factor);
}

/* The upper triangle. Zeros are kept, so that the pattern is the same at every s. */
static cs_di *assemble(const wb_factor *factor)
{
    int size = (int)factor->unknowns;
    cs_di *entries = cs_di_spalloc(size, size, 3 * (int)factor->count, true, true);
    if (!entries)
        return NULL;
    for (size_t k = 0; k < factor->count; k++) {
        const struct element *element = &factor->elements[k];
        double y = element->g + factor->s * element->c;
        cs_di_entry(entries, element->b, element->b, y);
        if (element->a != WB_SOURCE) {
            cs_di_entry(entries, element->a, element->a, y);
            cs_di_entry(entries, element->a, element->b, -y);
        }
    }
    cs_di *matrix = cs_di_compress(entries);
    cs_di_spfree(entries);
    return matrix && cs_di_dupl(matrix) ? matrix : cs_di_spfree(matrix);
}

wb_status wb_nodal_factor(wb_factor *factor, double s)
{
    factor->s = s;
    factor->factors = cs_di_nfree(factor->factors);
    if (factor->unknowns == 0)
        return WB_OK;
    cs_di *matrix = assemble(factor);
    if (matrix && !factor->ordering)
        factor->ordering = cs_di_schol(ORDER_BY_AMD, matrix);
    wb_status status = WB_NO_MEMORY;
    if (matrix && factor->ordering) {
        errno = 0; /* CXSparse answers NULL both to a bad pivot and to a lack of memory */
        factor->factors = cs_di_chol(matrix, factor->ordering);
        status = factor->factors ? WB_OK : errno == ENOMEM ? WB_NO_MEMORY : WB_SINGULAR;
    }
    cs_di_spfree(matrix);
    return status;
}

static void find_residual(const wb_factor *factor, const double *injected, const double *v,
                          double *residual)
{
    for (size_t i = 0; i < factor->unknowns; i++)
        residual[i] = injected[i];
    for (size_t k = 0; k < factor->count; k++) {
        const struct element *element = &factor->elements[k];
        double across = v[element->b] - (element->a == WB_SOURCE ? 0 : v[element->a]);
        double current = (element->g + factor->s * element->c) * across;
        residual[element->b] -= current;
        if (element->a != WB_SOURCE)
            residual[element->a] += current;
    }
}

static wb_status refine(const wb_factor *factor, const double *injected, double *v)
{
    const int size = (int)factor->unknowns;
    double *correction = factor->work + 2 * factor->unknowns, *permuted = correction + size;
    for (int pass = 0; pass < MOST_REFINEMENTS; pass++) {
        find_residual(factor, injected, v, correction);
        cs_di_ipvec(factor->ordering->pinv, correction, permuted, size);
        cs_di_lsolve(factor->factors->L, permuted);
        cs_di_ltsolve(factor->factors->L, permuted);
        cs_di_pvec(factor->ordering->pinv, permuted, correction, size);
        double change = 0, norm = 0;
        for (int i = 0; i < size; i++) {
            v[i] += correction[i];
            change += fabs(correction[i]);
            norm += fabs(v[i]);
        }
        if (change <= SETTLED * norm)
            return WB_OK;
    }
    return WB_SINGULAR;
}

wb_status wb_nodal_solve(wb_factor *factor, const double *current, double *volts)
{
    if (factor->unknowns > 0 && !factor->factors)
        return WB_BAD_ARGUMENT;
    double *injected = factor->work, *v = injected + factor->unknowns;
    for (size_t i = 0; i < factor->unknowns; i++)
        injected[i] = v[i] = 0;
    for (size_t i = 0; i < factor->nodes; i++)
        if (factor->unknown[i] != WB_SOURCE)
            injected[factor->unknown[i]] += current[i];
    wb_status status = factor->unknowns > 0 ? refine(factor, injected, v) : WB_OK;
    for (size_t i = 0; i < factor->nodes; i++)
        volts[i] = factor->unknown[i] == WB_SOURCE ? 0 : v[factor->unknown[i]];
    return status;
}
