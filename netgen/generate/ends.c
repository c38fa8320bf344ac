#include "netgen/generate/ends.h"

static void renumber(struct net *net, const int32_t *place)
{
    for (size_t i = 0; i < net->labels; i++)
        net->label[i].node = place[net->label[i].node];
    for (size_t i = 0; i < net->couplings; i++)
        net->coupling[i].node = place[net->coupling[i].node];
    for (size_t i = 0; i < net->loops; i++) {
        net->loop_from[i] = place[net->loop_from[i]];
        net->loop_to[i] = place[net->loop_to[i]];
    }
}

/* The path from `root` to the old driver turns round and comes first; the rest keep their order. */
static bool move_root(struct net *net, int32_t root, struct arena *arena)
{
    struct net old = *net;
    int32_t *place = ARENA_NEW(arena, int32_t, old.nodes);
    net->parent = ARENA_NEW(arena, int32_t, old.nodes);
    net->r = ARENA_NEW(arena, double, old.nodes);
    net->c = ARENA_NEW(arena, double, old.nodes);
    net->l = old.l ? ARENA_NEW(arena, double, old.nodes) : NULL;
    if (!place || !net->parent || !net->r || !net->c || (old.l && !net->l))
        return false;

    int32_t placed = 1;
    net->parent[0] = -1;
    net->c[0] = old.c[root];
    for (int32_t on_path = root, other = 1; placed < (int32_t)old.nodes; placed++) {
        int32_t edge, node, from;
        if (on_path > 0) {
            edge = from = on_path;
            node = on_path = old.parent[edge];
        } else {
            while (other == root || place[other])
                other++;
            edge = node = other;
            from = old.parent[edge];
        }
        place[node] = placed;
        net->parent[placed] = place[from];
        net->r[placed] = old.r[edge];
        net->c[placed] = old.c[node];
        if (old.l)
            net->l[placed] = old.l[edge];
    }
    renumber(net, place);
    return true;
}

/* The label of the driver; 0, the net's own, unless another is chosen. */
static size_t find_driver(struct net *net, const struct selection *selection)
{
    size_t driver = 0, found = 0;
    for (size_t i = 0; i < net->labels && selection->options->driver; i++)
        if (chosen_has(&selection->drivers, word_of(net->label[i].name))) {
            driver = i;
            found++;
        }
    if (found > 1)
        net->skip_reason = "several drivers; name only one with --driver";
    if (net->kind == NET_DISTRIBUTED && driver > 0)
        net->skip_reason = "a distributed line is driven only from 'in'";
    return driver;
}

bool choose_ends(struct net *net, const struct selection *selection, struct arena *arena)
{
    size_t pins = 1 + net->sinks, driver = find_driver(net, selection);
    int32_t root = net->label[driver].node;
    bool is_line = net->kind == NET_DISTRIBUTED;
    bool all_omits_driver =
        is_line || (net->sink[0].node == 0 && driver == 0); /* n0 stands for it */
    net->driver = net->label[driver].name;
    net->sinks = 0;
    net->sink = arena_take(arena, net->labels, sizeof *net->sink);
    if (!net->sink || (root > 0 && !move_root(net, root, arena)))
        return false;

    bool has_list = selection->sinks.names.list.count > 0;
    for (size_t i = 0; i < net->labels; i++)
        if (has_list ? chosen_has(&selection->sinks, word_of(net->label[i].name))
            : selection->takes_all_sinks ? i > 0 || !all_omits_driver
                                         : i < pins && i != driver)
            net->sink[net->sinks++] = net->label[i];
    if (net->sinks == 0)
        net->name = NULL;
    else if (is_line && net->sink[0].node == 0 && !net->skip_reason)
        net->skip_reason = "a distributed line is measured only at 'out'";
    return true;
}
