/* The first wave to reach the load, expanded at high frequency. It has no fitted constant. With
 * alpha = R/2L, a = alpha tf, k = Rd/(Rd + Z0) and g = 1 + alpha Cl Z0, and after its flight tf,
 *
 *     H = A (1 + m/(s + p)) / (1 + s theta)
 *     A = 2 (1 - k) e^-a / g        theta = Cl Z0 / g        m = alpha (k + a/2)
 *     p = alpha (3k/2 - k^2 - ka/2 + a/2 - a^2/8) / (k + a/2)
 *
 * It holds until the first reflection arrives, at 3 tf. If the level has not been reached by then,
 * the model is Pade 3/3 from there on. So it is too where p < 0, as the wave has then died out. */
#include "metrics/core/metric.h"
#include "metrics/line/rational.h"

enum { BISECTIONS = 60 };

static const double POLE_GAP = 1e-7;   /* p theta is kept this far from 1 */
static const double SHORT_RAMP = 1e-7; /* of the flight; differences of the integral lose more */
static const double SMALL_EXPONENT = 1e-4;

struct wave {
    double flight, height, theta, m, p;
};

static struct wave launch(const wb_line *line)
{
    double flight = sqrt(line->l * line->c), z0 = sqrt(line->l / line->c);
    double alpha = line->r / (2 * line->l), a = alpha * flight;
    double k = line->rd / (line->rd + z0), g = 1 + alpha * line->load * z0;
    struct wave wave = {flight, 2 * (1 - k) * exp(-a) / g, line->load * z0 / g, alpha * (k + a / 2),
                        0};
    if (alpha > 0)
        wave.p = alpha * (1.5 * k - k * k - k * a / 2 + a / 2 - a * a / 8) / (k + a / 2);
    if (fabs(1 - wave.p * wave.theta) < POLE_GAP)
        wave.p = (1 - POLE_GAP) / wave.theta;
    return wave;
}

/* The integral of e^(-p u) from 0, taken once or twice. */
static double decay_integral(double p, double u, bool twice)
{
    double x = p * u;
    if (x < SMALL_EXPONENT)
        return twice ? u * u / 2 * (1 - x / 3) : u * (1 - x / 2);
    double once = -expm1(-x) / p;
    return twice ? (u - once) / p : once;
}

/* The step response u after the wave's arrival, or its integral. */
static double step_response(const struct wave *wave, double u, bool integrated)
{
    if (u <= 0)
        return 0;
    double theta = wave->theta;
    double front = theta > 0    ? decay_integral(1 / theta, u, integrated) / theta
                   : integrated ? u
                                : 1;
    double tail = (decay_integral(wave->p, u, integrated) - theta * front) / (1 - wave->p * theta);
    return wave->height * (front + wave->m * tail);
}

static double voltage(const struct wave *wave, double u, double ramp)
{
    if (ramp < SHORT_RAMP * wave->flight)
        return step_response(wave, u - ramp / 2, false);
    return (step_response(wave, u, true) - step_response(wave, u - ramp, true)) / ramp;
}

static double arrival(const struct wave *wave, double ramp, double level)
{
    double before = 0, after = 2 * wave->flight;
    for (int n = 0; n < BISECTIONS; n++) {
        double u = (before + after) / 2;
        *(voltage(wave, u, ramp) < level ? &before : &after) = u;
    }
    return wave->flight + after;
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    const wb_line *line = &sink->analysis->line;
    if (line->l == 0 || line->c == 0) {
        wb_refuse(out, line->l == 0 ? WB_NEEDS_INDUCTANCE : WB_UNDEFINED);
        return;
    }
    const double ramp = stimulus->ramp, level = stimulus->levels.mid;
    struct wave wave = launch(line);
    if (wave.p >= 0 && voltage(&wave, 2 * wave.flight, ramp) >= level) {
        out->value[WB_DELAY] = arrival(&wave, ramp, level) - level * ramp;
        return;
    }
    wb_approximant pade;
    struct wb_response response;
    wb_pade_approximant(3, 3, &pade);
    out->status[WB_DELAY] = wb_line_response(line, &pade, &response);
    if (out->status[WB_DELAY] == WB_OK)
        out->value[WB_DELAY] = wb_response_lag(&response, ramp, level, 3 * wave.flight);
}

const wb_metric wb_first_wave = {
    .name = "first_wave",
    .formula = "crossing of the first travelling wave; pade33's once the first reflection arrives",
    .source = "derived for wirebench; no fitted constants",
    .applies = "distributed lines with inductance",
    .quantities = WB_GIVES(WB_DELAY),
    .nets = WB_FOR_LINE,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
};
