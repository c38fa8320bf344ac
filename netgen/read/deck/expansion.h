/* What expand.c, which walks the subcircuits, shares with element.c, which reads the cards. */
#ifndef NETGEN_READ_DECK_EXPANSION_H
#define NETGEN_READ_DECK_EXPANSION_H

#include "netgen/limits.h"
#include "netgen/read/deck/circuit.h"
#include "netgen/read/deck/parameters.h"

struct instance {
    size_t prefix_length; /* of its nodes' names: "x1.x2." */
    double copies;        /* in parallel, by `m=` */
    struct names ports;
    LIST(int32_t) port_node;
    struct parameters parameters;
    bool is_design; /* no card calls it, so its ports and annotations are the deck's */
};

struct tally {
    size_t count;
    const struct card *first;
};

struct expansion {
    struct circuit *circuit;
    const struct cards *cards;
    const struct selection *selection;
    struct error *error;
    struct instance instance[LIMIT_SUBCIRCUIT_DEPTH + 2];
    struct text path; /* the prefix of the instance at hand, and then a name in it */
    size_t name_bytes;
    struct calculator calculator;
    int32_t declared_net, line;
    struct names coupled_inductors;
    struct tally devices, unknown_calls;
};

/* `name` with the instance's prefix. It lasts until the next call. */
bool full_name(struct expansion *expansion, const struct instance *instance,
               const struct card *card, struct word name, struct word *full);
bool find_node(struct expansion *expansion, const struct instance *instance,
               const struct card *card, struct word name, int32_t *node);

/* Any card but a call or a definition of parameters. */
bool element_read(struct expansion *expansion, struct instance *instance, const struct card *card);

/* Notes the inductors that a K card couples, before they are read. */
bool element_note_coupling(struct expansion *expansion, const struct instance *instance,
                           const struct card *card);

static inline void tally_add(struct tally *tally, const struct card *card)
{
    if (!tally->count++)
        tally->first = card;
}

#endif
