/* A comparison, told to a person and to a CI system. Each function appends. */
#ifndef HARNESS_GATE_VERDICT_H
#define HARNESS_GATE_VERDICT_H

#include "harness/gate/compare.h"
#include "harness/gate/culprits.h"
#include "harness/report/screen.h"

struct verdict {
    const char *baseline_path;
    const struct comparison *comparison;
    const struct culprits *culprits;
};

bool verdict_passes(const struct verdict *verdict);
void verdict_terminal(struct text *out, const struct terminal *terminal,
                      const struct verdict *verdict);
void verdict_junit(struct text *out, const struct verdict *verdict);

#endif
