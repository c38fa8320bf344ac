/* Times libwirebench on nets that are already in memory. */
#include "scripts/results/cost.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum { BATCH_NETS = 4096 };
#define LEAST_ROUND_SECONDS 0.005

/* One of the two is set. A source comes before its batches. */
struct owner {
    struct source *source;
    struct source_batch *batch;
};

static wb_request request_for(const struct driven_net *net, const wb_metric *const *metric)
{
    return (wb_request){.circuit = net->is_line ? NULL : &net->circuit,
                        .line = net->is_line ? &net->line : NULL,
                        .sinks = net->sinks,
                        .sink = net->sink,
                        .metrics = metric,
                        .metric_count = 1,
                        .solver = &wb_sparse_solver};
}

/* The largest Elmore delay of the net alone, as --min-delay takes it. */
static double largest_elmore(const struct net *net)
{
    struct arena scratch = {0};
    struct driven_net driven;
    const wb_analysis *analysis;
    double largest = 0;
    if (drive_net(net, 0, &scratch, &driven) &&
        driven_analyse(&driven, (wb_request){0}, &scratch, &analysis) == WB_OK)
        for (size_t i = 0; i < driven.sinks; i++)
            largest = fmax(largest, -wb_sinks(analysis)[i].m[1]);
    arena_free(&scratch);
    return largest;
}

static bool add_net(struct workload *workload, const struct run_options *run, const struct net *net)
{
    if (net->skip_reason || largest_elmore(net) < run->min_delay)
        return true;
    for (size_t i = 0; i < run->rd.count; i++) {
        struct driven_net *driven = LIST_ADD(&workload->arena, workload->net, workload->nets);
        if (!driven || !drive_net(net, run->rd.value[i], &workload->arena, driven))
            return false;
        workload->sinks += driven->sinks;
    }
    return true;
}

static bool add_input(struct workload *workload, const struct run_options *run, const char *input,
                      struct error *error)
{
    struct owner *owner = LIST_ADD(&workload->arena, workload->owner, workload->owners);
    if (!owner)
        return fail_memory(error);
    if (!source_open(input, input, &run->source, &owner->source, error))
        return false;
    for (struct source *source = owner->source;;) {
        owner = LIST_ADD(&workload->arena, workload->owner, workload->owners);
        if (owner)
            owner->batch = source_batch_new();
        if (!owner || !owner->batch)
            return fail_memory(error);
        size_t cut, count;
        struct net *nets;
        if (!source_cut(source, BATCH_NETS, owner->batch, &cut, error))
            return false;
        if (!cut)
            return true;
        if (!source_batch_read(owner->batch, &nets, &count, error))
            return false;
        for (size_t i = 0; i < count; i++)
            if (!add_net(workload, run, &nets[i]))
                return fail_memory(error);
    }
}

bool workload_load(const struct run_options *run, struct workload *workload, struct error *error)
{
    *workload = (struct workload){.ramp = run->ramp.value[0]};
    for (size_t i = 0; i < run->inputs.count; i++)
        if (!add_input(workload, run, run->inputs.item[i], error))
            return false;
    return workload->sinks || refuse(error, "the inputs have no net to measure");
}

void workload_free(struct workload *workload)
{
    for (size_t i = workload->owners; i-- > 0;) {
        if (workload->owner[i].batch)
            source_batch_free(workload->owner[i].batch);
        source_close(workload->owner[i].source);
    }
    arena_free(&workload->arena);
}

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Memory enough for any of the nets, as a caller would keep it from one net to the next. */
struct room {
    void *workspace;
    size_t bytes;
    wb_estimate *estimates;
};

static wb_status evaluate_all(const struct workload *workload, const wb_metric *metric,
                              const struct room *room)
{
    wb_status status = WB_OK;
    for (size_t i = 0; status == WB_OK && i < workload->nets; i++) {
        wb_request request = request_for(&workload->net[i], &metric);
        const wb_analysis *analysis;
        status = wb_analyse(&request, room->workspace, room->bytes, &analysis);
        if (status == WB_OK)
            status = wb_evaluate(metric, analysis, &workload->ramp, 1, room->estimates);
    }
    return status;
}

bool workload_cost(const struct workload *workload, const wb_metric *metric, double *seconds,
                   struct error *error)
{
    size_t bytes = 1, sinks = 1;
    for (size_t i = 0; i < workload->nets; i++) {
        wb_request request = request_for(&workload->net[i], &metric);
        size_t needed = wb_workspace_bytes(&request);
        bytes = needed > bytes ? needed : bytes;
        sinks = request.sinks > sinks ? request.sinks : sinks;
    }
    struct room room = {malloc(bytes), bytes, calloc(sinks, sizeof *room.estimates)};
    wb_status status = room.workspace && room.estimates ? WB_OK : WB_NO_MEMORY;
    double start = cpu_seconds(), spent = 0;
    size_t evaluated = 0;
    while (status == WB_OK && spent < LEAST_ROUND_SECONDS) {
        status = evaluate_all(workload, metric, &room);
        evaluated += workload->sinks;
        spent = cpu_seconds() - start;
    }
    *seconds = fmin(*seconds, spent / (double)evaluated);
    free(room.workspace);
    free(room.estimates);
    return status == WB_OK || fail_system(error, "%s: %s", metric->name, wb_status_message(status));
}
