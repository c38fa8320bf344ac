/* Decides where each of a deck's nets is driven: at a node that --driver names, or else at the
 * deck's own source, or else at a DSPF pin, which the net's builder finds. */
#include "netgen/read/deck/deck.h"

enum { MOST_CANDIDATES = 24, MOST_CANDIDATES_A_NET = 3 };

struct ends {
    int32_t chosen, source, other_source;
    int32_t supply; /* a node that only its name shows to be one */
};

static struct ends find_ends(const struct deck *deck, const struct deck_net *net)
{
    struct ends ends = {NO_NAME, NO_NAME, NO_NAME, NO_NAME};
    for (size_t i = 0; i < net->nodes.count; i++) {
        int32_t number = deck->node_by_net[net->nodes.first + i];
        const struct deck_node *node = &deck->node[number];
        if (node->is_chosen_driver && ends.chosen == NO_NAME)
            ends.chosen = number;
        const char *rest = node->is_chosen_sink ? NULL : deck_after_supply(deck, number);
        if (rest && (!*rest || strcmp(rest, "!") == 0))
            ends.supply = number;
        if (!node->is_held)
            continue;
        bool takes_lead = ends.source == NO_NAME || node->is_chosen_driver ||
                          (node->has_signal && !deck->node[ends.source].is_chosen_driver);
        ends.other_source = takes_lead ? ends.source : number;
        if (takes_lead)
            ends.source = number;
    }
    return ends;
}

/* Its ports if it has any, and else its leaves. Returns how many of `most` it found. */
static size_t find_candidates(const struct deck *deck, const struct deck_net *net, int32_t *found,
                              size_t most)
{
    const int32_t *nodes = deck->node_by_net + net->nodes.first;
    size_t count = 0;
    for (size_t i = 0; i < net->nodes.count && count < most; i++)
        if (deck->circuit.nodes.item[nodes[i]].is_port)
            found[count++] = nodes[i];
    if (count)
        return count;
    for (size_t i = 0; i < net->nodes.count && count < most; i++)
        if (is_leaf(&deck->node[nodes[i]]))
            found[count++] = nodes[i];
    if (!count)
        found[count++] = nodes[0];
    return count;
}

/* False if memory ran out. */
static bool settle_net(struct deck *deck, struct deck_net *net)
{
    struct arena *arena = &deck->circuit.arena;
    struct ends ends = find_ends(deck, net);
    int32_t driver = ends.chosen != NO_NAME ? ends.chosen : ends.source;
    bool is_overruled = ends.source != NO_NAME && ends.source != driver;
    if (is_overruled && !deck->node[ends.source].has_signal)
        ends.other_source = ends.source;
    net->is_driven = driver != NO_NAME;
    net->source = is_overruled ? NO_NAME : ends.source;
    if (!net->is_declared) {
        if (!net->is_driven)
            find_candidates(deck, net, &driver, 1);
        net->name = deck_node_name(deck, driver);
    }
    if (net->flaw)
        return true;
    if (ends.other_source != NO_NAME)
        return (net->flaw = arena_printf(
                    arena,
                    "a resistor to %s, which another source holds: to a signal that is ground",
                    deck_node_name(deck, ends.other_source))) != NULL;
    if (ends.supply != NO_NAME && net->is_driven && !deck_after_supply(deck, driver) &&
        !deck->node[ends.supply].is_held)
        return (net->flaw = arena_printf(
                    arena, "a resistor to %s, which is named like a supply; --sinks can name it",
                    deck_node_name(deck, ends.supply))) != NULL;
    if (is_overruled)
        return (net->warning = arena_printf(arena, "--driver takes the place of the source on %s",
                                            deck_node_name(deck, ends.source))) != NULL;
    if (!net->is_driven && !net->is_declared)
        return (net->flaw = arena_printf(arena, "no driver; name one with --driver, such as %s",
                                         net->name)) != NULL;
    deck->has_own_driver |= net->source != NO_NAME;
    return true;
}

static bool refuse_undriven(const struct deck *deck, const char *file, struct error *error)
{
    struct text candidates = {0};
    size_t count = 0, next = 0;
    for (; next < deck->nets.count && count < MOST_CANDIDATES; next++) {
        int32_t found[MOST_CANDIDATES];
        size_t most = deck->nets.count > 1 ? MOST_CANDIDATES_A_NET : MOST_CANDIDATES;
        size_t found_count = find_candidates(deck, &deck->nets.item[next], found, most);
        for (size_t i = 0; i < found_count; i++)
            text_printf(&candidates, "%s%.*s", count++ ? ", " : "",
                        QUOTE(word_of(deck_node_name(deck, found[i]))));
    }
    const char *chosen = deck->selection->options->driver;
    error_set_at(error, file, 0,
                 "%s%s%s; name the driver with --driver, or one for each net, joined by commas. "
                 "Candidates: %s%s",
                 chosen ? "no wire has a node '"
                        : "the deck has no source on a wire, and no DSPF pins",
                 chosen ? chosen : "", chosen ? "'" : "", text_string(&candidates),
                 next < deck->nets.count ? ", ..." : "");
    text_free(&candidates);
    return false;
}

/* With one driver in all, each sink that the user names is meant for its net. */
static bool check_named_sinks(struct deck *deck, struct deck_net *net)
{
    for (int32_t i = 0; (size_t)i < deck->circuit.nodes.count && !net->flaw; i++) {
        const struct deck_node *node = &deck->node[i];
        if (!node->is_chosen_sink || node->net == net - deck->nets.item)
            continue;
        net->flaw = arena_printf(
            &deck->circuit.arena, "%s %s %s", deck->circuit.nodes.item[i].is_port ? "port" : "sink",
            deck_node_name(deck, i),
            node->net == NO_NET ? "is on no resistor, so it has no path to the driver"
                                : "has no path to the driver");
        return net->flaw != NULL;
    }
    return true;
}

bool deck_find_drivers(struct deck *deck, const char *file, struct error *error)
{
    if (!deck->nets.count)
        return refuse_at(
            error, file, 0,
            "no nets: the file is not SPEF, and as SPICE or DSPF it has no resistor or inductor");
    size_t driven = 0;
    struct deck_net *last_driven = NULL;
    for (size_t i = 0; i < deck->nets.count; i++) {
        struct deck_net *net = &deck->nets.item[i];
        if (!settle_net(deck, net))
            return fail_memory(error);
        driven += net->is_driven;
        last_driven = net->is_driven ? net : last_driven;
    }
    if (deck->circuit.nets.count)
        return true;
    if (!last_driven)
        return refuse_undriven(deck, file, error);
    return driven > 1 || check_named_sinks(deck, last_driven) || fail_memory(error);
}
