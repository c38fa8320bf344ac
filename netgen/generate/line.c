/* One uniform wire: `line` as a ladder of lumped sections, `tline` as a distributed line. */
#include "netgen/generate/wire.h"

enum { SEGMENTS = WIRE_KEY_COUNT, SECTION };
enum { SECTION_PI, SECTION_L };

static const char *section_name(size_t index)
{
    static const char *const NAMES[] = {[SECTION_PI] = "pi", [SECTION_L] = "l", NULL};
    return NAMES[index];
}

static bool draft_line(const struct settings *settings, size_t index, struct draft *draft)
{
    (void)index;
    size_t segments = setting_count(settings, SEGMENTS);
    if (!draft_begin(draft, "line", segments + 1, segments + 1))
        return false;
    draft->net.driver = "in";
    bool is_pi = setting_count(settings, SECTION) == SECTION_PI;
    int32_t end = wire_draft(settings, 1, segments, is_pi, 0, draft);
    for (int32_t node = 0; node < end; node++)
        draft_add_sink(draft, node);
    wire_end(settings, end, draft);
    for (size_t node = 0; node <= segments; node++)
        if (!(draft->net.sink[node].name = draft_numbered(draft->arena, "n", node)))
            return false;
    return true;
}

const struct family LINE_FAMILY = {
    .name = "line",
    .summary = "a uniform wire in sections; every node is a sink, n0 to nN",
    .keys = {WIRE_KEYS("1mm", "sky130", "0"),
             [SEGMENTS] = {"segments", UNIT_COUNT, "50", .help = "how many sections", 1,
                           MOST_NODES - 1},
             [SECTION] = {"section", UNIT_NONE, "pi",
                          .help = "C split between both ends, or after R and L: ",
                          .word = section_name}},
    .settle = wire_settle,
    .draft = draft_line,
};

static bool settle_tline(struct settings *settings, struct error *error)
{
    if (!wire_settle(settings, error))
        return false;
    settings->kind = NET_DISTRIBUTED;
    return settings->value[WIRE_C] > 0 || refuse(error, "a distributed line needs capacitance");
}

static bool draft_tline(const struct settings *settings, size_t index, struct draft *draft)
{
    (void)index;
    if (!draft_begin(draft, "tline", 2, 1))
        return false;
    const double *total = settings->value;
    wire_end(settings, draft_add_node(draft, 0, total[WIRE_R], total[WIRE_L], 0), draft);
    draft->net.line_c = total[WIRE_C];
    draft->net.driver = "in";
    draft->net.sink[0].name = "out";
    return true;
}

const struct family TLINE_FAMILY = {
    .name = "tline",
    .summary = "a distributed RLC line; the sink is out",
    .keys = {WIRE_KEYS("2mm", "kavicharan", "0")},
    .settle = settle_tline,
    .draft = draft_tline,
};
