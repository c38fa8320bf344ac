/* The work done once a net: its moments, its pi model, and each metric's own preparation. */
#include "metrics/core/analysis.h"

#include "metrics/core/moments.h"
#include "metrics/core/pi_model.h"
#include "metrics/core/space.h"

#include <math.h>

static const wb_levels USUAL_LEVELS = {0.1, 0.5, 0.9};
static const wb_levels USUAL_POLE_TIME = {0.10536051565782630123, WB_LN2, 2.30258509299404568402};

/* Where everything but the metrics' own results lies in the workspace. */
struct layout {
    unsigned needs;
    size_t order;
    wb_analysis *analysis;
    wb_sink *sinks;
    struct wb_preparation *preparations;
    double *moments, *scratch;
};

static bool is_well_formed(const wb_request *request)
{
    if (!request || !request->circuit == !request->line)
        return false;
    if (request->circuit && (request->circuit->nodes > INT32_MAX || request->sinks > INT32_MAX ||
                             (request->sinks > 0 && !request->sink)))
        return false;
    for (size_t k = 0; k < request->metric_count; k++)
        if (!request->metrics || !request->metrics[k])
            return false;
    return true;
}

static struct layout lay_out(const wb_request *request, struct wb_space *space)
{
    struct layout layout = {.needs = request->needs};
    size_t preparations = 0;
    for (size_t k = 0; k < request->metric_count; k++) {
        layout.needs |= request->metrics[k]->needs;
        preparations += request->metrics[k]->prepare != NULL;
    }
    layout.order = layout.needs & WB_NEEDS_M4 ? 4 : layout.needs & WB_NEEDS_M3 ? 3 : 2;

    size_t nodes = request->circuit ? request->circuit->nodes : 0;
    size_t scratch_rows =
        layout.needs & WB_NEEDS_PI ? WB_PI_SCRATCH_ROWS : request->circuit && request->circuit->l;
    layout.analysis = wb_take(space, 1, sizeof(wb_analysis));
    layout.sinks = wb_take(space, request->circuit ? request->sinks : 1, sizeof(wb_sink));
    layout.preparations = wb_take(space, preparations, sizeof(struct wb_preparation));
    layout.moments = wb_take(space, (layout.order + 1) * nodes, sizeof(double));
    layout.scratch = wb_take(space, scratch_rows * nodes, sizeof(double));
    return layout;
}

static unsigned kind_of(const wb_request *request)
{
    if (request->line)
        return WB_FOR_LINE;
    return wb_has_inductance(request->circuit) ? WB_FOR_RLC : WB_FOR_RC;
}

static size_t own_bytes(const wb_metric *metric, const wb_request *request)
{
    return metric->workspace_bytes ? metric->workspace_bytes(metric, request) : 0;
}

size_t wb_workspace_bytes(const wb_request *request)
{
    if (!is_well_formed(request))
        return 0;
    struct wb_space space = {0};
    lay_out(request, &space);
    for (size_t k = 0; k < request->metric_count; k++) {
        const wb_metric *metric = request->metrics[k];
        if (metric->prepare && wb_suits(metric, kind_of(request)) == WB_OK)
            wb_take(&space, own_bytes(metric, request), 1);
    }
    return space.used + WB_ALIGNMENT - 1;
}

static bool same_levels(wb_levels a, wb_levels b)
{
    return a.low == b.low && a.mid == b.mid && a.high == b.high;
}

static wb_status set_levels(wb_analysis *analysis)
{
    wb_levels x = analysis->request.levels;
    if (same_levels(x, USUAL_LEVELS) || same_levels(x, (wb_levels){0})) {
        analysis->request.levels = USUAL_LEVELS;
        analysis->pole_time = USUAL_POLE_TIME;
        return WB_OK;
    }
    if (!(0 < x.low && x.low < x.mid && x.mid < x.high && x.high < 1))
        return WB_BAD_ARGUMENT;
    analysis->pole_time = (wb_levels){-log1p(-x.low), -log1p(-x.mid), -log1p(-x.high)};
    return WB_OK;
}

/* The capacitance that node 0's source charges: m0' C m0. */
static double total_capacitance(const wb_circuit *circuit, const double *m0)
{
    double total = 0;
    for (size_t i = 0; i < circuit->nodes; i++)
        total += circuit->c[i] * m0[i];
    for (size_t k = 0; k < circuit->couplings; k++)
        if (m0[circuit->coupling_from[k]] != m0[circuit->coupling_to[k]])
            total += circuit->coupling_c[k];
    return total;
}

