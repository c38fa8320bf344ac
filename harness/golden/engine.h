/* A solver that is tried before ngspice. It is constant, and several threads may use it at once. */
#ifndef HARNESS_GOLDEN_ENGINE_H
#define HARNESS_GOLDEN_ENGINE_H

#include "harness/golden/golden.h"
#include "harness/golden/response.h"
#include "netgen/base/arena.h"

/* Both functions return false to decline. They are given only subjects whose values are finite and
 * not negative, and take their memory from `arena`, which is reset when the job is over. */
struct golden_engine {
    const char *name;

    /* Optional short cut: fills job->point. A job that it declines goes to `respond`. */
    bool (*measure)(struct golden_job *job, struct arena *arena);

    /* Fills responses[source * probes + probe_index] for the first `sources` sources, which are
     * numbered in the order of their trees' roots. A subject that it declines goes to ngspice. */
    bool (*respond)(const struct golden_subject *subject, size_t sources, struct arena *arena,
                    struct response *responses);
};

#endif
