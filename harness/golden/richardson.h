/* From two runs of a ringing subject, one with half the other's steps, to its responses. */
#ifndef HARNESS_GOLDEN_RICHARDSON_H
#define HARNESS_GOLDEN_RICHARDSON_H

#include "harness/golden/response.h"
#include "netgen/base/arena.h"

#include <stdbool.h>

/* In the deck's units. Each array of values is [probe_index * points + point]. */
struct transient {
    size_t points;
    double *time, *rest, *area;
};

struct transient_pair {
    struct transient coarse, fine;
    unsigned level; /* how often the fine run's steps have been halved */
    size_t probes;
    double unit, edge; /* as in `struct stepping` */
};

/* One for each probe, or NULL when memory runs out. Unless they have `settled`, the responses are
 * known only as far as the runs went. */
struct response *richardson_responses(const struct transient_pair *pair, bool settled,
                                      struct arena *arena);

/* The peak to believe, given the one found on the probe's response. */
double richardson_peak(const struct transient_pair *pair, size_t probe, double ramp, double peak);

#endif
