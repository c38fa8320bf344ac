/* Cleaning goes in steps: choose the driver and sinks, span the tree, place the capacitors, name
 * what is kept. Any step may find a reason to skip the net, which ends the work. */
#include "netgen/read/raw_net.h"

#include "netgen/limits.h"

#include <math.h>
#include <stdlib.h>

enum { NO_NODE = -1 };
enum { IS_PIN = 1, IS_SINK = 2 };

struct build {
    struct raw_net *raw;
    const struct selection *selection;
    struct arena *arena;
    struct net *net;
    bool is_out_of_memory, is_unselected;
};

void raw_net_clear(struct raw_net *raw)
{
    raw->flaw = raw->warning = NULL;
    raw->is_broken = raw->is_always_listed = false;
    raw->nodes = raw->stray_capacitors = 0;
    raw->grounded.count = raw->branches.count = 0;
    raw->capacitors.count = raw->pins.count = raw->sinks.count = 0;
}

void raw_net_free(struct raw_net *raw)
{
    free(raw->grounded.item);
    free(raw->branches.item);
    free(raw->capacitors.item);
    free(raw->pins.item);
    free(raw->sinks.item);
    free(raw->marks.item);
    span_free(&raw->span);
}

bool raw_net_reject_value(struct raw_net *raw, const char *what, double value, struct arena *arena)
{
    if (!raw->flaw)
        raw->flaw = arena_printf(arena, "%s %s", isfinite(value) ? "negative" : "non-finite", what);
    return raw->flaw != NULL;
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
    const char *name = name_map_spell(build->raw->map, word, build->arena);
    return has_memory(build, name) ? name : "";
}

static const char *node_name(struct build *build, int32_t node)
{
    return spell(build, build->raw->node_name[node]);
}

static bool is_chosen(struct build *build, const struct chosen_nodes *chosen, int32_t node)
{
    struct word name = build->raw->node_name[node];
    return chosen_has(
        chosen, name_map_may_change(build->raw->map, name) ? word_of(spell(build, name)) : name);
}

static void warn(struct build *build, const char *warning)
{
    struct net *net = build->net;
    if (warning && net->warning)
        warning = arena_printf(build->arena, "%s; %s", net->warning, warning);
    if (has_memory(build, warning))
        net->warning = warning;
}

/* A pin that is listed twice counts once, and so does its load. */
static void drop_repeated_pins(struct raw_net *raw)
{
    int32_t *kept_at = raw->sinks.item; /* by node; the list is not yet in use */
    size_t kept = 0;
    for (size_t i = 0; i < raw->pins.count; i++) {
        struct raw_pin pin = raw->pins.item[i];
        if (!raw->marks.item[pin.node]) {
            kept_at[pin.node] = (int32_t)kept;
            raw->pins.item[kept++] = pin;
        } else if (pin.load > 0) {
            raw->pins.item[kept_at[pin.node]].load = pin.load;
        }
        raw->marks.item[pin.node] = IS_PIN;
    }
    raw->pins.count = kept;
}

/* Returns how many there are; `found` gets the first two. */
static size_t find_drivers(struct build *build, int32_t found[2])
{
    const struct raw_net *raw = build->raw;
    const struct chosen_nodes *chosen = &build->selection->drivers;
    size_t count = 0;
    for (int32_t i = 0; chosen->names.list.count && (size_t)i < raw->nodes; i++)
        if (is_chosen(build, chosen, i) && count++ < 2)
            found[count - 1] = i;
    if (count)
        return count;
    for (size_t i = 0; i < raw->pins.count; i++)
        if (raw->pins.item[i].role == PIN_DRIVER && count++ < 2)
            found[count - 1] = raw->pins.item[i].node;
    return count;
}