static wb_status gather_sinks(wb_analysis *analysis)
{
    const wb_circuit *circuit = &analysis->circuit;
    const double *moments = analysis->moments;
    double c_total = total_capacitance(circuit, moments);
    for (size_t k = 0; k < analysis->request.sinks; k++) {
        int32_t node = analysis->request.sink[k];
        if (node < 0 || (size_t)node >= circuit->nodes || moments[node] == 0)
            return WB_BAD_ARGUMENT;
        wb_sink *sink = &analysis->sinks[k];
        sink->m[3] = sink->m[4] = NAN;
        for (size_t p = 0; p <= analysis->order; p++)
            sink->m[p] = moments[p * circuit->nodes + node];
        sink->rd = circuit->r[0];
        sink->c_total = c_total;
        sink->node = node;
        sink->index = k;
        sink->analysis = analysis;
    }
    return WB_OK;
}

static wb_status analyse_circuit(wb_analysis *analysis, const struct layout *layout)
{
    analysis->circuit = *analysis->request.circuit;
    const wb_circuit *circuit = analysis->request.circuit = &analysis->circuit;
    const wb_loop_solver *solver = analysis->request.solver;
    analysis->inductive = analysis->kind == WB_FOR_RLC;
    analysis->order = layout->order;
    analysis->moments = layout->moments;

    wb_status status = wb_check_circuit(circuit, layout->moments);
    if (!status)
        status =
            wb_circuit_moments(circuit, solver, layout->order, layout->moments, layout->scratch);
    if (!status && (layout->needs & WB_NEEDS_PI))
        status = wb_circuit_pi(circuit, solver, layout->moments, layout->scratch, &analysis->pi);
    return status ? status : gather_sinks(analysis);
}

static wb_status analyse_line(wb_analysis *analysis)
{
    analysis->line = *analysis->request.line;
    const wb_line *line = analysis->request.line = &analysis->line;
    analysis->request.sinks = 1;
    analysis->inductive = line->l > 0;
    analysis->order = WB_HIGHEST_MOMENT;
    analysis->moments = NULL;
    analysis->pi = wb_line_pi(line);
    analysis->sinks[0] =
        (wb_sink){.rd = line->rd, .c_total = line->c + line->load, .node = 1, .analysis = analysis};
    wb_line_moments(line, analysis->sinks[0].m);
    return wb_check_line(line);
}

static wb_status prepare_metrics(wb_analysis *analysis, const wb_request *request,
                                 struct wb_space *space, size_t bytes)
{
    for (size_t k = 0; k < request->metric_count; k++) {
        const wb_metric *metric = request->metrics[k];
        if (!metric->prepare || wb_suits(metric, analysis->kind) != WB_OK)
            continue;
        void *result = wb_take(space, own_bytes(metric, request), 1);
        if (space->used > bytes)
            return WB_SMALL_WORKSPACE;
        wb_status status = metric->prepare(metric, analysis, result);
        if (status == WB_NO_MEMORY)
            return status;
        analysis->preparations[analysis->preparation_count++] =
            (struct wb_preparation){metric, result, status};
    }
    return WB_OK;
}

wb_status wb_analyse(const wb_request *request, void *workspace, size_t bytes,
                     const wb_analysis **analysis)
{
    if (analysis)
        *analysis = NULL;
    if (!analysis || !is_well_formed(request))
        return WB_BAD_ARGUMENT;
    size_t padding = -(uintptr_t)workspace % WB_ALIGNMENT;
    struct wb_space space = {.base = workspace ? (char *)workspace + padding : NULL};
    struct layout layout = lay_out(request, &space);
    if (!workspace || bytes < padding + space.used)
        return WB_SMALL_WORKSPACE;

    wb_analysis *made = layout.analysis;
    made->request = *request;
    made->kind = kind_of(request);
    made->sinks = layout.sinks;
    made->pi_status = layout.needs & WB_NEEDS_PI ? WB_OK : WB_NOT_ANALYSED;
    made->preparations = layout.preparations;
    made->preparation_count = 0;

    wb_status status = set_levels(made);
    if (!status)
        status = request->line ? analyse_line(made) : analyse_circuit(made, &layout);
    if (!status)
        status = prepare_metrics(made, request, &space, bytes - padding);
    if (!status)
        *analysis = made;
    return status;
}

const wb_sink *wb_sinks(const wb_analysis *analysis)
{
    return analysis->sinks;
}

const wb_request *wb_analysis_request(const wb_analysis *analysis)
{
    return &analysis->request;
}

wb_status wb_pi_model(const wb_analysis *analysis, wb_pi *pi)
{
    if (!analysis || !pi)
        return WB_BAD_ARGUMENT;
    if (analysis->pi_status == WB_OK)
        *pi = analysis->pi;
    return analysis->pi_status;
}

const struct wb_preparation *wb_find_preparation(const wb_metric *metric,
                                                 const wb_analysis *analysis)
{
    for (size_t k = 0; k < analysis->preparation_count; k++)
        if (analysis->preparations[k].metric == metric)
            return &analysis->preparations[k];
    return NULL;
}

const void *wb_prepared(const wb_metric *metric, const wb_analysis *analysis)
{
    const struct wb_preparation *found = wb_find_preparation(metric, analysis);
    return found && found->status == WB_OK ? found->result : NULL;
}
