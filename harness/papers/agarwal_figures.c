/* Agarwal's Fig. 3 (a near-end waveform) and Figs. 6 to 8 (error histograms). */
#include "harness/papers/agarwal.h"

#include "harness/papers/published.h"
#include "harness/papers/trace.h"

#include <math.h>

#define NEAR_END_SHOWN 400e-12 /* s */

/* The paper's eq. 10: the one exponential that has this metric's slew. */
static void add_exponential(struct plot *plot, const struct trace *trace, const char *metric)
{
    double tau = paper_ours(trace->work, "I", "0", metric) * PICOSECOND / log(9);
    double volts[TRACE_SAMPLES];
    for (size_t i = 0; i < TRACE_SAMPLES; i++)
        volts[i] = -expm1(-trace->time[i] / tau);
    trace_curve(plot, trace, metric, CURVE_LINE, volts);
}

bool agarwal_draw_near_end(struct reproduction *work, const struct run_options *line,
                           struct error *error)
{
    struct trace trace;
    double golden[TRACE_SAMPLES];
    bool done = trace_open(work, line, 0, NEAR_END_SHOWN, &trace, error) &&
                trace_golden(&trace, golden, error);
    if (done) {
        struct plot plot = {0};
        plot_title(&plot, "Agarwal, Fig. 3: step response at a near node");
        plot_note(&plot, "Node 0 of Table I stands in for the paper's. Each metric is drawn as the "
                         "exponential that has its slew.");
        trace_panel(&plot, NULL);
        trace_curve(&plot, &trace, work->options->golden, CURVE_REFERENCE, golden);
        add_exponential(&plot, &trace, "s2m");
        add_exponential(&plot, &trace, "scaled_s2m");
        plot_horizontal(&plot, 0.1, "10%");
        plot_horizontal(&plot, 0.9, "90%");
        paper_figure(work, "fig3", &plot);
    }
    trace_close(&trace);
    return done;
}

void agarwal_draw_histogram(struct reproduction *work, enum sink_class sink_class,
                            const struct agarwal_histogram *histogram)
{
    int figure = 6 + (int)sink_class;
    struct plot plot = {.columns = 4};
    plot_title(&plot, "Agarwal, Fig. %d: slew error at %s nodes of the stand-in nets", figure,
               class_name(sink_class));
    plot_note(&plot,
              "Bins are %g%% wide; those at the ends also hold what lies beyond. The "
              "vertical scales differ.",
              histogram->width_pct);
    struct axis x = {.label = "Error (%)",
                     .low = histogram->first_pct,
                     .high = histogram->first_pct + AGARWAL_BINS * histogram->width_pct};
    for (size_t m = 0; m < AGARWAL_METRICS; m++) {
        plot_panel(&plot, agarwal_metric[m], x, (struct axis){.label = "Nodes"});
        plot_curve(&plot, NULL, CURVE_BARS);
        for (size_t bin = 0; bin < AGARWAL_BINS; bin++)
            plot_point(&plot, x.low + ((double)bin + 0.5) * histogram->width_pct,
                       histogram->count[m][bin]);
        plot_vertical(&plot, 0, NULL);
    }
    paper_figure(work, paper_text(work, "fig%d", figure), &plot);
}
