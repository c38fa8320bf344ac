/* Parallel wires, all driven from the same end. Each is coupled to its two neighbours, node by
 * node, with half as much at the two ends as at the others, like its capacitance to ground. */
#include "netgen/decimal.h"
#include "netgen/generate/wire.h"

enum { WIRES = WIRE_KEY_COUNT, SEGMENTS, CC, CC_PER_MM };

static bool settle(struct settings *settings, struct error *error)
{
    double *value = settings->value;
    if (settings->is_given[CC] && settings->is_given[CC_PER_MM])
        return refuse(error, "give cc or cc_per_mm, not both");
    if (settings->is_given[CC_PER_MM]) /* then the length counts, even beside totals */
        settings->is_given[WIRE_LENGTH] = false;
    if (!wire_settle(settings, error))
        return false;
    if (settings->is_given[CC_PER_MM])
        value[CC] = wire_total(settings, value[CC_PER_MM]);
    else if (!settings->is_given[CC])
        value[CC] = value[WIRE_C] / 2;
    settings->nets = setting_count(settings, WIRES);
    return true;
}

static bool couple_to(const struct settings *settings, size_t neighbour, struct draft *draft)
{
    struct net *net = &draft->net;
    const char *name = draft_numbered(draft->arena, "wire", neighbour);
    size_t end = net->nodes - 1;
    double c = decimal_round(settings->value[CC] / (double)end, WIRE_DIGITS);
    for (size_t node = 0; node <= end; node++) {
        enum node_role role = node == 0 ? ROLE_DRIVER : node == end ? ROLE_SINK : ROLE_INNER;
        const char *far_node = draft_node_name(draft->arena, name, node, role);
        if (!far_node)
            return false;
        net->coupling[net->couplings++] =
            (struct net_coupling){(int32_t)node, far_node, role == ROLE_INNER ? c : c / 2};
    }
    return true;
}

static bool draft_wire(const struct settings *settings, size_t index, struct draft *draft)
{
    size_t segments = setting_count(settings, SEGMENTS);
    if (!draft_begin(draft, draft_numbered(draft->arena, "wire", index), segments + 1, 1))
        return false;
    wire_end(settings, wire_draft(settings, 1, segments, true, 0, draft), draft);
    if (settings->value[CC] == 0)
        return true;
    draft->net.coupling = arena_take(draft->arena, 2 * (segments + 1), sizeof(struct net_coupling));
    return draft->net.coupling && (index == 0 || couple_to(settings, index - 1, draft)) &&
           (index + 1 == settings->nets || couple_to(settings, index + 1, draft));
}

const struct family BUS_FAMILY = {
    .name = "bus",
    .summary = "coupled parallel wires, wire0 and up; the far ends are sinks",
    .keys = {WIRE_KEYS("1mm", "sky130", "5f"),
             [WIRES] = {"wires", UNIT_COUNT, "3", .help = "how many", 1, MOST_NETS},
             [SEGMENTS] = {"segments", UNIT_COUNT, "20", .help = "pi sections in each", 1,
                           MOST_NODES - 1},
             [CC] = {"cc", UNIT_FARAD, NULL,
                     .help = "total coupling to one neighbour; else half of c"},
             [CC_PER_MM] = {"cc_per_mm", UNIT_FARAD, NULL, .help = "the same, by length"}},
    .settle = settle,
    .draft = draft_wire,
};
