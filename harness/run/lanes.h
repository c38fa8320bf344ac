/* Works on a stream of items on several threads, and commits them in their order. */
#ifndef HARNESS_RUN_LANES_H
#define HARNESS_RUN_LANES_H

#include "netgen/base/error.h"

#include <stddef.h>

/* A lane is a thread. An item holds a slot from its cut to its commit, so `slots` bounds memory. */
struct lanes_job {
    void *context;
    size_t lanes, slots;
    /* One at a time. Sets `*found` to false at the end of the stream. */
    bool (*cut)(void *context, size_t lane, size_t slot, bool *found, struct error *error);
    /* Many at a time, each on the lane that cut it. */
    bool (*work)(void *context, size_t lane, size_t slot, struct error *error);
    /* One at a time, in the order of the cuts. */
    bool (*commit)(void *context, size_t slot, struct error *error);
};

/* Stops at the first item in the stream that fails, after committing all before it. */
bool lanes_run(const struct lanes_job *job, struct error *error);

/* The number of CPUs that this process may use. */
size_t lanes_allowed(void);

#endif
