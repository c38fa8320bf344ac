#include "harness/run/record_json.h"

#include <string.h>

#define RECORD_FORMAT "wirebench run"
enum { RECORD_VERSION = 1 };

static const struct {
    const char *name;
    size_t offset;
} count_fields[] = {
    {"nets", offsetof(struct run_counts, nets)},
    {"sinks", offsetof(struct run_counts, sinks)},
    {"skipped", offsetof(struct run_counts, skipped)},
    {"failed", offsetof(struct run_counts, failed)},
    {"below_min_delay", offsetof(struct run_counts, passed_over)},
    {"by_ngspice", offsetof(struct run_counts, by_ngspice)},
    {"with_warnings", offsetof(struct run_counts, warned)},
};

enum { COUNT_FIELDS = sizeof count_fields / sizeof *count_fields };

void json_put_totals(json_t *object, const struct run_counts *counts, const struct tallies *tallies,
                     const struct disagreement *disagreement)
{
    json_t *named = json_object(), *remarks = json_array();
    for (size_t i = 0; i < COUNT_FIELDS; i++) {
        const size_t *count = (const size_t *)((const char *)counts + count_fields[i].offset);
        json_object_set_new(named, count_fields[i].name, json_integer((json_int_t)*count));
    }
    for (size_t i = 0; i < tallies->count; i++) {
        const struct tally *tally = &tallies->item[i];
        json_array_append_new(remarks, json_pack("{so so sI}", "subject", json_name(tally->subject),
                                                 "remark", json_name(tally->remark), "count",
                                                 (json_int_t)tally->count));
    }
    json_object_set_new(object, "counts", named);
    json_object_set_new(object, "remarks", remarks);
    if (disagreement->where)
        json_object_set_new(object, "cross_check",
                            json_pack("{sI so so}", "compared", (json_int_t)disagreement->compared,
                                      "largest_disagreement_pct", json_figure(disagreement->pct),
                                      "where", json_name(disagreement->where)));
}

bool json_get_totals(json_t *object, struct arena *arena, struct run_counts *counts,
                     struct tallies *tallies, struct disagreement *disagreement)
{
    const json_t *named = json_object_get(object, "counts");
    const json_t *remarks = json_object_get(object, "remarks");
    json_t *check = json_object_get(object, "cross_check");
    const char *subject, *remark, *where;
    json_int_t count;
    for (size_t i = 0; i < COUNT_FIELDS; i++)
        *(size_t *)((char *)counts + count_fields[i].offset) =
            (size_t)json_integer_value(json_object_get(named, count_fields[i].name));
    for (size_t i = 0; i < json_array_size(remarks); i++)
        if (json_unpack(json_array_get(remarks, i), "{ss ss sI}", "subject", &subject, "remark",
                        &remark, "count", &count) != 0 ||
            !tallies_add(tallies, arena, subject, remark, (size_t)count))
            return false;
    if (check && json_unpack(check, "{sI sF ss}", "compared", &count, "largest_disagreement_pct",
                             &disagreement->pct, "where", &where) == 0) {
        disagreement->compared = (size_t)count;
        disagreement->where = arena_strdup(arena, where);
    }
    return json_is_object(named);
}

json_t *json_from_files(const struct run_file *files, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_pack("{so ss}", "name", json_name(files[i].name),
                                               "checksum", files[i].checksum));
    return array;
}

bool json_to_files(const json_t *array, struct arena *arena, struct run_file **files, size_t *count)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const char *name, *checksum;
        struct run_file *file = LIST_ADD(arena, *files, *count);
        if (!file || json_unpack(json_array_get(array, i), "{ss ss}", "name", &name, "checksum",
                                 &checksum) != 0)
            return false;
        *file = (struct run_file){arena_strdup(arena, name), arena_strdup(arena, checksum)};
        if (!file->name || !file->checksum)
            return false;
    }
    return json_is_array(array);
}

/* What makes two runs one and the same. */
static json_t *identity_of(const struct run_record *record)
{
    return json_pack("{ss so so so sI sI so}", "command", record->command, "options",
                     json_from_pairs(&record->options), "inputs",
                     json_from_files(record->input, record->inputs), "other_files",
                     json_from_files(record->other_file, record->other_files), "shards",
                     (json_int_t)record->shards, "batches", (json_int_t)record->batches, "layout",
                     json_from_layout(&record->layout));
}