static bool skip_undriven(struct build *build)
{
    const struct raw_net *raw = build->raw;
    if (!raw->pins.count)
        return skip(build, "no pins, so no driver and no sink");
    for (size_t i = 0; i < raw->pins.count; i++)
        if (raw->pins.item[i].role == PIN_BOTH_WAYS)
            return skip(build,
                        "no driver, only bidirectional pins such as %s; name one with --driver",
                        node_name(build, raw->pins.item[i].node));
    return skip(build, "no driver; name one with --driver, such as %s",
                node_name(build, raw->pins.item[0].node));
}

static void add_sink(struct raw_net *raw, int32_t node)
{
    if (node != raw->driver && !(raw->marks.item[node] & IS_SINK))
        raw->sinks.item[raw->sinks.count++] = node;
    raw->marks.item[node] |= IS_SINK;
}

/* Returns whether the net is selected: a list of sinks leaves out the nets that have none. */
static bool find_sinks(struct build *build)
{
    struct raw_net *raw = build->raw;
    const struct chosen_nodes *chosen = &build->selection->sinks;
    if (!chosen->names.list.count) {
        for (size_t i = 0; i < raw->pins.count; i++)
            add_sink(raw, raw->pins.item[i].node);
        return true;
    }
    bool has_any = false;
    for (int32_t i = 0; (size_t)i < raw->nodes; i++) {
        if (is_chosen(build, chosen, i)) {
            raw->sinks.item[raw->sinks.count++] = i;
            has_any = true;
        }
    }
    return has_any;
}

static bool choose_ends(struct build *build)
{
    struct raw_net *raw = build->raw;
    if (!has_memory(build, list_reserve(raw->marks, raw->nodes + 1) &&
                               list_reserve(raw->sinks, raw->nodes)))
        return false;
    memset(raw->marks.item, 0, raw->nodes);
    drop_repeated_pins(raw);
    int32_t found[2] = {NO_NODE, NO_NODE};
    size_t drivers = find_drivers(build, found);
    raw->driver = found[0];
    build->is_unselected = !find_sinks(build) && !raw->is_always_listed;
    if (build->is_unselected)
        return false;
    if (raw->flaw)
        return skip(build, "%s", raw->flaw);
    if (raw->nodes > LIMIT_NET_NODES)
        return skip(build, "more nodes than the limit of %d", LIMIT_NET_NODES);
    if (drivers > 1)
        return skip(build, "%zu drivers (%s, %s%s); name one with --driver", drivers,
                    node_name(build, found[0]), node_name(build, found[1]),
                    drivers > 2 ? ", ..." : "");
    return drivers || skip_undriven(build);
}

static bool span_tree(struct build *build)
{
    struct raw_net *raw = build->raw;
    struct wiring wiring = {raw->nodes, raw->branches.count, raw->node_name, raw->branches.item,
                            raw->driver};
    if (!has_memory(build, span_build(&raw->span, &wiring, build->arena, build->net)))
        return false;
    const int32_t *place = raw->span.place.item;
    for (size_t i = 0; i < raw->sinks.count; i++) {
        if (place[raw->sinks.item[i]] == UNREACHED) {
            raw->is_broken = true;
            return skip(build, "sink %s has no path to the driver",
                        node_name(build, raw->sinks.item[i]));
        }
    }
    if (build->selection->takes_all_sinks) {
        raw->sinks.count = 0;
        for (int32_t i = 0; (size_t)i < raw->nodes; i++)
            if (place[i] != UNREACHED)
                raw->sinks.item[raw->sinks.count++] = i;
    }
    return raw->sinks.count ||
           skip(build, "no sink%s", raw->is_always_listed ? "; name one with --sinks" : "");
}

