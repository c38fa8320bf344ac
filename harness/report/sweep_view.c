/* What a sweep's statistics do not hold: at which settings each remark of the rows was made, and
 * at which each column was empty. */
#include "harness/report/figures.h"
#include "harness/report/sweep.h"
#include "harness/report/wording.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_REMARKS = 512, MOST_STRETCHES = 4 };

static const char UNDERDAMPED[] = "underdamped";

/* "before the time of flight" for "u22", or "underdamped" for "". */
struct remark {
    const char *words, *metric;
    unsigned char *where; /* a bit for each setting */
};

struct damping {
    size_t sinks, underdamped;
};

struct sweep_view {
    const struct sheet *sheet;
    size_t settings, bytes;
    unsigned char *empty; /* [column * bytes], a bit for each setting */
    struct damping *damping;
    bool rings;
    size_t remarks;
    struct remark remark[MOST_REMARKS];
    struct arena arena;
};

struct sweep_view *sweep_view_new(void)
{
    return calloc(1, sizeof(struct sweep_view));
}

void sweep_view_free(struct sweep_view *view)
{
    if (view)
        arena_free(&view->arena);
    free(view);
}

static void set_bit(unsigned char *bits, size_t index)
{
    bits[index / CHAR_BIT] |= (unsigned char)(1U << index % CHAR_BIT);
}

static bool has_bit(const unsigned char *bits, size_t index)
{
    return bits[index / CHAR_BIT] >> index % CHAR_BIT & 1;
}

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    struct sweep_view *view = context;
    view->sheet = &result->record.layout.sheet[SHEET_SINKS];
    view->settings = layout_settings(&result->record.layout);
    view->bytes = view->settings / CHAR_BIT + 1;
    view->empty = ARENA_NEW(&view->arena, unsigned char, view->sheet->columns * view->bytes + 1);
    view->damping = ARENA_NEW(&view->arena, struct damping, view->settings);
    return (view->empty && view->damping) || fail_memory(error);
}

static bool spells(const char *whole, const char *part, size_t length)
{
    return strncmp(whole, part, length) == 0 && whole[length] == '\0';
}

static bool note(struct sweep_view *view, size_t setting, const char *words, size_t words_length,
                 const char *metric, size_t metric_length)
{
    struct remark *remark = view->remark, *end = remark + view->remarks;
    while (remark < end && !(spells(remark->metric, metric, metric_length) &&
                             spells(remark->words, words, words_length)))
        remark++;
    if (remark == view->remark + MOST_REMARKS)
        return true;
    if (remark == end) {
        *remark = (struct remark){arena_strndup(&view->arena, words, words_length),
                                  arena_strndup(&view->arena, metric, metric_length),
                                  ARENA_NEW(&view->arena, unsigned char, view->bytes)};
        if (!remark->words || !remark->metric || !remark->where)
            return false;
        view->remarks++;
    }
    set_bit(remark->where, setting);
    return true;
}

/* Notes read "WORDS; WORDS: METRIC METRIC; ...". */
static bool read_notes(struct sweep_view *view, const struct row *row)
{
    for (const char *at = row->notes; at && *at; at += strspn(at, "; ")) {
        const char *words = at;
        size_t length = strcspn(at, ":;");
        at += length;
        if (spells(UNDERDAMPED, words, length)) {
            view->damping[row->setting].underdamped++;
            view->rings = true;
        }
        if (*at != ':' && !note(view, row->setting, words, length, "", 0))
            return false;
        for (at += strspn(at, ": "); *at && *at != ';'; at += strspn(at, " ")) {
            size_t name = strcspn(at, " ;");
            if (!note(view, row->setting, words, length, at, name))
                return false;
            at += name;
        }
    }
    return true;
}

static bool watch(void *context, const struct row *row, struct error *error)
{
    struct sweep_view *view = context;
    if (row->sheet != SHEET_SINKS)
        return true;
    view->damping[row->setting].sinks++;
    for (size_t i = 0; i < view->sheet->columns; i++)
        if (isnan(row->value[i]))
            set_bit(&view->empty[i * view->bytes], row->setting);
    return read_notes(view, row) || fail_memory(error);
}

struct run_observer sweep_view_observer(struct sweep_view *view)
{
    return (struct run_observer){.context = view, .begin = begin, .row = watch};
}

double sweep_view_underdamped(const struct sweep_view *view, size_t setting)
{
    const struct damping *damping = &view->damping[setting];
    return damping->sinks ? (double)damping->underdamped / (double)damping->sinks : 0;
}

bool sweep_view_rings(const struct sweep_view *view)
{
    return view->rings;
}

/* ---- The table ---- */

static size_t count_bits(const struct sweep_view *view, const unsigned char *bits)
{
    size_t count = 0;
    for (size_t i = 0; i < view->settings; i++)
        count += has_bit(bits, i);
    return count;
}

static void add_where(struct table *table, const struct sweep *sweep, const unsigned char *bits)
{
    const struct dimension *along = sweep->dimension;
    size_t settings = sweep->view->settings, count = count_bits(sweep->view, bits), stretches = 0;
    struct phrase where = {""};
    for (size_t i = 0; sweep->dimensions == 1 && i < settings; i++) {
        if (!has_bit(bits, i))
            continue;
        size_t first = i;
        while (along->number && i + 1 < settings && has_bit(bits, i + 1))
            i++;
        where = phrase("%s%s%s%s%s", where.text, stretches++ ? ", " : "", along->text[first],
                       i > first ? " to " : "", i > first ? along->text[i] : "");
    }
    if (count == settings)
        table_text(table, "every point");
    else if (stretches == 0 || stretches > MOST_STRETCHES)
        table_text(table, "%s of %s points", figure_count(count).text, figure_count(settings).text);
    else
        table_text(table, "%s %s%s%s", along->name, where.text, *along->unit ? " " : "",
                   along->unit);
}

