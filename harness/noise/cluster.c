/* An aggressor's strength is its coupling capacitance. It does not depend on drivers or ramps, so a
 * victim has the same cluster at every setting. */
#include "harness/noise/cluster.h"

#include <stdlib.h>

static int by_net(const void *first, const void *second)
{
    const struct member *a = first, *b = second;
    return (a->net > b->net) - (a->net < b->net);
}

static int strongest_first(const void *first, const void *second)
{
    const struct member *a = first, *b = second;
    return a->coupling != b->coupling ? (a->coupling < b->coupling) - (a->coupling > b->coupling)
                                      : by_net(a, b);
}

static const struct member *find_member(const struct member *members, size_t count,
                                        const struct design_net *net)
{
    for (size_t i = 0; i < count; i++)
        if (members[i].net == net)
            return &members[i];
    return NULL;
}

static bool is_neighbour(const struct design_net *net, const struct design_net *other)
{
    for (size_t i = 0; i < net->neighbours; i++)
        if (net->neighbour[i].net == other)
            return true;
    return false;
}

static void choose_primary(struct cluster *cluster, size_t most)
{
    const struct design_net *victim = cluster->member[0].net;
    struct member *candidate = cluster->member + 1;
    size_t count = 0;
    for (size_t i = 0; i < victim->neighbours; i++) {
        const struct neighbour *neighbour = &victim->neighbour[i];
        cluster->coupling += neighbour->c;
        if (neighbour->net)
            candidate[count++] = (struct member){.net = neighbour->net, .coupling = neighbour->c};
        else
            cluster->unknown += neighbour->c;
    }
    qsort(candidate, count, sizeof *candidate, strongest_first);
    for (size_t i = most; i < count; i++) {
        cluster->weaker += candidate[i].coupling;
        cluster->weaker_nets++;
    }
    cluster->sources += count - cluster->weaker_nets;
}

/* They are ranked by their coupling to all the primary aggressors together. */
static bool choose_secondary(struct cluster *cluster, size_t most, struct arena *arena)
{
    const struct design_net *victim = cluster->member[0].net;
    size_t room = cluster->sources, found = 0, count = 0;
    for (size_t s = 1; s < cluster->sources; s++)
        room += cluster->member[s].net->neighbours;
    struct member *members = arena_take(arena, room, sizeof *members);
    if (!members)
        return false;
    struct member *candidate = members + cluster->sources;
    for (size_t s = 0; s < cluster->sources; s++) {
        const struct design_net *net = (members[s] = cluster->member[s]).net;
        for (size_t i = 0; s > 0 && i < net->neighbours; i++) {
            const struct neighbour *next = &net->neighbour[i];
            if (next->net && next->net != victim && !is_neighbour(victim, next->net))
                candidate[found++] = (struct member){.net = next->net, .coupling = next->c};
        }
    }
    qsort(candidate, found, sizeof *candidate, by_net);
    for (size_t i = 0; i < found; i++)
        if (count > 0 && candidate[count - 1].net == candidate[i].net)
            candidate[count - 1].coupling += candidate[i].coupling;
        else
            candidate[count++] = candidate[i];
    qsort(candidate, count, sizeof *candidate, strongest_first);
    for (size_t i = 0; i < count && i < most; i++, cluster->sources++)
        candidate[i].coupling = 0;
    cluster->member = members;
    return true;
}

/* Elements between two nodes: the resistors that close loops, or the floating capacitors. */
struct elements {
    size_t count;
    int32_t *from, *to;
    double *value;
};

static bool reserve(struct elements *elements, size_t most, struct arena *arena)
{
    elements->from = arena_take(arena, most, sizeof *elements->from);
    elements->to = arena_take(arena, most, sizeof *elements->to);
    elements->value = arena_take(arena, most, sizeof *elements->value);
    return elements->from && elements->to && elements->value;
}

static void add(struct elements *elements, int32_t from, int32_t to, double value)
{
    elements->from[elements->count] = from;
    elements->to[elements->count] = to;
    elements->value[elements->count++] = value;
}

