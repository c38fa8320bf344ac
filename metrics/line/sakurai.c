/* Sakurai's fit for a driven, loaded RC line. It ignores inductance, and is for steps: a ramp
 * leaves the delay as it is. */
#include "metrics/core/metric.h"

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    const wb_line *line = &sink->analysis->line;
    double lumped = line->rd * (line->c + line->load) + line->r * line->load;
    wb_set_delay_at_50(out, stimulus, 0.377 * line->r * line->c + 0.693 * lumped);
}

const wb_metric wb_sakurai = {
    .name = "sakurai",
    .formula = "delay = 0.377 R C + 0.693 (Rd C + Rd Cl + R Cl)",
    .source = "Sakurai 1993 (original not consulted; constants unconfirmed)",
    .applies = "distributed lines, ignoring their inductance; 50% only",
    .quantities = WB_GIVES(WB_DELAY),
    .nets = WB_FOR_LINE,
    .traits = WB_OWN_RAMP,
    .estimate = estimate,
};
