/* For a step response 1 + sum k e^(pt), the response to a ramp of length T is
 *
 *     (t + sum (k/p) (e^(pt) - 1)) / T                    while t <= T
 *     1 + sum k (e^(pT) - 1)/(pT) e^(p (t - T))           afterwards.
 *
 * Ringing can cross a level for an instant, so no grid is safe. Instead, the terms' envelopes bound
 * the curvature from now on, and each step goes as far as that bound shows the level cannot be
 * reached. Near a crossing this becomes Newton's method. */
#include "metrics/numeric/response.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>

enum { MOST_STEPS = 200000 };

/* A Newton step is the last once curvature could change it by no more than this share. */
static const double STRAIGHT = 1e-7;
static const double PEAK_TOLERANCE = 1e-9; /* volts */

/* The sum of the terms at one time, and bounds that hold from then on. */
struct point {
    double value, slope;
    double most_value, most_curvature, most_abs_curvature;
};

static double modulus(double complex z)
{
    return sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
}

static double complex complex_expm1(double complex z)
{
    double growth = expm1(creal(z));
    if (cimag(z) == 0 || growth == -1)
        return growth;
    double sine = sin(cimag(z) / 2), cosine = cos(cimag(z) / 2);
    return growth + (growth + 1) * 2 * sine * (cosine * I - sine);
}

static double complex divide(double complex a, double complex b)
{
    return cimag(b) == 0 ? a / creal(b) : a / b;
}

static void add_real_term(struct point *at, double pole, double weight, double t, bool from_zero)
{
    double factor = from_zero ? expm1(pole * t) : exp(pole * t);
    double size = weight * (factor + from_zero), curvature = size * pole * pole;
    at->value += weight * factor;
    at->slope += size * pole;
    at->most_abs_curvature += fabs(curvature);
    if (size > 0) {
        at->most_value += size;
        at->most_curvature += curvature;
    }
}

static void add_complex_term(struct point *at, const struct wb_term *term, double t, bool from_zero)
{
    double complex factor = from_zero ? complex_expm1(term->pole * t) : cexp(term->pole * t);
    double complex size = term->weight * (factor + from_zero);
    double envelope = modulus(size), curvature = envelope * creal(term->pole * conj(term->pole));
    at->value += creal(term->weight * factor);
    at->slope += creal(size * term->pole);
    at->most_value += envelope;
    at->most_curvature += curvature;
    at->most_abs_curvature += curvature;
}

/* `from_zero` takes each term's value at t = 0 away from it, without cancellation. */
static struct point point_at(const struct wb_response *terms, double t, bool from_zero)
{
    struct point at = {0};
    for (size_t k = 0; k < terms->count; k++) {
        const struct wb_term *term = &terms->term[k];
        if (cimag(term->pole) == 0)
            add_real_term(&at, creal(term->pole), creal(term->weight), t, from_zero);
        else
            add_complex_term(&at, term, t, from_zero);
    }
    return at;
}

/* The least h > 0 at which slope h + curvature h^2/2 = gap. */
static double safe_step(double gap, double slope, double curvature)
{
    double root = sqrt(slope * slope + 2 * curvature * gap);
    if (slope > 0)
        return 2 * gap / (slope + root);
    return curvature > 0 ? (root - slope) / curvature : INFINITY;
}

/* The two stretches of a ramp response. A step has only the second. */
struct stretches {
    double ramp;
    struct wb_response during, after;
    double reach; /* during the ramp, the output leads the input by no more than this */
};

static void split(const struct wb_response *response, double ramp, struct stretches *out)
{
    out->ramp = ramp;
    out->reach = 0;
    out->during.count = out->after.count = response->count;
    for (size_t k = 0; k < response->count; k++) {
        struct wb_term term = response->term[k];
        out->after.term[k] = term;
        if (ramp == 0)
            continue;
        double complex integral = divide(term.weight, term.pole);
        out->during.term[k] = (struct wb_term){term.pole, integral};
        out->after.term[k].weight = integral * complex_expm1(term.pole * ramp) / ramp;
        out->reach += 2 * modulus(integral);
    }
}

