/* With A the area under a step response's rest, a ramp of length T that began at 0 gives
 *
 *     v(t) = (final * min(t, T) - A(t) + A(t - T)) / T,    where A is 0 before 0.
 *
 * A crossing is solved for as its lag behind the source's own, so it keeps its digits when T is
 * 1e12 times that lag. Searches walk the responses' knots, counted from each corner of each ramp.
 */
#include "harness/golden/wave.h"

#include <math.h>

enum { MAX_ITERATIONS = 200, TURN_BISECTIONS = 20 };
static const double ROOT_TOLERANCE = 1e-10; /* relative */
static const double SHORT_RAMP = 1e-7;      /* of the time since it began: a step at its middle */
static const double JUST_BEFORE = 1 - 1e-10;

/* ---- Evaluating ---- */

/* The response to a unit ramp, less `level` of its final value, `lag` after the ramp passed that
 * level. */
static struct wave_sample ramp_excess(const struct response *response, double ramp, double level,
                                      double lag)
{
    double t = level * ramp + lag, ramp_left = (1 - level) * ramp, final = response->final;
    if (t < 0)
        return (struct wave_sample){-level * final, 0};
    if (ramp <= SHORT_RAMP * t) {
        struct response_sample now = response->at(response, t - ramp / 2);
        return (struct wave_sample){(1 - level) * final - now.rest, -now.slope};
    }
    struct response_sample now = response->at(response, t);
    if (lag <= ramp_left)
        return (struct wave_sample){(final * lag - now.area) / ramp, (final - now.rest) / ramp};
    struct response_sample then = response->at(response, lag - ramp_left);
    return (struct wave_sample){(1 - level) * final - (now.area - then.area) / ramp,
                                (then.rest - now.rest) / ramp};
}

static const struct response *response_of(const struct wave *wave, size_t source)
{
    return &wave->response[source * wave->stride];
}

/* The function whose zeros are sought: sign * (v - volts), `lag` after `origin`. */
struct search {
    const struct wave *wave;
    double level; /* source 0's, at the origin */
    double origin, volts, sign;
};

static struct wave_sample excess(const struct search *search, double lag)
{
    const struct wave *wave = search->wave;
    struct wave_sample sum = {search->level - search->volts, 0};
    for (size_t s = 0; s < wave->sources; s++) {
        const struct golden_drive *drive = &wave->drive[s];
        if (drive->swing == 0)
            continue;
        struct wave_sample term =
            s == 0 && search->level > 0
                ? ramp_excess(response_of(wave, s), drive->ramp, search->level, lag)
                : ramp_excess(response_of(wave, s), drive->ramp, 0,
                              search->origin + lag - drive->start);
        sum.volts += drive->swing * term.volts;
        sum.slope += drive->swing * term.slope;
    }
    return (struct wave_sample){search->sign * sum.volts, search->sign * sum.slope};
}

struct wave_sample wave_at(const struct wave *wave, double t)
{
    return excess(&(struct search){.wave = wave, .sign = 1}, t);
}

/* ---- Walking the knots ---- */

/* The first knot, counted from `corner`, that falls after t; or infinity. */
static double knot_after(const struct response *response, double corner, double t)
{
    size_t low = 0, high = response->knots;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (corner + response->knot[middle] > t)
            high = middle;
        else
            low = middle + 1;
    }
    return low < response->knots ? corner + response->knot[low] : INFINITY;
}

/* The voltage may jump as a source starts, so the walk stops just before that as well as on it. */
static double next_stop(const struct wave *wave, double t)
{
    double next = INFINITY;
    for (size_t s = 0; s < wave->sources; s++) {
        const struct golden_drive *drive = &wave->drive[s];
        if (drive->swing == 0)
            continue;
        if (t < JUST_BEFORE * drive->start)
            next = fmin(next, JUST_BEFORE * drive->start);
        next = fmin(next, knot_after(response_of(wave, s), drive->start, t));
        if (drive->ramp > 0)
            next = fmin(next, knot_after(response_of(wave, s), drive->start + drive->ramp, t));
    }
    return wave->response->horizon > 0 && next > wave->response->horizon ? INFINITY : next;
}

/* The interval between two neighbouring stops. */
struct span {
    double from, to;
    struct wave_sample at_from, at_to;
};

/* Before the first stop: an empty span that ends just before time 0. */
static struct span before_start(const struct search *search)
{
    struct wave_sample quiet = {-search->sign * search->volts, 0};
    return (struct span){-1, -1, quiet, quiet};
}

static bool advance(const struct search *search, struct span *span)
{
    double next = next_stop(search->wave, span->to);
    if (isinf(next))
        return false;
    *span = (struct span){span->to < 0 ? next : span->to, next, span->at_to,
                          excess(search, next - search->origin)};
    return true;
}

/* Whether the span turns from rising to falling, and might reach `height` as it does. */
static bool may_turn_above(const struct span *span, double height)
{
    if (!(span->at_from.slope > 0 && span->at_to.slope <= 0))
        return false;
    double steepest = fmax(span->at_from.slope, -span->at_to.slope);
    return fmax(span->at_from.volts, span->at_to.volts) + steepest * (span->to - span->from) >=
           height;
}

static struct wave_peak find_turn(const struct search *search, const struct span *span)
{
    double low = span->from, high = span->to;
    for (int i = 0; i < TURN_BISECTIONS; i++) {
        double middle = (low + high) / 2;
        *(excess(search, middle - search->origin).slope > 0 ? &low : &high) = middle;
    }
    return (struct wave_peak){high, excess(search, high - search->origin).volts};
}

/* ---- Crossings ---- */

