/* Every name is generated, since ngspice gives many names a meaning. Values are scaled so that the
 * smallest resistor is 1, well clear of the sizes that it treats specially. */
#include "harness/golden/netlist.h"

#include <math.h>

void netlist_begin(struct netlist *netlist)
{
    text_clear(&netlist->text);
    text_clear(&netlist->watched);
    netlist->nodes = netlist->elements = 0;
    text_add(&netlist->text, "wirebench\n");
}

void netlist_free(struct netlist *netlist)
{
    text_free(&netlist->text);
    text_free(&netlist->watched);
}

static void add_node(struct text *text, int32_t node)
{
    if (node == 0)
        text_add(text, " 0");
    else
        text_printf(text, " n%d", (int)node);
}

static void add_element(struct netlist *netlist, char kind, int32_t a, int32_t b, double value,
                        int initial_volts)
{
    text_printf(&netlist->text, "%c%d", kind, (int)++netlist->elements);
    add_node(&netlist->text, a);
    add_node(&netlist->text, b);
    text_printf(&netlist->text, " %.11e", value);
    text_add(&netlist->text, initial_volts > 0 ? " ic=1\n" : initial_volts < 0 ? " ic=-1\n" : "\n");
}

/* Where one network goes in a deck, and its units there. */
struct placement {
    const struct network *network;
    int32_t node_offset;
    int32_t first_source;  /* the node of source 0 */
    int32_t other_sources; /* source s > 0 is this node + s; 0 where they are all ground */
    int32_t charged_tree;  /* or NONE */
    double ohm, second;
};

enum { NONE = -1 };

static int32_t source_node(const struct placement *place, int32_t node)
{
    int32_t source = place->network->source[node];
    if (source == 0)
        return place->first_source;
    return place->other_sources ? place->other_sources + source : 0;
}

static int32_t deck_node(const struct placement *place, int32_t node)
{
    int32_t merged = place->network->merged[node];
    return merged ? merged + place->node_offset : source_node(place, node);
}

static void add_branch(struct netlist *netlist, const struct placement *place, int32_t from,
                       int32_t to, double r, double l)
{
    int32_t a = from == WB_SOURCE ? source_node(place, to) : deck_node(place, from);
    int32_t b = deck_node(place, to);
    if (a == b)
        return;
    int32_t middle = l == 0 ? b : r == 0 ? a : ++netlist->nodes;
    if (r > 0)
        add_element(netlist, 'r', a, middle, r / place->ohm, 0);
    if (l > 0)
        add_element(netlist, 'l', middle, b, l / (place->second * place->ohm), 0);
}

static void add_capacitors(struct netlist *netlist, const struct placement *place, double *merged_c)
{
    int32_t source = place->charged_tree;
    const struct network *network = place->network;
    const wb_circuit *circuit = network->circuit;
    for (size_t i = 0; i < circuit->nodes; i++)
        merged_c[network->merged[i]] += circuit->c[i];
    for (int32_t i = 0; (size_t)i < circuit->nodes; i++) {
        int32_t merged = network->merged[i];
        if (merged && merged_c[merged] > 0)
            add_element(netlist, 'c', deck_node(place, i), 0,
                        merged_c[merged] * place->ohm / place->second,
                        network->source[i] == source);
        merged_c[merged] = 0;
    }
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        int32_t a = deck_node(place, from), b = deck_node(place, to);
        if (a != b && circuit->coupling_c[k] > 0)
            add_element(netlist, 'c', a, b, circuit->coupling_c[k] * place->ohm / place->second,
                        (network->source[from] == source) - (network->source[to] == source));
    }
}

static void add_elements(struct netlist *netlist, const struct placement *place,
                         struct arena *arena)
{
    const wb_circuit *circuit = place->network->circuit;
    netlist->nodes += place->network->nodes;
    for (int32_t i = 0; (size_t)i < circuit->nodes; i++)
        add_branch(netlist, place, circuit->parent[i], i, circuit->r[i],
                   value_or_zero(circuit->l, i));
    for (size_t k = 0; k < circuit->loops; k++)
        add_branch(netlist, place, circuit->loop_from[k], circuit->loop_to[k], circuit->loop_r[k],
                   value_or_zero(circuit->loop_l, k));
    double *merged_c = ARENA_NEW(arena, double, (size_t)place->network->nodes + 1);
    if (merged_c)
        add_capacitors(netlist, place, merged_c);
    else
        netlist->text.failed = true;
}

