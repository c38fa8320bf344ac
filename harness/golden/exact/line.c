/* The step response at the far end of a distributed line.
 *
 * With Z = R + sL, Y = sC, x = sqrt(ZY) and z = Z / x, it is a sum of waves. Wave k arrives after
 * 2k + 1 times of flight, as
 *
 *     2z / ((z + Rd)(1 + a)) * [(Rd - z)(1 - a) / ((Rd + z)(1 + a))]^k * exp(-(2k + 1) x),
 *
 * where a = s z Cload. Each is smooth once it has arrived, so each is inverted from its own
 * arrival. When the fronts have faded, the whole transfer function is inverted instead; the change
 * is made only where the two agree. Inversion is by the trapezoidal rule on Bromwich's line, whose
 * alternating series is summed by Euler's method. */
#include "harness/golden/exact/solvers.h"
#include "harness/golden/table.h"

#include <complex.h>
#include <math.h>

static const double ABSCISSA = 11;    /* s t: aliasing is exp(-22), and rounding grows by exp(11) */
static const double AGREEMENT = 2e-7; /* V */
static const double QUIET = 1e-8;     /* V: the response has settled */
static const double LAST_KNOT = 1e-6; /* V: no level or peak lies beyond */
static const double SHARP = 1e-4;     /* V: a lower front needs no knots of its own */
static const double JUST_AFTER = 1e-7; /* of the line's time scale, or of its time of flight */
static const double DIED_OUT = 25;     /* time constants */

enum {
    PLAIN_TERMS = 30,
    EULER_TERMS = 16,
    MOST_RINGING_TERMS = 3000,
    MOST_WAVES = 250,
    MOST_KNOT_WAVES = 50000, /* inverted while laying knots: about half a second */
    MOST_DOUBLINGS = 12,
    MOST_KNOTS = 16384,
    WHOLE = -1 /* in place of a wave's number */
};

struct line {
    wb_line of;
    double flight, impedance;       /* both 0 without inductance */
    double elmore, period, settled; /* s; the period is at least that of the slowest ringing */
    int waves;                      /* summed until the next would arrive */
    double euler[EULER_TERMS];      /* the weights of the last terms */
};

/* ---- Transforms ---- */

static double complex reciprocal(double complex z)
{
    return conj(z) / (creal(z) * creal(z) + cimag(z) * cimag(z));
}

static double complex power(double complex z, int exponent)
{
    double complex result = 1;
    for (; exponent > 0; exponent /= 2, z *= z)
        if (exponent % 2)
            result *= z;
    return result;
}

/* Without its delay. x = s flight q, where q = sqrt(1 + R / sL), and q - 1 = (R / sL) / (1 + q). */
static double complex wave_transfer(const struct line *line, int wave, double complex s)
{
    const wb_line *of = &line->of;
    double complex q = csqrt(1 + of->r / of->l * reciprocal(s)), z = line->impedance * q;
    double complex a = s * z * of->load, ends = reciprocal((z + of->rd) * (1 + a));
    double complex loss = of->r / line->impedance * reciprocal(1 + q);
    return 2 * z * ends * power((of->rd - z) * (1 - a) * ends, wave) * cexp(-(2 * wave + 1) * loss);
}

/* 1 / ((1 + s Rd Cload) cosh x + (Rd Y + s Cload Z) sinh(x) / x), scaled so as not to overflow. */
static double complex whole_transfer(const wb_line *of, double complex s)
{
    double complex z = of->r + s * of->l, y = s * of->c, x = csqrt(z * y), once = cexp(-x);
    double complex sinh_part = x == 0         ? 2
                               : creal(x) < 1 ? 2 * once * csinh(x) / x
                                              : (1 - once * once) / x;
    return 2 * once /
           ((1 + s * of->rd * of->load) * (1 + once * once) +
            (of->rd * y + s * of->load * z) * sinh_part);
}

/* ---- Inversion ---- */

/* The series must reach past the frequencies that are still ringing at time t. A wave's
 * reflections from the load ring once each. */
static int plain_terms(const struct line *line, int wave, double t)
{
    if (wave != WHOLE)
        return PLAIN_TERMS + (line->of.load > 0 ? wave / 2 : 0);
    if ((line->of.rd + line->of.r) * t >= 2 * DIED_OUT * line->of.l)
        return PLAIN_TERMS;
    return PLAIN_TERMS + (int)fmin(MOST_RINGING_TERMS, 6 * t / line->period);
}

/* Takes the step response of one wave, or of the whole line, away from the sample. */
static void subtract(const struct line *line, int wave, double t, struct response_sample *sample)
{
    const int plain = plain_terms(line, wave, t);
    double integral = 0, value = 0, slope = 0;
    for (int j = 0; j < plain + EULER_TERMS; j++) {
        double complex st = ABSCISSA + M_PI * j * I, inverse = reciprocal(st);
        double complex h =
            wave == WHOLE ? whole_transfer(&line->of, st / t) : wave_transfer(line, wave, st / t);
        h *= (j % 2 ? -1 : 1) * (j == 0 ? 0.5 : j < plain ? 1 : line->euler[j - plain]);
        slope += creal(h);
        value += creal(h * inverse);
        integral += creal(h * inverse * inverse);
    }
    double growth = exp(ABSCISSA);
    sample->area -= growth * integral * t;
    sample->rest -= growth * value;
    sample->slope -= growth * slope / t;
}

static double arrival(const struct line *line, int wave)
{
    return (2 * wave + 1) * line->flight;
}

static struct response_sample by_waves(const struct line *line, double t)
{
    struct response_sample sample = {t, 1, 0};
    for (int wave = 0; t >= arrival(line, wave); wave++)
        subtract(line, wave, fmax(t - arrival(line, wave), JUST_AFTER * line->flight), &sample);
    return sample;
}

