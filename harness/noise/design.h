/* Every RC net of one input, and the capacitors between them. Once open it is only read, so threads
 * may share it. */
#ifndef HARNESS_NOISE_DESIGN_H
#define HARNESS_NOISE_DESIGN_H

#include "netgen/source.h"

/* All the capacitance between a node of this net and one of a neighbour. */
struct link {
    int32_t node, far_node;
    double c;
};

struct neighbour {
    const struct design_net *net; /* NULL for all those that are skipped, inductive or absent */
    double c;                     /* of all its links */
    size_t links;
    const struct link *link;
};

struct design_net {
    struct net net; /* `c` holds no coupling */
    size_t neighbours;
    const struct neighbour *neighbour;
};

struct design;

/* The arguments are `source_open`'s, but every net is read, whatever `net_glob` selects. */
bool design_open(const char *input, const char *name, const struct source_options *options,
                 struct design **design, struct error *error);
void design_close(struct design *design); /* accepts NULL */

/* Names can repeat, so the line counts too. NULL if there is no such RC net. */
const struct design_net *design_find(const struct design *design, const char *name, long line);

#endif
