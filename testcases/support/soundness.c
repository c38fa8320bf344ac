#include "testcases/support/soundness.h"

#include <math.h>
#include <string.h>

static bool is_passive(double value)
{
    return value >= 0 && isfinite(value);
}

static bool is_branch(double r, const double *l, size_t i)
{
    return is_passive(r) && (!l || is_passive(l[i])) && (r > 0 || (l && l[i] > 0));
}

static bool has_node(const struct net *net, int32_t node)
{
    return node >= 0 && (size_t)node < net->nodes;
}

static bool joins_two_nodes(const struct net *net, int32_t from, int32_t to)
{
    return has_node(net, from) && has_node(net, to) && from != to;
}

static bool are_labels(const struct net *net, const struct net_label *label, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!strlen(label[i].name) || !has_node(net, label[i].node))
            return false;
    return true;
}

const char *broken_promise(const struct net *net)
{
    if (!strlen(net->name) || (net->warning && !strlen(net->warning)))
        return "a name, and text in a warning";
    if (net->skip_reason)
        return strlen(net->skip_reason) ? NULL : "a reason for skipping";
    if (!net->nodes || net->parent[0] != -1 || net->r[0] != 0 || !strlen(net->driver))
        return "node 0 is the driver";
    if ((net->kind == NET_RC) != (!net->l && !net->loop_l))
        return "inductance in all but RC nets";
    for (size_t i = 0; i < net->nodes; i++) {
        if (!is_passive(net->c[i]))
            return "passive capacitors";
        if (i &&
            (net->parent[i] < 0 || (size_t)net->parent[i] >= i || !is_branch(net->r[i], net->l, i)))
            return "each node joins an earlier one";
    }
    for (size_t k = 0; k < net->loops; k++)
        if (!joins_two_nodes(net, net->loop_from[k], net->loop_to[k]) ||
            !is_branch(net->loop_r[k], net->loop_l, k))
            return "loops join two nodes";
    for (size_t k = 0; k < net->bridges; k++)
        if (!joins_two_nodes(net, net->bridge_from[k], net->bridge_to[k]) ||
            !is_passive(net->bridge_c[k]))
            return "bridges join two nodes";
    for (size_t k = 0; k < net->couplings; k++)
        if (!has_node(net, net->coupling[k].node) || !is_passive(net->coupling[k].c) ||
            !strlen(net->coupling[k].far_node))
            return "coupling has two ends";
    if (!net->sinks || !are_labels(net, net->sink, net->sinks) ||
        !are_labels(net, net->label, net->labels))
        return "named sinks and labels on the net";
    return NULL;
}
