/* Sets a run's figures beside a baseline's. */
#ifndef HARNESS_GATE_COMPARE_H
#define HARNESS_GATE_COMPARE_H

#include "harness/gate/baseline.h"

/* One for each standing of the baseline. */
struct finding {
    const struct standing *old, *fresh; /* `fresh` is NULL where the run has no such figure */
    bool is_gone, has_fewer_sinks;
    bool is_worse[GUARDED_COUNT], is_better[GUARDED_COUNT];
};

struct comparison {
    struct tolerance tolerance;
    size_t findings, failures, improvements;
    struct finding *finding;
    struct strings new_metrics;   /* in the run, and not in the baseline */
    struct strings input_changes; /* what is not as recorded, a phrase each */
    bool nets_differ; /* the goldens are not the baseline's, so the figures do not compare */
};

/* False when memory runs out. */
bool compare_baselines(const struct baseline *old, const struct baseline *fresh,
                       struct tolerance tolerance, struct arena *arena,
                       struct comparison *comparison);

bool finding_fails(const struct finding *finding);
bool finding_improves(const struct finding *finding);

#endif
