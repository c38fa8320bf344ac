/* Remembers the few worst sinks of every setting, series and class, as a run's rows go by. */
#ifndef HARNESS_GATE_CULPRITS_H
#define HARNESS_GATE_CULPRITS_H

#include "harness/gate/baseline.h"

enum { CULPRITS = 3 };

struct culprit {
    char *net, *sink; /* NULL past the last */
    double golden, estimate, error_pct;
};

/* A zeroed one is ready to observe. */
struct culprits {
    const struct scoreboard *board;
    size_t count;
    struct culprit (*worst)[CULPRITS];
};

struct run_observer culprits_observer(struct culprits *culprits);

/* CULPRITS of them, the worst first. `standing` is of the run that was observed. */
const struct culprit *culprits_of(const struct culprits *culprits, const struct standing *standing);
void culprits_free(struct culprits *culprits);

#endif
