/* Nets like those of a placed and routed block. Each draws a fan-out and a span from long-tailed
 * distributions, scatters its pins in groups, joins them by a Steiner tree, and gives each wire a
 * layer: alternate layers for the two directions, and higher ones for longer connections. Wires
 * become pi sections, each change of layer a via, and each pin a stack of vias and a load. */
#include "netgen/decimal.h"
#include "netgen/generate/family.h"
#include "netgen/generate/steiner.h"
#include "netgen/generate/technology.h"

#include <math.h>

enum { NETS, SEED, TECH, FANOUT, FANOUT_MIN, FANOUT_MAX, LENGTH, SPREAD, LOAD };
enum { MOST_FANOUT = 5000, MOST_SECTIONS = 8, ROW_GRID = 6 };

static const double FANOUT_SHAPE = 2.2, FANOUT_SCALE = 2.5;
static const double LOCAL_SPAN_ROWS = 3, GLOBAL_SPAN_ROWS = 150, LONGEST_SPAN_ROWS = 1500;
static const double GLOBAL_SHARE = 0.15;
static const double SECTION_ROWS = 15; /* a longer wire is cut, into MOST_SECTIONS at most */
static const double CLIMB_ROWS = 150;  /* a connection this long takes the next two layers up */
static const double CLIMB_SIGMA = 1.2; /* but congestion moves that length about */
static const double NEW_GROUP_SHARE = 0.35, GROUP_SIZE = 0.2;
static const double NEIGHBOUR_SIGMA = 0.35; /* of a wire's capacitance, by what lies beside it */
static const double TAP_SHARE = 0.35, TAP_ROWS = 3, TAPPED_SPAN_ROWS = 50;
static const double LOAD_SIGMA = 0.4;

/* Where the wire to a point of the route ends. */
struct landing {
    int32_t node; /* -1 until it is built */
    size_t layer;
};

struct builder {
    const struct settings *settings;
    const struct technology *tech;
    struct random random;
    struct draft *draft;
    double climb;
};

static bool settle(struct settings *settings, struct error *error)
{
    double *value = settings->value;
    const bool *is_given = settings->is_given;
    const struct technology *tech = technology_at(setting_count(settings, TECH));
    if (is_given[FANOUT] && (is_given[FANOUT_MIN] || is_given[FANOUT_MAX]))
        return refuse(error, "give fanout, or fanout_min and fanout_max, not both");
    if (is_given[FANOUT])
        value[FANOUT_MIN] = value[FANOUT_MAX] = value[FANOUT];
    if (!is_given[LOAD])
        value[LOAD] = tech->pin_c;
    settings->nets = setting_count(settings, NETS);
    return settle_range(settings, FANOUT_MIN, "fanout", error);
}

/* A Pareto tail; a draw past the largest fan-out wraps round, so that none piles up there. */
static size_t draw_fanout(struct builder *builder)
{
    const double *value = builder->settings->value;
    double extra =
        FANOUT_SCALE * value[FANOUT_MIN] * (random_pareto(&builder->random, FANOUT_SHAPE) - 1);
    return (size_t)(value[FANOUT_MIN] + fmod(extra, value[FANOUT_MAX] - value[FANOUT_MIN] + 1));
}

/* Most nets join neighbouring cells, and need room for their sinks; a few cross the block. */
static double draw_span(struct builder *builder, size_t sinks)
{
    const double *value = builder->settings->value;
    double spread = random_log_normal(&builder->random, value[SPREAD]);
    if (builder->settings->is_given[LENGTH])
        return value[LENGTH] * spread;
    bool is_global = random_uniform(&builder->random) < GLOBAL_SHARE;
    double rows = is_global ? GLOBAL_SPAN_ROWS : LOCAL_SPAN_ROWS * (double)sinks;
    return fmin(rows * spread, LONGEST_SPAN_ROWS) * builder->tech->row_height;
}

/* Places pins so that their bounding box has `span` as its width plus its height. */
static void scatter(struct builder *builder, struct place *pin, size_t pins, double span)
{
    struct random *random = &builder->random;
    struct place low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    double aspect = random_uniform(random);
    for (size_t i = 0; i < pins; i++) {
        bool is_alone = i < 2 || random_uniform(random) < NEW_GROUP_SHARE;
        struct place centre =
            is_alone ? (struct place){0, 0} : pin[1 + random_below(random, i - 1)];
        double size = is_alone ? 1 : GROUP_SIZE;
        pin[i].x = centre.x + (random_uniform(random) - 0.5) * size * aspect;
        pin[i].y = centre.y + (random_uniform(random) - 0.5) * size * (1 - aspect);
        low = (struct place){fmin(low.x, pin[i].x), fmin(low.y, pin[i].y)};
        high = (struct place){fmax(high.x, pin[i].x), fmax(high.y, pin[i].y)};
    }
    double scale = span / (high.x - low.x + high.y - low.y);
    double track = builder->tech->row_height / ROW_GRID;
    for (size_t i = 0; i < pins; i++) {
        pin[i].x = round((pin[i].x - low.x) * scale / track) * track;
        pin[i].y = round((pin[i].y - low.y) * scale / track) * track;
    }
}

/* A long net often also feeds a cell beside its driver. These are the nearest sinks of all. */
static void add_tap(struct builder *builder, struct place *pin, size_t pins, double span)
{
    double row = builder->tech->row_height;
    if (pins > 2 && span > TAPPED_SPAN_ROWS * row && random_uniform(&builder->random) < TAP_SHARE)
        pin[pins - 1] = (struct place){pin[0].x + TAP_ROWS * row * random_uniform(&builder->random),
                                       pin[0].y + row};
}

