/* A net as the list of two-ended elements between named nodes that a file holds. */
#ifndef NETGEN_WRITE_ELEMENTS_H
#define NETGEN_WRITE_ELEMENTS_H

#include "netgen/base/arena.h"
#include "netgen/base/text.h"
#include "netgen/net.h"

enum element_kind { ELEMENT_C, ELEMENT_R, ELEMENT_L, ELEMENT_KINDS };

struct element {
    const char *from, *to; /* `to` is NULL for ground */
    double value;
};

struct elements {
    const struct net *net;
    struct element *of[ELEMENT_KINDS]; /* all but the coupling to other nets */
    size_t count[ELEMENT_KINDS];
    double total_c; /* with that coupling */

    /* Each node's labels as a chain, ended by -1. The first is the name that its elements use. */
    int32_t *first_label, *next_label;
};

/* Shorted names are joined by zero ohms. A branch with both R and L gains a node between them, and
 * a distributed line becomes WRITTEN_LINE_SECTIONS pi sections. False when memory runs out. */
bool elements_list(const struct net *net, struct arena *arena, struct elements *elements);

const char *elements_node_name(const struct elements *elements, int32_t node);

/* The ':' before the pin in `instance:pin`, or NULL for a port. */
const char *pin_delimiter(const char *name);

/* Adds a space, then `value` in units of 10^`unit_exponent`, in digits that read back exactly. */
void add_value(struct text *out, double value, int unit_exponent);
void add_count(struct text *out, size_t count);

#endif
