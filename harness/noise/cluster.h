/* A victim and its strongest aggressors, as one circuit. All other coupling goes to ground. */
#ifndef HARNESS_NOISE_CLUSTER_H
#define HARNESS_NOISE_CLUSTER_H

#include "harness/noise/design.h"
#include "metrics/wirebench.h"
#include "netgen/base/arena.h"

struct member {
    const struct design_net *net;
    double coupling; /* to the victim */
    int32_t root;    /* its driver pin, in the circuit */
};

/* How many nets to keep beside the victim. */
struct cluster_size {
    size_t primary;   /* coupled to it */
    size_t secondary; /* coupled only to those */
};

struct cluster {
    size_t sources;
    struct member *member; /* the victim, then each kind of aggressor, strongest first */
    wb_circuit circuit;
    double *r; /* the circuit's: set r[root] to each member's driver resistance */
    size_t sinks;
    int32_t *sink;

    /* The victim's coupling: all of it, and the two parts that were grounded. */
    double coupling, weaker, unknown;
    size_t weaker_nets;
};

/* False when memory runs out. */
bool cluster_build(const struct design_net *victim, struct cluster_size size, struct arena *arena,
                   struct cluster *cluster);

#endif
