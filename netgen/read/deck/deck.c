/* text -> cards -> a flat circuit -> groups of nodes -> one raw net at a time */
#include "netgen/read/deck/deck.h"

#include <stdlib.h>

bool deck_open(struct deck *deck, struct stream *stream, const char *path,
               const struct source_options *options, struct selection *selection,
               struct text *warnings, struct error *error)
{
    *deck = (struct deck){.selection = selection};
    struct cards cards;
    bool is_expanded =
        cards_read(&cards, stream, path, warnings, error) && cards_link(&cards, warnings, error) &&
        (selection_init(selection, options, !cards.is_case_sensitive) || fail_memory(error)) &&
        circuit_expand(&deck->circuit, &cards, selection, warnings, error);
    cards_free(&cards);
    if (!is_expanded)
        return false;
    if (!deck_group(deck, stream->name, warnings) || warnings->failed)
        return fail_memory(error);
    return deck_find_drivers(deck, stream->name, error);
}

void deck_close(struct deck *deck)
{
    circuit_free(&deck->circuit);
    free(deck->nets.item);
}

/* A supply that is on no wire is ground to a signal. */
static bool is_quiet(const struct deck *deck, int32_t number)
{
    const struct deck_node *node = &deck->node[number];
    return deck->circuit.nodes.item[number].is_ground ||
           (node->net == NO_NET && node->is_held && !node->has_signal);
}

static bool add_capacitor(const struct deck *deck, int32_t net, const struct element *element,
                          struct raw_net *raw)
{
    bool is_from_own = deck->node[element->from].net == net;
    int32_t own = deck->node[is_from_own ? element->from : element->to].number;
    int32_t far = is_from_own ? element->to : element->from;
    if (is_quiet(deck, far)) {
        raw->grounded.item[own] += element->value;
        return true;
    }
    struct raw_capacitor capacitor = {
        own, deck->node[far].net == net ? deck->node[far].number : RAW_OTHER_NET, element->value,
        deck->circuit.names.list.item[far]};
    return list_add(raw->capacitors, capacitor);
}

static bool add_element(const struct deck *deck, int32_t net, const struct element *element,
                        struct raw_net *raw, struct arena *arena)
{
    double value = element->value;
    if (element->kind == CAPACITOR)
        return raw_net_check_value(raw, "capacitance", value, arena) &&
               add_capacitor(deck, net, element, raw);
    if (!is_branch(element) || is_quiet(deck, element->to))
        return true;
    bool is_resistor = element->kind == RESISTOR;
    struct branch branch = {deck->node[element->from].number, deck->node[element->to].number,
                            is_resistor ? value : 0, is_resistor ? 0 : value};
    return raw_net_check_value(raw, is_resistor ? "resistance" : "inductance", value, arena) &&
           list_add(raw->branches, branch);
}

/* Without DSPF's pins, the sinks that the user names stand in for them, or else the leaves. */
static bool add_pins(const struct deck *deck, const struct deck_net *net, struct raw_net *raw,
                     struct arena *arena)
{
    if (net->source != NO_NAME &&
        !list_add(raw->pins, (struct raw_pin){deck->node[net->source].number, PIN_DRIVER, 0}))
        return false;
    for (size_t k = 0; k < net->pins.count; k++) {
        struct raw_pin pin = deck->circuit.pins.item[deck->pin_by_net[net->pins.first + k]].pin;
        pin.node = deck->node[pin.node].number;
        if (!raw_net_check_value(raw, "pin load", pin.load, arena))
            return false;
        if (net->source != NO_NAME && pin.role == PIN_DRIVER) /* the source takes its place */
            raw->grounded.item[pin.node] += pin.load;
        else if (!list_add(raw->pins, pin))
            return false;
    }
    bool takes_leaves = !deck->selection->sinks.names.list.count;
    for (size_t i = 0; !net->pins.count && i < net->nodes.count; i++) {
        const struct deck_node *node = &deck->node[deck->node_by_net[net->nodes.first + i]];
        if ((takes_leaves ? is_leaf(node) : node->is_chosen_sink) &&
            !list_add(raw->pins, (struct raw_pin){node->number, PIN_SINK, 0}))
            return false;
    }
    return true;
}

static bool fill_raw(const struct deck *deck, size_t index, struct raw_net *raw,
                     struct arena *arena)
{
    const struct deck_net *net = &deck->nets.item[index];
    raw_net_clear(raw);
    raw->flaw = net->flaw;
    raw->warning = net->warning;
    raw->is_always_listed = !net->is_declared;
    raw->nodes = net->nodes.count;
    raw->node_name = deck->name_by_net + net->nodes.first;
    raw->map = NULL;
    if (!list_reserve(raw->grounded, raw->nodes + 1))
        return false;
    memset(raw->grounded.item, 0, raw->nodes * sizeof *raw->grounded.item);
    for (size_t k = 0; k < net->elements.count; k++) {
        int32_t element = deck->element_by_net[net->elements.first + k];
        if (!add_element(deck, (int32_t)index, &deck->circuit.elements.item[element], raw, arena))
            return false;
    }
    return add_pins(deck, net, raw, arena);
}

bool deck_net_read(const struct deck *deck, size_t index, struct raw_net *raw, struct arena *arena,
                   struct net *net, struct error *error)
{
    const struct deck_net *listed = &deck->nets.item[index];
    *net = (struct net){0};
    if (!selection_takes_net(deck->selection, listed->name))
        return true;
    *net = (struct net){.name = arena_strdup(arena, listed->name), .line = listed->line};
    return (net->name && fill_raw(deck, index, raw, arena) &&
            raw_net_build(raw, deck->selection, arena, net)) ||
           fail_memory(error);
}
