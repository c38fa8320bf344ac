/* Cleaning goes in steps: choose the driver and sinks, span the tree, place the capacitors, name
 * what is kept. Any step may find a reason to skip the net, which ends the work. */
#include "netgen/read/draft.h"

#include "netgen/limits.h"

#include <math.h>
#include <stdlib.h>

enum { NO_NODE = -1 };
enum { IS_PIN = 1, IS_SINK = 2 };

struct build {
    struct draft *draft;
    const struct selection *selection;
    struct arena *arena;
    struct net *net;
    bool is_out_of_memory, is_unselected;
};

void draft_clear(struct draft *draft)
{
    draft->flaw = draft->warning = NULL;
    draft->is_broken = false;
    draft->nodes = draft->stray_capacitors = 0;
    draft->grounded.count = draft->branches.count = 0;
    draft->capacitors.count = draft->pins.count = draft->sinks.count = 0;
}

void draft_free(struct draft *draft)
{
    free(draft->grounded.item);
    free(draft->branches.item);
    free(draft->capacitors.item);
    free(draft->pins.item);
    free(draft->sinks.item);
    free(draft->marks.item);
    span_free(&draft->span);
}

bool draft_reject_value(struct draft *draft, const char *what, double value, struct arena *arena)
{
    if (!draft->flaw)
        draft->flaw = arena_printf(arena, "%s %s", isfinite(value) ? "negative" : "non-finite", what);
    return draft->flaw != NULL;
}

static bool has_memory(struct build *build, bool is_given)
{
    build->is_out_of_memory |= !is_given;
    return is_given;
}

#define skip(build, ...)                                                                           \
    ((build)->net->skip_reason = arena_printf((build)->arena, __VA_ARGS__),                        \
     has_memory(build, (build)->net->skip_reason), false)

static const char *spell(struct build *build, struct word word)
{
    const char *name = name_map_spell(build->draft->map, word, build->arena);
    return has_memory(build, name) ? name : "";
}

static const char *node_name(struct build *build, int32_t node)
{
    return spell(build, build->draft->node_name[node]);
}

static bool is_chosen(struct build *build, const struct chosen_nodes *chosen, int32_t node)
{
    struct word name = build->draft->node_name[node];
    return chosen_has(chosen, is_reference(name) ? word_of(spell(build, name)) : name);
}

static void warn(struct build *build, const char *warning)
{
    struct net *net = build->net;
    if (warning && net->warning)
        warning = arena_printf(build->arena, "%s; %s", net->warning, warning);
    if (has_memory(build, warning))
        net->warning = warning;
}

/* A pin that is listed twice counts once. */
static void drop_repeated_pins(struct draft *draft)
{
    size_t kept = 0;
    for (size_t i = 0; i < draft->pins.count; i++) {
        struct draft_pin pin = draft->pins.item[i];
        if (!draft->marks.item[pin.node])
            draft->pins.item[kept++] = pin;
        draft->marks.item[pin.node] = IS_PIN;
    }
    draft->pins.count = kept;
}

/* Returns how many there are; `found` gets the first two. */
static size_t find_drivers(struct build *build, int32_t found[2])
{
    const struct draft *draft = build->draft;
    const struct chosen_nodes *chosen = &build->selection->drivers;
    size_t count = 0;
    for (int32_t i = 0; chosen->names.list.count && (size_t)i < draft->nodes; i++)
        if (is_chosen(build, chosen, i) && count++ < 2)
            found[count - 1] = i;
    if (count)
        return count;
    for (size_t i = 0; i < draft->pins.count; i++)
        if (draft->pins.item[i].role == PIN_DRIVER && count++ < 2)
            found[count - 1] = draft->pins.item[i].node;
    return count;
}

static bool skip_undriven(struct build *build)
{
    const struct draft *draft = build->draft;
    if (!draft->pins.count)
        return skip(build, "no pins, so no driver and no sink");
    for (size_t i = 0; i < draft->pins.count; i++)
        if (draft->pins.item[i].role == PIN_BOTH_WAYS)
            return skip(build, "no driver, only bidirectional pins such as %s; name one with --driver",
                        node_name(build, draft->pins.item[i].node));
    return skip(build, "no driver; name one with --driver, such as %s",
                node_name(build, draft->pins.item[0].node));
}

