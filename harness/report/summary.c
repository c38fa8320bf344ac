/* The winners, the full statistics, and why cells are empty. */
#include "harness/report/summary.h"

#include "harness/report/figures.h"
#include "harness/report/wording.h"

#include <math.h>
#include <string.h>

static void add_percent(struct table *table, double pct)
{
    table_shown_as(table, pct, "%s", figure_percent(pct).text);
}

static void add_details(struct table *table, const struct statistics *statistics,
                        const struct verdict *verdict, bool has_ranks)
{
    add_percent(table, statistics->mean_abs_pct);
    if (statistics_is_partial(statistics))
        table_emphasise(table, EMPHASIS_DAGGER);
    else if (verdict->second.metric && verdict_won_by(verdict, statistics))
        table_emphasise(table, EMPHASIS_BEST);
    add_percent(table, statistics->std_abs_pct);
    if (has_ranks) {
        add_percent(table, statistics->median_abs_pct);
        add_percent(table, statistics->p99_abs_pct);
    }
    add_percent(table, statistics->mean_pct);
    add_percent(table, statistics->max_over_pct);
    add_percent(table, statistics->max_under_pct);
    for (size_t bin = 0; bin < ERROR_BINS; bin++)
        table_number(table, statistics->within_pct[bin], 1);
    table_digits(table, statistics->max_abs, 3);
    table_count(table, statistics->sinks);
    table_count(table, statistics->not_applicable);
}

void summary_details(struct table *table, const struct standings *standings,
                     const struct contest *contest, size_t setting, enum sink_class sink_class)
{
    static const char *const sizes[] = {"mean", "std", "median", "p99"};
    static const char *const signs[] = {"bias", "most over", "most under"};
    const struct layout *layout = &standings->result->record.layout;
    bool has_ranks = setting != EVERY_SETTING;
    table_title(table, "%s at %s sinks; %s", quantity_title(layout, contest->quantity).text,
                class_name(sink_class),
                has_ranks ? setting_words(layout, setting).text : "every setting");
    table_field(table, NULL, "metric", FIELD_NAME);
    for (size_t i = 0; i < (has_ranks ? 4U : 2U); i++)
        table_field(table, "|error| (%)", sizes[i], FIELD_NUMBER);
    for (size_t i = 0; i < 3; i++)
        table_field(table, "error (%)", signs[i], FIELD_NUMBER);
    for (size_t bin = 0; bin < ERROR_BINS; bin++)
        table_field(table, "% of sinks within", phrase("%g%%", error_bin_pct[bin]).text,
                    FIELD_NUMBER);
    table_field(table, "worst", unit_symbol(contest->unit), FIELD_NUMBER);
    table_field(table, "sinks", "scored", FIELD_NUMBER);
    table_field(table, "sinks", "n/a", FIELD_NUMBER);

    struct verdict verdict = standings_verdict(standings, contest, setting, sink_class);
    for (size_t i = 0; i < contest->entries; i++) {
        struct statistics statistics =
            standings_get(standings, setting, contest->series[i], sink_class);
        table_text(table, "%s", standings_metric(standings, contest->series[i]));
        add_details(table, &statistics, &verdict, has_ranks);
    }
}

static struct phrase coverage_words(const struct statistics *statistics)
{
    return phrase("%s of %s", figure_count(statistics->sinks).text,
                  figure_count(statistics->sinks + statistics->not_applicable).text);
}

void verdict_caution(struct text *out, const struct verdict *verdict)
{
    bool has_gaps = verdict->best.metric && verdict->best.statistics.not_applicable > 0;
    if (has_gaps)
        text_printf(out, "%s applies to %s sinks.", verdict->best.metric,
                    coverage_words(&verdict->best.statistics).text);
    if (verdict->partial.metric)
        text_printf(out, "%s%s has %s%%, but applies to only %s sinks.", has_gaps ? " " : "",
                    verdict->partial.metric,
                    figure_percent(verdict->partial.statistics.mean_abs_pct).text,
                    coverage_words(&verdict->partial.statistics).text);
}

static void add_placing(struct table *table, const struct placing *placing, enum emphasis emphasis)
{
    table_text(table, "%s", placing->metric ? placing->metric : "-");
    table_emphasise(table, emphasis);
    add_percent(table, placing->metric ? placing->statistics.mean_abs_pct : NAN);
}