/* Layers count from 1 here: 0 is that of the pins. */
static size_t layer_for(const struct builder *builder, double reach, bool is_vertical)
{
    size_t layer = 1 + is_vertical;
    for (double climb = builder->climb; reach > climb && layer + 2 <= builder->tech->layers;
         climb *= 3)
        layer += 2;
    return layer;
}

/* A stack of vias is one resistor. */
static int32_t change_layer(struct builder *builder, struct landing from, size_t layer)
{
    size_t low = layer < from.layer ? layer : from.layer, high = layer + from.layer - low;
    double r = 0;
    for (size_t i = low; i < high; i++)
        r += builder->tech->layer[i].via_r;
    return low == high ? from.node : draft_add_node(builder->draft, from.node, r, 0, 0);
}

static struct landing lay_wire(struct builder *builder, struct landing from, struct place start,
                               const struct route_point *end)
{
    struct net *net = &builder->draft->net;
    if (end->is_sink) {
        from.layer += from.layer == 0; /* even on top of the driver, a pin has its own via */
        int32_t pin = change_layer(builder, from, 0);
        net->c[pin] +=
            builder->settings->value[LOAD] * random_log_normal(&builder->random, LOAD_SIGMA);
        draft_add_sink(builder->draft, pin);
        return (struct landing){pin, 0};
    }
    double length = fabs(end->at.x - start.x) + fabs(end->at.y - start.y);
    struct landing to = {.layer = layer_for(builder, end->reach, end->at.x == start.x)};
    const struct layer *layer = &builder->tech->layer[to.layer - 1];
    int sections =
        (int)fmin(ceil(length / (SECTION_ROWS * builder->tech->row_height)), MOST_SECTIONS);
    to.node = change_layer(builder, from, to.layer);
    for (int i = 0; i < sections; i++) {
        double c =
            layer->c * length / sections * random_log_normal(&builder->random, NEIGHBOUR_SIGMA);
        net->c[to.node] += c / 2;
        to.node = draft_add_node(builder->draft, to.node, layer->r * length / sections, 0, c / 2);
    }
    return to;
}

/* Lays each wire after those between it and the driver. */
static bool lay_route(struct builder *builder, const struct route *route)
{
    struct landing *landing = arena_take(builder->draft->arena, route->points, sizeof *landing);
    int32_t *path = arena_take(builder->draft->arena, route->points, sizeof *path);
    if (!landing || !path)
        return false;
    for (size_t i = 0; i < route->points; i++)
        landing[i] = (struct landing){i == 0 ? 0 : -1, 0};
    for (int32_t i = 1; i < (int32_t)route->points; i++) {
        size_t depth = 0;
        for (int32_t up = i; landing[up].node < 0; up = route->point[up].parent)
            path[depth++] = up;
        while (depth-- > 0) {
            const struct route_point *end = &route->point[path[depth]];
            landing[path[depth]] =
                lay_wire(builder, landing[end->parent], route->point[end->parent].at, end);
        }
    }
    return true;
}

static bool draft_routed(const struct settings *settings, size_t index, struct draft *draft)
{
    struct builder builder = {settings, technology_at(setting_count(settings, TECH)),
                              random_stream(setting_count(settings, SEED), index), draft, 0};
    builder.climb =
        CLIMB_ROWS * builder.tech->row_height * random_log_normal(&builder.random, CLIMB_SIGMA);
    size_t sinks = draw_fanout(&builder);
    struct place *pin = arena_take(draft->arena, sinks + 1, sizeof *pin);
    if (!pin)
        return false;
    double span = draw_span(&builder, sinks);
    scatter(&builder, pin, sinks + 1, span);
    add_tap(&builder, pin, sinks + 1, span);

    struct route route;
    if (!steiner_route(pin, sinks + 1, &builder.random, draft->arena, &route) ||
        !draft_begin(draft, draft_numbered(draft->arena, "net", index),
                     route.points * (MOST_SECTIONS + 1), sinks) ||
        !lay_route(&builder, &route))
        return false;
    for (size_t node = 0; node < draft->net.nodes; node++) {
        draft->net.r[node] = decimal_round(draft->net.r[node], DRAFT_DIGITS);
        draft->net.c[node] = decimal_round(draft->net.c[node], DRAFT_DIGITS);
    }
    if (settings->value[LOAD] > 0)
        draft->loaded_from = 0;
    return true;
}

const struct family ROUTED_FAMILY = {
    .name = "routed",
    .summary = "Steiner routes on several layers, with vias; the pins are sinks",
    .keys = {[NETS] = {"nets", UNIT_COUNT, "200", .help = "how many", 1, MOST_NETS},
             [SEED] = {"seed", UNIT_COUNT, "1", .help = "chooses the nets"},
             [TECH] = {"tech", UNIT_NONE, "sky130", .help = "", .word = process_name},
             [FANOUT] = {"fanout", UNIT_COUNT, NULL,
                         .help = "sinks in every net; else a long-tailed spread", 1, MOST_FANOUT},
             [FANOUT_MIN] = {"fanout_min", UNIT_COUNT, "1", .help = "its fewest, and likeliest", 1,
                             MOST_FANOUT},
             [FANOUT_MAX] = {"fanout_max", UNIT_COUNT, "100", .help = "its most", 1, MOST_FANOUT},
             [LENGTH] = {"length", UNIT_METRE, NULL,
                         .help = "median width plus height of a net; else short and long ones",
                         1e-7},
             [SPREAD] = {"spread", UNIT_NONE, "1", .help = "deviation of that length's logarithm",
                         0, 3},
             [LOAD] = {"load", UNIT_FARAD, NULL,
                       .help = "median load of a pin; else the technology's"}},
    .settle = settle,
    .draft = draft_routed,
};
