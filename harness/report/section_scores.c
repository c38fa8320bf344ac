/* The answer, and the tables behind it. */
#include "harness/report/figures.h"
#include "harness/report/sections.h"
#include "harness/report/summary.h"

#include <math.h>

enum { MOST_CARD_ROWS = 3, MOST_DETAIL_ROWS = 2500 };

/* Ratios of two mean errors. Only between the last two is the ratio worth saying. */
static const double LEVEL = 1.0005, CLEAR_LEAD = 1.1, VAST_LEAD = 100;

static struct phrase margin_words(const struct verdict *verdict)
{
    if (!verdict->second.metric)
        return phrase("%s", "");
    double best = verdict->best.statistics.mean_abs_pct,
           next = verdict->second.statistics.mean_abs_pct;
    struct figure pct = figure_percent(next);
    if (next <= best * LEVEL)
        return phrase(" Level with %s.", verdict->second.metric);
    if (next < best * CLEAR_LEAD || next >= best * VAST_LEAD)
        return phrase(" Next: %s, %s%%.", verdict->second.metric, pct.text);
    return phrase(" Next: %s, %s%% (%s×).", verdict->second.metric, pct.text,
                  figure_digits(next / best, 2).text);
}

static void write_card(struct writing *page, const struct contest *contest,
                       enum sink_class sink_class, bool among_classes)
{
    struct verdict verdict = standings_verdict(page->standings, contest, EVERY_SETTING, sink_class);
    if (!verdict.best.metric)
        return;
    const struct statistics *best = &verdict.best.statistics;
    struct text detail = {0}, caution = {0};
    text_printf(&detail, "Mean error %s%%, worst %s%%.%s", figure_percent(best->mean_abs_pct).text,
                figure_percent(fabs(statistics_worst(best))).text, margin_words(&verdict).text);
    const struct placing *familiar = &verdict.familiar;
    if (familiar->metric && familiar->metric != verdict.best.metric &&
        familiar->metric != verdict.second.metric)
        text_printf(&detail, " Compare %s, %s%%%s.", familiar->metric,
                    figure_percent(familiar->statistics.mean_abs_pct).text,
                    statistics_is_partial(&familiar->statistics) ? " where it applies" : "");
    verdict_caution(&caution, &verdict);
    struct phrase label = phrase("%s%s", quantity_title(page->layout, contest->quantity).text,
                                 sink_class == CLASS_ALL && !among_classes
                                     ? ""
                                     : phrase(", %s sinks (%s)", class_name(sink_class),
                                              figure_count(best->sinks + best->not_applicable).text)
                                           .text);
    page_card(page->out, label.text, verdict.best.metric, text_string(&detail),
              text_string(&caution));
    page->out->failed |= detail.failed || caution.failed;
    text_free(&detail);
    text_free(&caution);
}

void section_answer(struct writing *page)
{
    const struct standings *standings = page->standings;
    size_t settings = layout_settings(page->layout);
    bool by_class = standings->classes > 1 && standings->contests <= MOST_CARD_ROWS;
    page_section(page->out, "Best metrics");
    page_paragraph(page->out, PROSE_PLAIN, "The metric with the lowest mean error against %s%s.",
                   golden_words(page->record),
                   settings > 1
                       ? phrase(", over the %s settings together", figure_count(settings).text).text
                       : "");
    page_cards_begin(page->out);
    for (size_t q = 0; q < standings->contests; q++) {
        if (by_class && q > 0) {
            page_cards_end(page->out);
            page_cards_begin(page->out);
        }
        for (size_t c = by_class ? 0 : standings->classes - 1; c < standings->classes; c++)
            write_card(page, &standings->contest[q], standings->sink_class[c], by_class);
    }
    page_cards_end(page->out);
    if (standings->classes > 1 && !by_class) {
        struct table table = {0};
        summary_winners(&table, standings);
        write_table(page, &table);
    }
    page_paragraph(page->out, PROSE_NOTE, "Error is (estimate - golden) / golden. %s",
                   standings->classes > 1 ? class_definition : "");
    if (page->layout->sheet[SHEET_NOISE].columns)
        page_paragraph(page->out, PROSE_NOTE, "%s", noise_definition);
}

struct tabbing {
    struct writing *page;
    const struct contest *open; /* whose tab is being filled */
};

static void close_tab(const struct tabbing *tabbing)
{
    if (tabbing->open) {
        page_row_end(tabbing->page->out);
        page_tab_end(tabbing->page->out);
    }
}

static void take_table(void *context, const struct table *table, const struct contest *contest)
{
    struct tabbing *tabbing = context;
    if (contest != tabbing->open) {
        close_tab(tabbing);
        write_quantity_tab(tabbing->page, contest);
        page_row_begin(tabbing->page->out);
        tabbing->open = contest;
    }
    table_html(tabbing->page->out, table);
}

static void write_details(struct writing *page, const struct contest *contest, size_t setting)
{
    for (size_t c = 0; c < page->standings->classes; c++) {
        enum sink_class sink_class = page->standings->sink_class[c];
        if (!standings_verdict(page->standings, contest, setting, sink_class).best.metric)
            continue;
        struct table table = {0};
        page_tab_begin(page->out, phrase("%s sinks", class_name(sink_class)).text);
        summary_details(&table, page->standings, contest, setting, sink_class);
        write_table(page, &table);
        page_tab_end(page->out);
    }
}

void section_errors(struct writing *page)
{
    const struct layout *layout = page->layout;
    page_section(page->out, "Errors");
    page_paragraph(page->out, PROSE_NOTE,
                   "Click a heading to sort by it. The lowest mean is shaded.");
    struct tabbing tabbing = {page, NULL};
    bool has_dagger = summary_errors(page->standings, take_table, &tabbing);
    close_tab(&tabbing);
    if (has_dagger)
        page_paragraph(page->out, PROSE_NOTE, "%s", dagger_note);

    size_t rows = page->samples->series_count * page->standings->classes * layout_settings(layout);
    bool by_setting = summary_lists_settings(layout) && rows <= MOST_DETAIL_ROWS;
    page_section(page->out, "Statistics");
    for (size_t q = 0; q < page->standings->contests; q++) {
        const struct contest *contest = &page->standings->contest[q];
        write_quantity_tab(page, contest);
        if (!by_setting)
            write_details(page, contest, EVERY_SETTING);
        for (size_t s = 0; by_setting && s < layout_settings(layout); s++) {
            page_tab_begin(page->out, setting_words(layout, s).text);
            write_details(page, contest, s);
            page_tab_end(page->out);
        }
        page_tab_end(page->out);
    }
}
