/* Every metric's error against ngspice, beside its cost. The RC metrics
 * are measured on the nets of the files, and the line models on generated lines. */
#include "scripts/results/pages.h"

#include "harness/papers/present.h"
#include "harness/papers/runs.h"
#include "harness/report/figures.h"
#include "harness/report/table.h"
#include "scripts/results/cost.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 11, PANEL_HEIGHT = 520 };
#define MOST_EMPTY_PCT 10 /* a metric that misses more of the sinks is not drawn */
#define LEAST_DELAY 1e-12 /* s; no one cares how a wire faster than this is modelled */

static const struct trial {
    const char *name, *title, *rd, *ramp;
    bool on_lines;
} trials[] = {
    {"0-ohm", "Real nets, 0 ohm driver, step", "0", "0", false},
    {"100-ohm", "Real nets, 100 ohm driver, step", "100", "0", false},
    {"100-ohm-ramp", "Real nets, 100 ohm driver, 50 ps ramp", "100", "50p", false},
    {"lines", "Distributed RLC lines, 20 to 200 ohm drivers, step", "20,50,100,200", "0", true},
    {"lines-ramp", "Distributed RLC lines, 20 to 200 ohm drivers, 100 ps ramp", "20,50,100,200",
     "100p", true}};

static const char *const quantities[] = {"delay", "slew", "peak"};

struct measured {
    const wb_metric *metric;
    double seconds;
};

struct findings {
    const struct trial *trial;
    struct run_result run;
    struct scoreboard pooled; /* every driver, as setting 0 */
    size_t metrics;
    struct measured *measured; /* the cheapest first */
    double elmore_seconds;
    struct arena arena;
};

static bool begin_pool(void *context, const struct run_result *result, struct error *error)
{
    return scoreboard_init(context, &result->record.layout) || fail_memory(error);
}

static bool pool_row(void *context, const struct row *row, struct error *error)
{
    struct row pooled = *row;
    pooled.setting = 0;
    return scoreboard_add(context, &pooled) || fail_memory(error);
}

static bool add_lines(struct strings *inputs, struct arena *arena)
{
    static const char *const lengths[] = {"0.5mm", "1mm", "2mm", "5mm", "10mm"};
    static const char *const loads[] = {"20f", "100f", "500f"};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        for (size_t j = 0; j < COUNT_OF(loads); j++)
            if (!strings_add(inputs, arena,
                             arena_printf(arena, "tline:tech=kavicharan,length=%s,load=%s",
                                          lengths[i], loads[j])))
                return false;
    return true;
}

static struct statistics errors(const struct findings *findings, const char *quantity,
                                const wb_metric *metric, enum sink_class sink_class)
{
    return board_statistics(&findings->pooled, 0, quantity, metric->name, sink_class);
}

/* On lines, most of which ring, the RC metrics are left out: they would be scored on the easy ones
 * alone. Elmore stays, as the unit of cost. */
static bool takes_part(const struct findings *findings, const wb_metric *metric)
{
    if (findings->trial->on_lines && (metric->traits & WB_MONOTONE))
        return metric == wb_metric_find("elmore");
    return errors(findings, "delay", metric, CLASS_ALL).sinks ||
           errors(findings, "slew", metric, CLASS_ALL).sinks;
}

static int by_cost(const void *first, const void *second)
{
    const struct measured *a = first, *b = second;
    return (a->seconds > b->seconds) - (a->seconds < b->seconds);
}

static bool measure_costs(struct findings *findings, const struct run_options *options,
                          struct error *error)
{
    findings->measured = ARENA_NEW(&findings->arena, struct measured, wb_metric_count());
    if (!findings->measured)
        return fail_memory(error);
    for (size_t i = 0; i < wb_metric_count(); i++)
        if (takes_part(findings, wb_metric_at(i)))
            findings->measured[findings->metrics++] = (struct measured){wb_metric_at(i), INFINITY};

