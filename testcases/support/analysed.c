#include "testcases/support/analysed.h"

#include "testcases/support/suite.h"

#include <stdlib.h>

#define ADDRESS(name) &wb_##name,

struct analysed analyse(wb_request request)
{
    static const wb_metric *const table[] = {WB_METRICS(ADDRESS)};
    if (request.metric_count == 0) {
        request.metrics = table;
        request.metric_count = wb_metric_count();
    }
    request.solver = &wb_sparse_solver;
    size_t bytes = wb_workspace_bytes(&request);
    struct analysed made = {.sinks = request.line ? 1 : request.sinks, .workspace = malloc(bytes)};
    made.estimates = calloc(made.sinks + 1, sizeof *made.estimates);
    const wb_analysis *analysis;
    wb_status status = wb_analyse(&request, made.workspace, bytes, &analysis);
    ck_assert_msg(status == WB_OK, "%s", wb_status_message(status));
    made.analysis = analysis;
    made.sink = wb_sinks(analysis);
    return made;
}

void analysed_free(struct analysed *analysed)
{
    free(analysed->workspace);
    free(analysed->estimates);
}

const wb_estimate *estimates_of(struct analysed *analysed, const wb_metric *metric, double ramp)
{
    wb_status status = wb_evaluate(metric, analysed->analysis, &ramp, 1, analysed->estimates);
    if (status)
        ck_abort_msg("%s: %s", metric->name, wb_status_message(status));
    return analysed->estimates;
}

static wb_estimate estimate_once(const wb_metric *metric, wb_request request, wb_stimulus stimulus)
{
    request.metrics = &metric;
    request.metric_count = 1;
    request.levels = stimulus.levels;
    struct analysed analysed = analyse(request);
    wb_estimate estimate = *estimates_of(&analysed, metric, stimulus.ramp);
    analysed_free(&analysed);
    return estimate;
}

wb_estimate estimate_node(const wb_metric *metric, const wb_circuit *circuit, int32_t node,
                          wb_stimulus stimulus)
{
    return estimate_once(metric, (wb_request){.circuit = circuit, .sinks = 1, .sink = &node},
                         stimulus);
}

wb_estimate estimate_line(const wb_metric *metric, wb_line line, wb_stimulus stimulus)
{
    return estimate_once(metric, (wb_request){.line = &line}, stimulus);
}
