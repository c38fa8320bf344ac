/* Pamunuwa's victim model as a metric for RC trees; any other trees stay quiet. The two poles and
 * the zero match m1, m2 and the sum of the open-circuit time constants, which takes the place of a
 * third moment. On a tree without coupling this is Horowitz's model. */
#include "metrics/core/metric.h"
#include "metrics/coupled/poles.h"

/* The sum, and then each node's resistance to its source. */
static size_t workspace_bytes(const wb_metric *self, const wb_request *request)
{
    (void)self;
    return (1 + request->circuit->nodes) * sizeof(double);
}

static wb_status prepare(const wb_metric *self, const wb_analysis *analysis, void *workspace)
{
    (void)self;
    const wb_circuit *circuit = &analysis->circuit;
    if (circuit->loops > 0)
        return WB_ONLY_TREE;
    const double *on_victim = analysis->moments;
    double sum = 0, *upstream = (double *)workspace + 1;
    for (size_t k = 0; k < circuit->nodes; k++) {
        int32_t parent = circuit->parent[k];
        upstream[k] = circuit->r[k] + (parent == WB_SOURCE ? 0 : upstream[parent]);
        sum += on_victim[k] * circuit->c[k] * upstream[k];
    }
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t a = circuit->coupling_from[k], b = circuit->coupling_to[k];
        if (on_victim[a] != on_victim[b])
            sum += circuit->coupling_c[k] * (upstream[a] + upstream[b]);
        else if (on_victim[a] != 0)
            sum +=
                circuit->coupling_c[k] * wb_resistance_between(circuit->parent, circuit->r, a, b);
    }
    *(double *)workspace = sum;
    return WB_OK;
}

static wb_transfer transfer_to(const wb_metric *self, const wb_sink *sink)
{
    const double *pole_sum = wb_prepared(self, sink->analysis);
    return wb_victim_transfer(sink->m[1], sink->m[2], *pole_sum);
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    const wb_transfer transfer = transfer_to(self, sink);
    const wb_drive drive = {.swing = 1, .ramp = stimulus->ramp};
    const wb_crosstalk alone = {1, &transfer, &drive};
    const double level[] = {stimulus->levels.low, stimulus->levels.mid, stimulus->levels.high};
    double time[3];
    for (size_t k = 0; k < 3; k++)
        if (wb_crosstalk_crossing(&alone, level[k], &time[k]) != WB_OK) {
            wb_refuse(out, WB_UNDEFINED);
            return;
        }
    out->value[WB_DELAY] = time[1] - level[1] * stimulus->ramp;
    out->value[WB_SLEW] = time[2] - time[0];
}

static wb_status waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                          const double *times, size_t count, double *volts)
{
    const wb_transfer transfer = transfer_to(self, sink);
    const wb_drive drive = {.swing = 1, .ramp = ramp};
    return wb_crosstalk_waveform(&(wb_crosstalk){1, &transfer, &drive}, times, count, volts);
}

const wb_metric wb_pamunuwa = {
    .name = "pamunuwa",
    .formula =
        "crossings of (1 + s (S - mu)) / (1 + S s + (mu S - m2) s^2), S = sum of R(k,k) C(k); "
        "one pole mu where those are complex",
    .source = "Pamunuwa, Elassaad and Tenhunen 2003",
    .applies = "RC trees",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_RC,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
    .workspace_bytes = workspace_bytes,
    .prepare = prepare,
    .waveform = waveform,
};