static void place_grounded(struct build *build)
{
    struct raw_net *raw = build->raw;
    const int32_t *place = raw->span.place.item;
    double *c = build->net->c;
    size_t dropped = 0;
    int32_t example = 0;
    for (int32_t i = 0; (size_t)i < raw->nodes; i++) {
        if (place[i] != UNREACHED)
            c[place[i]] += raw->grounded.item[i];
        else if (!dropped++)
            example = i;
    }
    for (size_t i = 0; i < raw->pins.count; i++) {
        const struct raw_pin *pin = &raw->pins.item[i];
        bool takes_default = pin->load == 0 && pin->node != raw->driver;
        if (place[pin->node] != UNREACHED)
            c[place[pin->node]] += takes_default ? build->selection->options->pin_load : pin->load;
    }
    if (dropped)
        warn(build,
             arena_printf(build->arena, "dropped %zu node%s with no path to the driver (%s%s)",
                          dropped, dropped > 1 ? "s" : "", node_name(build, example),
                          dropped > 1 ? ", ..." : ""));
    if (raw->stray_capacitors)
        warn(build,
             arena_printf(build->arena, "dropped %zu capacitor%s with neither end on the net",
                          raw->stray_capacitors, raw->stray_capacitors > 1 ? "s" : ""));
    raw->is_broken = dropped || raw->stray_capacitors;
}

static bool add_bridge(struct build *build, int32_t from, int32_t to, double c)
{
    struct net *net = build->net;
    if (!net->bridges) {
        size_t most = build->raw->capacitors.count;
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
    const struct raw_net *raw = build->raw;
    const struct source_options *options = build->selection->options;
    const int32_t *place = raw->span.place.item;
    struct net *net = build->net;
    if (options->keep_detail) {
        net->coupling = ARENA_NEW(build->arena, struct net_coupling, raw->capacitors.count);
        if (!has_memory(build, net->coupling))
            return false;
    }
    bool has_warned = false;
    for (size_t k = 0; k < raw->capacitors.count; k++) {
        const struct raw_capacitor *capacitor = &raw->capacitors.item[k];
        int32_t a = place[capacitor->node];
        int32_t b = capacitor->other < 0 ? UNREACHED : place[capacitor->other];
        if (capacitor->c == 0 || a == b) {
            if (capacitor->c > 0 && capacitor->node == capacitor->other && !has_warned) {
                warn(build,
                     arena_printf(build->arena, "a capacitor has both ends on %s, and does nothing",
                                  node_name(build, capacitor->node)));
                has_warned = true;
            }
        } else if (a == UNREACHED || b == UNREACHED) {
            int32_t own = a == UNREACHED ? b : a;
            net->c[own] += options->coupling_factor * capacitor->c;
            if (options->keep_detail)
                net->coupling[net->couplings++] = (struct net_coupling){
                    own,
                    capacitor->other < 0
                        ? spell(build, capacitor->far_name)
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
    const struct raw_net *raw = build->raw;
    const int32_t *place = raw->span.place.item;
    struct net *net = build->net;
    net->driver = node_name(build, raw->driver);
    net->sink = arena_take(build->arena, raw->sinks.count, sizeof *net->sink);
    if (!has_memory(build, net->sink))
        return;
    for (; net->sinks < raw->sinks.count; net->sinks++) {
        int32_t node = raw->sinks.item[net->sinks];
        net->sink[net->sinks] = (struct net_label){node_name(build, node), place[node]};
    }
    if (!build->selection->options->keep_detail)
        return;
    net->label = arena_take(build->arena, raw->nodes, sizeof *net->label);
    for (int32_t i = 0; has_memory(build, net->label) && (size_t)i < raw->nodes; i++)
        if (place[i] != UNREACHED)
            net->label[net->labels++] = (struct net_label){node_name(build, i), place[i]};
}

bool raw_net_build(struct raw_net *raw, const struct selection *selection, struct arena *arena,
                   struct net *net)
{
    struct build build = {.raw = raw, .selection = selection, .arena = arena, .net = net};
    net->warning = raw->warning;
    if (choose_ends(&build) && span_tree(&build) && place_capacitors(&build))
        name_nodes(&build);
    else
        *net = (struct net){.name = net->name, .line = net->line, .skip_reason = net->skip_reason};
    if (build.is_unselected)
        net->name = NULL;
    return !build.is_out_of_memory;
}
