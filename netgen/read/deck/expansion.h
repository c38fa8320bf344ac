/* What expand.c, which walks the subcircuits, shares with the readers of single cards. */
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
    bool is_design;     /* no card calls it, so its ports are the deck's */
    bool declares_nets; /* its *|NET, *|P and *|I count */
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
    LIST(size_t) designs; /* the subcircuits that are expanded though nothing calls them */
    struct text path;     /* the prefix of the instance at hand, and then a name in it */
    size_t name_bytes;
    struct calculator calculator;
    int32_t declared_net, line;
    struct names coupled_inductors;
    struct tally devices, unknown_calls, inner_nets;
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

/* A card as far as it is read. */
struct reading {
    struct expansion *expansion;
    struct instance *instance;
    const struct card *card;
    struct word name;
    const char *rest;
};

static inline bool value_of(const struct reading *reading, struct word expression, double *value)
{
    return calculate(&reading->expansion->calculator, &reading->instance->parameters, reading->card,
                     expression, value, reading->expansion->error);
}

static inline bool take_node(struct reading *reading, int32_t *node)
{
    struct word name = take_name(&reading->rest);
    if (!name.length || *reading->rest == '=')
        return refuse_card(reading->expansion->error, reading->card, "%.*s lacks a node",
                           QUOTE(reading->name));
    return find_node(reading->expansion, reading->instance, reading->card, name, node);
}

bool annotation_read(struct reading *reading);

static inline void tally_add(struct tally *tally, const struct card *card)
{
    if (!tally->count++)
        tally->first = card;
}

#endif
