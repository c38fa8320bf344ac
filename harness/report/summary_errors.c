/* Each metric's error by class. The layout follows the run, so that it stays within 80 columns:
 *
 *     a few settings                a table for each ramp, with the drivers side by side
 *     one setting, or a sweep       the mean and the worst error
 *     the same, with one class      the quantities side by side
 *
 * Where each quantity has only a few metrics, as in a noise run, they share a table. */
#include "harness/report/figures.h"
#include "harness/report/summary.h"
#include "harness/report/wording.h"

enum { MOST_LISTED_SETTINGS = 12, FEW_METRICS = 3, MOST_SIDE_BY_SIDE = 3 };
enum { MOST_SLOTS = MOST_LISTED_SETTINGS * CLASS_COUNT };

const char dagger_note[] =
    "† The metric applies to under 95% of these sinks, and is scored on those alone.";

/* A field of figures. */
struct slot {
    size_t setting;
    enum sink_class sink_class;
    bool is_worst; /* and not the mean */
};

struct drafting {
    const struct standings *standings;
    const struct layout *layout;
    table_taker *take;
    void *context;
    struct table table;
    size_t slots;
    struct slot slot[MOST_SLOTS];
    bool has_dagger;
};

bool summary_lists_settings(const struct layout *layout)
{
    return layout->varied.count == 0 && layout_settings(layout) <= MOST_LISTED_SETTINGS;
}

/* The mean error is then the size of the worst, and is not shown. */
static bool has_one_row(const struct standings *standings)
{
    const struct run_record *record = &standings->result->record;
    return record->counts.sinks == 1 && layout_settings(&record->layout) == 1;
}

static void add_slot(struct drafting *draft, const char *group, const char *heading,
                     struct slot slot)
{
    table_field(&draft->table, group, heading, FIELD_NUMBER);
    draft->slot[draft->slots++] = slot;
}

static void add_figure(struct drafting *draft, const struct statistics *statistics, bool is_worst,
                       const struct verdict *verdict)
{
    double pct = is_worst ? statistics_worst(statistics) : statistics->mean_abs_pct;
    table_shown_as(&draft->table, pct, "%s",
                   (is_worst ? figure_signed(pct) : figure_brief(pct)).text);
    if (statistics->sinks == 0)
        return;
    if (statistics_is_partial(statistics)) {
        table_emphasise(&draft->table, EMPHASIS_DAGGER);
        draft->has_dagger = true;
    } else if ((!is_worst || has_one_row(draft->standings)) && verdict->second.metric &&
               verdict_won_by(verdict, statistics)) {
        table_emphasise(&draft->table, EMPHASIS_BEST);
    }
}

static void add_contest(struct drafting *draft, const struct contest *contest, bool is_shared)
{
    const struct standings *standings = draft->standings;
    struct verdict verdict[MOST_SLOTS] = {0};
    for (size_t s = 0; s < draft->slots; s++)
        verdict[s] = standings_verdict(standings, contest, draft->slot[s].setting,
                                       draft->slot[s].sink_class);
    for (size_t i = 0; i < contest->entries; i++) {
        if (is_shared)
            table_text(&draft->table, "%s", quantity_words(draft->layout, contest->quantity).text);
        table_text(&draft->table, "%s", standings_metric(standings, contest->series[i]));
        for (size_t s = 0; s < draft->slots; s++) {
            const struct slot *slot = &draft->slot[s];
            struct statistics statistics =
                standings_get(standings, slot->setting, contest->series[i], slot->sink_class);
            add_figure(draft, &statistics, slot->is_worst, &verdict[s]);
        }
    }
}

static void add_sink_counts(struct drafting *draft, const struct contest *contest, bool is_shared)
{
    if (is_shared)
        table_text(&draft->table, "%s", "");
    draft->table.has_footer = true;
    table_text(&draft->table, "(sinks)");
    table_emphasise(&draft->table, EMPHASIS_FAINT);
    for (size_t s = 0; s < draft->slots; s++) {
        const struct slot *slot = &draft->slot[s];
        struct statistics statistics =
            standings_get(draft->standings, slot->setting, contest->series[0], slot->sink_class);
        size_t sinks = statistics.sinks + statistics.not_applicable;
        table_shown_as(&draft->table, (double)sinks, "%zu", sinks);
        table_emphasise(&draft->table, EMPHASIS_FAINT);
    }
}

static void hand_over(struct drafting *draft, const struct contest *contest)
{
    draft->take(draft->context, &draft->table, contest);
    table_free(&draft->table);
    draft->slots = 0;
}

static struct phrase scope_words(const struct layout *layout)
{
    size_t settings = layout_settings(layout);
    return settings == 1 ? phrase("%s", "")
                         : phrase(", over %s %s", figure_count(settings).text,
                                  layout->varied.count ? "points" : "settings");
}

static void plan_mean_and_worst(struct drafting *draft, const char *subject)
{
    const struct standings *standings = draft->standings;
    table_title(&draft->table, "%s: error in %%%s", subject, scope_words(draft->layout).text);
    for (int is_worst = 0; is_worst < 2; is_worst++) {
        const char *figure = is_worst ? "worst error" : "mean |error|";
        for (size_t c = 0; c < standings->classes; c++) {
            struct slot slot = {EVERY_SETTING, standings->sink_class[c], is_worst};
            if (standings->classes == 1)
                add_slot(draft, NULL, figure, slot);
            else if (!is_worst || slot.sink_class != CLASS_ALL)
                add_slot(draft, figure, class_name(slot.sink_class), slot);
        }
    }
}

