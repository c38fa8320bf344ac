/* Delay, slew, peak and pulse shape from step responses, whichever solver made them. */
#include "harness/golden/measure.h"

#include "harness/golden/wave.h"

#include <math.h>
#include <stdio.h>

enum { LOW, MID, HIGH, LEVELS };
static const double PULSE_WIDTH_LEVEL = 0.25;
static const double ONE_JUMP = 2e-5; /* a slew below this part of its time is a wave front's */

static bool follows_source(const struct response *response)
{
    return response->knots == 1;
}

static void note_time(const struct wave *wave, double t, struct reliance *reliance)
{
    for (size_t s = 0; s < wave->sources; s++) {
        const struct golden_drive *drive = &wave->drive[s];
        double since = t - drive->start;
        if (drive->swing == 0 || since < 0 || follows_source(&wave->response[s * wave->stride]))
            continue;
        reliance->earliest =
            fmin(reliance->earliest, since > drive->ramp ? since - drive->ramp : since);
    }
}

static bool find_lags(const struct wave *wave, const double level[LEVELS], double lag[LEVELS],
                      struct reliance *reliance)
{
    if (!wave_lags(wave, level, LEVELS, lag))
        return false;
    for (int i = 0; reliance && i < LEVELS; i++) {
        double since = level[i] * wave->drive->ramp + lag[i], t = wave->drive->start + since;
        note_time(wave, t, reliance);
        if (since > 0 && !follows_source(wave->response))
            reliance->flattest = fmin(reliance->flattest, wave_at(wave, t).slope * since);
    }
    return true;
}

static bool measure_job(struct golden_job *job, const struct response *responses,
                        struct reliance *reliance)
{
    const double level[LEVELS] = {job->levels.low, job->levels.mid, job->levels.high};
    size_t probes = job->subject.probes;
    for (size_t r = 0; r < job->ramps; r++) {
        struct golden_drive drive = {.swing = 1, .ramp = job->ramp[r]};
        for (size_t p = 0; p < probes; p++) {
            struct wave wave = {1, &drive, &responses[p], probes};
            double lag[LEVELS], *value = job->point[r * probes + p].value;
            if (!find_lags(&wave, level, lag, reliance))
                return false;
            value[WB_DELAY] = lag[MID];
            value[WB_SLEW] = (level[HIGH] - level[LOW]) * drive.ramp + (lag[HIGH] - lag[LOW]);
            if (value[WB_SLEW] < ONE_JUMP * lag[HIGH] && drive.ramp == 0 &&
                responses[p].shape == RESPONSE_RINGING)
                value[WB_SLEW] = 0;
            value[WB_PEAK] =
                responses[p].shape == RESPONSE_RINGING ? fmax(1, wave_peak(&wave).volts) : 1;
            if (!isfinite(value[WB_DELAY] + value[WB_SLEW] + value[WB_PEAK]))
                return false;
        }
    }
    return true;
}

/* Under a long ramp the peak comes just after the ramp ends, and often adds nothing to its height.
 */
static bool is_level_with_a_corner(const struct wave *wave, struct wave_peak peak)
{
    for (size_t s = 0; s < wave->sources; s++) {
        const struct golden_drive *drive = &wave->drive[s];
        if (drive->swing != 0 && fabs(wave_at(wave, drive->start + drive->ramp).volts / peak.volts -
                                      1) < WAVE_LEVEL_PEAKS)
            return true;
    }
    return false;
}

static void measure_pulse(const struct wave *wave, struct golden_crosstalk_point *point,
                          struct reliance *reliance)
{
    struct wave_peak peak = wave_peak(wave);
    if (peak.volts == 0)
        return;
    point->peak = peak.volts;
    point->peak_time = peak.time;
    wave_width(wave, peak, PULSE_WIDTH_LEVEL, &point->quarter_rise, &point->quarter_fall);
    if (!reliance)
        return;
    note_time(wave, point->quarter_rise, reliance);
    if (!is_level_with_a_corner(wave, peak))
        note_time(wave, peak.time, reliance);
}

static bool measure_scenario(const struct wave *wave, wb_levels levels,
                             struct golden_crosstalk_point *point, struct reliance *reliance)
{
    *point = (struct golden_crosstalk_point){0};
    if (wave->drive->swing == 0) {
        measure_pulse(wave, point, reliance);
        return isfinite(point->peak + point->quarter_rise + point->quarter_fall);
    }
    const double level[LEVELS] = {levels.low, levels.mid, levels.high};
    if (!find_lags(wave, level, point->crossing, reliance))
        return false;
    for (int i = 0; i < LEVELS; i++)
        point->crossing[i] += wave->drive->start + level[i] * wave->drive->ramp;
    return true;
}

static void sample(const struct wave *wave, const double *times, size_t count, double *volts)
{
    for (size_t k = 0; k < count; k++)
        volts[k] = wave_at(wave, times[k]).volts;
}

static bool measure_crosstalk(struct golden_crosstalk_job *job, const struct response *responses,
                              struct reliance *reliance)
{
    size_t probes = job->subject.probes;
    for (size_t s = 0; s < job->scenarios; s++) {
        for (size_t p = 0; p < probes; p++) {
            struct wave wave = {job->sources, &job->drive[s * job->sources], &responses[p], probes};
            if (!measure_scenario(&wave, job->levels, &job->point[s * probes + p], reliance))
                return false;
            if (job->samples)
                sample(&wave, job->times, job->samples,
                       &job->volts[(s * probes + p) * job->samples]);
        }
    }
    return true;
}

static void measure_waveform(const struct waveform_job *job, const struct response *response,
                             struct reliance *reliance)
{
    struct wave wave = {1, &(struct golden_drive){.swing = 1, .ramp = job->ramp}, response, 1};
    sample(&wave, job->times, job->count, job->volts);
    for (size_t k = 0; reliance && k < job->count; k++)
        if (job->times[k] > 0)
            note_time(&wave, job->times[k], reliance);
}

bool task_measure(const struct task *task, const struct response *responses,
                  struct reliance *reliance)
{
    if (reliance)
        *reliance = (struct reliance){.earliest = INFINITY, .flattest = INFINITY};
    if (task->job)
        return measure_job(task->job, responses, reliance);
    if (task->crosstalk)
        return measure_crosstalk(task->crosstalk, responses, reliance);
    measure_waveform(task->waveform, responses, reliance);
    return true;
}

double task_shortest_ramp(const struct task *task)
{
    double shortest = task->waveform ? task->waveform->ramp : INFINITY;
    for (size_t r = 0; task->job && r < task->job->ramps; r++)
        shortest = fmin(shortest, task->job->ramp[r]);
    const struct golden_crosstalk_job *crosstalk = task->crosstalk;
    for (size_t i = 0; crosstalk && i < crosstalk->scenarios * crosstalk->sources; i++)
        if (crosstalk->drive[i].swing != 0)
            shortest = fmin(shortest, crosstalk->drive[i].ramp);
    return shortest;
}

void task_succeed(const struct task *task)
{
    task->outcome->done = true;
    task->outcome->reason[0] = '\0';
}

void task_fail(const struct task *task, const char *reason)
{
    task->outcome->done = false;
    snprintf(task->outcome->reason, sizeof task->outcome->reason, "%s", reason);
}