/* Newton's method inside a bracket of lags: the excess is negative at `low` and not at `high`. */
static double find_zero(const struct search *search, double low, double high, double guess)
{
    double lag = guess >= low && guess <= high ? guess : (low + high) / 2;
    double last_move = INFINITY;
    for (int i = 0; i < MAX_ITERATIONS && low < high; i++) {
        struct wave_sample sample = excess(search, lag);
        if (isnan(sample.volts))
            return NAN;
        if (sample.volts == 0)
            break;
        *(sample.volts < 0 ? &low : &high) = lag;
        double next = lag - sample.volts / sample.slope;
        if (!(next >= low && next <= high && fabs(next - lag) < last_move))
            next = (low + high) / 2;
        last_move = fabs(next - lag);
        lag = next;
        if (last_move <= ROOT_TOLERANCE * fabs(lag))
            break;
    }
    return lag;
}

/* Advances the span to the first in which the excess reaches 0, and gives the lag at which it does.
 */
static bool walk_to_zero(const struct search *search, struct span *span, double *lag)
{
    do {
        struct wave_peak top = {span->to, span->at_to.volts};
        if (top.volts < 0 && may_turn_above(span, 0))
            top = find_turn(search, span);
        if (top.volts >= 0) {
            double low = span->from - search->origin, high = top.time - search->origin;
            double part = span->at_from.volts / (span->at_from.volts - top.volts);
            *lag =
                find_zero(search, low, high, low < 0 && high > 0 ? 0 : low + part * (high - low));
            return true;
        }
    } while (advance(search, span));
    return false;
}

/* A monotone response needs no walk. Its Elmore delay gives a one-pole guess. */
static bool solve_monotone(const struct search *search, double *lag)
{
    const struct response *response = search->wave->response;
    double ramp = search->wave->drive->ramp, level = search->level;
    double last = response->knot[response->knots - 1];
    double elmore = response->at(response, last).area, end = (1 - level) * ramp + last;
    if (elmore == 0 || (ramp == 0 && excess(search, 0).volts >= 0)) {
        *lag = 0;
        return true;
    }
    double guess = elmore * (ramp > elmore ? 1 : -log(1 - level));
    *lag = find_zero(search, 0, end, guess);
    return excess(search, end).volts >= 0;
}

bool wave_lags(const struct wave *wave, const double *levels, size_t count, double *lags)
{
    bool monotone = wave->sources == 1 && wave->response->shape == RESPONSE_MONOTONE;
    struct span span = {0};
    for (size_t i = 0; i < count; i++) {
        double level = levels[i];
        struct search search = {wave, level, wave->drive->start + level * wave->drive->ramp, level,
                                1};
        if (i == 0) {
            span = before_start(&search);
        } else if (!monotone) {
            span.at_from.volts -= level - levels[i - 1];
            span.at_to = excess(&search, span.to - search.origin);
        }
        if (!(monotone ? solve_monotone(&search, &lags[i])
                       : walk_to_zero(&search, &span, &lags[i])))
            return false;
    }
    return true;
}

/* ---- Pulses ---- */

/* Whether a ramp ends at t, or one is about to begin. */
static bool is_corner(const struct wave *wave, double t)
{
    for (const struct golden_drive *drive = wave->drive; drive < wave->drive + wave->sources;
         drive++)
        if (drive->swing != 0 &&
            (t == drive->start + drive->ramp || t == JUST_BEFORE * drive->start))
            return true;
    return false;
}

/* Under a long ramp a pulse is level, to more digits than any solver has, until the ramp ends and
 * it truly peaks. So of equal peaks the last gives the time. */
static void offer_peak(struct wave_peak *best, double time, double volts)
{
    if (fabs(volts) < fabs(best->volts) * (1 - WAVE_LEVEL_PEAKS) || volts == 0)
        return;
    best->time = time;
    best->volts = copysign(fmax(fabs(volts), fabs(best->volts)), volts);
}

struct wave_peak wave_peak(const struct wave *wave)
{
    struct search up = {.wave = wave, .sign = 1};
    struct wave_peak best = {0, 0}, highest_stop = {0, 0};
    for (struct span span = before_start(&up); advance(&up, &span);) {
        double sign = span.at_from.slope < 0 ? -1 : 1;
        struct span seen = {span.from,
                            span.to,
                            {sign * span.at_from.volts, sign * span.at_from.slope},
                            {sign * span.at_to.volts, sign * span.at_to.slope}};
        if (may_turn_above(&seen, fabs(highest_stop.volts) * (1 - WAVE_LEVEL_PEAKS))) {
            struct wave_peak turn = find_turn(&(struct search){.wave = wave, .sign = sign}, &seen);
            offer_peak(&best, turn.time, sign * turn.volts);
        }
        if (is_corner(wave, span.to))
            offer_peak(&best, span.to, span.at_to.volts);
        if (fabs(span.at_to.volts) > fabs(highest_stop.volts))
            highest_stop = (struct wave_peak){span.to, span.at_to.volts};
    }
    return fabs(best.volts) < fabs(highest_stop.volts) * (1 - WAVE_LEVEL_PEAKS) ? highest_stop
                                                                                : best;
}

void wave_width(const struct wave *wave, struct wave_peak peak, double fraction, double *rise,
                double *fall)
{
    struct search up = {
        .wave = wave, .volts = fraction * peak.volts, .sign = copysign(1, peak.volts)};
    struct span span = before_start(&up);
    if (!walk_to_zero(&up, &span, rise))
        *rise = peak.time;

    double last_above = peak.time, first_below = peak.time;
    for (span.to = peak.time; advance(&up, &span);) {
        if (span.at_to.volts >= 0)
            last_above = first_below = span.to;
        else if (first_below == last_above)
            first_below = span.to;
    }
    struct search down = up;
    down.sign = -up.sign;
    *fall = find_zero(&down, last_above, first_below, (last_above + first_below) / 2);
}