/* The drivers at one ramp; or, where there is one driver, the ramps. */
static void plan_settings(struct drafting *draft, const char *subject, size_t ramp)
{
    const struct layout *layout = draft->layout;
    const struct standings *standings = draft->standings;
    bool by_driver = layout->rds > 1;
    table_title(&draft->table, "%s, %s: mean |error| in %%", subject,
                by_driver ? ramp_words(layout->ramp_ps[ramp]).text
                          : driver_words(layout->rd_ohm[0]).text);
    for (size_t i = 0; i < (by_driver ? layout->rds : layout->ramps); i++) {
        struct setting at = {0, by_driver ? i : 0, by_driver ? ramp : i};
        struct phrase name =
            by_driver ? driver_words(layout->rd_ohm[i]) : ramp_words(layout->ramp_ps[i]);
        struct slot slot = {setting_index(layout, at), CLASS_ALL, false};
        if (standings->classes == 1)
            add_slot(draft, NULL, name.text, slot);
        for (size_t c = 0; c + 1 < standings->classes; c++) {
            slot.sink_class = standings->sink_class[c];
            add_slot(draft, name.text, class_name(slot.sink_class), slot);
        }
    }
}

/* The tables of `count` contests from `first`. */
static void tabulate(struct drafting *draft, const struct contest *first, size_t count)
{
    const struct layout *layout = draft->layout;
    bool is_shared = count > 1;
    bool by_setting = summary_lists_settings(layout) && layout_settings(layout) > 1;
    struct phrase subject =
        is_shared ? phrase("Each quantity") : quantity_title(layout, first->quantity);
    for (size_t ramp = 0; ramp < (by_setting && layout->rds > 1 ? layout->ramps : 1); ramp++) {
        if (is_shared)
            table_field(&draft->table, NULL, "quantity", FIELD_TEXT);
        table_field(&draft->table, NULL, "metric", FIELD_NAME);
        draft->table.label_fields = is_shared ? 2 : 1;
        if (by_setting)
            plan_settings(draft, subject.text, ramp);
        else
            plan_mean_and_worst(draft, subject.text);
        for (size_t i = 0; i < count; i++)
            add_contest(draft, &first[i], is_shared);
        add_sink_counts(draft, &first[count - 1], is_shared);
        hand_over(draft, is_shared ? NULL : first);
    }
}

static void add_across(struct drafting *draft, const char *metric, const struct verdict *verdict)
{
    const struct standings *standings = draft->standings;
    table_text(&draft->table, "%s", metric);
    for (size_t q = 0; q < standings->contests; q++) {
        int series =
            scoreboard_find(&standings->result->scores, standings->contest[q].quantity, metric);
        for (int is_worst = has_one_row(standings); is_worst < 2; is_worst++) {
            if (series < 0) {
                table_text(&draft->table, "%s", "");
                continue;
            }
            struct statistics statistics =
                standings_get(standings, EVERY_SETTING, (size_t)series, CLASS_ALL);
            add_figure(draft, &statistics, is_worst, &verdict[q]);
        }
    }
}

static void tabulate_across(struct drafting *draft)
{
    const struct standings *standings = draft->standings;
    struct table *table = &draft->table;
    struct verdict verdict[MOST_SIDE_BY_SIDE] = {0};
    table_title(table, "Error in %%%s", scope_words(draft->layout).text);
    table_field(table, NULL, "metric", FIELD_NAME);
    for (size_t q = 0; q < standings->contests; q++) {
        struct phrase group = quantity_words(draft->layout, standings->contest[q].quantity);
        if (has_one_row(standings)) {
            table_field(table, NULL, group.text, FIELD_NUMBER);
        } else {
            table_field(table, group.text, "mean", FIELD_NUMBER);
            table_field(table, group.text, "worst", FIELD_NUMBER);
        }
        verdict[q] = standings_verdict(standings, &standings->contest[q], EVERY_SETTING, CLASS_ALL);
    }
    for (size_t i = 0; i < standings->metrics.count; i++)
        add_across(draft, standings->metrics.item[i], verdict);
    hand_over(draft, NULL);
}

bool summary_errors(const struct standings *standings, table_taker *take, void *context)
{
    const struct layout *layout = &standings->result->record.layout;
    struct drafting draft = {
        .standings = standings, .layout = layout, .take = take, .context = context};
    if (standings->contests == 0)
        return false;
    size_t entries = 0;
    for (size_t q = 0; q < standings->contests; q++)
        entries += standings->contest[q].entries;
    bool is_pooled = !summary_lists_settings(layout) || layout_settings(layout) == 1;
    if (standings->contests > MOST_SIDE_BY_SIDE && entries <= FEW_METRICS * standings->contests)
        tabulate(&draft, standings->contest, standings->contests);
    else if (is_pooled && standings->classes == 1 && standings->contests <= MOST_SIDE_BY_SIDE)
        tabulate_across(&draft);
    else
        for (size_t q = 0; q < standings->contests; q++)
            tabulate(&draft, &standings->contest[q], 1);
    return draft.has_dagger;
}
