/* Random trees, grown one branch at a time. Families that use them start their keys with
 * BRANCH_KEYS. */
#ifndef NETGEN_GENERATE_BRANCHES_H
#define NETGEN_GENERATE_BRANCHES_H

#include "netgen/generate/family.h"
#include "netgen/generate/random.h"

enum {
    BRANCH_NODES,
    BRANCH_SEED,
    BRANCH_R_MIN,
    BRANCH_R_MAX,
    BRANCH_C_MIN,
    BRANCH_C_MAX,
    BRANCH_KEY_COUNT
};

#define BRANCH_KEYS(nodes, fewest_nodes)                                                           \
    [BRANCH_NODES] = {"nodes",      UNIT_COUNT, nodes, .help = "in each net, with its driver",     \
                      fewest_nodes, MOST_NODES},                                                   \
    [BRANCH_SEED] = {"seed", UNIT_COUNT, "1", .help = "chooses the nets"},                         \
    [BRANCH_R_MIN] = {"r_min", UNIT_OHM, "0.5", .help = "least resistance between two nodes",      \
                      1e-9},                                                                       \
    [BRANCH_R_MAX] = {"r_max", UNIT_OHM, "50", .help = "greatest", 1e-9},                          \
    [BRANCH_C_MIN] = {"c_min", UNIT_FARAD, "0.05f", .help = "least capacitance at a node", 1e-21}, \
    [BRANCH_C_MAX] = {"c_max", UNIT_FARAD, "5f", .help = "greatest", 1e-21}

struct grower {
    struct random random;
    struct log_range r, l, c;
};

bool branches_settle(struct settings *settings, struct error *error);

/* For net `index`, without inductance. */
struct grower branches_grower(const struct settings *settings, size_t index);

/* A value from `range`, rounded to DRAFT_DIGITS. */
double branches_draw(struct random *random, struct log_range range);

/* Adds `nodes` nodes as that many `branches` of random lengths, each ending in a sink. A branch
 * starts at any earlier node but a sink. The first call also gives the driver its capacitance. */
void branches_grow(struct grower *grower, size_t nodes, size_t branches, struct draft *draft);

#endif
