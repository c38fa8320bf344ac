/* Pearson's rule, median = (mode + 2 mean)/3, on the Beta of beta_fit.h. This is the paper's
 * eq. 15, which misprints the mode's p + q - 2 as p + q + 2. */
#include "metrics/rc/beta_fit.h"

/* In units of mu. Where the density has no hump, its greatest value is at an end. */
static double mode(struct wb_beta_fit fit)
{
    if (fit.p <= 1)
        return 0;
    bool rises_to_the_end = fit.v * (fit.p + 1) >= fit.p; /* q <= 1 */
    return rises_to_the_end ? 1 / fit.v : (fit.p - 1) / (fit.p - 2 * fit.v);
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    struct wb_beta_fit fit;
    if (wb_fit_beta(sink, &fit))
        wb_set_delay_at_50(out, stimulus, wb_mean(sink) * (mode(fit) + 2) / 3);
    else
        wb_refuse(out, WB_UNDEFINED);
}

const wb_metric wb_beta_mode = {
    .name = "beta_mode",
    .formula = "delay = (mode + 2 mu) / 3, with the mode of beta's distribution",
    .source = "IJARCCE 3(11) 2014, eq. 15",
    .applies = WB_WHILE_MONOTONE "; 50% only",
    .quantities = WB_GIVES(WB_DELAY),
    .needs = WB_NEEDS_M2 | WB_NEEDS_M3,
    .nets = WB_FOR_ALL,
    .traits = WB_MONOTONE,
    .estimate = estimate,
};