static struct response_sample as_a_whole(const struct line *line, double t)
{
    t = fmax(t, JUST_AFTER * line->elmore);
    struct response_sample sample = {t, 1, 0};
    subtract(line, WHOLE, t, &sample);
    return sample;
}

static struct response_sample sample_at(const struct line *line, double t)
{
    if (t >= line->settled)
        return (struct response_sample){line->elmore, 0, 0};
    return t < arrival(line, line->waves) ? by_waves(line, t) : as_a_whole(line, t);
}

static struct response_sample line_at(const struct response *response, double t)
{
    return sample_at(response->data, t);
}

/* ---- Setting up ---- */

/* Euler's method averages the last partial sums with binomial weights. */
static void weigh_last_terms(struct line *line)
{
    double binomial = ldexp(1, -EULER_TERMS), left = 1;
    for (int m = 0; m < EULER_TERMS; m++) {
        line->euler[m] = left -= binomial;
        binomial *= (double)(EULER_TERMS - m) / (m + 1);
    }
}

/* The height of a wave's front, were there no load to round it. */
static double front(const struct line *line, int wave)
{
    double z = line->impedance, reflection = fabs(line->of.rd - z) / (line->of.rd + z);
    return 2 * z / (line->of.rd + z) * pow(reflection, wave) *
           exp(-(2 * wave + 1) * line->of.r / (2 * z));
}

static bool methods_agree(const struct line *line, int wave)
{
    static const double FLIGHTS[] = {0, 0.3, 1.1, 2.05}; /* after the wave's arrival */
    for (size_t k = 0; k < sizeof FLIGHTS / sizeof *FLIGHTS; k++) {
        double t = arrival(line, wave) + FLIGHTS[k] * line->flight;
        if (!(fabs(by_waves(line, t).rest - as_a_whole(line, t).rest) < AGREEMENT))
            return false;
    }
    return true;
}

static bool count_waves(struct line *line)
{
    if (line->flight == 0)
        return true;
    for (line->waves = 0; line->waves <= MOST_WAVES; line->waves++)
        if (front(line, line->waves) < AGREEMENT && methods_agree(line, line->waves))
            return true;
    return false;
}

static bool find_settling(struct line *line)
{
    double t = arrival(line, line->waves) + line->elmore + line->period;
    for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++, t *= 2) {
        struct response_sample sample = as_a_whole(line, t);
        if (fabs(sample.rest) < QUIET && fabs(sample.area - line->elmore) < QUIET * t) {
            line->settled = t;
            return true;
        }
    }
    return false;
}

/* Behind wave k's front the load leaves k ripples, evenly spaced in the root of the time since. */
static double knot_after(const struct line *line, double t)
{
    if (t < line->flight * (1 - JUST_AFTER))
        return line->flight * (1 - JUST_AFTER);
    int wave = 0;
    while (wave < line->waves && t >= arrival(line, wave + 1))
        wave++;
    if (wave == line->waves || (wave > 0 && front(line, wave) < SHARP))
        return t + fmax(t, line->elmore / 8) / 16;
    double since = t - arrival(line, wave), next_front = arrival(line, wave + 1);
    if (since < 0)
        return arrival(line, wave);
    if (t >= next_front * (1 - JUST_AFTER))
        return next_front;
    double step = line->flight / 4, rounding = line->of.load * line->impedance;
    if (rounding > JUST_AFTER * line->flight) {
        double root = sqrt(since) + 0.4 * sqrt(rounding / (wave + 1));
        step = fmin(step, since < (2 * wave + 10) * rounding ? root * root - since : since);
    }
    return fmin(t + step, next_front * (1 - JUST_AFTER));
}

/* Ends when a whole period has stayed well below the peak, or all but still. 0 if there are too
 * many. */
static size_t lay_knots(const struct line *line, double *knot)
{
    double overshoot = 0, calm_since = 0;
    knot[0] = 0;
    for (size_t k = 1, work = 0; k < MOST_KNOTS && work < MOST_KNOT_WAVES; k++) {
        knot[k] = knot_after(line, knot[k - 1]);
        if (knot[k] < arrival(line, line->waves))
            work += (size_t)(knot[k] / (2 * line->flight));
        double rest = sample_at(line, knot[k]).rest;
        overshoot = fmax(overshoot, -rest);
        if (fabs(rest) > fmax(LAST_KNOT, 0.7 * overshoot))
            calm_since = knot[k];
        if (knot[k] > calm_since + line->period)
            return k + 1;
    }
    return 0;
}

bool exact_line_respond(const wb_line *of, struct arena *arena, struct response *response)
{
    struct line *line = ARENA_NEW(arena, struct line, 1);
    double *knot = arena_take(arena, MOST_KNOTS, sizeof *knot);
    if (!line || !knot || (of->l > 0 && of->c == 0))
        return false;
    *line = (struct line){
        .of = *of,
        .flight = sqrt(of->l * of->c),
        .impedance = of->l > 0 ? sqrt(of->l / of->c) : 0,
        .elmore = of->rd * (of->c + of->load) + of->r * (of->c / 2 + of->load),
        .period = 2 * M_PI * sqrt(of->l * (of->c / 2 + of->load)),
    };
    if (line->elmore == 0 && line->flight == 0) {
        *response = table_instant(1);
        return true;
    }
    weigh_last_terms(line);
    if (!count_waves(line) || !find_settling(line))
        return false;
    *response = (struct response){.at = line_at,
                                  .data = line,
                                  .final = 1,
                                  .shape = of->l > 0 ? RESPONSE_RINGING : RESPONSE_DAMPED,
                                  .knots = lay_knots(line, knot),
                                  .knot = knot};
    return response->knots > 0;
}
