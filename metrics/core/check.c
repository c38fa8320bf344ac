/* Everything that the other files assume of a circuit or a line is checked here, once. */
#include "metrics/core/moments.h"

#include <float.h>

static bool is_value(double value)
{
    return value >= 0 && value <= DBL_MAX;
}

static bool are_values(const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_value(values[i]))
            return false;
    return true;
}

static bool are_nodes(const int32_t *nodes, size_t count, size_t limit)
{
    for (size_t i = 0; i < count; i++)
        if (nodes[i] < 0 || (size_t)nodes[i] >= limit)
            return false;
    return true;
}

static inline bool are_elements(const int32_t *from, const int32_t *to, const double *values,
                                size_t count, size_t nodes)
{
    return count == 0 || (from && to && values && are_nodes(from, count, nodes) &&
                          are_nodes(to, count, nodes) && are_values(values, count));
}

static bool loops_are_sound(const wb_circuit *circuit, const double *m0)
{
    if (circuit->loops == 0)
        return true;
    if (!are_elements(circuit->loop_from, circuit->loop_to, circuit->loop_r, circuit->loops,
                      circuit->nodes))
        return false;
    for (size_t k = 0; k < circuit->loops; k++)
        if (m0[circuit->loop_from[k]] != m0[circuit->loop_to[k]])
            return false;
    return !circuit->loop_l || are_values(circuit->loop_l, circuit->loops);
}

wb_status wb_check_circuit(const wb_circuit *circuit, double *m0)
{
    const size_t nodes = circuit->nodes;
    const int32_t *parent = circuit->parent;
    const double *r = circuit->r, *c = circuit->c;
    if (nodes == 0 || nodes > INT32_MAX || !parent || !r || !c)
        return WB_BAD_ARGUMENT;

    /* Every net passes through this loop, so infinities are left for their sum to show. */
    double sum = r[0] + c[0];
    if (parent[0] != WB_SOURCE || !(r[0] >= 0 && c[0] >= 0))
        return WB_BAD_ARGUMENT;
    m0[0] = 1;
    for (uint32_t i = 1; i < nodes; i++) {
        if (!(r[i] >= 0 && c[i] >= 0))
            return WB_BAD_ARGUMENT;
        sum += r[i] + c[i];
        if ((uint32_t)parent[i] < i)
            m0[i] = m0[parent[i]];
        else if (parent[i] == WB_SOURCE)
            m0[i] = 0;
        else
            return WB_BAD_ARGUMENT;
    }
    bool sound = is_value(sum) && (!circuit->l || are_values(circuit->l, nodes)) &&
                 loops_are_sound(circuit, m0) &&
                 are_elements(circuit->coupling_from, circuit->coupling_to, circuit->coupling_c,
                              circuit->couplings, nodes);
    return sound ? WB_OK : WB_BAD_ARGUMENT;
}

wb_status wb_check_line(const wb_line *line)
{
    const double values[] = {line->rd, line->r, line->l, line->c, line->load};
    return are_values(values, sizeof values / sizeof *values) ? WB_OK : WB_BAD_ARGUMENT;
}

static bool any_positive(const double *values, size_t count)
{
    for (size_t i = 0; values && i < count; i++)
        if (values[i] > 0)
            return true;
    return false;
}

bool wb_has_inductance(const wb_circuit *circuit)
{
    return any_positive(circuit->l, circuit->nodes) ||
           any_positive(circuit->loop_l, circuit->loops);
}
