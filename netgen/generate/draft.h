/* A net as a family builds it, before the user's options apply. */
#ifndef NETGEN_GENERATE_DRAFT_H
#define NETGEN_GENERATE_DRAFT_H

#include "netgen/base/arena.h"
#include "netgen/read/selection.h"

/* Values have this many significant digits, unless the user gave them. */
enum { DRAFT_DIGITS = 5 };

/* Net `a` has the driver `a_0:Z`, sinks such as `a_7:A`, and other nodes such as `a:3`. */
enum node_role { ROLE_DRIVER, ROLE_SINK, ROLE_INNER };

struct draft {
    struct arena *arena;
    struct net net;     /* `c` is without coupling; sinks may be left without names */
    size_t loaded_from; /* sinks from this one on have a pin load of their own */
};

/* Room for that many nodes and sinks, holding node 0 alone. `name` may be NULL: memory ran out. */
bool draft_begin(struct draft *draft, const char *name, size_t nodes, size_t sinks);

int32_t draft_add_node(struct draft *draft, int32_t parent, double r, double l, double c);
void draft_add_sink(struct draft *draft, int32_t node);

/* Each returns NULL when memory runs out, or was given NULL. */
const char *draft_numbered(struct arena *arena, const char *stem, size_t number);
const char *draft_node_name(struct arena *arena, const char *net, size_t node, enum node_role role);

/* Names the nodes, and applies every option but `net_glob`. False when memory runs out. */
bool draft_finish(struct draft *draft, const struct selection *selection);

#endif
