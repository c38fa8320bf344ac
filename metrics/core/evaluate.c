/* The rules that every metric shares: where it applies, sinks on the source, and ramps.
 *
 * A step metric reaches a ramp of length T by PERI (Kashyap, Alpert, Liu and Devgan):
 *
 *     slew  = sqrt(step slew^2 + input slew^2)
 *     delay = (1 - a) mu + a (step delay),    a = (sigma^2 / (sigma^2 + T^2/12))^(5/2)
 *
 * Both ends hold at any level: a slow ramp arrives unchanged, mu later. */
#include "metrics/core/metric.h"

#include <float.h>

static inline wb_status net_status(const wb_metric *metric, const wb_analysis *analysis)
{
    wb_status status = wb_suits(metric, analysis->kind);
    if (status)
        return status;
    if (((metric->needs & WB_NEEDS_M3) && analysis->order < 3) ||
        ((metric->needs & WB_NEEDS_M4) && analysis->order < 4) ||
        ((metric->needs & WB_NEEDS_PI) && analysis->pi_status))
        return WB_NOT_ANALYSED;
    if (!metric->prepare)
        return WB_OK;
    const struct wb_preparation *preparation = wb_find_preparation(metric, analysis);
    return preparation ? preparation->status : WB_NOT_ANALYSED;
}

/* Behind floating capacitors in series, a sink may have only higher moments. */
static bool follows_source(const wb_metric *metric, const wb_sink *sink)
{
    if (sink->m[1] != 0 || sink->m[2] != 0)
        return false;
    const wb_circuit *circuit = sink->analysis->request.circuit;
    return !((metric->traits & WB_WHOLE_NET) && circuit && circuit->couplings > 0);
}

int wb_is_underdamped(const wb_sink *sink)
{
    return sink->analysis->inductive && 4 * sink->m[2] < 3 * sink->m[1] * sink->m[1];
}

static bool is_too_lightly_damped(const wb_metric *metric, const wb_sink *sink)
{
    return (metric->traits & WB_MONOTONE) && wb_is_underdamped(sink);
}

static inline void settle_quantity(unsigned quantities, wb_quantity q, wb_estimate *out)
{
    if (!(quantities & WB_GIVES(q)))
        out->status[q] = WB_NO_QUANTITY;
    else if (out->status[q] == WB_OK && isfinite(out->value[q]))
        return;
    else if (out->status[q] == WB_OK)
        out->status[q] = WB_UNDEFINED;
    out->value[q] = NAN;
}

/* Leaves each quantity with either a finite value or a reason. */
static inline void settle(const wb_metric *metric, wb_estimate *out)
{
    settle_quantity(metric->quantities, WB_DELAY, out);
    settle_quantity(metric->quantities, WB_SLEW, out);
    settle_quantity(metric->quantities, WB_PEAK, out);
}

static const wb_estimate BLANK = {.value = {NAN, NAN, NAN}};

static void estimate_sinks(const wb_metric *metric, const wb_analysis *analysis, double ramp,
                           wb_estimate *out)
{
    const wb_stimulus stimulus = {ramp, analysis->request.levels};
    const size_t count = analysis->request.sinks;
    for (size_t k = 0; k < count; k++)
        out[k] = BLANK;
    if (metric->batch)
        metric->batch(metric, analysis->sinks, count, &stimulus, out);
    for (size_t k = 0; k < count; k++) {
        const wb_sink *sink = &analysis->sinks[k];
        if (follows_source(metric, sink))
            out[k] = (wb_estimate){.value = {[WB_SLEW] = wb_input_slew(&stimulus), [WB_PEAK] = 1}};
        else if (is_too_lightly_damped(metric, sink))
            wb_refuse(&out[k], WB_UNDERDAMPED);
        else if (!metric->batch)
            metric->estimate(metric, sink, &stimulus, &out[k]);
        settle(metric, &out[k]);
    }
}

static void apply_peri(const wb_sink *sink, const wb_stimulus *stimulus, wb_estimate *out)
{
    double variance = wb_variance(sink);
    double share = variance / (variance + stimulus->ramp * stimulus->ramp / 12);
    double a = variance < 0 ? NAN : variance == 0 ? 0 : share * share * sqrt(share);
    out->value[WB_DELAY] = (1 - a) * wb_mean(sink) + a * out->value[WB_DELAY];
    out->value[WB_SLEW] = wb_ramp_slew(out->value[WB_SLEW], stimulus);
    if (out->status[WB_PEAK] == WB_OK)
        out->status[WB_PEAK] = WB_ONLY_STEP;
}

