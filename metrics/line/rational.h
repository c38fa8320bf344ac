/* The far end of a distributed line, with exp(x) replaced by a rational approximant. */
#ifndef METRICS_LINE_RATIONAL_H
#define METRICS_LINE_RATIONAL_H

#include "metrics/numeric/response.h"

/* The approximant's degrees are at most 8. Fails with WB_UNSTABLE or WB_NOT_CONVERGED. */
wb_status wb_line_response(const wb_line *line, const wb_approximant *approximant,
                           struct wb_response *response);

#endif
