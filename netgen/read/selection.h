/* The user's choice of nets, drivers and sinks, in a form that is quick to ask. */
#ifndef NETGEN_READ_SELECTION_H
#define NETGEN_READ_SELECTION_H

#include "netgen/read/names.h"
#include "netgen/source.h"

#include <stdatomic.h>

struct chosen_nodes {
    const char *option;
    struct names names;
    atomic_bool *is_found; /* by name; set by whichever thread meets it */
};

struct selection {
    const struct source_options *options;
    struct chosen_nodes drivers, sinks;
    bool takes_all_sinks;
    bool ignores_case;
};

/* False if memory ran out. Free the selection either way. */
bool selection_init(struct selection *selection, const struct source_options *options,
                    bool ignores_case);
void selection_free(struct selection *selection);

bool selection_takes_net(const struct selection *selection, const char *name);

/* Whether `name` is among the chosen; if so it counts as found. */
bool chosen_has(const struct chosen_nodes *chosen, struct word name);

#endif