    /* The metrics take turns, so that a busy moment does not fall on one of them alone. */
    struct workload workload;
    bool done = workload_load(options, &workload, error);
    for (size_t turn = 0; done && turn < ROUNDS * findings->metrics; turn++) {
        struct measured *one = &findings->measured[turn % findings->metrics];
        done = workload_cost(&workload, one->metric, &one->seconds, error);
        if (one->metric == wb_metric_find("elmore"))
            findings->elmore_seconds = one->seconds;
    }
    workload_free(&workload);
    qsort(findings->measured, findings->metrics, sizeof *findings->measured, by_cost);
    return done;
}

static bool measure(struct findings *findings, const struct strings *files, struct error *error)
{
    const struct trial *trial = findings->trial;
    struct run_options options = run_defaults();
    if (!trial->on_lines) {
        options.inputs = *files;
        options.min_delay = LEAST_DELAY;
    } else if (!add_lines(&options.inputs, &findings->arena)) {
        return fail_memory(error);
    }
    struct run_observer pool = {.context = &findings->pooled, .begin = begin_pool, .row = pool_row};
    return value_parse_list(trial->rd, UNIT_OHM, "rd", &findings->arena, &options.rd, error) &&
           value_parse_list(trial->ramp, UNIT_SECOND, "ramp", &findings->arena, &options.ramp,
                            error) &&
           run_execute(&options, &pool, 1, &findings->run, error) &&
           (!findings->run.record.counts.failed || fail_system(error, "a simulation failed")) &&
           measure_costs(findings, &options, error);
}

/* A line has one sink, so it has a peak in place of classes. */
static size_t quantity_count(const struct trial *trial)
{
    return trial->on_lines ? 3 : 2;
}

static enum sink_class first_class(const struct trial *trial)
{
    return trial->on_lines ? CLASS_ALL : CLASS_NEAR;
}

static void add_row(struct table *table, const struct findings *findings,
                    const struct measured *one)
{
    table_text(table, "%s", one->metric->name);
    table_digits(table, one->seconds * 1e9, 3);
    table_digits(table, one->seconds / findings->elmore_seconds, 3);
    double most_empty = 0;
    for (size_t q = 0; q < quantity_count(findings->trial); q++) {
        for (enum sink_class c = first_class(findings->trial); c < CLASS_COUNT; c++)
            table_digits(table, errors(findings, quantities[q], one->metric, c).mean_abs_pct, 3);
        struct statistics all = errors(findings, quantities[q], one->metric, CLASS_ALL);
        table_digits(table, fmax(all.max_over_pct, all.max_under_pct), 3);
        if (q != WB_PEAK)
            most_empty =
                fmax(most_empty, share_pct(all.not_applicable, all.not_applicable + all.sinks));
    }
    table_number(table, most_empty, 1);
}

static void tabulate(struct table *table, const struct findings *findings)
{
    table_title(table, "%s", findings->trial->title);
    table_field(table, NULL, "metric", FIELD_NAME);
    table_field(table, NULL, "ns a sink", FIELD_NUMBER);
    table_field(table, NULL, "x Elmore", FIELD_NUMBER);
    for (size_t q = 0; q < quantity_count(findings->trial); q++) {
        for (enum sink_class c = first_class(findings->trial); c < CLASS_COUNT; c++)
            table_field(table, quantities[q], class_name(c), FIELD_NUMBER);
        table_field(table, quantities[q], "worst", FIELD_NUMBER);
    }
    table_field(table, NULL, "not applicable", FIELD_NUMBER);
    for (size_t i = 0; i < findings->metrics; i++)
        add_row(table, findings, &findings->measured[i]);

    size_t sinks[CLASS_ALL];
    for (enum sink_class c = CLASS_NEAR; c < CLASS_ALL; c++) {
        struct statistics elmore = errors(findings, "delay", wb_metric_find("elmore"), c);
        sinks[c] = elmore.sinks + elmore.not_applicable;
    }
    table_note(table, "%s nets, with %s near, %s mid and %s far sinks. ngspice %s.",
               figure_count(findings->run.record.counts.nets).text,
               figure_count(sinks[CLASS_NEAR]).text, figure_count(sinks[CLASS_MID]).text,
               figure_count(sinks[CLASS_FAR]).text, findings->run.record.ngspice_version);
}

