/* A sweep's figures: value and error against each key, and heat maps over the first two. */
#include "harness/report/sections.h"
#include "harness/report/summary.h"

enum {
    MOST_CURVES = 6,
    MOST_POINTS = 240,
    MOST_MAP_COLUMNS = 60,
    MOST_MAP_ROWS = 40,
    MOST_TABLE_ROWS = 100,
    MOST_PLOTTED_KEYS = 4
};

static const char MEANS_NOTE[] = "Each mean is over the cases in which that metric applies.";

/* One scale for every run, so that a colour always means the same. */
static const struct axis ERROR_SHADE = {
    .label = "Size of the error (%)", .log = true, .low = 0.1, .high = 100};

static struct axis axis_of_places(struct writing *page, struct ruler ruler)
{
    const char **place = ARENA_NEW(page->sweep->arena, const char *, ruler.places);
    page->out->failed |= !place;
    for (size_t i = 0; place && i < ruler.places; i++)
        place[i] = ruler_text(ruler, i);
    return (struct axis){
        .label = ruler.dimension->label, .places = place ? ruler.places : 0, .place = place};
}

static struct axis axis_along(struct writing *page, struct ruler x)
{
    return x.dimension->number ? (struct axis){.label = x.dimension->label, .log = x.dimension->log}
                               : axis_of_places(page, x);
}

enum trace { TRACE_GOLDEN, TRACE_ESTIMATE, TRACE_ERROR };

static double traced(const struct sweep *sweep, const struct statistics *at, enum trace trace)
{
    return trace == TRACE_GOLDEN                        ? at->mean_golden
           : trace == TRACE_ESTIMATE                    ? at->mean_estimate
           : sweep->is_single && sweep->dimensions == 1 ? at->mean_pct
                                                        : at->mean_abs_pct;
}

static void add_trace(struct plot *plot, const struct sweep *sweep, struct ruler x, size_t series,
                      enum trace trace, const char *name)
{
    const struct statistics *along = sweep_statistics(sweep, series, x, ruler_of(NULL, 1));
    plot->failed |= !along;
    plot_curve(plot, name, trace == TRACE_GOLDEN ? CURVE_REFERENCE : CURVE_MARKED);
    for (size_t place = 0; along && place < x.places; place++)
        plot_point(plot, ruler_position(x, place), traced(sweep, &along[place], trace));
}

/* A rule at the last underdamped place before the first turn. */
static void mark_turn(struct plot *plot, const struct sweep *sweep, struct ruler x)
{
    const double *underdamped = sweep_underdamped_pct(sweep, x, ruler_of(NULL, 1));
    plot->failed |= !underdamped;
    for (size_t i = 1; underdamped && x.dimension->number && i < x.places; i++) {
        if ((underdamped[i] > 0) == (underdamped[i - 1] > 0))
            continue;
        size_t inside = underdamped[i] > 0 ? i : i - 1, outside = 2 * i - 1 - inside;
        plot_vertical(plot, ruler_position(x, inside),
                      ruler_position(x, inside) < ruler_position(x, outside) ? "← underdamped"
                                                                             : "underdamped →");
        return;
    }
}

static void add_error_panel(struct plot *plot, struct writing *page, struct ruler x,
                            const char *title)
{
    bool is_signed = page->sweep->is_single && page->sweep->dimensions == 1;
    plot_panel(plot, title, axis_along(page, x),
               (struct axis){.label = is_signed ? "Error (%)" : "Mean |error| (%)"});
    plot_horizontal(plot, 0, NULL);
    mark_turn(plot, page->sweep, x);
}

static void write_lines(struct writing *page, const struct contest *contest, struct ruler x)
{
    const struct sweep *sweep = page->sweep;
    size_t series[MOST_CURVES],
        count = contest_choose(page->standings, contest, MOST_CURVES, series);
    struct phrase title = quantity_title(page->layout, contest->quantity);
    bool is_mean = !sweep->is_single || sweep->dimensions > 1;
    struct plot plot = {0};
    plot_title(&plot, "%s against %s%s", title.text, x.dimension->name, sweep_averaging(sweep, 1));
    plot_note(&plot, "%s %s", is_mean ? MEANS_NOTE : "A gap is where a metric does not apply.",
              choice_words(count, contest->entries).text);
    plot_panel(&plot, NULL, axis_along(page, x),
               (struct axis){.label = phrase("%s%s (%s)", title.text, is_mean ? ", mean" : "",
                                             unit_symbol(contest->unit))
                                          .text});
    mark_turn(&plot, sweep, x);
    add_trace(&plot, sweep, x, series[0], TRACE_GOLDEN, "golden");
    for (size_t i = 0; i < count; i++)
        add_trace(&plot, sweep, x, series[i], TRACE_ESTIMATE,
                  standings_metric(page->standings, series[i]));
    add_error_panel(&plot, page, x, NULL);
    for (size_t i = 0; i < count; i++)
        add_trace(&plot, sweep, x, series[i], TRACE_ERROR,
                  standings_metric(page->standings, series[i]));
    write_plot(page, &plot, phrase("sweep_%s_%s", contest->quantity, x.dimension->name));
}

