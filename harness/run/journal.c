#include "harness/run/journal.h"

#include "harness/run/record_json.h"
#include "harness/run/row_csv.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

static json_int_t checksum_of(const struct batch *batch)
{
    uLong sum = 0;
    for (size_t file = 0; file < CSV_FILES; file++)
        sum = crc32_z(sum, (const Bytef *)text_string(&batch->csv[file]), batch->csv[file].length);
    return (json_int_t)sum;
}

/* How many rows each of the batch's nets has in one sheet: the CSV cannot tell two nets of one name
 * apart. */
static json_t *rows_by_net(const struct batch *batch, enum sheet_id sheet)
{
    size_t rows[MOST_BATCH_NETS] = {0}, nets = 0;
    for (size_t i = 0; i < batch->rows[sheet]; i++) {
        nets = row_ordinal(batch->row[sheet][i]) + 1;
        rows[nets - 1]++;
    }
    json_t *array = json_array();
    for (size_t i = 0; i < nets; i++)
        json_array_append_new(array, json_integer((json_int_t)rows[i]));
    return array;
}

void journal_line(struct text *out, const struct batch *batch)
{
    json_t *bytes = json_array();
    for (size_t file = 0; file < CSV_FILES; file++)
        json_array_append_new(bytes, json_integer((json_int_t)batch->csv[file].length));
    json_t *entry = json_pack("{sI sI sI so sI s[oo]}", "batch", (json_int_t)batch->index, "point",
                              (json_int_t)batch->point, "first_rd", (json_int_t)batch->first_rd,
                              "bytes", bytes, "crc32", checksum_of(batch), "rows",
                              rows_by_net(batch, SHEET_SINKS), rows_by_net(batch, SHEET_NOISE));
    json_put_totals(entry, &batch->counts, &batch->tallies, &batch->disagreement);
    json_write(out, entry, JSON_COMPACT);
    text_add_char(out, '\n');
}

/* One of the folder's files, under its finished or unfinished name, at its offset. */
static FILE *open_stored(const struct replay *replay, size_t file)
{
    static const char *const suffixes[] = {UNFINISHED_SUFFIX, ""};
    FILE *stream = NULL;
    for (size_t i = 0; !stream && i < 2; i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%s/%s%s", replay->folder,
                 file == STORED_JOURNAL ? JOURNAL_FILE : csv_name(file), suffixes[i]);
        stream = fopen(path, "rbe");
    }
    if (stream && fseeko(stream, replay->offset[file], SEEK_SET) != 0) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

static bool read_csv(struct replay *replay, size_t file, json_int_t bytes, struct text *out)
{
    if (bytes == 0)
        return true;
    FILE *stream = open_stored(replay, file);
    if (!stream)
        return false;
    struct stat info;
    bool fits = bytes > 0 && fstat(fileno(stream), &info) == 0 && bytes <= info.st_size;
    char *room = fits ? text_reserve(out, (size_t)bytes) : NULL;
    out->length = room ? fread(room, 1, (size_t)bytes, stream) : 0;
    fclose(stream);
    replay->offset[file] += (off_t)out->length;
    return out->length == (size_t)bytes;
}

bool replay_start(struct replay *replay, const char *folder, const struct layout *layout)
{
    *replay = (struct replay){.folder = folder, .layout = layout};
    bool ok = true;
    for (size_t file = 0; ok && file < CSV_FILES; file++) {
        struct text expected = {0}, found = {0};
        if (csv_is_used(layout, file))
            csv_header(&expected, layout, file);
        ok = read_csv(replay, file, (json_int_t)expected.length, &found) &&
             strcmp(text_string(&expected), text_string(&found)) == 0;
        text_free(&expected);
        text_free(&found);
    }
    return ok;
}

static json_t *read_entry(struct replay *replay)
{
    FILE *stream = open_stored(replay, STORED_JOURNAL);
    if (!stream)
        return NULL;
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length = getline(&line, &capacity, stream);
    bool is_whole = length > 0 && line[length - 1] == '\n';
    json_t *entry = is_whole ? json_loadb(line, (size_t)length, 0, NULL) : NULL;
    replay->offset[STORED_JOURNAL] += length;
    free(line);
    fclose(stream);
    return entry;
}

static bool add_rows(struct batch *batch, const struct layout *layout, enum sheet_id sheet,
                     const json_t *by_net)
{
    for (size_t net = 0; net < json_array_size(by_net); net++)
        for (json_int_t i = json_integer_value(json_array_get(by_net, net)); i > 0; i--)
            if (batch->rows[sheet] >= batch->csv[sheet].length ||
                !batch_add_row(batch, layout, sheet, net))
                return false;
    return true;
}

static bool read_batch(struct replay *replay, json_t *entry, struct batch *batch)
{
    const struct layout *layout = replay->layout;
    json_int_t index, point, first_rd, checksum;
    json_t *bytes, *rows;
    if (json_unpack(entry, "{sI sI sI so sI so}", "batch", &index, "point", &point, "first_rd",
                    &first_rd, "bytes", &bytes, "crc32", &checksum, "rows", &rows) != 0)
        return false;
    batch->point = (size_t)point;
    batch->first_rd = (size_t)first_rd;
    if ((size_t)index != batch->index || batch->point >= layout_points(layout) ||
        batch->first_rd >= layout->rds)
        return false;
    for (size_t file = 0; file < CSV_FILES; file++)
        if (!read_csv(replay, file, json_integer_value(json_array_get(bytes, file)),
                      &batch->csv[file]))
            return false;
    for (enum sheet_id sheet = 0; sheet < SHEET_COUNT; sheet++)
        if (!add_rows(batch, layout, sheet, json_array_get(rows, sheet)))
            return false;
    return checksum == checksum_of(batch) && batch_scan(batch, layout) &&
           json_get_totals(entry, &batch->arena, &batch->counts, &batch->tallies,
                           &batch->disagreement);
}

bool replay_next(struct replay *replay, size_t index, struct batch *batch)
{
    struct replay advanced = *replay;
    batch_reset(batch);
    batch->index = index;
    json_t *entry = read_entry(&advanced);
    bool ok = entry && read_batch(&advanced, entry, batch);
    json_decref(entry);
    if (ok)
        *replay = advanced;
    return ok;
}
