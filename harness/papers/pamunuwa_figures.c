/* The waveforms of Pamunuwa's Figs. 4, 5 and 7, on the stand-in test beds: a panel for the victim
 * and one for each primary aggressor. */
#include "harness/noise/model.h"
#include "harness/papers/pamunuwa.h"
#include "harness/papers/trace.h"

static const double SPAN = 4; /* a panel's length, in sums of its model's time constants */

struct drawing {
    struct reproduction *work;
    struct golden *golden;
    struct cluster cluster;
    struct scenarios scenarios;
    struct model model;
    struct plot plot;
};

static bool draw_source(struct drawing *drawing, size_t source, struct error *error)
{
    struct scenarios alone = drawing->scenarios;
    size_t scenario =
        source ? scenario_alone(&alone, 0, source) : scenario_of(&alone, 0, SCENARIO_QUIET);
    alone.drive += scenario * alone.sources;
    alone.count = 1;
    const wb_crosstalk crosstalk = model_crosstalk(&drawing->model, &alone, 0, 0);
    const wb_transfer *transfer = &crosstalk.transfer[source];

    struct trace trace = {0};
    double golden[TRACE_SAMPLES], model[TRACE_SAMPLES];
    for (size_t i = 0; i < TRACE_SAMPLES; i++)
        trace.time[i] = SPAN * (transfer->slow + transfer->fast) * (double)i / (TRACE_SAMPLES - 1);
    struct golden_crosstalk_job job;
    if (!scenarios_job(&alone, &drawing->cluster, run_defaults().levels, &drawing->work->arena,
                       &job))
        return fail_memory(error);
    job.samples = TRACE_SAMPLES;
    job.times = trace.time;
    job.volts = golden;
    golden_crosstalk(drawing->golden, &job);
    if (!job.outcome.done)
        return fail_system(error, "pamunuwa: a figure's simulation failed: %s", job.outcome.reason);
    if (drawing->model.poles || wb_crosstalk_waveform(&crosstalk, trace.time, TRACE_SAMPLES, model))
        return fail_system(error, "pamunuwa: the model has no waveform on a test bed");

    trace_panel(&drawing->plot, paper_text(drawing->work, "%s switching (%s)",
                                           drawing->cluster.member[source].net->net.name,
                                           wb_stability_name(transfer->stability)));
    trace_curve(&drawing->plot, &trace, "ngspice", CURVE_REFERENCE, golden);
    trace_curve(&drawing->plot, &trace, "pamunuwa", CURVE_LINE, model);
    return true;
}

static bool draw_design(struct drawing *drawing, const struct test_bed *bed,
                        const struct design *design, struct error *error)
{
    struct arena *arena = &drawing->work->arena;
    struct cluster *cluster = &drawing->cluster;
    struct aggressor_rule rule;
    const struct noise_settings settings = bed_settings(bed, &rule);
    if (!cluster_build(design_find(design, BED_VICTIM, 0), settings.size, arena, cluster))
        return fail_memory(error);
    cluster->sinks = 1;
    set_drivers(&settings, DEFAULT_DRIVER_OHM, cluster);
    if (!scenarios_make(&settings, cluster, &(double){0}, 1, arena, &drawing->scenarios) ||
        !model_fit(cluster, arena, &drawing->model))
        return fail_memory(error);

    plot_title(&drawing->plot, "Step responses on the %s test bed", bed->name);
    plot_note(&drawing->plot, "A stand-in for Pamunuwa's Fig. %s. In brackets: the stability case.",
              bed->figure);
    for (size_t s = 0; s < cluster->sources; s++)
        if ((s == 0 || cluster->member[s].coupling > 0) && !draw_source(drawing, s, error))
            return false;
    drawing->plot.columns = drawing->plot.panels == 4 ? 2 : 0;
    paper_figure(drawing->work, paper_text(drawing->work, "fig%s", bed->figure), &drawing->plot);
    return true;
}

bool draw_test_bed(struct reproduction *work, const struct test_bed *bed, struct error *error)
{
    const struct run_options usual = run_defaults();
    const char *input = paper_circuit(work, bed->name);
    struct drawing drawing = {.work = work};
    struct design *design = NULL;
    bool is_drawn = design_open(input, input, &usual.source, &design, error) &&
                    golden_open(&(struct golden_options){.time_limit = usual.time_limit},
                                &drawing.golden, error) &&
                    draw_design(&drawing, bed, design, error);
    plot_free(&drawing.plot);
    golden_close(drawing.golden);
    design_close(design);
    return is_drawn;
}