/* A row of colours for each metric, the best on top. */
static void write_every_metric(struct writing *page, const struct contest *contest)
{
    const struct sweep *sweep = page->sweep;
    struct ruler x = ruler_of(sweep->dimension, MOST_MAP_COLUMNS);
    const char **name = ARENA_NEW(sweep->arena, const char *, contest->entries);
    double *heat = ARENA_NEW(sweep->arena, double, contest->entries *x.places);
    struct plot plot = {.failed = !name || !heat};
    for (size_t row = 0; !plot.failed && row < contest->entries; row++) {
        size_t series = contest->series[contest->entries - 1 - row];
        const struct statistics *along = sweep_statistics(sweep, series, x, ruler_of(NULL, 1));
        plot.failed |= !along;
        name[row] = standings_metric(page->standings, series);
        for (size_t place = 0; along && place < x.places; place++)
            heat[row * x.places + place] = along[place].mean_abs_pct;
    }
    if (!plot.failed) {
        plot_title(&plot, "Every metric's %s error against %s",
                   quantity_words(page->layout, contest->quantity).text, x.dimension->name);
        plot.height = 18 * (double)contest->entries + 60;
        plot_panel(&plot, NULL, axis_of_places(page, x),
                   (struct axis){.label = "Metric", .places = contest->entries, .place = name});
        plot_heat(&plot, ERROR_SHADE, heat);
    }
    write_plot(page, &plot, phrase("sweep_%s_metrics", contest->quantity));
}

static void add_map(struct plot *plot, struct writing *page, size_t series, struct axis shade,
                    bool of_golden)
{
    const struct sweep *sweep = page->sweep;
    struct ruler x = ruler_of(&sweep->dimension[0], MOST_MAP_COLUMNS);
    struct ruler y = ruler_of(&sweep->dimension[1], MOST_MAP_ROWS);
    const struct statistics *grid = sweep_statistics(sweep, series, x, y);
    double *heat = ARENA_NEW(sweep->arena, double, x.places *y.places);
    plot->failed |= !grid || !heat;
    if (!grid || !heat)
        return;
    for (size_t i = 0; i < x.places * y.places; i++)
        heat[i] = of_golden ? grid[i].mean_golden : grid[i].mean_abs_pct;
    plot_panel(plot, of_golden ? NULL : standings_metric(page->standings, series),
               axis_of_places(page, x), axis_of_places(page, y));
    plot_heat(plot, shade, heat);
}

static void write_maps(struct writing *page, const struct contest *contest)
{
    size_t series[MOST_PANELS],
        count = contest_choose(page->standings, contest, MOST_PANELS, series);
    struct phrase title = quantity_title(page->layout, contest->quantity);
    const char *averaging = sweep_averaging(page->sweep, 2);
    struct plot plot = {0};
    plot_title(&plot, "%s error%s", title.text, averaging);
    plot_note(&plot, "%s %s", *averaging ? MEANS_NOTE : "",
              choice_words(count, contest->entries).text);
    for (size_t i = 0; i < count; i++)
        add_map(&plot, page, series[i], ERROR_SHADE, false);
    write_plot(page, &plot, phrase("heat_%s_error", contest->quantity));

    plot_title(&plot, "%s by %s%s", title.text, golden_words(page->record), averaging);
    add_map(&plot, page, series[0],
            (struct axis){.label = phrase("%s (%s)", title.text, unit_symbol(contest->unit)).text,
                          .log = true},
            true);
    write_plot(page, &plot, phrase("heat_%s_golden", contest->quantity));
}

static void write_damping_map(struct writing *page)
{
    const struct sweep *sweep = page->sweep;
    struct ruler x = ruler_of(&sweep->dimension[0], MOST_MAP_COLUMNS);
    struct ruler y = ruler_of(&sweep->dimension[1], MOST_MAP_ROWS);
    const double *underdamped = sweep_underdamped_pct(sweep, x, y);
    struct plot plot = {.failed = !underdamped};
    plot_title(&plot, "Where it is underdamped");
    plot_panel(&plot, NULL, axis_of_places(page, x), axis_of_places(page, y));
    if (underdamped)
        plot_heat(&plot, (struct axis){.label = "Sinks with 4 m2 < 3 m1^2 (%)", .high = 100},
                  underdamped);
    write_plot(page, &plot, phrase("heat_underdamped"));
}

static void write_quantity(struct writing *page, const struct contest *contest)
{
    const struct sweep *sweep = page->sweep;
    if (sweep->dimensions > 1)
        write_maps(page, contest);
    for (size_t d = 0; d < sweep->dimensions && d < MOST_PLOTTED_KEYS; d++)
        write_lines(page, contest, ruler_of(&sweep->dimension[d], MOST_POINTS));
    if (sweep->dimensions > 1)
        return;
    if (contest->entries > MOST_CURVES)
        write_every_metric(page, contest);
    size_t series[MOST_CURVES],
        count = contest_choose(page->standings, contest, MOST_CURVES, series);
    struct table table = {0};
    page_fold_begin(page->out, "The numbers");
    sweep_table(&table, sweep, contest, ruler_of(sweep->dimension, MOST_TABLE_ROWS), series, count);
    write_table(page, &table);
    page_fold_end(page->out);
}

void section_sweep(struct writing *page)
{
    const struct sweep *sweep = page->sweep;
    if (summary_lists_settings(page->layout) || sweep->dimensions == 0)
        return;
    page_section(page->out, "Sweep");
    for (size_t q = 0; q < page->standings->contests; q++) {
        write_quantity_tab(page, &page->standings->contest[q]);
        write_quantity(page, &page->standings->contest[q]);
        page_tab_end(page->out);
    }
    if (sweep->dimensions > 1 && sweep_view_rings(sweep->view))
        write_damping_map(page);
    struct table table = {0};
    sweep_regimes(&table, sweep);
    write_table(page, &table);
}
