/* Batch i of a run is in shard i mod N, so taking one from each shard in turn restores the order.
 */
#include "harness/run/run.h"

#include "harness/base/output.h"
#include "harness/run/ledger.h"
#include "harness/run/record_json.h"

#include <unistd.h>

enum { MOST_NAMED_FAULTS = 12 };

struct merge {
    struct run_result *result;
    const char *first_folder; /* whose record the others must match */
    struct replay *shard;     /* `folder` is NULL until that shard is found */
    struct text faults;
    size_t fault_count;
};

static __attribute__((format(printf, 2, 3))) void add_fault(struct merge *merge, const char *format,
                                                            ...)
{
    if (merge->fault_count++ >= MOST_NAMED_FAULTS)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_add(&merge->faults, "\n  ");
    text_vprintf(&merge->faults, format, arguments);
    va_end(arguments);
}

static void place_shard(struct merge *merge, const char *folder, const struct run_record *record)
{
    struct run_record *whole = &merge->result->record;
    struct text difference = {0};
    record_difference(&difference, whole, record);
    if (difference.length > 0 || difference.failed) {
        add_fault(merge, "%s is mismatched with %s: %s", folder, merge->first_folder,
                  text_string(&difference));
        text_free(&difference);
        return;
    }
    struct replay *replay = &merge->shard[record->shard];
    if (replay->folder) {
        add_fault(merge, "shard %zu/%zu is repeated: in %s and in %s", record->shard,
                  record->shards, replay->folder, folder);
        return;
    }
    bool has_headers = replay_start(replay, folder, &whole->layout);
    if (!record->finished || !has_headers)
        add_fault(merge, "shard %zu/%zu in %s is %s; run it again with --resume", record->shard,
                  record->shards, folder, record->finished ? "damaged" : "unfinished");
    if (!*whole->ngspice_version && *record->ngspice_version)
        whole->ngspice_version = arena_strdup(&merge->result->arena, record->ngspice_version);
}

static bool take_folder(struct merge *merge, const char *folder, struct error *error)
{
    struct arena scratch = {0};
    struct arena *arena = merge->shard ? &scratch : &merge->result->arena;
    const char *path = arena_printf(arena, "%s/" RECORD_FILE, folder);
    struct run_record record;
    bool ok = path != NULL;
    if (ok && access(path, F_OK) != 0) {
        add_fault(merge, "%s is missing: it holds no " RECORD_FILE, folder);
    } else if (ok && !record_read(path, arena, &record, error)) {
        add_fault(merge, "%s", error->message);
    } else if (ok) {
        if (!merge->shard) {
            merge->result->record = record;
            merge->first_folder = folder;
            merge->shard = ARENA_NEW(arena, struct replay, record.shards);
        }
        if (merge->shard)
            place_shard(merge, folder, &record);
        ok = merge->shard && merge->result->record.ngspice_version;
    }
    arena_free(&scratch);
    return ok || fail_memory(error);
}

static bool gather(struct merge *merge, const struct strings *folders, const char *out,
                   struct error *error)
{
    for (size_t i = 0; i < folders->count; i++) {
        if (is_one_file(folders->item[i], out))
            return refuse(error, "--out %s is one of the folders to merge; choose another", out);
        if (!take_folder(merge, folders->item[i], error))
            return false;
    }
    size_t shards = merge->shard ? merge->result->record.shards : 0;
    for (size_t i = 0; i < shards; i++)
        if (!merge->shard[i].folder)
            add_fault(merge, "shard %zu/%zu is missing", i, shards);
    if (merge->fault_count > MOST_NAMED_FAULTS)
        text_printf(&merge->faults, "\n  and %zu more", merge->fault_count - MOST_NAMED_FAULTS);
    return (shards > 0 && merge->fault_count == 0) ||
           fail_system(error, "cannot merge:%s", text_string(&merge->faults));
}

static bool interleave(struct merge *merge, size_t shards, struct ledger *ledger,
                       struct error *error)
{
    struct batch batch = {0};
    bool ok = true;
    for (size_t index = 0; ok && index < merge->result->record.batches; index++) {
        struct replay *replay = &merge->shard[index % shards];
        ok = replay_next(replay, index, &batch)
                 ? ledger_commit(ledger, &batch, error)
                 : fail_system(error, "shard %zu/%zu in %s is damaged; run it again with --resume",
                               index % shards, shards, replay->folder);
    }
    batch_free(&batch);
    return ok;
}

bool run_merge(const struct strings *folders, const char *out, const struct run_observer *observers,
               size_t observer_count, struct run_result *result, struct error *error)
{
    *result = (struct run_result){0};
    struct merge merge = {.result = result};
    struct ledger ledger = {0};
    struct run_record *record = &result->record;
    bool ok = gather(&merge, folders, out, error);
    if (ok) {
        size_t shards = record->shards;
        record->shard = 0;
        record->shards = 1;
        record->finished = false;
        ok = ledger_open(&ledger, result, out, observers, observer_count, error) &&
             store_start(&ledger.store, record, error) && ledger_begin(&ledger, error) &&
             interleave(&merge, shards, &ledger, error) && ledger_finish(&ledger, error);
    }
    ledger_close(&ledger);
    text_free(&merge.faults);
    return ok;
}
