#include "harness/report/samples.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool samples_begin(struct samples *samples, const struct run_result *result)
{
    const struct layout *layout = &result->record.layout;
    size_t series_count = result->scores.series_count;
    samples->board = &result->scores;
    samples->sheet = layout->sheet[SHEET_NOISE].columns ? SHEET_NOISE : SHEET_SINKS;
    size_t columns = layout->has_golden ? 0 : layout->sheet[samples->sheet].columns;
    samples->series = calloc(series_count + 1, sizeof *samples->series);
    samples->column = calloc(columns + 1, sizeof *samples->column);
    if (!samples->series || !samples->column)
        return false;
    samples->series_count = series_count;
    samples->columns = columns;
    return true;
}

static bool is_of(const struct extreme *extreme, const struct row *row)
{
    return strcmp(extreme->sink, row->sink) == 0 && strcmp(extreme->net, row->net) == 0 &&
           strcmp(extreme->input, row->input) == 0;
}

static bool copy_names(struct extreme *extreme, const struct row *row)
{
    const char *aggressor = row->aggressor ? row->aggressor : "";
    extreme->input =
        malloc(strlen(row->input) + strlen(row->net) + strlen(row->sink) + strlen(aggressor) + 4);
    if (!extreme->input)
        return false;
    extreme->net = stpcpy(extreme->input, row->input) + 1;
    extreme->sink = stpcpy(extreme->net, row->net) + 1;
    extreme->aggressor = stpcpy(extreme->sink, row->sink) + 1;
    stpcpy(extreme->aggressor, aggressor);
    return true;
}

static bool rank(struct extremes *extremes, const struct row *row, double size, double golden,
                 double estimate)
{
    struct extreme *item = extremes->item;
    if (extremes->count == MOST_WORST && size <= item[MOST_WORST - 1].size)
        return true;
    size_t place = 0;
    while (place < extremes->count && !is_of(&item[place], row))
        place++;
    if (place < extremes->count && size <= item[place].size)
        return true;
    struct extreme extreme = {.size = size,
                              .golden = golden,
                              .estimate = estimate,
                              .setting = row->setting,
                              .sink_class = row->sink_class};
    if (!copy_names(&extreme, row))
        return false;
    place -= place == MOST_WORST;
    extremes->count += place == extremes->count;
    free(item[place].input);
    for (; place > 0 && item[place - 1].size < size; place--)
        item[place] = item[place - 1];
    item[place] = extreme;
    return true;
}

/* The finishing step of the SplitMix64 generator. */
static uint64_t ticket_of(uint64_t position)
{
    uint64_t bits = (position + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

static bool is_drawn(const struct dots *dots, uint64_t ticket)
{
    return ticket <= UINT64_MAX >> dots->halvings;
}

static void offer(struct dots *dots, struct dot dot)
{
    while (is_drawn(dots, dot.ticket) && dots->count == MOST_DOTS) {
        dots->halvings++;
        dots->count = 0;
        for (size_t i = 0; i < MOST_DOTS; i++)
            if (is_drawn(dots, dots->item[i].ticket))
                dots->item[dots->count++] = dots->item[i];
    }
    if (is_drawn(dots, dot.ticket))
        dots->item[dots->count++] = dot;
}

static size_t bin_within(double position, size_t bins)
{
    return !(position > 0) ? 0 : position >= (double)bins ? bins - 1 : (size_t)position;
}

static bool add_value(struct column_samples *column, const struct row *row, double value)
{
    if (isnan(value)) {
        column->empty++;
        return true;
    }
    if (column->count++ == 0 || value < column->least)
        column->least = value;
    column->sum += value;
    if (value > 0)
        column->bin[bin_within((log2(value) - LEAST_OCTAVE) * BINS_PER_OCTAVE, VALUE_BINS)]++;
    return rank(&column->largest, row, value, NAN, value);
}

bool samples_add(struct samples *samples, const struct row *row)
{
    uint64_t ticket = ticket_of(samples->rows++);
    for (size_t s = 0; s < samples->series_count; s++) {
        const struct series *series = &samples->board->series[s];
        if (!series_takes(series, row) || isnan(row->value[series->column]))
            continue;
        struct series_samples *kept = &samples->series[s];
        double golden = row->value[series->golden_column], estimate = row->value[series->column];
        double pct = error_pct(golden, estimate);
        kept->bin[row->sink_class][bin_within(pct * BINS_PER_PCT + ZERO_BIN, FINE_BINS)]++;
        offer(&kept->dots[row->sink_class], (struct dot){golden, estimate, ticket});
        if (!rank(&kept->worst, row, fabs(pct), golden, estimate))
            return false;
    }
    for (size_t i = 0; row->sheet == samples->sheet && i < samples->columns; i++)
        if (samples->board->layout->sheet[row->sheet].column[i].role == COLUMN_ESTIMATE &&
            !add_value(&samples->column[i], row, row->value[i]))
            return false;
    return true;
}

bool samples_skip(struct samples *samples, const struct skip *skip)
{
    if (samples->skips++ >= MOST_SKIPS)
        return true;
    struct arena *arena = &samples->arena;
    struct skip *kept = &samples->skip[samples->skips - 1];
    *kept = (struct skip){arena_strdup(arena, skip->input), arena_strdup(arena, skip->net),
                          arena_strdup(arena, skip->reason), skip->line};
    return kept->input && kept->net && kept->reason;
}

static void extremes_free(struct extremes *extremes)
{
    for (size_t i = 0; i < extremes->count; i++)
        free(extremes->item[i].input);
}

void samples_free(struct samples *samples)
{
    for (size_t s = 0; s < samples->series_count; s++)
        extremes_free(&samples->series[s].worst);
    for (size_t i = 0; i < samples->columns; i++)
        extremes_free(&samples->column[i].largest);
    free(samples->series);
    free(samples->column);
    arena_free(&samples->arena);
}
