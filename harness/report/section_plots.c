/* Error histograms by class, and estimate against golden: a panel for each metric. */
#include "harness/report/figures.h"
#include "harness/report/scale.h"
#include "harness/report/sections.h"

#include <math.h>

enum { MOST_BARS = 60, LEAST_SINKS = 2 };

/* The histograms of a class share a range, which leaves out this much of all errors at each end. */
static const double TAIL_SHARE = 0.04;
static const double LEAST_NOTED_PCT = 0.5; /* of a panel's sinks beyond the range */
static const double FARTHEST = 3;          /* times beyond the goldens that an estimate is drawn */

struct choice {
    const struct contest *contest;
    size_t count, series[MOST_PANELS];
};

static struct choice choose(const struct writing *page, const struct contest *contest)
{
    struct choice choice = {.contest = contest};
    choice.count = contest_choose(page->standings, contest, MOST_PANELS, choice.series);
    return choice;
}

static struct phrase scope_words(const struct writing *page, const struct choice *choice)
{
    size_t settings = layout_settings(page->layout);
    struct phrase together =
        phrase(" The %s settings are taken together.", figure_count(settings).text);
    return phrase("%s %s", settings > 1 ? together.text : "",
                  choice_words(choice->count, choice->contest->entries).text);
}

/* The sinks in the fine bins from `first` up to `end`. */
static double count_between(const struct series_samples *samples, enum sink_class sink_class,
                            long first, long end)
{
    double count = 0;
    for (enum sink_class c = CLASS_NEAR; c < CLASS_COUNT; c++)
        for (long bin = first; (sink_class == CLASS_ALL || c == sink_class) && bin < end; bin++)
            count += samples->bin[c][bin];
    return count;
}

/* In fine bins. */
struct binning {
    long first, width, bars;
};

static double count_chosen(const struct writing *page, const struct choice *choice,
                           enum sink_class sink_class, long first, long end)
{
    double count = 0;
    for (size_t i = 0; i < choice->count; i++)
        count += count_between(&page->samples->series[choice->series[i]], sink_class, first, end);
    return count;
}

static struct binning fit_bins(const struct writing *page, const struct choice *choice,
                               enum sink_class sink_class)
{
    static const long widths[] = {1, 2, 5, 10, 20, 50};
    double tail = TAIL_SHARE * count_chosen(page, choice, sink_class, 0, FINE_BINS);
    long first = 0, end = FINE_BINS;
    for (double below = 0; first < ZERO_BIN - 1; first++)
        if ((below += count_chosen(page, choice, sink_class, first, first + 1)) > tail)
            break;
    for (double above = 0; end > ZERO_BIN + 1; end--)
        if ((above += count_chosen(page, choice, sink_class, end - 1, end)) > tail)
            break;
    const long *width = widths;
    while (end - first > MOST_BARS * *width)
        width++;
    long first_bar = first / *width - 2, end_bar = (end + *width - 1) / *width + 2;
    first_bar = first_bar < 0 ? 0 : first_bar;
    end_bar = end_bar > FINE_BINS / *width ? FINE_BINS / *width : end_bar;
    return (struct binning){first_bar * *width, *width, end_bar - first_bar};
}

static void add_histogram(struct plot *plot, const struct writing *page, size_t series,
                          enum sink_class sink_class, struct binning bins)
{
    const struct series_samples *samples = &page->samples->series[series];
    long end = bins.first + bins.bars * bins.width;
    double total = count_between(samples, sink_class, 0, FINE_BINS);
    if (total == 0)
        return;
    /* The first and last fine bins hold whatever lies beyond them. */
    double within = count_between(samples, sink_class, bins.first ? bins.first : 1,
                                  end < FINE_BINS ? end : FINE_BINS - 1);
    double beyond_pct = 100 * (1 - within / total);
    struct phrase beyond = phrase(" (%.0f%% off scale)", beyond_pct);
    plot_panel(plot,
               phrase("%s%s", standings_metric(page->standings, series),
                      beyond_pct > LEAST_NOTED_PCT ? beyond.text : "")
                   .text,
               (struct axis){.label = "Error (%)"}, (struct axis){.label = "Sinks (%)"});
    plot_curve(plot, NULL, CURVE_BARS);
    for (long from = bins.first; from < end; from += bins.width) {
        long to = from + bins.width;
        double count = count_between(samples, sink_class, from == bins.first ? 0 : from,
                                     to == end ? FINE_BINS : to);
        plot_point(plot, ((double)(from + to) / 2 - ZERO_BIN) / BINS_PER_PCT, 100 * count / total);
    }
    plot_vertical(plot, 0, NULL);
}

