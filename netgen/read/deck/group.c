/* Sorts a circuit into nets. A net is a group of nodes that resistors, inductors and shorts join,
 * ground apart; in DSPF it is all the groups that one *|NET declares. */
#include "netgen/read/deck/deck.h"

struct grouping {
    struct deck *deck;
    struct circuit *circuit;
    int32_t *towards;
    size_t joining_resistors;
};

static bool is_ground(const struct circuit *circuit, int32_t node)
{
    return circuit->nodes.item[node].is_ground;
}

static bool is_source(const struct element *element)
{
    return element->kind == STEADY_SOURCE || element->kind == SIGNAL_SOURCE;
}

/* A grounded end goes last. Zero volts between two wires is a short. */
static void normalise(const struct circuit *circuit, struct element *element)
{
    if (is_ground(circuit, element->from)) {
        int32_t ground = element->from;
        element->from = element->to;
        element->to = ground;
    }
    if (is_ground(circuit, element->from))
        element->kind = LEFT_OUT;
    else if (is_source(element) && element->value == 0 && !is_ground(circuit, element->to))
        element->kind = RESISTOR;
}

static void add_neighbour(struct deck_node *node, int32_t neighbour)
{
    node->has_other_neighbours |= node->neighbour != NO_NAME && node->neighbour != neighbour;
    node->neighbour = neighbour;
}

static struct deck_node *root_of(const struct grouping *grouping, int32_t node)
{
    return &grouping->deck->node[set_of(grouping->towards, node)];
}

/* In DSPF a resistor between the pins of two nets is a device of the design, not a wire. */
static void join(struct grouping *grouping, struct element *branch)
{
    struct deck_node *node = grouping->deck->node;
    if (branch->from == branch->to)
        return;
    if (!is_ground(grouping->circuit, branch->to)) {
        int32_t a = set_of(grouping->towards, branch->from),
                b = set_of(grouping->towards, branch->to);
        if (node[a].net != NO_NET && node[b].net != NO_NET && node[a].net != node[b].net) {
            branch->kind = LEFT_OUT;
            grouping->joining_resistors++;
            return;
        }
        if (node[a].net == NO_NET)
            node[a].net = node[b].net;
        grouping->towards[b] = a;
        add_neighbour(&node[branch->to], branch->from);
    }
    add_neighbour(&node[branch->from], branch->to);
}

static bool add_net(struct deck *deck, struct deck_node *root, int32_t line)
{
    root->net = (int32_t)deck->nets.count;
    return list_add(deck->nets, (struct deck_net){.line = line, .source = NO_NAME});
}

/* A group without pins is an island of the DSPF net that lists it, or else a net of its own. */
static bool number_nets(struct grouping *grouping)
{
    const struct circuit *circuit = grouping->circuit;
    struct deck *deck = grouping->deck;
    for (size_t k = 0; k < circuit->elements.count; k++) {
        const struct element *element = &circuit->elements.item[k];
        struct deck_node *root = root_of(grouping, element->from);
        if (root->net != NO_NET || !is_branch(element))
            continue;
        root->net = element->declared_net;
        if (root->net == NO_NET && !add_net(deck, root, element->line))
            return false;
    }
    for (size_t k = 0; k < circuit->elements.count; k++) {
        const struct element *element = &circuit->elements.item[k];
        struct deck_node *root = root_of(grouping, element->from);
        if (root->net == NO_NET && element->kind == CAPACITOR && is_ground(circuit, element->to))
            root->net = element->declared_net;
    }
    for (int32_t i = 0; (size_t)i < circuit->nodes.count; i++) {
        struct deck_node *root = root_of(grouping, i);
        if (root->net == NO_NET && deck->node[i].is_chosen_driver && !is_ground(circuit, i) &&
            !add_net(deck, root, 0))
            return false;
        deck->node[i].net = root->net;
    }
    return true;
}

