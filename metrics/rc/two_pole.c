/* Two poles from three moments (Tutuianu, Dartu and Pileggi), as in OpenSTA. With M_k = |m_k|,
 *
 *     p1 = M2/M3,    p2 = p1 (1/M1 - M1/M2) / (M1/M2 - M2/M3)
 *     v  = 1 - k1 e^(-p1 t) - k2 e^(-p2 t),    k1 = p1 (1 - M1 p2)/(p1 - p2),    k2 = 1 - k1 */
#include "metrics/numeric/pole_model.h"

/* Ratios of moments that agree this closely differ by rounding alone. */
static const double ROUNDING = 1e-11;

static wb_status fit(const wb_sink *sink, struct wb_response *response)
{
    /* Three estimates of the slowest time constant. */
    double mean = fabs(sink->m[1]), second = fabs(sink->m[2]) / mean;
    double tau1 = fabs(sink->m[3] / sink->m[2]);
    if (!(second > 0 && tau1 > 0) || isinf(second + tau1))
        return WB_UNDEFINED;

    if (fabs(tau1 - second) <= ROUNDING * tau1) { /* one pole; or p2 is infinite, and v jumps */
        if (mean - second > sqrt(ROUNDING) * mean)
            return WB_UNDEFINED;
        wb_add_decay(response, -mean / tau1, tau1);
        return WB_OK;
    }
    double tau2 = mean * (tau1 - second) / (second - mean);
    if (!(tau2 > 0) || isinf(tau2))
        return WB_UNSTABLE;
    if (fabs(tau1 - tau2) < WB_POLE_GAP * tau1) {
        double middle = (tau1 + tau2) / 2;
        tau1 = middle * (1 + WB_POLE_GAP / 2);
        tau2 = middle * (1 - WB_POLE_GAP / 2);
    }
    wb_add_decay(response, (tau2 - mean) / (tau1 - tau2), tau1);
    wb_add_decay(response, (mean - tau1) / (tau1 - tau2), tau2);
    return WB_OK;
}

static const struct wb_pole_model MODEL = {fit};

const wb_metric wb_two_pole = {
    .name = "two_pole",
    .formula = "response of two poles from m1 to m3, the first at m2/m3",
    .source = "OpenSTA's option, after Tutuianu, Dartu and Pileggi 1996 (original not consulted)",
    .applies = WB_WHILE_MONOTONE "; not where its second pole is unstable",
    .quantities = WB_DELAY_AND_SLEW,
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE | WB_OWN_RAMP,
    .estimate = wb_pole_model_estimate,
    .waveform = wb_pole_model_waveform,
    .context = &MODEL,
};
