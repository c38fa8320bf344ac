/* Shorted nodes become one; then a breadth-first walk from the driver takes each node's onward
 * branches, combines the parallel ones and orders them by value. The tree thus depends on the
 * circuit, and not on the order in which a file lists it. */
#include "netgen/read/span.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { NONE = -1, LARGEST_SMALL_FAN = 12 };

struct span_node {
    int32_t first_link;
    int32_t in_fan[2]; /* where a resistor and an inductor to this node last stood in the fan */
};

/* Links 2k and 2k + 1 are branch k, seen from each end. */
struct span_link {
    int32_t next, to;
};

static bool is_short(const struct branch *branch)
{
    return branch->r == 0 && branch->l == 0;
}

static int compare_names(struct word a, struct word b)
{
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    for (size_t i = 0; i < a.length; i++)
        if (lower_case(a.text[i]) != lower_case(b.text[i]))
            return lower_case(a.text[i]) - lower_case(b.text[i]);
    return 0;
}

/* Afterwards `shorted` gives the node that stands for each: the first by name among its equals. */
static bool merge_shorts(struct span *span, const struct wiring *wiring)
{
    if (!list_reserve(span->shorted, wiring->nodes))
        return false;
    int32_t *towards = span->shorted.item;
    for (size_t i = 0; i < wiring->nodes; i++)
        towards[i] = (int32_t)i;
    for (size_t k = 0; k < wiring->branches; k++) {
        if (!is_short(&wiring->branch[k]))
            continue;
        int32_t a = set_of(towards, wiring->branch[k].from);
        int32_t b = set_of(towards, wiring->branch[k].to);
        if (compare_names(wiring->name[a], wiring->name[b]) < 0)
            towards[b] = a;
        else
            towards[a] = b;
    }
    for (size_t i = 0; i < wiring->nodes; i++)
        towards[i] = set_of(towards, (int32_t)i);
    return true;
}

static void link_nodes(struct span *span, const struct wiring *wiring, const int32_t *shorted)
{
    struct span_node *node = span->nodes.item;
    struct span_link *link = span->links.item;
    for (size_t i = 0; i < wiring->nodes; i++) {
        node[i] = (struct span_node){NONE, {INT32_MAX, INT32_MAX}};
        span->place.item[i] = UNREACHED;
    }
    for (size_t k = 0; k < wiring->branches; k++) {
        int32_t from = wiring->branch[k].from, to = wiring->branch[k].to;
        if (shorted) {
            from = shorted[from];
            to = shorted[to];
        }
        link[2 * k] = (struct span_link){node[from].first_link, to};
        node[from].first_link = (int32_t)(2 * k);
        link[2 * k + 1] = (struct span_link){node[to].first_link, from};
        node[to].first_link = (int32_t)(2 * k + 1);
    }
}

/* ab / (a + b), safe from overflow, and never a short. */
static double in_parallel(double a, double b)
{
    double low = fmin(a, b), high = fmax(a, b);
    return fmax(low / (1 + low / high), DBL_MIN);
}

/* Collects the branches from the net's node `here` to nodes that the walk has yet to leave. */
static size_t gather_fan(struct span *span, const struct wiring *wiring, int32_t here)
{
    struct branch *fan = span->fan.item;
    struct span_node *node = span->nodes.item;
    const struct span_link *link = span->links.item;
    int32_t count = 0;
    for (int32_t k = node[span->queue.item[here]].first_link; k != NONE; k = link[k].next) {
        int32_t to = link[k].to;
        if (span->place.item[to] <= here)
            continue;
        const struct branch *branch = &wiring->branch[k >> 1];
        bool is_inductor = branch->l > 0;
        int32_t twin = node[to].in_fan[is_inductor];
        if (twin >= count || fan[twin].to != to || (fan[twin].l > 0) != is_inductor) {
            node[to].in_fan[is_inductor] = count;
            fan[count++] = (struct branch){here, to, branch->r, branch->l};
        } else if (is_inductor) {
            fan[twin].l = in_parallel(fan[twin].l, branch->l);
        } else {
            fan[twin].r = in_parallel(fan[twin].r, branch->r);
        }
    }
    return (size_t)count;
}

static inline int compare_branches(const void *first, const void *second, void *wiring)
{
    const struct branch *a = first, *b = second;
    const struct word *name = ((const struct wiring *)wiring)->name;
    if (a->r != b->r)
        return a->r < b->r ? -1 : 1;
    if (a->l != b->l)
        return a->l < b->l ? -1 : 1;
    return compare_names(name[a->to], name[b->to]);
}