/* The first x in [x, end] at which offset + terms(origin + x), plus x itself during the ramp, is at
 * or above zero; infinity if there is none. */
static double march(const struct wb_response *terms, bool during, double offset, double origin,
                    double x, double end)
{
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        if (x > end || isinf(x))
            return INFINITY;
        struct point at = point_at(terms, origin + x, during);
        double gap = -(offset + at.value + (during ? x : 0)), slope = at.slope + during;
        if (gap <= 0)
            return x;
        double next = x + safe_step(gap, slope, at.most_curvature);
        bool straight = slope > 0 && at.most_abs_curvature * gap <= STRAIGHT * slope * slope;
        if (!(next > x) || (straight && next <= end))
            return next;
        x = next;
    }
    return NAN;
}

/* During the ramp the unknown is the lag itself, so a long ramp costs it no digits. */
static double find_lag(const struct stretches *response, double level, double earliest)
{
    double input = level * response->ramp, rest = response->ramp - input;
    if (earliest < response->ramp) {
        double start = fmax(earliest - input, -response->reach);
        double lag = march(&response->during, true, 0, input, start, rest);
        if (!isinf(lag))
            return lag;
    }
    double start = earliest > response->ramp ? earliest - response->ramp : 0;
    return rest + march(&response->after, false, 1 - level, 0, start, INFINITY);
}

double wb_response_lag(const struct wb_response *response, double ramp, double level,
                       double earliest)
{
    struct stretches stretches;
    split(response, ramp, &stretches);
    return find_lag(&stretches, level, earliest);
}

/* While the input rises the output does too, so the peak lies in the second stretch. A step may go
 * as far as the output cannot pass its record, or as far as it is sure to keep rising. */
static double find_peak(const struct wb_response *after)
{
    double overshoot = 0, t = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
        struct point at = point_at(after, t, false);
        overshoot = fmax(overshoot, at.value);
        double gap = overshoot + PEAK_TOLERANCE - at.value;
        double step = safe_step(gap, at.slope, at.most_curvature);
        if (at.most_value <= overshoot + PEAK_TOLERANCE || isinf(step))
            return 1 + overshoot;
        t += fmax(step, at.slope / at.most_abs_curvature);
    }
    return NAN;
}

static void set(wb_estimate *out, wb_quantity quantity, double value)
{
    out->value[quantity] = value;
    if (isnan(value))
        out->status[quantity] = WB_NOT_CONVERGED;
}

void wb_response_measure(const struct wb_response *response, const wb_stimulus *stimulus,
                         unsigned quantities, wb_estimate *out)
{
    const double ramp = stimulus->ramp;
    const wb_levels levels = stimulus->levels;
    struct stretches stretches;
    split(response, ramp, &stretches);

    /* Each level is first crossed after the one below it. */
    double low = find_lag(&stretches, levels.low, 0);
    double mid = find_lag(&stretches, levels.mid, levels.low * ramp + low);
    if (quantities & WB_GIVES(WB_DELAY))
        set(out, WB_DELAY, mid);
    if (quantities & WB_GIVES(WB_SLEW)) {
        double high = find_lag(&stretches, levels.high, levels.mid * ramp + mid);
        set(out, WB_SLEW, (levels.high - levels.low) * ramp + (high - low));
    }
    if (quantities & WB_GIVES(WB_PEAK))
        set(out, WB_PEAK, find_peak(&stretches.after));
}

void wb_response_waveform(const struct wb_response *response, double ramp, const double *times,
                          size_t count, double *volts)
{
    struct stretches stretches;
    split(response, ramp, &stretches);
    for (size_t k = 0; k < count; k++) {
        double t = times[k];
        if (t <= 0)
            volts[k] = 0;
        else if (t < ramp)
            volts[k] = (t + point_at(&stretches.during, t, true).value) / ramp;
        else
            volts[k] = 1 + point_at(&stretches.after, t - ramp, false).value;
    }
}
