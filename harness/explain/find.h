/* Finds the one net that a user means. */
#ifndef HARNESS_EXPLAIN_FIND_H
#define HARNESS_EXPLAIN_FIND_H

#include "netgen/source.h"

/* It must not move while it is open. */
struct found {
    struct net *net;
    struct source_options options;
    struct source *source;
    struct source_batch *kept, *spare; /* `net` lives in the first */
};

/* `options->net_glob` is a net's very name, or a glob that matches one net, or NULL where the input
 * has only one. Among nets of one name, the first that has `sink` is taken; `sink` may be NULL.
 * Close `found` whatever this returns. */
bool find_net(const char *input, const struct source_options *options, const char *sink,
              struct found *found, struct error *error);
void found_close(struct found *found);

bool find_sink(const struct net *net, const char *name, size_t *index, struct error *error);

#endif
