/* As a maze router does it: the pin closest to the wires laid so far is joined next, by an L, to
 * the nearest spot on any of them. A spot inside a wire cuts it, and becomes a Steiner point. */
#include "netgen/generate/steiner.h"

#include <math.h>

/* A sink can bring a junction, a bend, the end of the wire, and itself. */
enum { POINTS_PER_SINK = 4 };

struct waiting_pin {
    struct place at;
    double distance; /* from the route */
};

static double distance(struct place a, struct place b)
{
    return fabs(a.x - b.x) + fabs(a.y - b.y);
}

static double clamped(double value, double a, double b)
{
    double low = a < b ? a : b, high = a < b ? b : a;
    return value < low ? low : value > high ? high : value;
}

/* The spot nearest to `to` on the wire that ends at point `index`. */
static struct place nearest_spot(const struct route *route, size_t index, struct place to)
{
    const struct route_point *end = &route->point[index];
    struct place start = index == 0 ? end->at : route->point[end->parent].at;
    return (struct place){clamped(to.x, start.x, end->at.x), clamped(to.y, start.y, end->at.y)};
}

static int32_t add_point(struct route *route, struct place at, int32_t parent, double reach)
{
    route->point[route->points] = (struct route_point){at, parent, false, reach};
    return (int32_t)route->points++;
}

/* The point of the route from which to reach `pin`. */
static int32_t junction_for(struct route *route, struct place pin)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < route->points; i++) {
        double gap = distance(nearest_spot(route, i, pin), pin);
        if (gap < least && !route->point[i].is_sink) {
            least = gap;
            best = i;
        }
    }
    struct route_point *end = &route->point[best];
    struct place spot = nearest_spot(route, best, pin);
    if (distance(spot, end->at) == 0)
        return (int32_t)best;
    if (distance(spot, route->point[end->parent].at) > 0)
        end->parent = add_point(route, spot, end->parent, end->reach);
    return end->parent;
}

static void join(struct route *route, struct place pin, struct random *random)
{
    int32_t tip = junction_for(route, pin);
    struct place from = route->point[tip].at;
    double reach = distance(from, pin);
    struct place bend =
        random_below(random, 2) ? (struct place){pin.x, from.y} : (struct place){from.x, pin.y};
    if (distance(from, bend) > 0)
        tip = add_point(route, bend, tip, reach);
    if (distance(bend, pin) > 0)
        tip = add_point(route, pin, tip, reach);
    route->point[add_point(route, pin, tip, 0)].is_sink = true;
}

bool steiner_route(const struct place *pin, size_t pins, struct random *random, struct arena *arena,
                   struct route *route)
{
    size_t left = pins - 1;
    struct waiting_pin *waiting = arena_take(arena, left, sizeof *waiting);
    *route = (struct route){0, arena_take(arena, 1 + POINTS_PER_SINK * left, sizeof *route->point)};
    if (!waiting || !route->point)
        return false;
    add_point(route, pin[0], -1, 0);
    for (size_t i = 0; i < left; i++)
        waiting[i] = (struct waiting_pin){pin[i + 1], INFINITY};

    for (size_t measured = 0; left > 0;) {
        size_t next = 0;
        for (size_t i = 0; i < left; i++) {
            for (size_t wire = measured; wire < route->points; wire++) {
                double gap = distance(nearest_spot(route, wire, waiting[i].at), waiting[i].at);
                if (gap < waiting[i].distance)
                    waiting[i].distance = gap;
            }
            if (waiting[i].distance < waiting[next].distance)
                next = i;
        }
        measured = route->points;
        join(route, waiting[next].at, random);
        waiting[next] = waiting[--left];
    }
    return true;
}
