/* `krylov`: delay and slew from a reduced-order model of the net. model.h has the mathematics. */
#include "metrics/core/metric.h"
#include "metrics/core/space.h"
#include "metrics/krylov/model.h"

static struct wb_krylov_model lay_out(const wb_request *request, struct wb_space *space)
{
    size_t length = wb_krylov_padded(request->circuit->nodes);
    size_t capacity = length < WB_KRYLOV_MOST_ORDER ? length : WB_KRYLOV_MOST_ORDER;
    struct wb_krylov_model model = {.request = request, .capacity = capacity, .length = length};
    wb_take(space, 1, sizeof model);
    model.unsettled = wb_take(space, request->sinks, sizeof(bool));
    model.r = wb_take(space, length, sizeof(double));
    model.loop_r = wb_take(space, request->circuit->loops, sizeof(double));
    model.conductance = wb_take(space, length, sizeof(double));
    model.charge = wb_take(space, length, sizeof(double));
    model.work = wb_take(space, length, sizeof(double));
    model.shift = wb_take(space, capacity, sizeof(double));
    model.start = wb_take(space, capacity, sizeof(double));
    model.rate = wb_take(space, capacity, sizeof(double));
    model.drive = wb_take(space, capacity, sizeof(double));
    model.capacitance = wb_take(space, capacity * capacity, sizeof(double));
    model.shape = wb_take(space, capacity * capacity, sizeof(double));
    model.table.y = wb_take(space, capacity * WB_KRYLOV_MOST_TIMES, sizeof(double));
    model.earlier.y = wb_take(space, capacity * WB_KRYLOV_MOST_TIMES, sizeof(double));
    model.solved = wb_take(space, length, sizeof *model.solved);
    model.basis = wb_take(space, capacity * length, sizeof(double));
    return model;
}

static size_t workspace_bytes(const wb_metric *self, const wb_request *request)
{
    (void)self;
    struct wb_space space = {0};
    lay_out(request, &space);
    return space.used;
}

static wb_status prepare(const wb_metric *self, const wb_analysis *analysis, void *workspace)
{
    (void)self;
    struct wb_krylov_model *model = workspace;
    *model = lay_out(&analysis->request, &(struct wb_space){.base = workspace});
    wb_status status = wb_krylov_open(model, analysis);
    if (!status)
        status = wb_krylov_reduce(model, analysis);
    wb_krylov_close(model);
    return status;
}

const wb_metric wb_krylov = {
    .name = "krylov",
    .formula =
        "not a closed form: the crossings of a reduced-order model, its order chosen per net",
    .source = "projection onto a rational Krylov space, derived here",
    .applies = "RC nets, loops and floating capacitors included; any levels and ramp",
    .quantities = WB_DELAY_AND_SLEW,
    .nets = WB_FOR_RC,
    .traits = WB_OWN_RAMP | WB_WHOLE_NET,
    .estimate = wb_krylov_estimate,
    .workspace_bytes = workspace_bytes,
    .prepare = prepare,
    .waveform = wb_krylov_waveform,
};
