/* One net, cleaned and ready to analyse. SI units. Whoever made it owns its memory. */
#ifndef NETGEN_NET_H
#define NETGEN_NET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What decides which metrics suit a net. A set of kinds is their bitwise or. */
enum net_kind { NET_RC = 1, NET_RLC = 2, NET_DISTRIBUTED = 4 };

struct net_label {
    const char *name;
    int32_t node;
};

/* A capacitor to another net. `far_node` is one of that net's labels, if that net exists. */
struct net_coupling {
    int32_t node;
    const char *far_node;
    double c;
};

struct net {
    const char *name;
    long line;               /* where it starts in its file; 0 if generated */
    const char *skip_reason; /* if set, the net cannot be analysed and nothing below is valid */
    const char *warning;     /* what was left out of a net that can be analysed, or NULL */
    enum net_kind kind;
    const char *driver; /* the name of node 0 */

    /* A spanning tree. Node 0 is the driver pin, with parent -1 and r = l = 0; every other node
     * comes after its parent, and joins it through r and l in series, not both zero. `c` goes to
     * ground, and includes pin loads and the weighted coupling. `l` is NULL in an RC net.
     * A NET_DISTRIBUTED net has two nodes: r[1], l[1] and line_c are the totals of a uniform line
     * between them, and c[1] is its load. */
    size_t nodes;
    int32_t *parent;
    double *r, *l, *c;
    double line_c;

    /* The branches that close loops. `loop_l` is NULL where none has inductance. */
    size_t loops;
    int32_t *loop_from, *loop_to;
    double *loop_r, *loop_l;

    /* Capacitors between two different nodes of this net. */
    size_t bridges;
    int32_t *bridge_from, *bridge_to;
    double *bridge_c;

    /* At least one, in the input's order. Shorted sinks share a node. */
    size_t sinks;
    struct net_label *sink;

    /* Only with `keep_detail`: every node name (shorted names share a node), and the coupling. */
    size_t labels;
    struct net_label *label;
    size_t couplings;
    struct net_coupling *coupling;
};

#endif
