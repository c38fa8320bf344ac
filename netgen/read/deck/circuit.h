/* A deck with its subcircuits expanded and its values calculated. */
#ifndef NETGEN_READ_DECK_CIRCUIT_H
#define NETGEN_READ_DECK_CIRCUIT_H

#include "netgen/read/deck/cards.h"
#include "netgen/read/raw_net.h"

enum { NO_NET = -1 };

enum element_kind {
    RESISTOR, /* a short too */
    INDUCTOR,
    COUPLED_INDUCTOR,
    CAPACITOR,
    STEADY_SOURCE,
    SIGNAL_SOURCE,
    LEFT_OUT,
};

struct element {
    enum element_kind kind;
    int32_t from, to;
    int32_t declared_net; /* the DSPF section in which it stands, or NO_NET */
    int32_t line;
    double value;
};

struct circuit_node {
    bool is_ground, is_port;
    bool is_annotated;      /* its design has DSPF's nets */
    uint16_t design_prefix; /* the length of "design." in its name, where there are several */
};

/* From DSPF's annotations. */
struct declared_net {
    const char *name;
    int32_t line;
};

struct declared_pin {
    struct raw_pin pin;
    int32_t net;
};

struct circuit {
    struct names names; /* of the nodes; each is terminated */
    LIST(struct circuit_node) nodes;
    LIST(struct element) elements;
    LIST(struct declared_net) nets;
    LIST(struct declared_pin) pins;
    struct arena arena;
};

/* The circuit does not point into the cards. Free it even if this fails. */
bool circuit_expand(struct circuit *circuit, const struct cards *cards,
                    const struct selection *selection, struct text *warnings, struct error *error);
void circuit_free(struct circuit *circuit);

static inline bool is_branch(const struct element *element)
{
    return element->kind <= COUPLED_INDUCTOR;
}

#endif