static bool declare_nets(struct deck *deck)
{
    const struct circuit *circuit = &deck->circuit;
    for (size_t i = 0; i < circuit->nets.count; i++) {
        struct deck_net net = {.name = circuit->nets.item[i].name,
                               .line = circuit->nets.item[i].line,
                               .source = NO_NAME,
                               .is_declared = true};
        if (!list_add(deck->nets, net))
            return false;
    }
    for (size_t k = 0; k < circuit->pins.count; k++) {
        const struct declared_pin *pin = &circuit->pins.item[k];
        struct deck_node *node = &deck->node[pin->pin.node];
        if (is_ground(circuit, pin->pin.node))
            deck->nets.item[pin->net].flaw = "it is a ground net";
        else if (node->net != NO_NET && node->net != pin->net)
            deck->nets.item[pin->net].flaw = deck->nets.item[node->net].flaw =
                "it shares a pin with another net";
        else
            node->net = pin->net;
    }
    return true;
}

/* The first pass counts each net's items, and the second files them. */
static void file_item(struct share *share, int32_t *list, size_t item)
{
    if (list)
        list[share->first + share->count] = (int32_t)item;
    share->count++;
}

static void file_all(struct deck *deck)
{
    const struct circuit *circuit = &deck->circuit;
    struct deck_net *net = deck->nets.item;
    for (size_t i = 0; i < circuit->nodes.count; i++) {
        struct deck_node *node = &deck->node[i];
        if (node->net == NO_NET)
            continue;
        node->number = (int32_t)net[node->net].nodes.count;
        if (deck->name_by_net)
            deck->name_by_net[net[node->net].nodes.first + node->number] =
                circuit->names.list.item[i];
        file_item(&net[node->net].nodes, deck->node_by_net, i);
    }
    for (size_t k = 0; k < circuit->elements.count; k++) {
        const struct element *element = &circuit->elements.item[k];
        int32_t from = deck->node[element->from].net, to = deck->node[element->to].net;
        if (from != NO_NET && element->kind != LEFT_OUT)
            file_item(&net[from].elements, deck->element_by_net, k);
        if (to != NO_NET && to != from && element->kind != LEFT_OUT)
            file_item(&net[to].elements, deck->element_by_net, k);
    }
    for (size_t k = 0; k < circuit->pins.count; k++) {
        const struct declared_pin *pin = &circuit->pins.item[k];
        if (deck->node[pin->pin.node].net == pin->net)
            file_item(&net[pin->net].pins, deck->pin_by_net, k);
    }
}

static void place_share(struct share *share, size_t *total)
{
    size_t count = share->count;
    *share = (struct share){*total, 0};
    *total += count;
}

static bool sort_by_net(struct deck *deck)
{
    file_all(deck);
    size_t nodes = 0, elements = 0, pins = 0;
    for (size_t i = 0; i < deck->nets.count; i++) {
        place_share(&deck->nets.item[i].nodes, &nodes);
        place_share(&deck->nets.item[i].elements, &elements);
        place_share(&deck->nets.item[i].pins, &pins);
    }
    struct arena *arena = &deck->circuit.arena;
    deck->node_by_net = ARENA_NEW(arena, int32_t, nodes);
    deck->name_by_net = ARENA_NEW(arena, struct word, nodes);
    deck->element_by_net = ARENA_NEW(arena, int32_t, elements);
    deck->pin_by_net = ARENA_NEW(arena, int32_t, pins);
    if (!deck->node_by_net || !deck->name_by_net || !deck->element_by_net || !deck->pin_by_net)
        return false;
    file_all(deck);
    return true;
}

static void set_flaw(struct deck *deck, int32_t node, const char *flaw)
{
    if (deck->node[node].net != NO_NET && !deck->nets.item[deck->node[node].net].flaw)
        deck->nets.item[deck->node[node].net].flaw = flaw;
}

/* A source holds its end that is on a wire. The other end, if on none, is as good as ground. */
static void attach_source(struct deck *deck, const struct element *source)
{
    struct deck_node *from = &deck->node[source->from], *to = &deck->node[source->to];
    if (from->net != NO_NET && to->net != NO_NET) {
        set_flaw(deck, source->from, "a voltage source with neither end on ground");
        set_flaw(deck, source->to, "a voltage source with neither end on ground");
    }
    from->is_held = to->is_held = true;
    (to->net == NO_NET ? from : to)->has_signal |= source->kind == SIGNAL_SOURCE;
}

