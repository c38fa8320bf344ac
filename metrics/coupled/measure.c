/* Crossings and peaks of a sum of two-pole responses.
 *
 * A walk cuts the waveform into stretches that only rise or only fall. Its steps grow geometrically
 * from each corner of an input, and it stops at every turning point. One source alone needs no
 * walk: the victim crosses each level once, and an aggressor's peak has a closed form. */
#include "metrics/coupled/superpose.h"

#include <math.h>

static const double STEP_GROWTH = 1.25;
static const double FIRST_STEP = 0.125; /* of the fastest time constant */
static const double SETTLED = 40;       /* slowest time constants after the last corner */
static const double TIME_TOLERANCE = 1e-13;
static const double SAME_HEIGHT = 1e-13; /* a flat top peaks at its end */
static const double WIDTH_LEVEL = 0.25;
enum { MOST_ITERATIONS = 200 };

struct walk {
    const wb_crosstalk *crosstalk;
    size_t heard, last_heard;
    double fastest, slowest, end;
    double before, time; /* the last stretch */
    struct wb_voltage voltage;
};

static struct walk walk_begin(const wb_crosstalk *crosstalk)
{
    struct walk walk = {.crosstalk = crosstalk, .fastest = INFINITY};
    for (size_t s = 0; s < crosstalk->sources; s++) {
        if (!wb_is_heard(crosstalk, s))
            continue;
        const wb_transfer *transfer = &crosstalk->transfer[s];
        walk.heard++;
        walk.last_heard = s;
        walk.slowest = fmax(walk.slowest, transfer->slow);
        if (transfer->slow > 0)
            walk.fastest = fmin(walk.fastest, transfer->fast > 0 ? transfer->fast : transfer->slow);
        walk.end = fmax(walk.end, crosstalk->drive[s].start + crosstalk->drive[s].ramp);
    }
    walk.end += SETTLED * walk.slowest;
    walk.voltage = wb_superpose(crosstalk, 0);
    return walk;
}

/* The slope may jump at a corner, so the walk stops just before each one as well as on it. */
static double next_stop(const struct walk *walk)
{
    double last = -INFINITY, next = walk->end;
    for (size_t s = 0; s < walk->crosstalk->sources; s++) {
        const wb_drive *drive = &walk->crosstalk->drive[s];
        const double corners[] = {drive->start, drive->start + drive->ramp};
        for (size_t k = 0; k < 2 && wb_is_heard(walk->crosstalk, s); k++)
            if (corners[k] <= walk->time)
                last = fmax(last, corners[k]);
            else
                next = fmin(next, corners[k]);
    }
    double just_before = nextafter(next, 0);
    if (walk->time >= just_before || isinf(last))
        return next;
    double stop = last + fmax((walk->time - last) * STEP_GROWTH, FIRST_STEP * walk->fastest);
    return fmin(fmax(stop, nextafter(walk->time, INFINITY)), just_before);
}

/* A time just past the turn. `rising` is the slope's sign before it. */
static double turning_point(const wb_crosstalk *crosstalk, double early, double late, bool rising)
{
    while (late - early > TIME_TOLERANCE * late) {
        double middle = early + (late - early) / 2, slope = wb_superpose(crosstalk, middle).slope;
        *((rising ? slope >= 0 : slope <= 0) ? &early : &late) = middle;
    }
    return late;
}

static bool walk_on(struct walk *walk)
{
    if (walk->time >= walk->end)
        return false;
    double slope = walk->voltage.slope;
    walk->before = walk->time;
    walk->time = next_stop(walk);
    walk->voltage = wb_superpose(walk->crosstalk, walk->time);
    if (slope * walk->voltage.slope < 0) {
        walk->time = turning_point(walk->crosstalk, walk->before, walk->time, slope > 0);
        walk->voltage = wb_superpose(walk->crosstalk, walk->time);
    }
    return true;
}

/* The one time between two at which the voltage passes `level`: Newton's method from `guess`, with
 * bisection where a step leaves the bracket or fails to halve. */
static double solve(const wb_crosstalk *crosstalk, double level, bool rising, double early,
                    double late, double guess)
{
    double time = guess, step = late - early;
    for (int i = 0; i < MOST_ITERATIONS && fabs(step) > TIME_TOLERANCE * time; i++) {
        struct wb_voltage voltage = wb_superpose(crosstalk, time);
        *((voltage.value < level) == rising ? &early : &late) = time;
        double newton = (level - voltage.value) / voltage.slope;
        bool is_safe = time + newton >= early && time + newton <= late &&
                       (i == 0 || fabs(newton) <= fabs(step) / 2);
        step = is_safe ? newton : early + (late - early) / 2 - time;
        time += step;
    }
    return time;
}

