/* Lays a coupled circuit out in a workspace, and reads transfer functions from its sums. */
#include "metrics/core/moments.h"
#include "metrics/core/space.h"
#include "metrics/coupled/poles.h"
#include "metrics/coupled/sums.h"

#include <string.h>

static bool has_shape(const wb_circuit *circuit)
{
    return circuit && circuit->parent && circuit->nodes > 0 && circuit->nodes <= INT32_MAX &&
           circuit->couplings <= INT32_MAX / 2 && circuit->parent[0] == WB_SOURCE;
}

/* Returns where `layout` itself belongs. */
static wb_coupled *lay_out(const wb_circuit *circuit, struct wb_space *space, wb_coupled *layout)
{
    const size_t nodes = circuit->nodes;
    *layout = (wb_coupled){.nodes = nodes, .couplings = circuit->couplings};
    for (size_t k = 0; k < nodes; k++)
        layout->sources += circuit->parent[k] == WB_SOURCE;

    wb_coupled *home = wb_take(space, 1, sizeof *home);
    layout->parent = wb_take(space, nodes, sizeof *layout->parent);
    layout->r = wb_take(space, nodes, sizeof *layout->r);
    layout->c = wb_take(space, nodes, sizeof *layout->c);
    layout->node = wb_take(space, nodes, sizeof *layout->node);
    layout->end = wb_take(space, 2 * circuit->couplings, sizeof *layout->end);
    layout->tree = wb_take(space, layout->sources, sizeof *layout->tree);
    layout->list = wb_take(space, nodes, sizeof *layout->list);
    layout->charge = wb_take(space, nodes * layout->sources, sizeof(double));
    layout->weight = wb_take(space, nodes * layout->sources, sizeof(double));
    layout->second = wb_take(space, nodes * layout->sources, sizeof(double));
    layout->m2 = wb_take(space, nodes * layout->sources, sizeof(double));
    return home;
}

size_t wb_coupled_bytes(const wb_circuit *circuit)
{
    if (!has_shape(circuit))
        return 0;
    struct wb_space space = {0};
    wb_coupled layout;
    lay_out(circuit, &space, &layout);
    return space.used + WB_ALIGNMENT - 1;
}

/* Also lists every node. */
static void link_nodes(wb_coupled *coupled)
{
    int32_t trees = 0;
    for (int32_t k = 0; k < (int32_t)coupled->nodes; k++) {
        int32_t parent = coupled->parent[k];
        if (parent == WB_SOURCE)
            coupled->tree[trees++] = (struct wb_coupled_tree){.root = WB_NONE};
        coupled->node[k] = (struct wb_coupled_node){
            .tree = parent == WB_SOURCE ? trees - 1 : coupled->node[parent].tree,
            .first_child = WB_NONE,
            .first_end = WB_NONE,
            .is_listed = true};
        coupled->list[coupled->listed++] = k;
    }
    for (int32_t k = (int32_t)coupled->nodes; k-- > 0;) {
        struct wb_coupled_node *node = &coupled->node[k];
        node->next_in_tree = coupled->tree[node->tree].root;
        coupled->tree[node->tree].root = k;
        if (coupled->parent[k] != WB_SOURCE) {
            node->next_sibling = coupled->node[coupled->parent[k]].first_child;
            coupled->node[coupled->parent[k]].first_child = k;
        }
    }
}

static void link_end(wb_coupled *coupled, size_t end, int32_t at, int32_t far, double c)
{
    struct wb_coupled_node *node = &coupled->node[at];
    int32_t far_tree = coupled->node[far].tree;
    coupled->end[end] = (struct wb_coupled_end){c, far, far_tree, node->first_end};
    node->first_end = (int32_t)end;
    if (far_tree == 0)
        coupled->tree[node->tree].reaches_victim = true;
}

wb_status wb_coupled_analyse(const wb_circuit *circuit, void *workspace, size_t bytes,
                             wb_coupled **coupled)
{
    if (coupled)
        *coupled = NULL;
    if (!coupled || !has_shape(circuit))
        return WB_BAD_ARGUMENT;
    size_t padding = -(uintptr_t)workspace % WB_ALIGNMENT;
    if (!workspace || bytes < wb_coupled_bytes(circuit))
        return WB_SMALL_WORKSPACE;

    struct wb_space space = {.base = (char *)workspace + padding};
    wb_coupled layout;
    wb_coupled *made = lay_out(circuit, &space, &layout);
    *made = layout;
    wb_status status = wb_check_circuit(circuit, made->m2);
    if (status)
        return status;
    if (circuit->loops > 0)
        return WB_ONLY_TREE;
    if (wb_has_inductance(circuit))
        return WB_ONLY_RC;

    memcpy(made->parent, circuit->parent, made->nodes * sizeof *made->parent);
    memcpy(made->r, circuit->r, made->nodes * sizeof *made->r);
    memcpy(made->c, circuit->c, made->nodes * sizeof *made->c);
    link_nodes(made);
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        link_end(made, 2 * k, from, to, circuit->coupling_c[k]);
        link_end(made, 2 * k + 1, to, from, circuit->coupling_c[k]);
    }
    wb_refresh_sums(made);
    *coupled = made;
    return WB_OK;
}

/* The paper's eq. 7 and 9, with the term for coupling between two aggressors that eq. 9 omits. */
static void find_moments(wb_coupled *coupled, int32_t k)
{
    const size_t sources = coupled->sources, at = k * sources;
    const int32_t parent = coupled->parent[k];
    wb_weigh_node(coupled, k);
    for (size_t s = 0; s < sources; s++) {
        double below = coupled->charge[at] * coupled->weight[at + s] + coupled->second[at + s];
        double above = parent == WB_SOURCE ? 0 : coupled->m2[parent * sources + s];
        coupled->m2[at + s] = above + coupled->r[k] * below;
    }
}

static bool fit_sink(const wb_coupled *coupled, int32_t node, wb_transfer *out)
{
    const double *weight = coupled->weight + node * coupled->sources;
    const double *m2 = coupled->m2 + node * coupled->sources;
    bool is_stable = true;
    out[0] = wb_victim_transfer(0 - weight[0], m2[0], coupled->pole_sum);
    for (size_t s = 1; s < coupled->sources; s++) {
        out[s] = (wb_transfer){.m1 = 0 - weight[s], .m2 = m2[s]};
        is_stable &= wb_fit_aggressor(&out[0], &out[s]);
    }
    return is_stable;
}

wb_status wb_coupled_transfers(wb_coupled *coupled, const int32_t *sink, size_t sinks,
                               wb_transfer *out)
{
    if (!coupled || (sinks > 0 && (!sink || !out)))
        return WB_BAD_ARGUMENT;
    for (size_t i = 0; i < sinks; i++)
        if (sink[i] < 0 || (size_t)sink[i] >= coupled->nodes || coupled->node[sink[i]].tree != 0)
            return WB_BAD_ARGUMENT;

    for (size_t i = 0; i < sinks; i++)
        wb_list_path(coupled, sink[i]);
    for (size_t i = 0; i < coupled->listed; i++)
        find_moments(coupled, coupled->list[i]);
    wb_list_clear(coupled);

    bool is_stable = true;
    for (size_t i = 0; i < sinks; i++)
        is_stable &= fit_sink(coupled, sink[i], out + i * coupled->sources);
    return is_stable ? WB_OK : WB_UNSTABLE;
}
