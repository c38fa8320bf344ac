/* The net's shape. In a tree the Elmore delay is the sum, over the path from the source to the
 * sink, of each resistance times all the capacitance beyond it. */
#include "harness/explain/parts.h"

#include <math.h>

enum { MOST_STRETCHES = 8, MOST_DRAWN_NODES = 5000 };

static const char *node_name(const struct working *working, int32_t node)
{
    const struct net *net = working->net;
    if (node == net->sink[working->sink].node)
        return net->sink[working->sink].name;
    for (size_t i = 0; node > 0 && i < net->labels; i++)
        if (net->label[i].node == node)
            return net->label[i].name;
    return node == 0 ? net->driver : "(unnamed)";
}

/* The nodes from the driver pin to the sink; NULL when memory runs out. */
static int32_t *path_of(const struct working *working, struct arena *arena, size_t *length)
{
    const struct net *net = working->net;
    *length = 0;
    for (int32_t node = net->sink[working->sink].node; node >= 0; node = net->parent[node])
        ++*length;
    int32_t *path = ARENA_NEW(arena, int32_t, *length);
    size_t place = *length;
    for (int32_t node = net->sink[working->sink].node; path && node >= 0; node = net->parent[node])
        path[--place] = node;
    return path;
}

static void add_stretch(struct table *table, const struct working *working, const int32_t *node,
                        size_t count, const double *beyond)
{
    const double *r = working->driven.circuit.r;
    double ohm = 0, delay = 0, elmore = -working_sink(working)->m[1];
    for (size_t i = 0; i < count; i++) {
        ohm += r[node[i]];
        delay += r[node[i]] * beyond[node[i]];
    }
    table_text(table, "%s", node_name(working, node[count - 1]));
    if (node[0] == 0)
        table_text(table, "rd");
    else
        table_count(table, count);
    table_digits(table, ohm, 4);
    table_digits(table, beyond[node[count - 1]] / FEMTOFARAD, 4);
    table_digits(table, delay / PICOSECOND, 4);
    table_number(table, elmore > 0 ? 100 * delay / elmore : NAN, 1);
}

void path_table(struct table *table, const struct working *working)
{
    static const char *const headings[] = {"resistors", "R (Ω)", "C beyond (fF)", "Elmore (ps)",
                                           "%"};
    const struct net *net = working->net;
    if (net->kind == NET_DISTRIBUTED || net->loops > 0)
        return;
    size_t length;
    const int32_t *path = path_of(working, &table->arena, &length);
    double *beyond = ARENA_NEW(&table->arena, double, net->nodes);
    if (!path || !beyond) {
        table->failed = true;
        return;
    }
    for (size_t i = net->nodes; i-- > 0;) {
        beyond[i] += net->c[i];
        if (i > 0)
            beyond[net->parent[i]] += beyond[i];
    }
    table_title(table, "The path from the source");
    table_field(table, NULL, "to node", FIELD_NAME);
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++)
        table_field(table, NULL, headings[i], FIELD_NUMBER);
    add_stretch(table, working, path, 1, beyond);
    size_t wires = length - 1, stretches = wires < MOST_STRETCHES ? wires : MOST_STRETCHES;
    for (size_t i = 0; i < stretches; i++) {
        size_t first = i * wires / stretches, end = (i + 1) * wires / stretches;
        add_stretch(table, working, path + 1 + first, end - first, beyond);
    }
}

/* Where a node is drawn. Each leaf has a track of its own, and a node runs along its first leaf's.
 */
struct spot {
    double ohm, track, next_track, leaves;
};

static void place_nodes(const struct net *net, struct spot *spot)
{
    for (size_t i = net->nodes; i-- > 0;) {
        spot[i].leaves = fmax(spot[i].leaves, 1);
        if (i > 0)
            spot[net->parent[i]].leaves += spot[i].leaves;
    }
    spot[0].track = spot[0].next_track = 1;
    for (size_t i = 1; i < net->nodes; i++) {
        struct spot *parent = &spot[net->parent[i]];
        spot[i].ohm = parent->ohm + net->r[i];
        spot[i].track = spot[i].next_track = parent->next_track;
        parent->next_track += spot[i].leaves;
    }
}

static void draw_branch(struct plot *plot, const struct spot *from, const struct spot *to)
{
    plot_point(plot, from->ohm, from->track);
    plot_point(plot, from->ohm, to->track);
    plot_point(plot, to->ohm, to->track);
    plot_point(plot, NAN, NAN);
}

void tree_plot(struct plot *plot, const struct working *working)
{
    const struct net *net = working->net;
    if (net->kind == NET_DISTRIBUTED || net->nodes < 2 || net->nodes > MOST_DRAWN_NODES)
        return;
    struct spot *spot = ARENA_NEW(&plot->arena, struct spot, net->nodes);
    if (!spot) {
        plot->failed = true;
        return;
    }
    place_nodes(net, spot);
    plot_title(plot, "The tree of net %s", net->name);
    plot->height = fmin(150 + 14 * spot[0].leaves, 440);
    plot_panel(plot, NULL,
               (struct axis){.label = "Resistance from the driver pin, along the tree (Ω)"},
               (struct axis){.label = "Branches", .high = spot[0].leaves + 1, .bare = true});
    plot_curve(plot, NULL, CURVE_GUIDE);
    for (size_t i = 1; i < net->nodes; i++)
        draw_branch(plot, &spot[net->parent[i]], &spot[i]);
    plot_curve(plot, "the path to this sink", CURVE_REFERENCE);
    for (int32_t node = net->sink[working->sink].node; node > 0; node = net->parent[node])
        draw_branch(plot, &spot[net->parent[node]], &spot[node]);
    plot_curve(plot, "sinks", CURVE_MARKERS);
    for (size_t i = 0; i < net->sinks; i++)
        plot_point(plot, spot[net->sink[i].node].ohm, spot[net->sink[i].node].track);
    if (net->loops > 0)
        plot_curve(plot, "branches that close loops", CURVE_LINE);
    for (size_t i = 0; i < net->loops; i++) {
        plot_point(plot, spot[net->loop_from[i]].ohm, spot[net->loop_from[i]].track);
        plot_point(plot, spot[net->loop_to[i]].ohm, spot[net->loop_to[i]].track);
        plot_point(plot, NAN, NAN);
    }
}
