/* A family of nets, such as `line` or `tree`: its keys, and how to draft one net. Adding one is a
 * new file, and a line in generator.c. */
#ifndef NETGEN_GENERATE_FAMILY_H
#define NETGEN_GENERATE_FAMILY_H

#include "netgen/generate/draft.h"
#include "netgen/value.h"

enum { MOST_KEYS = 20, MOST_NODES = 5000000, MOST_NETS = 1000000000 };

struct key {
    const char *name;
    enum unit unit;
    const char *preset; /* as a user would type it; NULL leaves 0, and `help` says what happens */
    const char *help;
    double least, most;                /* `most` of 0 sets no limit */
    const char *(*word)(size_t index); /* for a key that takes a word: each in turn, then NULL */
};

/* By the key's place in its family's table. A word's value is its index. */
struct settings {
    double value[MOST_KEYS];
    bool is_given[MOST_KEYS];
    size_t nets;
    enum net_kind kind;
};

struct family {
    const char *name, *summary;
    struct key keys[MOST_KEYS + 1]; /* ended by one with no name */

    /* Checks the keys against each other, and derives values. `nets` starts at 1, `kind` at RC. */
    bool (*settle)(struct settings *settings, struct error *error);

    /* False only when memory runs out. */
    bool (*draft)(const struct settings *settings, size_t index, struct draft *draft);
};

extern const struct family LINE_FAMILY, TLINE_FAMILY, TREE_FAMILY, ROUTED_FAMILY, HTREE_FAMILY,
    BUS_FAMILY, COUPLED_FAMILY;

static inline size_t setting_count(const struct settings *settings, int key)
{
    return (size_t)settings->value[key];
}

/* For the keys NAME_min, at `low`, and NAME_max, which follows it. An end that was not given moves
 * out of the way of one that was. */
bool settle_range(struct settings *settings, int low, const char *name, struct error *error);

#endif
