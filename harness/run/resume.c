#include "harness/run/resume.h"

#include "harness/run/record_json.h"

#include <string.h>
#include <unistd.h>

/* In the table's order, which is the order that "all" gave them. */
static const char *stored_metrics(const struct sheet *sheet, struct arena *arena)
{
    const char *list = NO_METRICS;
    for (size_t m = 0; list && m < wb_metric_count(); m++) {
        const char *name = wb_metric_at(m)->name;
        size_t i = 0;
        while (i < sheet->columns && strcmp(sheet->column[i].metric, name) != 0)
            i++;
        if (i < sheet->columns)
            list = arena_printf(arena, "%s,%s", list, name);
    }
    return list;
}

bool resume_find(struct run_options *options, struct arena *arena,
                 const struct run_record **earlier, struct error *error)
{
    *earlier = NULL;
    if (!options->resume)
        return true;
    const char *path = arena_printf(arena, "%s/" RECORD_FILE, options->out);
    struct run_record *record = ARENA_NEW(arena, struct run_record, 1);
    if (!path || !record)
        return fail_memory(error);
    if (access(path, F_OK) != 0)
        return true;
    if (!record_read(path, arena, record, error))
        return false;
    *earlier = record;
    if (options->metrics && strcmp(options->metrics, "all") != 0)
        return true;
    options->metrics = stored_metrics(&record->layout.sheet[SHEET_SINKS], arena);
    return options->metrics || fail_memory(error);
}

static bool check_same_run(const char *folder, const struct run_record *earlier,
                           const struct run_record *record, struct error *error)
{
    struct text difference = {0};
    record_difference(&difference, earlier, record);
    if (difference.length == 0 && earlier->shard != record->shard)
        text_printf(&difference, "it is shard %zu/%zu", earlier->shard, earlier->shards);
    bool ok = (difference.length == 0 && !difference.failed) ||
              refuse(error, "cannot resume the run in %s: %s", folder, text_string(&difference));
    text_free(&difference);
    return ok;
}

bool resume_run(struct ledger *ledger, const char *folder, const struct run_record *earlier,
                size_t *next_batch, struct error *error)
{
    struct run_record *record = &ledger->result->record;
    struct replay kept;
    if (!check_same_run(folder, earlier, record, error) || !ledger_begin(ledger, error))
        return false;
    if (!replay_start(&kept, folder, &record->layout))
        return store_start(&ledger->store, record, error);
    record->ngspice_version = earlier->ngspice_version;

    struct batch batch = {0};
    struct replay next = kept;
    bool ok = true;
    for (*next_batch = record->shard;
         ok && replay_next(&next, *next_batch, &batch) && !batch.counts.failed;
         *next_batch += record->shards) {
        ok = ledger_count(ledger, &batch, error);
        kept = next;
    }
    batch_free(&batch);
    return ok && store_continue(&ledger->store, record, &kept, error);
}
