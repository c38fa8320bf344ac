#include "harness/run/ledger.h"

enum { MOST_NET_WARNINGS = 10 };

bool ledger_open(struct ledger *ledger, struct run_result *result, const char *out,
                 const struct run_observer *observers, size_t count, struct error *error)
{
    *ledger = (struct ledger){
        .result = result,
        .observers = count,
        .observer = ARENA_NEW(&result->arena, struct run_observer, count + 1),
    };
    if (!ledger->observer || !scoreboard_init(&result->scores, &result->record.layout))
        return fail_memory(error);
    for (size_t i = 0; i < count; i++)
        ledger->observer[i] = observers[i];
    if (!out)
        return true;
    ledger->report = report_new();
    if (!ledger->report)
        return fail_memory(error);
    ledger->observer[ledger->observers++] = report_observer(ledger->report);
    return store_open(&ledger->store, out, error);
}

void ledger_close(struct ledger *ledger)
{
    store_close(&ledger->store);
    report_free(ledger->report);
    *ledger = (struct ledger){0};
}

bool ledger_begin(struct ledger *ledger, struct error *error)
{
    for (size_t i = 0; i < ledger->observers; i++) {
        const struct run_observer *observer = &ledger->observer[i];
        if (observer->begin && !observer->begin(observer->context, ledger->result, error))
            return false;
    }
    return true;
}

bool ledger_reads_rows(const struct ledger *ledger)
{
    bool reads = ledger->result->scores.series_count > 0;
    for (size_t i = 0; i < ledger->observers; i++)
        reads |= ledger->observer[i].row != NULL;
    return reads;
}

void ledger_warn(const struct ledger *ledger, const char *warning)
{
    for (size_t i = 0; ledger->observer && i < ledger->observers; i++)
        if (ledger->observer[i].warn)
            ledger->observer[i].warn(ledger->observer[i].context, warning);
}

size_t shard_batches(const struct run_record *record)
{
    return (record->batches + record->shards - 1 - record->shard) / record->shards;
}

static bool add_totals(struct run_result *result, const struct batch *batch)
{
    struct run_record *record = &result->record;
    counts_add(&record->counts, &batch->counts);
    for (size_t i = 0; i < batch->tallies.count; i++) {
        const struct tally *tally = &batch->tallies.item[i];
        if (!tallies_add(&record->tallies, &result->arena, tally->subject, tally->remark,
                         tally->count))
            return false;
    }
    struct disagreement *largest = &record->disagreement;
    largest->compared += batch->disagreement.compared;
    if (!batch->disagreement.where || (largest->where && batch->disagreement.pct <= largest->pct))
        return true;
    largest->pct = batch->disagreement.pct;
    largest->where = arena_strdup(&result->arena, batch->disagreement.where);
    return largest->where != NULL;
}

static bool score_rows(struct scoreboard *board, const struct batch *batch)
{
    for (size_t sheet = 0; board->series_count > 0 && sheet < SHEET_COUNT; sheet++)
        for (size_t i = 0; i < batch->rows[sheet]; i++)
            if (!scoreboard_add(board, batch->row[sheet][i]))
                return false;
    return true;
}

static bool show_batch(const struct run_observer *to, const struct batch *batch,
                       struct error *error)
{
    for (size_t i = 0; to->skip && i < batch->skips; i++)
        if (!to->skip(to->context, &batch->skip[i], error))
            return false;
    for (enum sheet_id sheet = 0; sheet < SHEET_COUNT; sheet++) {
        for (size_t i = 0; to->row && i < batch->rows[sheet]; i++)
            if (!to->row(to->context, batch->row[sheet][i], error))
                return false;
        if (to->csv && batch->rows[sheet] &&
            !to->csv(to->context, sheet, &batch->csv[sheet], error))
            return false;
    }
    return true;
}

/* Without a survey the number of batches is not known, and no share is shown. */
static bool show_progress(const struct run_observer *to, const struct ledger *ledger,
                          struct error *error)
{
    size_t expected = shard_batches(&ledger->result->record);
    return !to->progress || expected == 0 ||
           to->progress(to->context, (double)ledger->batches / (double)expected) ||
           fail_system(error, "interrupted");
}

bool ledger_count(struct ledger *ledger, const struct batch *batch, struct error *error)
{
    struct run_result *result = ledger->result;
    size_t warned = result->record.counts.warned;
    for (size_t i = 0; i < batch->net_warnings.count && warned + i < MOST_NET_WARNINGS; i++)
        ledger_warn(ledger, batch->net_warnings.item[i]);
    if (batch->out_of_memory || !add_totals(result, batch) || !score_rows(&result->scores, batch))
        return fail_memory(error);

    ledger->batches++;
    for (size_t i = 0; i < ledger->observers; i++)
        if (!show_batch(&ledger->observer[i], batch, error) ||
            !show_progress(&ledger->observer[i], ledger, error))
            return false;
    return true;
}

bool ledger_commit(struct ledger *ledger, const struct batch *batch, struct error *error)
{
    if (batch->out_of_memory)
        return fail_memory(error);
    return (!ledger->store.folder || store_add(&ledger->store, batch, error)) &&
           ledger_count(ledger, batch, error);
}

bool ledger_finish(struct ledger *ledger, struct error *error)
{
    struct run_result *result = ledger->result;
    size_t warned = result->record.counts.warned;
    if (warned > MOST_NET_WARNINGS) {
        const char *more =
            arena_printf(&result->arena, "a part was left out of %zu nets in all", warned);
        if (!more)
            return fail_memory(error);
        ledger_warn(ledger, more);
    }
    result->record.finished = true;
    return !ledger->store.folder || store_finish(&ledger->store, result, ledger->report, error);
}
