/* Turns a heap of resistors and inductors into a spanning tree and the branches that close loops.
 */
#ifndef NETGEN_READ_SPAN_H
#define NETGEN_READ_SPAN_H

#include "netgen/base/arena.h"
#include "netgen/net.h"
#include "netgen/read/list.h"
#include "netgen/read/word.h"

enum { UNREACHED = INT32_MAX };

/* A resistor or an inductor: at most one of `r` and `l` is not zero. With neither, a short. */
struct branch {
    int32_t from, to;
    double r, l;
};

/* Working memory. A zeroed one is ready to use. */
struct span {
    LIST(int32_t) place; /* the result: each listed node's node in the net, or UNREACHED */
    LIST(struct span_node) nodes;
    LIST(struct span_link) links;
    LIST(struct branch) fan, loops;
    LIST(int32_t) queue, shorted;
};

struct wiring {
    size_t nodes, branches;
    const struct word *name; /* by node; settles the order of equal branches */
    const struct branch *branch;
    int32_t driver;
};

/* Sets the net's kind, tree and loops, and a zeroed `c`. False if memory ran out. */
bool span_build(struct span *span, const struct wiring *wiring, struct arena *arena,
                struct net *net);
void span_free(struct span *span);

/* Disjoint sets: the representative of `member`, where each member points towards its own. */
static inline int32_t set_of(int32_t *towards, int32_t member)
{
    while (towards[member] != member)
        member = towards[member] = towards[towards[member]];
    return member;
}

#endif
