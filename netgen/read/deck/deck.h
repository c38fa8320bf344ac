/* A SPICE netlist or DSPF, held whole and sorted into nets. Any thread may then build any net. */
#ifndef NETGEN_READ_DECK_DECK_H
#define NETGEN_READ_DECK_DECK_H

#include "netgen/read/deck/circuit.h"

struct deck_node {
    int32_t net, number; /* `net` may be NO_NET; `number` is within the net */
    int32_t neighbour;   /* one that a branch leads to, or NO_NAME */
    bool has_other_neighbours;
    bool is_held, has_signal; /* by a voltage source */
    bool is_chosen_driver, is_chosen_sink;
};

/* Which of a list's items belong to a net. */
struct share {
    size_t first, count;
};

struct deck_net {
    const char *name, *flaw, *warning;
    int32_t line;
    int32_t source; /* the node at which the deck drives it, or NO_NAME */
    bool is_declared, is_driven;
    struct share nodes, elements, pins;
};

struct deck {
    struct circuit circuit;
    const struct selection *selection;
    struct deck_node *node;
    LIST(struct deck_net) nets;
    int32_t *node_by_net, *element_by_net, *pin_by_net;
    struct word *name_by_net;
    bool has_own_driver;
};

/* Reads all of `stream`, and sets up `selection`, since the deck decides whether letter case
 * matters. Close the deck and free the selection even if this fails. */
bool deck_open(struct deck *deck, struct stream *stream, const char *path,
               const struct source_options *options, struct selection *selection,
               struct text *warnings, struct error *error);
void deck_close(struct deck *deck);

/* `net->name` is NULL if the net is not selected. */
bool deck_net_read(const struct deck *deck, size_t index, struct raw_net *raw, struct arena *arena,
                   struct net *net, struct error *error);

/* The steps of `deck_open`. The first is false if memory ran out. */
bool deck_group(struct deck *deck, const char *file, struct text *warnings);
bool deck_find_drivers(struct deck *deck, const char *file, struct error *error);

/* What follows VSS, VDD or the like at the start of a node's name; NULL if there is none. */
const char *deck_after_supply(const struct deck *deck, int32_t node);

static inline const char *deck_node_name(const struct deck *deck, int32_t node)
{
    return deck->circuit.names.list.item[node].text;
}

static inline bool is_leaf(const struct deck_node *node)
{
    return node->neighbour != NO_NAME && !node->has_other_neighbours && !node->is_held;
}

#endif