static void check_elements(struct deck *deck)
{
    const struct circuit *circuit = &deck->circuit;
    for (size_t k = 0; k < circuit->elements.count; k++) {
        const struct element *element = &circuit->elements.item[k];
        if (is_source(element))
            attach_source(deck, element);
        else if (element->kind == COUPLED_INDUCTOR)
            set_flaw(deck, element->from,
                     "mutual inductance (a K element), which no metric models");
        else if (is_branch(element) && is_ground(circuit, element->to))
            set_flaw(deck, element->from,
                     element->kind == RESISTOR ? "a resistor to ground" : "an inductor to ground");
    }
}

const char *deck_after_supply(const struct deck *deck, int32_t node)
{
    static const char *const STARTS[] = {"vss",  "vdd",  "vcc",  "vee",  "gnd",  "ground",
                                         "vgnd", "vpwr", "vsub", "avss", "avdd", "agnd"};
    struct word name = deck->circuit.names.list.item[node];
    for (size_t k = 0; k < sizeof STARTS / sizeof *STARTS; k++)
        if (word_starts(name, STARTS[k]))
            return name.text + strlen(STARTS[k]);
    return NULL;
}

/* An extracted cell has no sources, so its supplies are known only by their names. */
static void hold_supplies(struct deck *deck)
{
    for (int32_t i = 0; (size_t)i < deck->circuit.nodes.count; i++)
        deck->node[i].is_held |= deck->node[i].net == NO_NET && deck_after_supply(deck, i);
}

static void warn_of_loose_nodes(const struct deck *deck, const char *file, struct text *warnings)
{
    const struct circuit *circuit = &deck->circuit;
    size_t count = 0;
    int32_t first = 0;
    for (int32_t i = 0; (size_t)i < circuit->nodes.count; i++)
        if (deck->node[i].net == NO_NET && !deck->node[i].is_held && !is_ground(circuit, i) &&
            !count++)
            first = i;
    if (count)
        text_printf(warnings,
                    "%s: %zu node%s on no resistor, and so on no net (%s%s); a capacitor to one "
                    "counts as coupling\n",
                    file, count, count > 1 ? "s are" : " is", deck_node_name(deck, first),
                    count > 1 ? ", ..." : "");
}

bool deck_group(struct deck *deck, const char *file, struct text *warnings)
{
    struct circuit *circuit = &deck->circuit;
    size_t nodes = circuit->nodes.count;
    struct grouping grouping = {deck, circuit, arena_take(&circuit->arena, nodes, sizeof(int32_t)),
                                0};
    deck->node = arena_take(&circuit->arena, nodes, sizeof *deck->node);
    if (!deck->node || !grouping.towards)
        return false;
    for (int32_t i = 0; (size_t)i < nodes; i++) {
        struct word name = circuit->names.list.item[i];
        deck->node[i] =
            (struct deck_node){.net = NO_NET,
                               .neighbour = NO_NAME,
                               .is_chosen_driver = chosen_has(&deck->selection->drivers, name),
                               .is_chosen_sink = chosen_has(&deck->selection->sinks, name)};
        grouping.towards[i] = i;
    }
    if (!declare_nets(deck))
        return false;
    for (size_t k = 0; k < circuit->elements.count; k++) {
        normalise(circuit, &circuit->elements.item[k]);
        if (is_branch(&circuit->elements.item[k]))
            join(&grouping, &circuit->elements.item[k]);
    }
    if (!number_nets(&grouping) || !sort_by_net(deck))
        return false;
    check_elements(deck);
    hold_supplies(deck);
    if (grouping.joining_resistors)
        text_printf(warnings, "%s: left out %zu resistor%s between two different nets\n", file,
                    grouping.joining_resistors, grouping.joining_resistors > 1 ? "s" : "");
    warn_of_loose_nodes(deck, file, warnings);
    return true;
}