void netlist_add_network(struct netlist *netlist, const struct network *network, size_t source,
                         double time_unit, struct arena *arena)
{
    struct placement place = {.network = network,
                              .node_offset = netlist->nodes,
                              .charged_tree = (int32_t)source,
                              .ohm = network->least_r,
                              .second = time_unit};
    add_elements(netlist, &place, arena);
    for (size_t p = 0; p < network->probes; p++)
        netlist_watch(netlist, deck_node(&place, network->probe[p]));
}

/* By reciprocity, the voltage that a step at a source gives at a probe is the current that a step
 * of current into the probe gives through that source. Each source is therefore an ammeter, and a
 * further node turns its reading into the rest. Returns that node for source 0, which has none. */
static int32_t add_reciprocal_copy(struct netlist *netlist, const struct network *network,
                                   int32_t probe, double time_unit, struct arena *arena)
{
    int32_t ammeters = (int32_t)network->sources - 1;
    struct placement place = {.network = network,
                              .node_offset = netlist->nodes,
                              .other_sources = netlist->nodes + network->nodes,
                              .charged_tree = NONE,
                              .ohm = network->least_r,
                              .second = time_unit};
    add_elements(netlist, &place, arena);
    if (network->merged[probe])
        add_element(netlist, 'i', 0, deck_node(&place, probe), 1, 0);
    for (int32_t s = 1; s <= ammeters; s++) {
        int node = (int)(place.other_sources + s);
        text_printf(&netlist->text, "v%d n%d 0 0\nh%d n%d 0 v%d -1\n", node, node, node,
                    node + (int)ammeters, node);
    }
    netlist->nodes += 2 * ammeters;
    return place.other_sources + ammeters;
}

void netlist_add_reciprocal(struct netlist *netlist, const struct network *network, size_t sources,
                            double time_unit, struct arena *arena)
{
    int32_t *readings = ARENA_NEW(arena, int32_t, network->probes);
    if (!readings) {
        netlist->text.failed = true;
        return;
    }
    for (size_t p = 0; p < network->probes; p++)
        readings[p] = add_reciprocal_copy(netlist, network, network->probe[p], time_unit, arena);
    for (size_t s = 1; s < sources; s++)
        for (size_t p = 0; p < network->probes; p++)
            netlist_watch(netlist, readings[p] + (int32_t)s);
}

int32_t netlist_add_driven_network(struct netlist *netlist, const struct network *network,
                                   struct arena *arena)
{
    netlist->nodes = NETLIST_SOURCE_NODE;
    struct placement place = {.network = network,
                              .node_offset = netlist->nodes,
                              .first_source = NETLIST_SOURCE_NODE,
                              .charged_tree = NONE,
                              .ohm = 1,
                              .second = 1};
    add_elements(netlist, &place, arena);
    return deck_node(&place, network->probe[0]);
}

void netlist_watch(struct netlist *netlist, int32_t node)
{
    text_append(&netlist->watched, &node, sizeof node);
}

/* The huge trtol keeps ngspice from rejecting a step. It stops a little after the last point. */
static void add_analysis(struct netlist *netlist, const struct simulation *run)
{
    text_add(&netlist->text, ".save");
    for (size_t v = 0; v < run->vectors; v++)
        if (run->node[v])
            add_node(&netlist->text, run->node[v]);
    double last = run->time[run->points - 1];
    double stop = last + (last - run->time[run->points - 2]) / 2;
    text_printf(&netlist->text,
                "\n.options noacct norefvalue method=trap trtol=1e200 pivtol=1e-30\n"
                ".tran %.15e %.15e uic\n.end\n",
                stop / (double)(run->points + 2), stop);
}

double *netlist_run(struct netlist *netlist, struct worker *worker, double *time, size_t points,
                    struct arena *arena, struct error *error)
{
    struct simulation run = {
        .points = points,
        .time = time,
        .vectors = netlist->watched.length / sizeof(int32_t),
        .node = (int32_t *)(void *)netlist->watched.bytes,
    };
    add_analysis(netlist, &run);
    run.deck = netlist->text.bytes;
    run.deck_length = netlist->text.length;
    run.volts = arena_take(arena, run.vectors * points, sizeof(double));
    bool done = netlist->text.failed || netlist->watched.failed || !run.volts
                    ? fail_memory(error)
                    : worker_run(worker, &run, error);
    return done ? run.volts : NULL;
}

void netlist_integrate(const double *time, const double *volts, size_t points, double *area)
{
    double sum = 0;
    for (size_t k = 0; k < points; k++) {
        double height = k < EULER_STEPS ? volts[k] : (volts[k - 1] + volts[k]) / 2;
        sum += height * (time[k] - (k ? time[k - 1] : 0));
        area[k] = sum;
    }
}
