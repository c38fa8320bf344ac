/* The voltage at a sink: the sum of every source's response. */
#ifndef METRICS_COUPLED_SUPERPOSE_H
#define METRICS_COUPLED_SUPERPOSE_H

#include "metrics/wirebench.h"

#include <stdbool.h>

/* The functions after this one take only a crosstalk that passed it. */
bool wb_crosstalk_is_valid(const wb_crosstalk *crosstalk);

static inline bool wb_is_heard(const wb_crosstalk *crosstalk, size_t source)
{
    const wb_transfer *transfer = &crosstalk->transfer[source];
    return crosstalk->drive[source].swing != 0 && (transfer->gain != 0 || transfer->zero != 0);
}

struct wb_voltage {
    double value, slope;
};

/* At a jump or a corner, the values just after it. */
struct wb_voltage wb_superpose(const wb_crosstalk *crosstalk, double time);

#endif
