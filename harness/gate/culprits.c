#include "harness/gate/culprits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct culprit *list_at(const struct culprits *culprits, size_t setting, size_t series,
                               enum sink_class sink_class)
{
    return culprits
        ->worst[(setting * culprits->board->series_count + series) * CLASS_COUNT + sink_class];
}

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    struct culprits *culprits = context;
    size_t count =
        layout_settings(&result->record.layout) * result->scores.series_count * CLASS_COUNT;
    culprits->board = &result->scores;
    culprits->worst = calloc(count + 1, sizeof *culprits->worst);
    culprits->count = culprits->worst ? count : 0;
    return culprits->worst || fail_memory(error);
}

static bool consider(struct culprit *worst, const struct row *row, double golden, double estimate)
{
    double pct = error_pct(golden, estimate);
    size_t place = CULPRITS;
    while (place > 0 && (!worst[place - 1].net || fabs(pct) > fabs(worst[place - 1].error_pct)))
        place--;
    if (place == CULPRITS)
        return true;
    free(worst[CULPRITS - 1].net);
    free(worst[CULPRITS - 1].sink);
    memmove(&worst[place + 1], &worst[place], (CULPRITS - 1 - place) * sizeof *worst);
    worst[place] = (struct culprit){strdup(row->net), strdup(row->sink), golden, estimate, pct};
    return worst[place].net && worst[place].sink;
}

static bool take_row(void *context, const struct row *row, struct error *error)
{
    const struct culprits *culprits = context;
    for (size_t s = 0; s < culprits->board->series_count; s++) {
        const struct series *series = &culprits->board->series[s];
        if (!series_takes(series, row) || isnan(row->value[series->column]))
            continue;
        double golden = row->value[series->golden_column], estimate = row->value[series->column];
        if (!consider(list_at(culprits, row->setting, s, CLASS_ALL), row, golden, estimate) ||
            (row->sink_class != CLASS_ALL &&
             !consider(list_at(culprits, row->setting, s, row->sink_class), row, golden, estimate)))
            return fail_memory(error);
    }
    return true;
}

struct run_observer culprits_observer(struct culprits *culprits)
{
    return (struct run_observer){.context = culprits, .begin = begin, .row = take_row};
}

const struct culprit *culprits_of(const struct culprits *culprits, const struct standing *standing)
{
    return list_at(culprits, standing->setting, standing->series, standing->sink_class);
}

void culprits_free(struct culprits *culprits)
{
    for (size_t i = 0; i < culprits->count; i++) {
        for (size_t place = 0; place < CULPRITS; place++) {
            free(culprits->worst[i][place].net);
            free(culprits->worst[i][place].sink);
        }
    }
    free(culprits->worst);
    *culprits = (struct culprits){0};
}