static void sort_fan(struct branch *fan, size_t count, struct wiring *wiring)
{
    if (count > LARGEST_SMALL_FAN) {
        qsort_r(fan, count, sizeof *fan, compare_branches, wiring);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        struct branch moved = fan[i];
        size_t j = i;
        for (; j > 0 && compare_branches(&moved, &fan[j - 1], wiring) < 0; j--)
            fan[j] = fan[j - 1];
        fan[j] = moved;
    }
}

static bool walk(struct span *span, struct wiring wiring, struct net *net)
{
    int32_t *place = span->place.item, *queue = span->queue.item, reached = 1;
    queue[0] = wiring.driver;
    place[wiring.driver] = 0;
    net->parent[0] = -1;
    net->r[0] = 0;
    span->loops.count = 0;
    for (int32_t here = 0; here < reached; here++) {
        size_t count = gather_fan(span, &wiring, here);
        sort_fan(span->fan.item, count, &wiring);
        for (size_t i = 0; i < count; i++) {
            const struct branch *branch = &span->fan.item[i];
            if (branch->l > 0)
                net->kind = NET_RLC;
            if (place[branch->to] != UNREACHED) {
                if (!list_add(span->loops, *branch))
                    return false;
                continue;
            }
            net->parent[reached] = here;
            net->r[reached] = branch->r;
            if (net->l)
                net->l[reached] = branch->l;
            queue[reached] = branch->to;
            place[branch->to] = reached++;
        }
    }
    net->nodes = (size_t)reached;
    return true;
}

static bool copy_loops(const struct span *span, struct arena *arena, struct net *net)
{
    net->loops = span->loops.count;
    net->loop_from = ARENA_NEW(arena, int32_t, net->loops);
    net->loop_to = ARENA_NEW(arena, int32_t, net->loops);
    net->loop_r = ARENA_NEW(arena, double, net->loops);
    double *loop_l = ARENA_NEW(arena, double, net->loops);
    if (!net->loop_from || !net->loop_to || !net->loop_r || !loop_l)
        return false;
    for (size_t k = 0; k < net->loops; k++) {
        const struct branch *loop = &span->loops.item[k];
        net->loop_from[k] = loop->from;
        net->loop_to[k] = span->place.item[loop->to];
        net->loop_r[k] = loop->r;
        loop_l[k] = loop->l;
        if (loop->l > 0)
            net->loop_l = loop_l;
    }
    return true;
}

static bool make_room(struct span *span, const struct wiring *wiring, bool has_inductor,
                      struct arena *arena, struct net *net)
{
    size_t nodes = wiring->nodes;
    net->parent = arena_take(arena, nodes, sizeof *net->parent);
    net->r = arena_take(arena, nodes, sizeof *net->r);
    net->c = ARENA_NEW(arena, double, nodes);
    net->l = has_inductor ? ARENA_NEW(arena, double, nodes) : NULL;
    return net->parent && net->r && net->c && (net->l || !has_inductor) &&
           list_reserve(span->place, nodes) && list_reserve(span->nodes, nodes) &&
           list_reserve(span->queue, nodes) && list_reserve(span->links, 2 * wiring->branches) &&
           list_reserve(span->fan, wiring->branches);
}

bool span_build(struct span *span, const struct wiring *wiring, struct arena *arena,
                struct net *net)
{
    bool has_short = false, has_inductor = false;
    for (size_t k = 0; k < wiring->branches; k++) {
        if (wiring->branch[k].r > 0)
            continue;
        has_short |= is_short(&wiring->branch[k]);
        has_inductor |= wiring->branch[k].l > 0;
    }
    if (!make_room(span, wiring, has_inductor, arena, net) ||
        (has_short && !merge_shorts(span, wiring)))
        return false;
    const int32_t *shorted = has_short ? span->shorted.item : NULL;
    link_nodes(span, wiring, shorted);

    struct wiring merged = *wiring;
    if (shorted)
        merged.driver = shorted[wiring->driver];
    net->kind = NET_RC;
    if (!walk(span, merged, net))
        return false;
    if (net->kind == NET_RC)
        net->l = NULL;
    for (size_t i = 0; shorted && i < wiring->nodes; i++)
        span->place.item[i] = span->place.item[shorted[i]];
    return !span->loops.count || copy_loops(span, arena, net);
}

void span_free(struct span *span)
{
    free(span->place.item);
    free(span->nodes.item);
    free(span->links.item);
    free(span->fan.item);
    free(span->loops.item);
    free(span->queue.item);
    free(span->shorted.item);
}
