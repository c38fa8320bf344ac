#include "harness/run/store.h"

#include "harness/base/output.h"
#include "harness/run/record_json.h"
#include "harness/run/row_csv.h"
#include "harness/run/summary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

/* The previous run's sinks.csv is kept under this name while the new run takes values from it. */
#define EARLIER_SINKS "earlier-sinks.csv"

static const char *const closing_files[] = {"summary.csv", "summary.md", "summary.tex",
                                            "report.html"};

bool store_open(struct store *store, const char *path, struct error *error)
{
    *store = (struct store){0};
    return folder_open(path, &store->folder, error);
}

void store_close(struct store *store)
{
    for (size_t file = 0; file < STORED_FILES; file++)
        if (store->path[file])
            close(store->descriptor[file]);
    folder_close(store->folder);
    text_free(&store->line);
    *store = (struct store){0};
}

struct file_name {
    char text[32];
};

static struct file_name working_name(size_t file)
{
    struct file_name name = {JOURNAL_FILE};
    if (file != STORED_JOURNAL)
        snprintf(name.text, sizeof name.text, "%s" UNFINISHED_SUFFIX, csv_name(file));
    return name;
}

static bool claim_names(struct store *store, const struct layout *layout, struct error *error)
{
    bool ok = folder_claim(store->folder, RECORD_FILE, error) &&
              folder_claim(store->folder, JOURNAL_FILE, error);
    for (size_t file = 0; ok && file < CSV_FILES; file++)
        ok = !csv_is_used(layout, file) ||
             (folder_claim(store->folder, csv_name(file), error) &&
              folder_claim(store->folder, working_name(file).text, error));
    for (size_t i = 0; ok && i < sizeof closing_files / sizeof *closing_files; i++)
        ok = folder_claim(store->folder, closing_files[i], error);
    return ok;
}

static bool put_record(struct store *store, const struct run_record *record, struct error *error)
{
    text_clear(&store->line);
    record_write(&store->line, record);
    return folder_put(store->folder, RECORD_FILE, &store->line, error);
}

static bool open_files(struct store *store, const struct layout *layout, const off_t *length,
                       struct error *error)
{
    for (size_t file = 0; file < STORED_FILES; file++) {
        if (!csv_is_used(layout, file))
            continue;
        const char *path = folder_path(store->folder, working_name(file).text);
        if (!path)
            return fail_memory(error);
        store->descriptor[file] = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        if (store->descriptor[file] < 0)
            return cannot_write(path, error);
        store->path[file] = path;
        if (ftruncate(store->descriptor[file], length[file]) != 0)
            return cannot_write(path, error);
    }
    return true;
}

static bool append(struct store *store, size_t file, const struct text *text, struct error *error)
{
    return text->failed ? fail_memory(error)
                        : write_all(store->descriptor[file], store->path[file], text->bytes,
                                    text->length, error);
}

static bool clear_folder(struct store *store, const struct run_record *record, struct error *error)
{
    const char *sinks = folder_path(store->folder, csv_name(SHEET_SINKS));
    const char *earlier = folder_path(store->folder, EARLIER_SINKS), *spared = NULL;
    for (size_t i = 0; i < record->other_files; i++) {
        const char *name = record->other_file[i].name;
        if (is_one_file(name, sinks) || is_one_file(name, earlier))
            spared = EARLIER_SINKS;
        if (!is_one_file(name, sinks))
            continue;
        if (!folder_claim(store->folder, EARLIER_SINKS, error))
            return false;
        if (rename(sinks, earlier) != 0)
            return cannot_write(earlier, error);
    }
    return folder_clear(store->folder, spared, error);
}

bool store_start(struct store *store, const struct run_record *record, struct error *error)
{
    static const off_t empty[STORED_FILES];
    const struct layout *layout = &record->layout;
    /* The first claim finds a file that is not ours before anything is removed. */
    bool ok = claim_names(store, layout, error) && clear_folder(store, record, error) &&
              claim_names(store, layout, error) && put_record(store, record, error) &&
              open_files(store, layout, empty, error);
    for (size_t file = 0; ok && file < CSV_FILES; file++) {
        text_clear(&store->line);
        if (csv_is_used(layout, file))
            csv_header(&store->line, layout, file);
        ok = append(store, file, &store->line, error);
    }
    return ok;
}

bool store_continue(struct store *store, const struct run_record *record,
                    const struct replay *replayed, struct error *error)
{
    if (!claim_names(store, &record->layout, error) || !put_record(store, record, error))
        return false;
    for (size_t file = 0; file < CSV_FILES; file++) {
        const char *finished = folder_path(store->folder, csv_name(file));
        const char *working = folder_path(store->folder, working_name(file).text);
        if (!finished || !working)
            return fail_memory(error);
        if (csv_is_used(&record->layout, file) && rename(finished, working) != 0 && errno != ENOENT)
            return cannot_write(working, error);
    }
    for (size_t i = 0; i < sizeof closing_files / sizeof *closing_files; i++) {
        const char *stale = folder_path(store->folder, closing_files[i]);
        if (stale)
            unlink(stale);
    }
    return open_files(store, &record->layout, replayed->offset, error);
}

bool store_add(struct store *store, const struct batch *batch, struct error *error)
{
    for (size_t file = 0; file < CSV_FILES; file++)
        if (!append(store, file, &batch->csv[file], error))
            return false;
    text_clear(&store->line);
    journal_line(&store->line, batch);
    return append(store, STORED_JOURNAL, &store->line, error);
}

bool store_finish(struct store *store, const struct run_result *result, const struct report *report,
                  struct error *error)
{
    for (size_t file = 0; file < STORED_FILES; file++)
        if (store->path[file] && fsync(store->descriptor[file]) != 0)
            return cannot_write(store->path[file], error);
    text_clear(&store->line);
    summary_csv(&store->line, &result->scores);
    if (!report_write(report, result, store->folder, error) ||
        !folder_put(store->folder, "summary.csv", &store->line, error))
        return false;
    for (size_t file = 0; file < CSV_FILES; file++) {
        const char *finished = folder_path(store->folder, csv_name(file));
        if (!finished)
            return fail_memory(error);
        if (store->path[file] && rename(store->path[file], finished) != 0)
            return cannot_write(finished, error);
    }
    return put_record(store, &result->record, error);
}