void record_write(struct text *out, const struct run_record *record)
{
    bool complete = record->finished && record->counts.failed == 0;
    json_t *root = json_pack("{ss si ss ss sb sb sI}", "format", RECORD_FORMAT, "format_version",
                             RECORD_VERSION, "wirebench_version", record->version,
                             "ngspice_version", record->ngspice_version, "complete", complete,
                             "finished", record->finished, "shard", (json_int_t)record->shard);
    json_put_totals(root, &record->counts, &record->tallies, &record->disagreement);
    out->failed |= json_object_update_new(root, identity_of(record)) != 0;
    json_write(out, root, JSON_INDENT(2));
    text_add_char(out, '\n');
}

static bool unpack_record(json_t *root, struct arena *arena, struct run_record *record)
{
    const char *command, *version, *ngspice;
    json_int_t shard, shards, batches;
    int finished;
    if (json_unpack(root, "{ss ss ss sb sI sI sI}", "command", &command, "wirebench_version",
                    &version, "ngspice_version", &ngspice, "finished", &finished, "shard", &shard,
                    "shards", &shards, "batches", &batches) != 0)
        return false;
    *record = (struct run_record){
        .command = arena_strdup(arena, command),
        .version = arena_strdup(arena, version),
        .ngspice_version = arena_strdup(arena, ngspice),
        .shard = (size_t)shard,
        .shards = (size_t)shards,
        .batches = (size_t)batches,
        .finished = finished,
    };
    return record->command && record->version && record->ngspice_version && shard >= 0 &&
           shard < shards && shards <= MOST_SHARDS && batches >= 0 &&
           json_to_pairs(json_object_get(root, "options"), arena, &record->options) &&
           json_to_files(json_object_get(root, "inputs"), arena, &record->input, &record->inputs) &&
           json_to_files(json_object_get(root, "other_files"), arena, &record->other_file,
                         &record->other_files) &&
           json_to_layout(json_object_get(root, "layout"), arena, &record->layout);
}

bool record_read(const char *path, struct arena *arena, struct run_record *record,
                 struct error *error)
{
    json_t *root;
    if (!json_read_stored(path, RECORD_FORMAT, RECORD_VERSION, &root, error))
        return false;
    bool ok = unpack_record(root, arena, record) ||
              refuse_at(error, path, 0, "a part of it is missing or damaged");
    json_decref(root);
    return ok;
}

/* The first member of `one` that `other` lacks or has otherwise; NULL if there is none. */
static const char *odd_member(json_t *one, const json_t *other)
{
    for (void *at = json_object_iter(one); at; at = json_object_iter_next(one, at))
        if (!json_equal(json_object_iter_value(at),
                        json_object_get(other, json_object_iter_key(at))))
            return json_object_iter_key(at);
    return NULL;
}

static void explain_options(struct text *out, json_t *one, json_t *other)
{
    const char *name = odd_member(one, other);
    text_printf(out, "the option --%s differs", name ? name : odd_member(other, one));
}

static void explain_files(struct text *out, const json_t *one, const json_t *other)
{
    for (size_t i = 0; i < json_array_size(one); i++) {
        const json_t *file = json_array_get(one, i), *twin = json_array_get(other, i);
        const json_t *name = json_object_get(file, "name");
        const json_t *other_name = json_object_get(twin, "name");
        if (!twin || json_equal(file, twin))
            continue;
        if (json_equal(name, other_name))
            text_printf(out, "the input %s has changed", json_string_value(name));
        else
            text_printf(out, "the inputs differ: %s, and then %s", json_string_value(name),
                        json_string_value(other_name));
        return;
    }
    text_add(out, "the inputs differ");
}

void record_difference(struct text *out, const struct run_record *one,
                       const struct run_record *other)
{
    json_t *first = identity_of(one), *second = identity_of(other);
    const char *member = odd_member(first, second);
    if (!first || !second)
        out->failed = true;
    else if (member && strcmp(member, "options") == 0)
        explain_options(out, json_object_get(first, member), json_object_get(second, member));
    else if (member && (strcmp(member, "inputs") == 0 || strcmp(member, "other_files") == 0))
        explain_files(out, json_object_get(first, member), json_object_get(second, member));
    else if (member)
        text_printf(out, "they differ in their %s", member);
    json_decref(first);
    json_decref(second);
}
