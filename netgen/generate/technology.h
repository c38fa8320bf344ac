/* Wire stacks of named processes. SI units; wires are per metre. */
#ifndef NETGEN_GENERATE_TECHNOLOGY_H
#define NETGEN_GENERATE_TECHNOLOGY_H

#include <stddef.h>

enum { MOST_LAYERS = 6 };

struct layer {
    double r, c;
    double via_r; /* to the layer below, or from the lowest layer to a pin */
};

struct technology {
    const char *name;
    size_t layers; /* those that carry signals, lowest first */
    struct layer layer[MOST_LAYERS];
    size_t long_layer; /* where a single long wire goes */
    double l;
    double row_height; /* of a standard cell, which sets the size of a net; 0 for a lone wire */
    double pin_c;      /* of a small gate's input */
};

const struct technology *technology_at(size_t index);

/* Each is NULL past the last. The processes, which have layers to route on, come first. */
const char *technology_name(size_t index);
const char *process_name(size_t index);

#endif
