/* What wb_analyse leaves in the workspace, for the built-in metrics to read. */
#ifndef METRICS_CORE_ANALYSIS_H
#define METRICS_CORE_ANALYSIS_H

#include "metrics/wirebench.h"

#include <stdbool.h>

#define WB_LN2 0.69314718055994530942
#define WB_LN9 2.19722457733621938279

struct wb_preparation {
    const wb_metric *metric;
    void *result;
    wb_status status;
};

struct wb_analysis {
    wb_request request; /* `circuit` or `line` points to the copy below; a line has one sink */
    union {
        wb_circuit circuit;
        wb_line line;
    };
    unsigned kind;  /* one WB_FOR_ bit */
    bool inductive; /* some inductance is above zero */

    /* One pole of time constant 1 reaches level x at -ln(1 - x). */
    wb_levels pole_time;

    size_t order;    /* the highest moment found: at least 2 */
    double *moments; /* as wb_tree_moments leaves them; NULL for a line */
    wb_sink *sinks;

    wb_status pi_status;
    wb_pi pi;

    size_t preparation_count;
    struct wb_preparation *preparations;
};

/* NULL if the metric was not prepared. */
const struct wb_preparation *wb_find_preparation(const wb_metric *metric,
                                                 const wb_analysis *analysis);

/* WB_OK if the metric is meant for this kind of net; otherwise the reason. */
static inline wb_status wb_suits(const wb_metric *metric, unsigned kind)
{
    if (metric->nets == 0 || (metric->nets & kind))
        return WB_OK;
    if (metric->nets == WB_FOR_LINE)
        return WB_ONLY_LINE;
    if (metric->nets == WB_FOR_RC || kind == WB_FOR_RLC)
        return WB_ONLY_RC;
    return kind == WB_FOR_RC ? WB_NEEDS_INDUCTANCE : WB_ONLY_LUMPED;
}

#endif
