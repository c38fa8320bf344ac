/* Every metric at every sink and ramp of one net behind one driver. */
#ifndef HARNESS_TIMING_ESTIMATES_H
#define HARNESS_TIMING_ESTIMATES_H

#include "harness/timing/plan.h"

/* Fills the metrics' and moments' cells and the notes of rows[ramp * sinks + sink]. False when
 * memory runs out. */
bool add_estimates(const struct study_task *task, const wb_analysis *analysis, bool may_ring,
                   struct row *const *rows, size_t sinks);

#endif
