/* The waveforms at one sink of a paper's circuit: the golden's, and the models'. */
#include "harness/papers/trace.h"

#include "netgen/generate/generator.h"

#include <math.h>
#include <string.h>

bool trace_open(struct reproduction *work, const struct run_options *run, double ramp, double end,
                struct trace *trace, struct error *error)
{
    *trace = (struct trace){.ramp = ramp, .work = work};
    for (size_t i = 0; i < TRACE_SAMPLES; i++)
        trace->time[i] = end * (double)i / (TRACE_SAMPLES - 1);
    struct net *net = ARENA_NEW(&work->arena, struct net, 1);
    if (!net || work->fault) /* a fault takes the place of this error */
        return fail_memory(error);
    return generator_open(run->inputs.item[0], &run->source, &trace->generator, error) &&
           generator_make(trace->generator, 0, &work->arena, net, error) &&
           (drive_net(net, run->rd.value[0], &work->arena, &trace->driven) || fail_memory(error));
}

void trace_close(struct trace *trace)
{
    generator_close(trace->generator);
}

bool trace_golden(const struct trace *trace, double *volts, struct error *error)
{
    struct golden_options options = {.engine = golden_engine_named(trace->work->options->golden),
                                     .time_limit = run_defaults().time_limit};
    struct golden *golden;
    if (!golden_open(&options, &golden, error))
        return false;
    struct golden_subject subject = driven_subject(&trace->driven);
    struct golden_outcome outcome =
        golden_waveform(golden, &subject, 0, trace->ramp, trace->time, TRACE_SAMPLES, volts);
    golden_close(golden);
    return outcome.done || fail_system(error, "%s: a figure's simulation failed: %s",
                                       trace->work->paper->name, outcome.reason);
}

void trace_model(const struct trace *trace, const char *name, double *volts)
{
    const wb_metric *metric = wb_metric_find(name);
    const wb_analysis *analysis;
    wb_request request = {.metrics = &metric, .metric_count = 1};
    wb_status status = metric
                           ? driven_analyse(&trace->driven, request, &trace->work->arena, &analysis)
                           : WB_BAD_ARGUMENT;
    if (status == WB_OK)
        status = wb_waveform(metric, analysis, 0, trace->ramp, trace->time, TRACE_SAMPLES, volts);
    if (status == WB_OK)
        return;
    paper_remark(trace->work, "%s has no waveform: %s.", name, wb_status_message(status));
    for (size_t i = 0; i < TRACE_SAMPLES; i++)
        volts[i] = NAN;
}

void trace_panel(struct plot *plot, const char *title)
{
    plot_panel(plot, title, (struct axis){.label = "Time (ps)"},
               (struct axis){.label = "Voltage (V)"});
}

void trace_curve(struct plot *plot, const struct trace *trace, const char *name,
                 enum curve_style style, const double *volts)
{
    plot_curve(plot, name, style);
    for (size_t i = 0; i < TRACE_SAMPLES; i++)
        plot_point(plot, trace->time[i] / PICOSECOND, volts[i]);
}