static double solve_stretch(const struct walk *walk, double level, bool rising)
{
    return solve(walk->crosstalk, level, rising, walk->before, walk->time,
                 (walk->before + walk->time) / 2);
}

static bool has_reached(double value, double level)
{
    return value / level >= 1;
}

wb_status wb_crosstalk_crossing(const wb_crosstalk *crosstalk, double level, double *time)
{
    if (!wb_crosstalk_is_valid(crosstalk) || !isfinite(level) || level == 0 || !time)
        return WB_BAD_ARGUMENT;
    struct walk walk = walk_begin(crosstalk);
    const wb_transfer *transfer = &crosstalk->transfer[walk.last_heard];
    const wb_drive *drive = &crosstalk->drive[walk.last_heard];
    double share = level / (transfer->gain * drive->swing);
    if (walk.heard == 1 && share > 0 && share < 1) {
        double lag = fmax(transfer->slow + transfer->fast - transfer->zero / transfer->gain, 0);
        double guess = drive->start + share * drive->ramp - lag * log1p(-share);
        *time = solve(crosstalk, level, level > 0, drive->start, walk.end, fmin(guess, walk.end));
        return WB_OK;
    }
    while (!has_reached(walk.voltage.value, level))
        if (!walk_on(&walk))
            return WB_UNDEFINED;
    *time = solve_stretch(&walk, level, level > 0);
    return WB_OK;
}

/* The slope is zero where h(t) = h(t - ramp), or for a step where h'(t) = 0. */
static double lone_peak_time(const wb_transfer *transfer, const wb_drive *drive)
{
    const double slow = transfer->slow, fast = transfer->fast, ramp = drive->ramp;
    double ratio = ramp > 0 ? expm1(-ramp / fast) / expm1(-ramp / slow) : slow / fast;
    return drive->start + ramp + log(ratio) * slow * fast / (slow - fast);
}

static wb_pulse lone_pulse(const struct walk *walk)
{
    const wb_crosstalk *crosstalk = walk->crosstalk;
    const wb_transfer *transfer = &crosstalk->transfer[walk->last_heard];
    const wb_drive *drive = &crosstalk->drive[walk->last_heard];
    double top = lone_peak_time(transfer, drive), peak = wb_superpose(crosstalk, top).value;
    double level = WIDTH_LEVEL * peak, start = drive->start;
    return (wb_pulse){peak, top,
                      solve(crosstalk, level, peak > 0, start, top, start + (top - start) / 8),
                      solve(crosstalk, level, peak < 0, top, walk->end, top + transfer->slow)};
}

static wb_pulse summed_pulse(const struct walk *begun)
{
    wb_pulse pulse = {0};
    for (struct walk walk = *begun; walk_on(&walk);)
        if (fabs(walk.voltage.value) >= fabs(pulse.peak) * (1 - SAME_HEIGHT))
            pulse = (wb_pulse){.peak = walk.voltage.value, .peak_time = walk.time};
    if (pulse.peak == 0)
        return (wb_pulse){0};

    double level = WIDTH_LEVEL * pulse.peak;
    bool was_past = false;
    for (struct walk walk = *begun; walk_on(&walk);) {
        bool is_past = has_reached(walk.voltage.value, level);
        if (is_past && !was_past && pulse.quarter_fall == 0)
            pulse.quarter_rise = solve_stretch(&walk, level, level > 0);
        if (was_past && !is_past)
            pulse.quarter_fall = solve_stretch(&walk, level, level < 0);
        was_past = is_past;
    }
    return pulse;
}

wb_status wb_crosstalk_pulse(const wb_crosstalk *crosstalk, wb_pulse *pulse)
{
    /* The closed form divides by the distance between the poles. */
    const double distinct = 0.999;
    if (!wb_crosstalk_is_valid(crosstalk) || !pulse)
        return WB_BAD_ARGUMENT;
    for (size_t s = 0; s < crosstalk->sources; s++)
        if (crosstalk->transfer[s].gain != 0 && crosstalk->drive[s].swing != 0)
            return WB_BAD_ARGUMENT;
    struct walk walk = walk_begin(crosstalk);
    bool is_lone = walk.heard == 1 && walk.fastest < distinct * walk.slowest;
    *pulse = is_lone ? lone_pulse(&walk) : summed_pulse(&walk);
    return WB_OK;
}
