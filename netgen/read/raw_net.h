/* A net as a file lists it, and its cleaning into a `struct net`. A zeroed one is ready to use,
 * and keeps its memory from one net to the next. */
#ifndef NETGEN_READ_RAW_NET_H
#define NETGEN_READ_RAW_NET_H

#include "netgen/read/name_map.h"
#include "netgen/read/selection.h"
#include "netgen/read/span.h"

#include <float.h>

enum { RAW_OTHER_NET = -1 };

enum pin_role { PIN_SINK, PIN_DRIVER, PIN_BOTH_WAYS };

struct raw_pin {
    int32_t node;
    enum pin_role role;
    double load;
};

struct raw_capacitor {
    int32_t node, other; /* `other` is a node, or RAW_OTHER_NET */
    double c;
    struct word far_name; /* of the other net's node */
};

struct raw_net {
    /* The reader sets these. Nodes are numbered from 0. */
    const char *flaw;      /* a reason to skip the net, or NULL */
    const char *warning;   /* or NULL */
    bool is_always_listed; /* even if it has none of the sinks that the user names */
    size_t nodes;
    const struct word *node_name;
    const struct name_map *map; /* for those names, or NULL */
    LIST(double) grounded;      /* F, by node */
    LIST(struct branch) branches;
    LIST(struct raw_capacitor) capacitors;
    LIST(struct raw_pin) pins;
    size_t stray_capacitors; /* those that touch no node of the net */

    /* Cleaning sets these. */
    bool is_broken; /* some node has no path to the driver */
    int32_t driver;
    LIST(int32_t) sinks;
    LIST(uint8_t) marks;
    struct span span;
};

void raw_net_clear(struct raw_net *raw);
void raw_net_free(struct raw_net *raw);

bool raw_net_reject_value(struct raw_net *raw, const char *what, double value, struct arena *arena);

/* Sets `raw->flaw` for a value that no passive element has. `what` is "resistance" or the like.
 * False if memory ran out. */
static inline bool raw_net_check_value(struct raw_net *raw, const char *what, double value,
                                       struct arena *arena)
{
    return (value >= 0 && value <= DBL_MAX) || raw_net_reject_value(raw, what, value, arena);
}

/* Fills `net`, whose name and line are set and whose other members are zero, from `arena`. A net
 * that cannot be analysed gets its `skip_reason`; one that is not selected loses its name. False if
 * memory ran out. */
bool raw_net_build(struct raw_net *raw, const struct selection *selection, struct arena *arena,
                   struct net *net);

#endif