static void write_histograms(struct writing *page, const struct choice *choice,
                             enum sink_class sink_class)
{
    const char *quantity = choice->contest->quantity;
    struct statistics sinks =
        standings_get(page->standings, EVERY_SETTING, choice->series[0], sink_class);
    if (sinks.sinks + sinks.not_applicable == 0)
        return;
    struct binning bins = fit_bins(page, choice, sink_class);
    struct plot plot = {0};
    plot_title(&plot, "%s error at %s sinks (%s)", quantity_title(page->layout, quantity).text,
               class_name(sink_class), figure_count(sinks.sinks + sinks.not_applicable).text);
    plot_note(&plot,
              "Bins are %g%% wide, and the two at the ends take what is off scale. The vertical "
              "scales differ.%s",
              (double)bins.width / BINS_PER_PCT, scope_words(page, choice).text);
    for (size_t i = 0; i < choice->count; i++)
        add_histogram(&plot, page, choice->series[i], sink_class, bins);
    page_tab_begin(page->out, phrase("%s sinks", class_name(sink_class)).text);
    write_plot(page, &plot, phrase("histogram_%s_%s", quantity, class_name(sink_class)));
    page_tab_end(page->out);
}

/* A single sink at a single setting has no distribution to draw. */
static bool has_many_sinks(const struct writing *page)
{
    return page->samples->rows >= LEAST_SINKS;
}

void section_histograms(struct writing *page)
{
    const struct standings *standings = page->standings;
    if (!has_many_sinks(page))
        return;
    page_section(page->out, "Histograms");
    for (size_t q = 0; q < standings->contests; q++) {
        struct choice choice = choose(page, &standings->contest[q]);
        write_quantity_tab(page, choice.contest);
        for (size_t c = 0; c < standings->classes; c++)
            write_histograms(page, &choice, standings->sink_class[c]);
        page_tab_end(page->out);
    }
}

/* The sampled sinks of a class, and then its worst; false past the last. */
static bool dot_at(const struct series_samples *samples, enum sink_class sink_class, size_t *index,
                   struct dot *dot)
{
    const struct dots *dots = &samples->dots[sink_class];
    if (*index < dots->count) {
        *dot = dots->item[(*index)++];
        return true;
    }
    while (*index < dots->count + samples->worst.count) {
        const struct extreme *worst = &samples->worst.item[(*index)++ - dots->count];
        *dot = (struct dot){.golden = worst->golden, .estimate = worst->estimate};
        if (worst->sink_class == sink_class)
            return true;
    }
    return false;
}

static struct extent golden_extent(const struct writing *page, const struct choice *choice)
{
    struct extent extent = {0};
    struct dot dot;
    for (size_t i = 0; i < choice->count; i++)
        for (enum sink_class c = CLASS_NEAR; c < CLASS_COUNT; c++)
            for (size_t index = 0;
                 dot_at(&page->samples->series[choice->series[i]], c, &index, &dot);)
                extent_add(&extent, &(struct axis){.log = true}, dot.golden);
    return extent;
}

/* The near sinks go on top, since they stray most. */
static void add_dots(struct plot *plot, const struct writing *page, size_t series,
                     struct extent goldens)
{
    const struct series_samples *samples = &page->samples->series[series];
    struct dot dot;
    for (size_t done = 0; done < CLASS_COUNT; done++) {
        enum sink_class c = (enum sink_class)(CLASS_ALL - done);
        if (samples->dots[c].count > 0)
            plot_curve(plot, page->standings->classes > 1 ? class_name(c) : NULL, CURVE_CLOUD);
        for (size_t index = 0; dot_at(samples, c, &index, &dot);)
            plot_point(plot, dot.golden,
                       fmax(goldens.low / FARTHEST, fmin(dot.estimate, goldens.high * FARTHEST)));
    }
    plot_curve(plot, NULL, CURVE_GUIDE);
    plot_point(plot, goldens.low, goldens.low);
    plot_point(plot, goldens.high, goldens.high);
}

static void write_scatter(struct writing *page, const struct choice *choice)
{
    const struct contest *contest = choice->contest;
    const char *unit = unit_symbol(contest->unit);
    struct phrase golden =
        phrase("Golden %s (%s)", quantity_words(page->layout, contest->quantity).text, unit);
    struct phrase estimate = phrase("Estimate (%s)", unit);
    struct extent goldens = golden_extent(page, choice);
    struct plot plot = {.same_axes = true};
    plot_title(&plot, "%s: estimate against golden",
               quantity_title(page->layout, contest->quantity).text);
    plot_note(&plot,
              "Up to %d sinks of each class, drawn evenly, and each metric's %d worst. The grey "
              "line is no error; "
              "an estimate far off the scale stands at its edge.%s",
              MOST_DOTS, MOST_WORST, scope_words(page, choice).text);
    for (size_t i = 0; i < choice->count; i++) {
        plot_panel(&plot, standings_metric(page->standings, choice->series[i]),
                   (struct axis){.label = golden.text, .log = true},
                   (struct axis){.label = estimate.text, .log = true});
        add_dots(&plot, page, choice->series[i], goldens);
    }
    write_plot(page, &plot, phrase("scatter_%s", contest->quantity));
}

void section_scatter(struct writing *page)
{
    if (!has_many_sinks(page))
        return;
    page_section(page->out, "Against the golden");
    for (size_t q = 0; q < page->standings->contests; q++) {
        struct choice choice = choose(page, &page->standings->contest[q]);
        write_quantity_tab(page, choice.contest);
        write_scatter(page, &choice);
        page_tab_end(page->out);
    }
}
