/* Pamunuwa's transfer functions at a cluster's sinks. */
#ifndef HARNESS_NOISE_MODEL_H
#define HARNESS_NOISE_MODEL_H

#include "harness/noise/cluster.h"
#include "harness/noise/scenarios.h"

struct model {
    wb_transfer *transfer; /* [sink * sources + source] */
    /* Why there are no poles, and why no first moments, which are all that the baselines need. */
    wb_status poles, moments;
};

/* False when memory runs out. */
bool model_fit(const struct cluster *cluster, struct arena *arena, struct model *model);

/* The same with the paper's eq. 9 as printed, which has no term for coupling between aggressors. */
bool model_fit_as_printed(const struct cluster *cluster, struct arena *arena, struct model *model);

wb_crosstalk model_crosstalk(const struct model *model, const struct scenarios *scenarios,
                             size_t scenario, size_t sink);

#endif
