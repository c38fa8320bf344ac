/* Kahng and Muddu's two poles and no zero: H = 1/(1 + b1 s + b2 s^2), b1 = mu, b2 = mu^2 - m2.
 * Crossings are solved for, in place of their fitted forms. Where b2 <= 0, at near sinks, one pole
 * is unstable, and only the other's term is kept. */
#include "metrics/numeric/pole_model.h"

#include <complex.h>

static wb_status fit(const wb_sink *sink, struct wb_response *response)
{
    double b1 = wb_mean(sink), b2 = b1 * b1 - sink->m[2];
    double discriminant = b1 * b1 - 4 * b2, least = WB_POLE_GAP * WB_POLE_GAP * b1 * b1;
    if (!isfinite(discriminant) || b1 < 0)
        return WB_UNDEFINED;
    if (discriminant < -least) {
        double root = sqrt(-discriminant);
        response->term[response->count++] =
            (struct wb_term){(-b1 + root * I) / (2 * b2), -1 + b1 / root * I};
        return WB_OK;
    }
    double root = sqrt(fmax(discriminant, least));
    double slow = (b1 + root) / 2, fast = (b1 - root) / 2;
    wb_add_decay(response, -slow / root, slow);
    if (fast > 0)
        wb_add_decay(response, fast / root, fast);
    return WB_OK;
}

static const struct wb_pole_model MODEL = {fit};

const wb_metric wb_kahng_muddu = {
    .name = "kahng_muddu",
    .formula = "response of 1 / (1 + mu s + (mu^2 - m2) s^2)",
    .source = "Kahng and Muddu 1997 (original not consulted); Kar 2009's KM column",
    .applies = "every net, underdamped or not",
    .quantities = WB_ALL_QUANTITIES,
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_ALL,
    .traits = WB_OWN_RAMP,
    .estimate = wb_pole_model_estimate,
    .waveform = wb_pole_model_waveform,
    .context = &MODEL,
};