static void draw_panel(struct plot *plot, const struct findings *findings, const char *quantity,
                       enum sink_class sink_class)
{
    char title[64];
    snprintf(title, sizeof title, "%s, %s sinks", quantity, class_name(sink_class));
    double dearest = findings->measured[findings->metrics - 1].seconds / findings->elmore_seconds;
    /* With room at both ends for the names. */
    plot_panel(
        plot, title,
        (struct axis){
            .label = "CPU time (times Elmore's)", .log = true, .low = 0.4, .high = 2 * dearest},
        (struct axis){.label = "Mean absolute error (%)", .log = true});
    plot_curve(plot, NULL, CURVE_MARKERS);
    for (size_t i = 0; i < findings->metrics; i++) {
        const struct measured *one = &findings->measured[i];
        struct statistics scored = errors(findings, quantity, one->metric, sink_class);
        if (share_pct(scored.not_applicable, scored.sinks + scored.not_applicable) < MOST_EMPTY_PCT)
            plot_labelled_point(plot, one->seconds / findings->elmore_seconds, scored.mean_abs_pct,
                                one->metric->name);
    }
}

static void draw(struct plot *plot, const struct findings *findings)
{
    plot_title(plot, "Accuracy against cost. %s", findings->trial->title);
    for (size_t q = 0; q < 2; q++) {
        if (!findings->trial->on_lines)
            draw_panel(plot, findings, quantities[q], CLASS_NEAR);
        draw_panel(plot, findings, quantities[q],
                   findings->trial->on_lines ? CLASS_ALL : CLASS_FAR);
    }
}

static bool report(struct findings *findings, struct text *page, struct folder *folder,
                   struct error *error)
{
    const char *name = findings->trial->name;
    struct table table = {0};
    struct plot plot = {.columns = 1, .height = PANEL_HEIGHT};
    struct text csv = {0}, svg = {0};
    tabulate(&table, findings);
    draw(&plot, findings);
    table_markdown(page, &table);
    text_printf(page, "\n![%s](%s.svg)\n\n", findings->trial->title, name);
    table_csv(&csv, &table);
    plot_svg(&svg, &plot);
    table_free(&table);
    plot_free(&plot);
    bool done = put_named(folder, &csv, error, "%s.csv", name) &&
                put_named(folder, &svg, error, "%s.svg", name);
    text_free(&svg);
    return done;
}

static const char introduction[] =
    "# Accuracy against cost\n\n"
    "Errors are in percent against ngspice: the mean absolute error in each class, and the\n"
    "worst at any sink, where the metric applies. The last column is the percentage of sinks\n"
    "where it does not. Cost is the CPU time of `wb_analyse` and `wb_evaluate` with that metric\n"
    "alone, for all that it gives, moments included; so `elmore` pays for its slew too.\n\n"
    "The real nets are those whose largest Elmore delay is at least 1 ps, in the designs\n"
    "credited below. The 60 lines have Kavicharan's cross-section, lengths of 0.5 to 10 mm and\n"
    "loads of 20 to 500 fF. A short line's delay under a ramp can be close to 0, which makes\n"
    "its relative error large.\n\n";

bool write_accuracy_cost(const struct strings *files, struct text *page, struct folder *folder,
                         struct error *error)
{
    text_add(page, introduction);
    bool done = true;
    for (size_t i = 0; done && i < COUNT_OF(trials); i++) {
        struct findings findings = {.trial = &trials[i], .elmore_seconds = NAN};
        done = measure(&findings, files, error) && report(&findings, page, folder, error);
        scoreboard_free(&findings.pooled);
        run_result_free(&findings.run);
        arena_free(&findings.arena);
    }
    return done;
}
