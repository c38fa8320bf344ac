/* A rectilinear Steiner tree over pins in the plane. */
#ifndef NETGEN_GENERATE_STEINER_H
#define NETGEN_GENERATE_STEINER_H

#include "netgen/base/arena.h"
#include "netgen/generate/random.h"

struct place {
    double x, y;
};

/* A pin, a bend or a junction, with the straight wire that comes to it from its parent. */
struct route_point {
    struct place at;
    int32_t parent; /* -1 at point 0; may come later in the array */
    bool is_sink;
    double reach; /* the length of the connection for which its wire was laid */
};

struct route {
    size_t points;
    struct route_point *point;
};

/* Pin 0 is the driver. Each sink gets a point of its own, with no children. The time is quadratic
 * in the number of pins. False when memory runs out. */
bool steiner_route(const struct place *pin, size_t pins, struct random *random, struct arena *arena,
                   struct route *route);

#endif