/* One step estimate serves every ramp. It waits in the first row, which is therefore done last. */
static void estimate_by_peri(const wb_metric *metric, const wb_analysis *analysis,
                             const double *ramps, size_t ramp_count, wb_estimate *out)
{
    const size_t count = analysis->request.sinks;
    estimate_sinks(metric, analysis, 0, out);
    for (size_t j = ramp_count; j-- > 0;) {
        const wb_stimulus stimulus = {ramps[j], analysis->request.levels};
        wb_estimate *row = out + j * count;
        for (size_t k = 0; j > 0 && k < count; k++)
            row[k] = out[k];
        for (size_t k = 0; ramps[j] > 0 && k < count; k++) {
            apply_peri(&analysis->sinks[k], &stimulus, &row[k]);
            settle(metric, &row[k]);
        }
    }
}

/* Nothing reaches the end of a line before the time of flight. A line has one sink. */
static void flag_early_crossings(const wb_analysis *analysis, const double *ramps,
                                 size_t ramp_count, wb_estimate *out)
{
    double flight = sqrt(analysis->line.l * analysis->line.c);
    for (size_t j = 0; j < ramp_count; j++)
        if (out[j].value[WB_DELAY] + analysis->request.levels.mid * ramps[j] < flight)
            out[j].cautions |= WB_BEFORE_FLIGHT;
}

static bool is_ramp(double ramp)
{
    return ramp >= 0 && ramp <= DBL_MAX;
}

wb_status wb_evaluate(const wb_metric *metric, const wb_analysis *analysis, const double *ramps,
                      size_t ramp_count, wb_estimate *out)
{
    if (!metric || !analysis || !(metric->estimate || metric->batch))
        return WB_BAD_ARGUMENT;
    const size_t count = analysis->request.sinks;
    if (ramp_count == 0 || count == 0)
        return WB_OK;
    if (!ramps || !out)
        return WB_BAD_ARGUMENT;
    for (size_t j = 0; j < ramp_count; j++)
        if (!is_ramp(ramps[j]))
            return WB_BAD_ARGUMENT;

    wb_status status = net_status(metric, analysis);
    if (status) {
        for (size_t k = 0; k < ramp_count * count; k++) {
            out[k] = BLANK;
            wb_refuse(&out[k], status);
            settle(metric, &out[k]);
        }
    } else if ((metric->traits & WB_OWN_RAMP) || (ramp_count == 1 && ramps[0] == 0)) {
        for (size_t j = 0; j < ramp_count; j++)
            estimate_sinks(metric, analysis, ramps[j], out + j * count);
    } else {
        estimate_by_peri(metric, analysis, ramps, ramp_count, out);
    }
    if (analysis->request.line)
        flag_early_crossings(analysis, ramps, ramp_count, out);
    return status == WB_NOT_ANALYSED ? status : WB_OK;
}

wb_status wb_waveform(const wb_metric *metric, const wb_analysis *analysis, size_t sink,
                      double ramp, const double *times, size_t count, double *volts)
{
    if (!metric || !analysis || sink >= analysis->request.sinks || !is_ramp(ramp) ||
        (count > 0 && (!times || !volts)))
        return WB_BAD_ARGUMENT;
    if (!metric->waveform)
        return WB_NO_QUANTITY;
    wb_status status = net_status(metric, analysis);
    if (status)
        return status;
    if (ramp > 0 && !(metric->traits & WB_OWN_RAMP))
        return WB_ONLY_STEP;

    const wb_sink *at = &analysis->sinks[sink];
    if (follows_source(metric, at)) {
        for (size_t k = 0; k < count; k++)
            volts[k] = times[k] <= 0 ? 0 : times[k] >= ramp ? 1 : times[k] / ramp;
        return WB_OK;
    }
    if (is_too_lightly_damped(metric, at))
        return WB_UNDERDAMPED;
    status = metric->waveform(metric, at, ramp, times, count, volts);
    for (size_t k = 0; !status && k < count; k++)
        if (!isfinite(volts[k]))
            status = WB_UNDEFINED;
    return status;
}
