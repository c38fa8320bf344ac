/* The vocabulary in which the built-in metrics are written. */
#ifndef METRICS_CORE_METRIC_H
#define METRICS_CORE_METRIC_H

#include "metrics/core/analysis.h"

#include <math.h>

#define WB_DELAY_AND_SLEW (WB_GIVES(WB_DELAY) | WB_GIVES(WB_SLEW))
#define WB_ALL_QUANTITIES (WB_DELAY_AND_SLEW | WB_GIVES(WB_PEAK))
#define WB_FOR_ALL (WB_FOR_RC | WB_FOR_RLC | WB_FOR_LINE)
#define WB_WHILE_MONOTONE "RC nets; RLC nets and lines unless underdamped"

/* The impulse response as a distribution: mu, sigma^2, r = mu / sqrt(m2), and its skew. */
static inline double wb_mean(const wb_sink *sink)
{
    return 0 - sink->m[1];
}

static inline double wb_variance(const wb_sink *sink)
{
    return 2 * sink->m[2] - sink->m[1] * sink->m[1];
}

static inline double wb_ratio(const wb_sink *sink)
{
    return wb_mean(sink) / sqrt(sink->m[2]);
}

static inline double wb_skew(const wb_sink *sink)
{
    const double *m = sink->m;
    double variance = wb_variance(sink);
    return (6 * (m[1] * m[2] - m[3]) - 2 * m[1] * m[1] * m[1]) / (variance * sqrt(variance));
}

/* The delay and slew of one pole of time constant 1: ln 2 and ln 9 at the usual levels. */
static inline double wb_pole_delay(const wb_sink *sink)
{
    return sink->analysis->pole_time.mid;
}

static inline double wb_pole_slew(const wb_sink *sink)
{
    return sink->analysis->pole_time.high - sink->analysis->pole_time.low;
}

static inline double wb_input_slew(const wb_stimulus *stimulus)
{
    return (stimulus->levels.high - stimulus->levels.low) * stimulus->ramp;
}

/* PERI's slew: the step slew and the input's add in squares. */
static inline double wb_ramp_slew(double step_slew, const wb_stimulus *stimulus)
{
    double input = wb_input_slew(stimulus);
    return sqrt(step_slew * step_slew + input * input);
}

static inline void wb_refuse(wb_estimate *out, wb_status reason)
{
    for (int q = 0; q < WB_QUANTITIES; q++)
        out->status[q] = reason;
}

/* For formulas that hold at the usual levels only. Levels parsed from percentages may be rounded.
 */
static inline bool wb_is_level(double level, double usual)
{
    const double rounding = 1e-12;
    return fabs(level - usual) < rounding;
}

static inline void wb_set_delay_at_50(wb_estimate *out, const wb_stimulus *stimulus, double delay)
{
    out->value[WB_DELAY] = delay;
    if (!wb_is_level(stimulus->levels.mid, 0.5))
        out->status[WB_DELAY] = WB_OTHER_THRESHOLD;
}

static inline void wb_set_slew_10_to_90(wb_estimate *out, const wb_stimulus *stimulus, double slew)
{
    out->value[WB_SLEW] = slew;
    if (!wb_is_level(stimulus->levels.low, 0.1) || !wb_is_level(stimulus->levels.high, 0.9))
        out->status[WB_SLEW] = WB_OTHER_THRESHOLD;
}

#endif