static void add_sink(struct draft *draft, int32_t node)
{
    if (node != draft->driver && !(draft->marks.item[node] & IS_SINK))
        draft->sinks.item[draft->sinks.count++] = node;
    draft->marks.item[node] |= IS_SINK;
}

/* Returns whether the net is selected: a list of sinks leaves out the nets that have none. */
static bool find_sinks(struct build *build)
{
    struct draft *draft = build->draft;
    const struct chosen_nodes *chosen = &build->selection->sinks;
    if (!chosen->names.list.count) {
        for (size_t i = 0; i < draft->pins.count; i++)
            add_sink(draft, draft->pins.item[i].node);
        return true;
    }
    bool has_any = false;
    for (int32_t i = 0; (size_t)i < draft->nodes; i++) {
        if (is_chosen(build, chosen, i)) {
            draft->sinks.item[draft->sinks.count++] = i;
            has_any = true;
        }
    }
    return has_any;
}

static bool choose_ends(struct build *build)
{
    struct draft *draft = build->draft;
    if (!has_memory(build, list_reserve(draft->marks, draft->nodes + 1) &&
                               list_reserve(draft->sinks, draft->nodes)))
        return false;
    memset(draft->marks.item, 0, draft->nodes);
    drop_repeated_pins(draft);
    int32_t found[2] = {NO_NODE, NO_NODE};
    size_t drivers = find_drivers(build, found);
    draft->driver = found[0];
    build->is_unselected = !find_sinks(build);
    if (build->is_unselected)
        return false;
    if (draft->flaw)
        return skip(build, "%s", draft->flaw);
    if (draft->nodes > LIMIT_NET_NODES)
        return skip(build, "more nodes than the limit of %d", LIMIT_NET_NODES);
    if (drivers > 1)
        return skip(build, "%zu drivers (%s, %s%s); name one with --driver", drivers,
                    node_name(build, found[0]), node_name(build, found[1]),
                    drivers > 2 ? ", ..." : "");
    return drivers || skip_undriven(build);
}

static bool span_tree(struct build *build)
{
    struct draft *draft = build->draft;
    struct wiring wiring = {draft->nodes, draft->branches.count, draft->node_name,
                            draft->branches.item, draft->driver};
    if (!has_memory(build, span_build(&draft->span, &wiring, build->arena, build->net)))
        return false;
    const int32_t *place = draft->span.place.item;
    for (size_t i = 0; i < draft->sinks.count; i++) {
        if (place[draft->sinks.item[i]] == UNREACHED) {
            draft->is_broken = true;
            return skip(build, "sink %s has no path to the driver",
                        node_name(build, draft->sinks.item[i]));
        }
    }
    if (build->selection->takes_all_sinks) {
        draft->sinks.count = 0;
        for (int32_t i = 0; (size_t)i < draft->nodes; i++)
            if (place[i] != UNREACHED)
                draft->sinks.item[draft->sinks.count++] = i;
    }
    return draft->sinks.count || skip(build, "no sink");
}

static void place_grounded(struct build *build)
{
    struct draft *draft = build->draft;
    const int32_t *place = draft->span.place.item;
    double *c = build->net->c;
    size_t dropped = 0;
    int32_t example = 0;
    for (int32_t i = 0; (size_t)i < draft->nodes; i++) {
        if (place[i] != UNREACHED)
            c[place[i]] += draft->grounded.item[i];
        else if (!dropped++)
            example = i;
    }
    for (size_t i = 0; i < draft->pins.count; i++) {
        const struct draft_pin *pin = &draft->pins.item[i];
        bool takes_default = pin->load == 0 && pin->node != draft->driver;
        if (place[pin->node] != UNREACHED)
            c[place[pin->node]] += takes_default ? build->selection->options->pin_load : pin->load;
    }
    if (dropped)
        warn(build, arena_printf(build->arena, "dropped %zu node%s with no path to the driver (%s%s)",
                                 dropped, dropped > 1 ? "s" : "", node_name(build, example),
                                 dropped > 1 ? ", ..." : ""));
    if (draft->stray_capacitors)
        warn(build, arena_printf(build->arena, "dropped %zu capacitor%s with neither end on the net",
                                 draft->stray_capacitors, draft->stray_capacitors > 1 ? "s" : ""));
    draft->is_broken = dropped || draft->stray_capacitors;
}

