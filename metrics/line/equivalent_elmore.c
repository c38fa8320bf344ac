/* Ismail, Friedman and Neves: fitted forms for two poles, with 1/wn^2 the sum of L(i,k) C(k) and
 * damping zeta = mu wn/2. They are for steps: a ramp leaves the delay as it is, and widens the slew
 * as in PERI. The forms are multiplied out, so that they hold as wn grows without bound. */
#include "metrics/core/metric.h"
#include "metrics/core/moments.h"

#include <string.h>

static size_t workspace_bytes(const wb_metric *self, const wb_request *request)
{
    (void)self;
    return request->circuit ? 2 * request->circuit->nodes * sizeof(double) : 0;
}

/* The sum is -m1 of the same tree with each L in place of its R. */
static wb_status prepare(const wb_metric *self, const wb_analysis *analysis, void *workspace)
{
    (void)self;
    if (analysis->request.line)
        return WB_OK;
    wb_circuit inductors = *analysis->request.circuit;
    if (inductors.loops > 0)
        return WB_ONLY_TREE;
    inductors.r = inductors.l;
    inductors.l = NULL;
    memcpy(workspace, analysis->moments, inductors.nodes * sizeof(double));
    wb_forest_moments(&inductors, 1, workspace, NULL);
    return WB_OK;
}

static double sum_of_lc(const wb_metric *self, const wb_sink *sink)
{
    const wb_request *request = &sink->analysis->request;
    if (request->line)
        return request->line->l * (request->line->c / 2 + request->line->load);
    const double *moments = wb_prepared(self, sink->analysis);
    return 0 - moments[request->circuit->nodes + sink->node];
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    double tau = sqrt(sum_of_lc(self, sink)), half_mean = wb_mean(sink) / 2, zeta = half_mean / tau;
    double rise = tau * (6.017 * exp(-pow(zeta, 1.35) / 0.4) - 5 * exp(-pow(zeta, 1.25) / 0.64)) +
                  4.39 * half_mean;
    wb_set_delay_at_50(out, stimulus, 1.047 * tau * exp(-zeta / 0.85) + 1.39 * half_mean);
    wb_set_slew_10_to_90(out, stimulus, wb_ramp_slew(rise, stimulus));
    out->value[WB_PEAK] = zeta >= 1 ? 1 : 1 + exp(-M_PI * zeta / sqrt(1 - zeta * zeta));
    if (stimulus->ramp > 0)
        out->status[WB_PEAK] = WB_ONLY_STEP;
}

const wb_metric wb_equivalent_elmore = {
    .name = "equivalent_elmore",
    .formula = "delay = (1.047 exp(-zeta/0.85) + 1.39 zeta) / wn, 1/wn^2 = sum of L C; a like slew",
    .source = "Ismail, Friedman and Neves 2000 (original not consulted; constants unconfirmed)",
    .applies = "RLC trees and lines; 10, 50 and 90% only; peak for steps only",
    .quantities = WB_ALL_QUANTITIES,
    .nets = WB_FOR_RLC | WB_FOR_LINE,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
    .workspace_bytes = workspace_bytes,
    .prepare = prepare,
};
