#include "netgen/generate/draft.h"

#include "netgen/generate/ends.h"

#include <string.h>

bool draft_begin(struct draft *draft, const char *name, size_t nodes, size_t sinks)
{
    struct net *net = &draft->net;
    net->name = name;
    net->parent = arena_take(draft->arena, nodes, sizeof *net->parent);
    net->r = arena_take(draft->arena, nodes, sizeof *net->r);
    net->c = arena_take(draft->arena, nodes, sizeof *net->c);
    net->sink = arena_take(draft->arena, sinks, sizeof *net->sink);
    if (net->kind != NET_RC && !(net->l = arena_take(draft->arena, nodes, sizeof *net->l)))
        return false;
    if (!name || !net->parent || !net->r || !net->c || !net->sink)
        return false;
    draft->loaded_from = sinks;
    draft_add_node(draft, -1, 0, 0, 0);
    return true;
}

int32_t draft_add_node(struct draft *draft, int32_t parent, double r, double l, double c)
{
    struct net *net = &draft->net;
    size_t node = net->nodes++;
    net->parent[node] = parent;
    net->r[node] = r;
    net->c[node] = c;
    if (net->l)
        net->l[node] = l;
    return (int32_t)node;
}

void draft_add_sink(struct draft *draft, int32_t node)
{
    draft->net.sink[draft->net.sinks++] = (struct net_label){NULL, node};
}

/* printf would take longer than all the rest of a net. */
static const char *joined(struct arena *arena, const char *stem, const char *link, size_t number,
                          const char *ending)
{
    if (!stem)
        return NULL;
    char digits[24], *first = digits + sizeof digits;
    *--first = '\0';
    do
        *--first = (char)('0' + number % 10);
    while (number /= 10);
    char *name =
        arena_take(arena, strlen(stem) + strlen(link) + strlen(first) + strlen(ending) + 1, 1);
    if (name)
        stpcpy(stpcpy(stpcpy(stpcpy(name, stem), link), first), ending);
    return name;
}

const char *draft_numbered(struct arena *arena, const char *stem, size_t number)
{
    return joined(arena, stem, "", number, "");
}

const char *draft_node_name(struct arena *arena, const char *net, size_t node, enum node_role role)
{
    if (role == ROLE_INNER)
        return joined(arena, net, ":", node, "");
    return joined(arena, net, "_", node, role == ROLE_DRIVER ? ":Z" : ":A");
}

static bool name_pins(struct net *net, struct arena *arena)
{
    if (!net->driver)
        net->driver = draft_node_name(arena, net->name, 0, ROLE_DRIVER);
    for (struct net_label *sink = net->sink; sink < net->sink + net->sinks; sink++)
        if (!sink->name &&
            !(sink->name = draft_node_name(arena, net->name, (size_t)sink->node, ROLE_SINK)))
            return false;
    return net->driver != NULL;
}

/* The driver, the sinks, then the nodes that are neither. */
static bool label_nodes(struct net *net, struct arena *arena)
{
    bool *is_sink = ARENA_NEW(arena, bool, net->nodes);
    net->label = arena_take(arena, net->nodes + 1, sizeof *net->label);
    if (!is_sink || !net->label)
        return false;
    net->label[net->labels++] = (struct net_label){net->driver, 0};
    for (size_t i = 0; i < net->sinks; i++) {
        net->label[net->labels++] = net->sink[i];
        is_sink[net->sink[i].node] = true;
    }
    for (size_t node = 1; node < net->nodes; node++) {
        if (is_sink[node])
            continue;
        const char *name = draft_node_name(arena, net->name, node, ROLE_INNER);
        if (!name)
            return false;
        net->label[net->labels++] = (struct net_label){name, (int32_t)node};
    }
    return true;
}

bool draft_finish(struct draft *draft, const struct selection *selection)
{
    const struct source_options *options = selection->options;
    struct net *net = &draft->net;
    if (!name_pins(net, draft->arena))
        return false;
    for (size_t i = 0; i < net->couplings; i++)
        net->c[net->coupling[i].node] += options->coupling_factor * net->coupling[i].c;
    for (size_t i = 0; i < draft->loaded_from && i < net->sinks; i++)
        net->c[net->sink[i].node] += options->pin_load;

    bool has_choices = options->driver || options->sinks;
    if ((options->keep_detail || has_choices) && !label_nodes(net, draft->arena))
        return false;
    if (has_choices && !choose_ends(net, selection, draft->arena))
        return false;
    if (!options->keep_detail)
        net->labels = net->couplings = 0;
    return true;
}
