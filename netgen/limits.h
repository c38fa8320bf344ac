/* What the readers refuse to go past. Each is far above what a real design brings. */
#ifndef NETGEN_LIMITS_H
#define NETGEN_LIMITS_H

enum {
    LIMIT_NAME_BYTES = 16384,
    LIMIT_NET_NODES = 10000000,

    LIMIT_SPEF_NET_MIB = 512,
    LIMIT_SPEF_HEADER_MIB = 1024, /* with the name map and the ports */

    /* A deck is held whole, since any line may join any net. */
    LIMIT_DECK_MIB = 1024,          /* as read, and again as expanded */
    LIMIT_DECK_LINES = 50000000,    /* in one file */
    LIMIT_DECK_LINE_MIB = 16,       /* with its continuation lines */
    LIMIT_DECK_ELEMENTS = 20000000, /* once subcircuits are expanded */
    LIMIT_SUBCIRCUIT_DEPTH = 64,
    LIMIT_INCLUDE_DEPTH = 16,
    LIMIT_INCLUDES = 10000,
    LIMIT_EXPRESSION_BYTES = 4096,
    LIMIT_PARAMETER_DEPTH = 200, /* parameters defined through one another */
};

#define MIB(count) ((size_t)(count) << 20)

#endif