static void note_turn(struct table *table, const struct sweep *sweep, const unsigned char *bits)
{
    const struct dimension *along = sweep->dimension;
    for (size_t i = 1; sweep->dimensions == 1 && along->number && i < along->values; i++) {
        if (has_bit(bits, i) != has_bit(bits, i - 1)) {
            table_note(table, "%s underdamped (4 m2 < 3 m1^2) between %s = %s and %s%s%s.",
                       sweep->is_single ? "It turns" : "The first sink turns", along->name,
                       along->text[i - 1], along->text[i], *along->unit ? " " : "", along->unit);
            return;
        }
    }
}

static const char *describe_empty(const struct sweep *sweep, const struct column *column)
{
    const struct tallies *tallies = &sweep->standings->result->record.tallies;
    const char *words = "no value", *joint = " (";
    for (size_t i = 0; words && i < tallies->count; i++) {
        const struct tally *tally = &tallies->item[i];
        bool is_caution = strstr(tally->remark, "time of flight") != NULL;
        if (is_caution || strcmp(tally->subject, column->name) != 0)
            continue;
        words = arena_printf(sweep->arena, "%s%s%s", words, joint, tally->remark);
        joint = "; or ";
    }
    return words && *joint == ';' ? arena_printf(sweep->arena, "%s)", words) : words;
}

static bool same_bits(const struct sweep_view *view, const unsigned char *a, const unsigned char *b)
{
    return memcmp(a, b, view->bytes) == 0;
}

/* How many of a metric's columns there are, and how many are empty exactly at `bits`. */
static size_t count_columns(const struct sweep_view *view, const char *metric,
                            const unsigned char *bits, size_t *alike)
{
    size_t columns = *alike = 0;
    for (size_t i = 0; i < view->sheet->columns; i++) {
        if (strcmp(view->sheet->column[i].metric, metric) != 0)
            continue;
        columns++;
        *alike += same_bits(view, &view->empty[i * view->bytes], bits);
    }
    return columns;
}

/* The rows' remarks, less those that only explain an empty cell, and then the empty cells. */
static bool gather(const struct sweep *sweep, struct remark *list, size_t *count)
{
    const struct sweep_view *view = sweep->view;
    size_t alike;
    for (size_t i = 0; i < view->remarks; i++) {
        const struct remark *remark = &view->remark[i];
        count_columns(view, remark->metric, remark->where, &alike);
        if (!*remark->metric || alike == 0)
            list[(*count)++] = *remark;
    }
    for (size_t i = 0; i < view->sheet->columns; i++) {
        const struct column *column = &view->sheet->column[i];
        unsigned char *bits = &view->empty[i * view->bytes];
        if (column->role != COLUMN_ESTIMATE || count_bits(view, bits) == 0)
            continue;
        bool is_whole = count_columns(view, column->metric, bits, &alike) == alike;
        struct remark *remark = &list[(*count)++];
        remark->words = describe_empty(sweep, column);
        remark->metric =
            is_whole ? column->metric
                     : arena_printf(sweep->arena, "%s's %s", column->metric, column->quantity);
        remark->where = bits;
        if (!remark->words || !remark->metric)
            return false;
    }
    return true;
}

/* One row for `first` and the later remarks like it, which it strikes out. */
static void add_regime(struct table *table, const struct sweep *sweep, struct remark *first,
                       const struct remark *end)
{
    struct remark shared = *first;
    struct strings metrics = {0};
    struct text what = {0};
    text_add(&what, shared.words);
    for (struct remark *remark = first; remark < end; remark++) {
        if (!remark->words || strcmp(remark->words, shared.words) != 0 ||
            !same_bits(sweep->view, remark->where, shared.where))
            continue;
        remark->words = NULL;
        if (!*remark->metric || strings_have(&metrics, remark->metric))
            continue;
        text_printf(&what, "%s%s", metrics.count ? ", " : ": ", remark->metric);
        table->failed |= !strings_add(&metrics, sweep->arena, remark->metric);
    }
    add_where(table, sweep, shared.where);
    table_text(table, "%s", text_string(&what));
    if (strcmp(shared.words, UNDERDAMPED) == 0)
        note_turn(table, sweep, shared.where);
    table->failed |= what.failed;
    text_free(&what);
}

void sweep_regimes(struct table *table, const struct sweep *sweep)
{
    const struct sweep_view *view = sweep->view;
    table_title(table, "What changes along the sweep%s",
                sweep->is_single ? "" : ", at one sink or more");
    table_field(table, NULL, "where", FIELD_TEXT);
    table_field(table, NULL, "what", FIELD_TEXT);
    struct remark *list =
        ARENA_NEW(sweep->arena, struct remark, view->remarks + view->sheet->columns + 1);
    size_t count = 0;
    if (!list || !gather(sweep, list, &count)) {
        table->failed = true;
        return;
    }
    for (int of_metrics = 0; of_metrics < 2; of_metrics++)
        for (size_t i = 0; i < count; i++)
            if (list[i].words && (of_metrics || !*list[i].metric))
                add_regime(table, sweep, &list[i], list + count);
}
