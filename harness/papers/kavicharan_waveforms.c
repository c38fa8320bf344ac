/* Kavicharan's Figs. 3 to 5: the far end of the 2 mm line, by the golden and by each model. */
#include "harness/papers/kavicharan.h"

#include "harness/papers/trace.h"

#include <math.h>

#define SHOWN 400e-12 /* s */
#define SAME_VOLTS 1e-6

static const struct waveform {
    const char *name, *title;
    size_t row; /* of Table II */
    double ramp;
} figures[] = {
    {"fig3", "Kavicharan, Fig. 3: 2 mm, 50 ohm, 50 fF, under a 100 ps ramp", 0, KAVICHARAN_RAMP},
    {"fig4", "Kavicharan, Fig. 4: 2 mm, 100 ohm, 100 fF, under a step", 1, 0},
    {"fig5", "Kavicharan, Fig. 5: 2 mm, 100 ohm, 100 fF, under a 100 ps ramp", 1, KAVICHARAN_RAMP}};

static bool draw(const struct trace *trace, const struct waveform *figure, struct error *error)
{
    static const char *const models[] = {"u33", "pade33", "pade22", "eudes4"};
    double volts[TRACE_SAMPLES];
    if (!trace_golden(trace, volts, error))
        return false;
    struct plot plot = {0};
    plot_title(&plot, "%s", figure->title);
    plot_note(&plot, "u33 and pade33 are one function, so their curves coincide.");
    trace_panel(&plot, NULL);
    trace_curve(&plot, trace, trace->work->options->golden, CURVE_REFERENCE, volts);
    for (size_t m = 0; m < COUNT_OF(models); m++) {
        trace_model(trace, models[m], volts);
        trace_curve(&plot, trace, models[m], CURVE_LINE, volts);
    }
    paper_figure(trace->work, figure->name, &plot);
    return true;
}

/* Ringing is measured by how far the waveform travels beyond its net rise. */
static double ringing(const struct trace *trace, const char *model)
{
    double volts[TRACE_SAMPLES];
    trace_model(trace, model, volts);
    double travel = volts[0] - volts[TRACE_SAMPLES - 1];
    for (size_t i = 1; i < TRACE_SAMPLES; i++)
        travel += fabs(volts[i] - volts[i - 1]);
    return travel;
}

static void claim_ringing(const struct trace *step)
{
    double own = ringing(step, "u33"), rival = ringing(step, "pade33");
    paper_claim(step->work, "u33 rings less than pade33 in Fig. 4", "ratio of their ringing", "",
                own / rival, own < rival - SAME_VOLTS);
}

bool kavicharan_test_waveforms(struct reproduction *work, struct error *error)
{
    bool done = true;
    for (size_t i = 0; done && i < COUNT_OF(figures); i++) {
        struct run_options run = kavicharan_line(work, figures[i].row);
        struct trace trace;
        done = trace_open(work, &run, figures[i].ramp, SHOWN, &trace, error) &&
               (!work->options->figures || draw(&trace, &figures[i], error));
        if (done && figures[i].ramp == 0)
            claim_ringing(&trace);
        trace_close(&trace);
    }
    return done;
}
