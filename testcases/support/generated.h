/* Whole inputs in memory, for the tests of generators and writers. */
#ifndef TESTCASES_SUPPORT_GENERATED_H
#define TESTCASES_SUPPORT_GENERATED_H

#include "netgen/source.h"

struct loaded {
    struct source_options options;
    struct source *source;
    struct source_batch *batch;
    struct net *net;
    size_t nets;
};

/* Every net of an input small enough for one batch. Fails the test if it cannot be read. */
void load_nets(const char *input, struct source_options options, struct loaded *loaded);
void unload_nets(struct loaded *loaded);

/* -1 where the net has no label of that name. */
int32_t node_named(const struct net *net, const char *name);

/* The Elmore delay of a node of a tree behind `rd`, summed straight from its definition. */
double elmore_by_definition(const struct net *net, int32_t node, double rd);

double sum_of(const double *value, size_t count);

#endif