struct draft {
    int32_t *parent;
    double *r, *c;
    struct elements loops, capacitors;
};

static void add_member(struct draft *draft, const struct member *member)
{
    const struct net *net = &member->net->net;
    const int32_t root = member->root;
    for (size_t k = 0; k < net->nodes; k++) {
        draft->parent[root + k] = k == 0 ? WB_SOURCE : root + net->parent[k];
        draft->r[root + k] = net->r[k];
        draft->c[root + k] = net->c[k];
    }
    for (size_t k = 0; k < net->loops; k++)
        add(&draft->loops, root + net->loop_from[k], root + net->loop_to[k], net->loop_r[k]);
    for (size_t k = 0; k < net->bridges; k++)
        add(&draft->capacitors, root + net->bridge_from[k], root + net->bridge_to[k],
            net->bridge_c[k]);
}

/* Both members hold each link between them; the earlier one adds it. */
static void add_links(struct draft *draft, const struct cluster *cluster,
                      const struct member *member)
{
    for (size_t i = 0; i < member->net->neighbours; i++) {
        const struct neighbour *neighbour = &member->net->neighbour[i];
        const struct member *other = find_member(cluster->member, cluster->sources, neighbour->net);
        for (size_t k = 0; k < neighbour->links; k++) {
            const struct link *link = &neighbour->link[k];
            if (!other)
                draft->c[member->root + link->node] += link->c;
            else if (member < other)
                add(&draft->capacitors, member->root + link->node, other->root + link->far_node,
                    link->c);
        }
    }
}

static bool build_circuit(struct cluster *cluster, struct arena *arena)
{
    size_t nodes = 0, loops = 0, capacitors = 0;
    for (size_t s = 0; s < cluster->sources; s++) {
        const struct design_net *net = cluster->member[s].net;
        cluster->member[s].root = (int32_t)nodes;
        nodes += net->net.nodes;
        loops += net->net.loops;
        capacitors += net->net.bridges;
        for (size_t i = 0; i < net->neighbours; i++)
            capacitors += net->neighbour[i].links;
    }
    struct draft draft = {.parent = arena_take(arena, nodes, sizeof *draft.parent),
                          .r = arena_take(arena, nodes, sizeof *draft.r),
                          .c = arena_take(arena, nodes, sizeof *draft.c)};
    if (nodes > INT32_MAX || !draft.parent || !draft.r || !draft.c ||
        !reserve(&draft.loops, loops, arena) || !reserve(&draft.capacitors, capacitors, arena))
        return false;
    for (size_t s = 0; s < cluster->sources; s++) {
        add_member(&draft, &cluster->member[s]);
        add_links(&draft, cluster, &cluster->member[s]);
    }
    cluster->r = draft.r;
    cluster->circuit = (wb_circuit){.nodes = nodes,
                                    .parent = draft.parent,
                                    .r = draft.r,
                                    .c = draft.c,
                                    .loops = draft.loops.count,
                                    .loop_from = draft.loops.from,
                                    .loop_to = draft.loops.to,
                                    .loop_r = draft.loops.value,
                                    .couplings = draft.capacitors.count,
                                    .coupling_from = draft.capacitors.from,
                                    .coupling_to = draft.capacitors.to,
                                    .coupling_c = draft.capacitors.value};
    return true;
}

bool cluster_build(const struct design_net *victim, struct cluster_size size, struct arena *arena,
                   struct cluster *cluster)
{
    *cluster = (struct cluster){.sources = 1,
                                .member = ARENA_NEW(arena, struct member, 1 + victim->neighbours),
                                .sinks = victim->net.sinks,
                                .sink = ARENA_NEW(arena, int32_t, victim->net.sinks)};
    if (!cluster->member || !cluster->sink)
        return false;
    for (size_t k = 0; k < cluster->sinks; k++)
        cluster->sink[k] = victim->net.sink[k].node;
    cluster->member[0].net = victim;
    choose_primary(cluster, size.primary);
    return (size.secondary == 0 || choose_secondary(cluster, size.secondary, arena)) &&
           build_circuit(cluster, arena);
}
