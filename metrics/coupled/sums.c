/* Brings the stored sums up to date. A stale sum is added up again from its terms, never corrected
 * by a difference, so no rounding builds up over any number of updates. A fresh analysis is the
 * same work with every node listed: the paper's three passes. */
#include "metrics/coupled/sums.h"

#include "metrics/coupled/poles.h"

#include <float.h>
#include <math.h>

void wb_list_path(wb_coupled *coupled, int32_t node)
{
    int32_t *first = coupled->list + coupled->listed;
    for (; node != WB_SOURCE && !coupled->node[node].is_listed; node = coupled->parent[node]) {
        coupled->node[node].is_listed = true;
        coupled->list[coupled->listed++] = node;
    }
    for (int32_t *end = coupled->list + coupled->listed; end - first > 1; first++) {
        int32_t upper = *--end;
        *end = *first;
        *first = upper;
    }
}

void wb_list_clear(wb_coupled *coupled)
{
    while (coupled->listed > 0)
        coupled->node[coupled->list[--coupled->listed]].is_listed = false;
}

static void sum_charge(wb_coupled *coupled, int32_t k)
{
    const size_t sources = coupled->sources;
    struct wb_coupled_node *node = &coupled->node[k];
    double *restrict charge = coupled->charge + k * sources;
    for (size_t s = 0; s < sources; s++)
        charge[s] = s == (size_t)node->tree ? coupled->c[k] : 0;
    for (int32_t e = node->first_end; e != WB_NONE; e = coupled->end[e].next) {
        const struct wb_coupled_end *end = &coupled->end[e];
        if (end->far_tree != node->tree) {
            charge[node->tree] += end->c;
            charge[end->far_tree] -= end->c;
        }
    }
    double below = 0;
    for (int32_t j = node->first_child; j != WB_NONE; j = coupled->node[j].next_sibling) {
        for (size_t s = 0; s < sources; s++)
            charge[s] += coupled->charge[j * sources + s];
        below += coupled->node[j].pole_sum;
    }
    node->pole_sum = below + coupled->r[k] * fabs(charge[0]);
}

void wb_weigh_node(wb_coupled *coupled, int32_t node)
{
    const size_t sources = coupled->sources;
    const int32_t parent = coupled->parent[node];
    const double r = coupled->r[node], *charge = coupled->charge + node * sources;
    double *restrict weight = coupled->weight + node * sources;
    for (size_t s = 0; s < sources; s++)
        weight[s] =
            r * charge[s] + (parent == WB_SOURCE ? 0 : coupled->weight[parent * sources + s]);
}

/* The victim's nodes that are coupled to this tree read its weights, so they become stale. */
static void weigh_tree(wb_coupled *coupled, int32_t root)
{
    for (int32_t k = root; k != WB_NONE; k = coupled->node[k].next_in_tree) {
        wb_weigh_node(coupled, k);
        for (int32_t e = coupled->node[k].first_end; e != WB_NONE; e = coupled->end[e].next)
            if (coupled->end[e].far_tree == 0)
                wb_list_path(coupled, coupled->end[e].far_node);
    }
}

static void sum_second(wb_coupled *coupled, int32_t k)
{
    const size_t sources = coupled->sources;
    const struct wb_coupled_node *node = &coupled->node[k];
    double *restrict second = coupled->second + k * sources;
    for (size_t s = 0; s < sources; s++)
        second[s] = 0;
    for (int32_t e = node->first_end; e != WB_NONE; e = coupled->end[e].next) {
        const struct wb_coupled_end *end = &coupled->end[e];
        const double *far = coupled->weight + end->far_node * sources;
        /* charge[0] leaves out a capacitor within the victim, so both of its ends count here. */
        const double *own = end->far_tree == 0 ? coupled->weight + k * sources : NULL;
        for (size_t s = 0; s < sources; s++)
            second[s] += end->c * ((own ? own[s] : 0) - far[s]);
    }
    for (int32_t j = node->first_child; j != WB_NONE; j = coupled->node[j].next_sibling) {
        const double *charge = coupled->charge + j * sources;
        const double time = coupled->r[j] * charge[0];
        for (size_t s = 0; s < sources; s++)
            second[s] += coupled->second[j * sources + s] + time * charge[s];
    }
}

static double sum_of_time_constants(const wb_coupled *coupled)
{
    double sum = 0;
    for (size_t t = 0; t < coupled->sources; t++)
        sum += coupled->node[coupled->tree[t].root].pole_sum;
    for (size_t k = 0; coupled->tree[0].reaches_victim && k < coupled->couplings; k++) {
        const struct wb_coupled_end *ends = &coupled->end[2 * k];
        if (ends[0].far_tree == 0 && ends[1].far_tree == 0)
            sum += ends[0].c * wb_resistance_between(coupled->parent, coupled->r, ends[0].far_node,
                                                     ends[1].far_node);
    }
    return sum;
}

void wb_refresh_sums(wb_coupled *coupled)
{
    for (size_t i = coupled->listed; i-- > 0;) {
        sum_charge(coupled, coupled->list[i]);
        coupled->tree[coupled->node[coupled->list[i]].tree].is_stale = true;
    }
    for (size_t t = 0; t < coupled->sources; t++) {
        struct wb_coupled_tree *tree = &coupled->tree[t];
        if (tree->is_stale && tree->reaches_victim)
            weigh_tree(coupled, tree->root);
        tree->is_stale = false;
    }
    for (size_t i = coupled->listed; i-- > 0;)
        if (coupled->node[coupled->list[i]].tree == 0)
            sum_second(coupled, coupled->list[i]);
    coupled->pole_sum = sum_of_time_constants(coupled);
    wb_list_clear(coupled);
}

static bool is_valid(const wb_coupled *coupled, const wb_change *change)
{
    size_t count = change->element == WB_COUPLING ? coupled->couplings : coupled->nodes;
    return (unsigned)change->element <= WB_COUPLING && change->index < count &&
           change->value >= 0 && change->value <= DBL_MAX;
}

static void apply(wb_coupled *coupled, const wb_change *change)
{
    if (change->element == WB_COUPLING) {
        for (size_t e = 2 * change->index; e < 2 * change->index + 2; e++) {
            coupled->end[e].c = change->value;
            wb_list_path(coupled, coupled->end[e].far_node);
        }
    } else {
        (change->element == WB_RESISTOR ? coupled->r : coupled->c)[change->index] = change->value;
        wb_list_path(coupled, (int32_t)change->index);
    }
}

wb_status wb_coupled_update(wb_coupled *coupled, const wb_change *changes, size_t count)
{
    if (!coupled || (count > 0 && !changes))
        return WB_BAD_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        if (!is_valid(coupled, &changes[i]))
            return WB_BAD_ARGUMENT;
    for (size_t i = 0; i < count; i++)
        apply(coupled, &changes[i]);
    wb_refresh_sums(coupled);
    return WB_OK;
}
