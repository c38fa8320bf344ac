/* A plug-in that adds D2M again, as `my_d2m`. Copy it to try a metric of your own:
 *
 *     cc -shared -fPIC -Imetrics testcases/examples/plugin_d2m.c -lm -o my_d2m.so
 *     wirebench validate --plugin ./my_d2m.so --metrics d2m,my_d2m
 *
 * It answers for a step. The library extends that to ramps, gives 0 at a sink on the source, and
 * counts a value that is not finite as not applicable. It may be called on several threads. */
#include <wirebench.h>

#include <math.h>

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    (void)self;
    const wb_levels levels = stimulus->levels;
    double tau = sink->m[1] * sink->m[1] / sqrt(sink->m[2]);
    out->value[WB_DELAY] = tau * log(1 / (1 - levels.mid));
    out->value[WB_SLEW] = tau * log((1 - levels.low) / (1 - levels.high));
}

static const wb_metric METRICS[] = {{
    .name = "my_d2m",
    .formula = "delay = ln2 m1^2 / sqrt(m2); slew = ln9 m1^2 / sqrt(m2)",
    .source = "the example plug-in",
    .applies = "any net that is not underdamped",
    .quantities = WB_GIVES(WB_DELAY) | WB_GIVES(WB_SLEW),
    .needs = WB_NEEDS_M2,
    .nets = WB_FOR_RC | WB_FOR_RLC | WB_FOR_LINE,
    .traits = WB_MONOTONE,
    .estimate = estimate,
}};

const wb_plugin wirebench_plugin = {WB_ABI_VERSION, sizeof METRICS / sizeof METRICS[0], METRICS};