static bool add_bridge(struct build *build, int32_t from, int32_t to, double c)
{
    struct net *net = build->net;
    if (!net->bridges) {
        size_t most = build->draft->capacitors.count;
        net->bridge_from = arena_take(build->arena, most, sizeof *net->bridge_from);
        net->bridge_to = arena_take(build->arena, most, sizeof *net->bridge_to);
        net->bridge_c = arena_take(build->arena, most, sizeof *net->bridge_c);
        if (!has_memory(build, net->bridge_from && net->bridge_to && net->bridge_c))
            return false;
    }
    net->bridge_from[net->bridges] = from < to ? from : to;
    net->bridge_to[net->bridges] = from < to ? to : from;
    net->bridge_c[net->bridges++] = c;
    return true;
}

/* A capacitor to a dropped node of the same net is grounded, like one to another net. */
static bool place_floating(struct build *build)
{
    const struct draft *draft = build->draft;
    const struct source_options *options = build->selection->options;
    const int32_t *place = draft->span.place.item;
    struct net *net = build->net;
    if (options->keep_detail) {
        net->coupling = ARENA_NEW(build->arena, struct net_coupling, draft->capacitors.count);
        if (!has_memory(build, net->coupling))
            return false;
    }
    bool has_warned = false;
    for (size_t k = 0; k < draft->capacitors.count; k++) {
        const struct draft_capacitor *capacitor = &draft->capacitors.item[k];
        int32_t a = place[capacitor->node];
        int32_t b = capacitor->other < 0 ? UNREACHED : place[capacitor->other];
        if (capacitor->c == 0 || a == b) {
            if (capacitor->c > 0 && capacitor->node == capacitor->other && !has_warned) {
                warn(build, arena_printf(build->arena, "a capacitor has both ends on %s, and does nothing",
                                         node_name(build, capacitor->node)));
                has_warned = true;
            }
        } else if (a == UNREACHED || b == UNREACHED) {
            int32_t own = a == UNREACHED ? b : a;
            net->c[own] += options->coupling_factor * capacitor->c;
            if (options->keep_detail)
                net->coupling[net->couplings++] = (struct net_coupling){
                    own,
                    capacitor->other < 0 ? spell(build, capacitor->far_name)
                                         : node_name(build, own == a ? capacitor->other : capacitor->node),
                    capacitor->c};
        } else if (!add_bridge(build, a, b, capacitor->c)) {
            return false;
        }
    }
    return true;
}

static bool place_capacitors(struct build *build)
{
    place_grounded(build);
    if (!place_floating(build))
        return false;
    const struct net *net = build->net;
    double total = 0;
    for (size_t i = 0; i < net->nodes; i++)
        total += net->c[i];
    if (!isfinite(total))
        return skip(build, "non-finite capacitance");
    return total > 0 || net->couplings || skip(build, "no capacitance");
}

static void name_nodes(struct build *build)
{
    const struct draft *draft = build->draft;
    const int32_t *place = draft->span.place.item;
    struct net *net = build->net;
    net->driver = node_name(build, draft->driver);
    net->sink = arena_take(build->arena, draft->sinks.count, sizeof *net->sink);
    if (!has_memory(build, net->sink))
        return;
    for (; net->sinks < draft->sinks.count; net->sinks++) {
        int32_t node = draft->sinks.item[net->sinks];
        net->sink[net->sinks] = (struct net_label){node_name(build, node), place[node]};
    }
    if (!build->selection->options->keep_detail)
        return;
    net->label = arena_take(build->arena, draft->nodes, sizeof *net->label);
    for (int32_t i = 0; has_memory(build, net->label) && (size_t)i < draft->nodes; i++)
        if (place[i] != UNREACHED)
            net->label[net->labels++] = (struct net_label){node_name(build, i), place[i]};
}

enum draft_outcome draft_build(struct draft *draft, const struct selection *selection,
                               struct arena *arena, struct net *net)
{
    struct build build = {.draft = draft, .selection = selection, .arena = arena, .net = net};
    net->warning = draft->warning;
    if (choose_ends(&build) && span_tree(&build) && place_capacitors(&build))
        name_nodes(&build);
    else
        *net = (struct net){.name = net->name, .line = net->line, .skip_reason = net->skip_reason};
    if (build.is_out_of_memory)
        return DRAFT_NO_MEMORY;
    return build.is_unselected ? DRAFT_NOT_SELECTED : DRAFT_BUILT;
}