static void add_winner(struct table *table, const struct standings *standings,
                       const struct contest *contest, enum sink_class sink_class, bool compares)
{
    struct verdict verdict = standings_verdict(standings, contest, EVERY_SETTING, sink_class);
    if (!verdict.best.metric)
        return;
    struct phrase quantity = quantity_words(&standings->result->record.layout, contest->quantity);
    table_text(table, "%s", quantity.text);
    table_text(table, "%s", class_name(sink_class));
    add_placing(table, &verdict.best, EMPHASIS_BEST);
    add_placing(table, &verdict.second, EMPHASIS_NONE);
    if (compares)
        add_placing(table, &verdict.familiar, EMPHASIS_NONE);
    if (compares && statistics_is_partial(&verdict.familiar.statistics))
        table_emphasise(table, EMPHASIS_DAGGER);
    struct text caution = {0};
    verdict_caution(&caution, &verdict);
    if (caution.length)
        table_note(table, "%s, %s: %s", capitalised(quantity.text).text, class_name(sink_class),
                   text_string(&caution));
    table->failed |= caution.failed;
    text_free(&caution);
}

/* Whether a familiar metric might be missing from the first two places. */
static bool has_comparison(const struct standings *standings)
{
    for (const struct contest *contest = standings->contest;
         contest < standings->contest + standings->contests; contest++)
        if (contest->entries > 2 &&
            standings_verdict(standings, contest, EVERY_SETTING, CLASS_ALL).familiar.metric)
            return true;
    return false;
}

void summary_winners(struct table *table, const struct standings *standings)
{
    static const char *const headings[] = {"best", "next", "compare"};
    bool compares = has_comparison(standings);
    size_t classes = standings->classes > 1 ? standings->classes - 1 : 1;
    table_title(table, "Lowest mean |error|%s",
                layout_settings(&standings->result->record.layout) > 1 ? ", over every setting"
                                                                       : "");
    table_field(table, NULL, "quantity", FIELD_TEXT);
    table_field(table, NULL, "sinks", FIELD_TEXT);
    table->label_fields = 2;
    for (size_t i = 0; i < (compares ? 3U : 2U); i++) {
        table_field(table, NULL, headings[i], FIELD_NAME);
        table_field(table, NULL, "%", FIELD_NUMBER);
    }
    for (size_t q = 0; q < standings->contests; q++)
        for (size_t c = 0; c < classes && standings->contest[q].entries > 1; c++)
            add_winner(table, standings, &standings->contest[q], standings->sink_class[c],
                       compares);
}

/* The metric of the column that a tally is about, or NULL if it is about something else. */
static const char *metric_of(const struct layout *layout, const struct tally *tally)
{
    for (const struct sheet *sheet = layout->sheet; sheet < layout->sheet + SHEET_COUNT; sheet++)
        for (size_t i = 0; i < sheet->columns; i++)
            if (sheet->column[i].role == COLUMN_ESTIMATE &&
                strcmp(sheet->column[i].name, tally->subject) == 0)
                return sheet->column[i].metric;
    return NULL;
}

/* One row for every tally of a column that shares the remark of `first`, if none came before. */
static void add_shared_remark(struct table *table, const struct run_record *record,
                              const struct tally *first)
{
    const struct tallies *tallies = &record->tallies;
    struct strings metrics = {0};
    size_t count = 0;
    for (const struct tally *tally = tallies->item; tally < tallies->item + tallies->count;
         tally++) {
        const char *metric = metric_of(&record->layout, tally);
        if (!metric || strcmp(tally->remark, first->remark) != 0)
            continue;
        if (tally < first)
            return;
        count += tally->count;
        if (!strings_have(&metrics, metric))
            table->failed |= !strings_add(&metrics, &table->arena, metric);
    }
    struct text names = {0};
    for (size_t i = 0; i < metrics.count; i++)
        text_printf(&names, "%s%s", i ? ", " : "", metrics.item[i]);
    table_count(table, count);
    bool needs_ramp = strcmp(first->remark, wb_status_message(WB_NEEDS_RAMP)) == 0;
    table_text(table, "%s: %s%s", text_string(&names), first->remark,
               needs_ramp ? " (try --ramp 50p)" : "");
    table->failed |= names.failed;
    text_free(&names);
}

void summary_remarks(struct table *table, const struct run_record *record)
{
    table_title(table, "Empty cells and cautions");
    table_field(table, NULL, "times", FIELD_NUMBER);
    table_field(table, NULL, "what and why", FIELD_TEXT);
    for (size_t i = 0; i < record->tallies.count; i++) {
        const struct tally *tally = &record->tallies.item[i];
        if (metric_of(&record->layout, tally)) {
            add_shared_remark(table, record, tally);
        } else {
            table_count(table, tally->count);
            table_text(table, "%s%s%s", tally->subject, *tally->subject ? ": " : "", tally->remark);
        }
    }
}
