/* Reads back what row_csv.c printed. */
#include "harness/run/row_csv.h"

#include "harness/base/csv_lines.h"
#include "harness/base/escape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct scanner {
    struct batch *batch;
    const struct layout *layout;
    enum sheet_id sheet;
    size_t rows;
    struct setting setting; /* the last row's: the next is seldom far */
};

struct cursor {
    const struct strings *fields;
    size_t next;
};

static const char *next_field(struct cursor *cursor)
{
    size_t index = cursor->next++;
    return index < cursor->fields->count ? cursor->fields->item[index] : "";
}

static const char *next_name(struct cursor *cursor, struct batch *batch)
{
    return batch_keep(batch, unescape_csv(next_field(cursor)));
}

static double next_number(struct cursor *cursor)
{
    const char *field = next_field(cursor);
    return *field ? strtod(field, NULL) : NAN;
}

static bool locate(const double *values, size_t count, double wanted, size_t *index)
{
    for (size_t tried = 0; tried < count; tried++, *index = (*index + 1) % count)
        if (values[*index] == wanted)
            return true;
    return false;
}

static bool scan_row(void *context, const struct strings *fields, long line)
{
    (void)line;
    struct scanner *scanner = context;
    struct batch *batch = scanner->batch;
    const struct layout *layout = scanner->layout;
    const struct sheet *sheet = &layout->sheet[scanner->sheet];
    if (scanner->rows == batch->rows[scanner->sheet])
        return false;
    struct row *row = batch->row[scanner->sheet][scanner->rows++];
    struct cursor cursor = {fields, 0};

    row->input = next_name(&cursor, batch);
    row->net = next_name(&cursor, batch);
    row->sink = next_name(&cursor, batch);
    if (row->sheet == SHEET_NOISE)
        row->aggressor = next_name(&cursor, batch);
    if (!locate(layout->rd_ohm, layout->rds, next_number(&cursor), &scanner->setting.rd) ||
        !locate(layout->ramp_ps, layout->ramps, next_number(&cursor), &scanner->setting.ramp))
        return false;
    row->setting = setting_index(layout, scanner->setting);
    cursor.next += layout->keys;
    if (row->sheet == SHEET_SINKS && layout->has_golden)
        row->sink_class = class_named(next_field(&cursor));
    for (size_t i = 0; i < sheet->columns; i++)
        row->value[i] = next_number(&cursor);
    if (row->sheet == SHEET_NOISE)
        row->sink_class = class_named(next_field(&cursor));
    if (sheet->has_notes) {
        const char *notes = next_name(&cursor, batch);
        row->notes = *notes ? notes : NULL;
    }
    return cursor.next == fields->count;
}

static bool scan_skip(void *context, const struct strings *fields, long line)
{
    (void)line;
    const char **field = fields->item;
    if (fields->count != 4)
        return false;
    batch_add_skip(context, (struct skip){unescape_csv(field[0]), unescape_csv(field[2]),
                                          unescape_csv(field[3]), strtol(field[1], NULL, 10)});
    return true;
}

static bool scan(const struct text *csv, void *context,
                 bool (*record)(void *, const struct strings *, long))
{
    struct csv_reading reading = {',', true, context, record};
    return csv_read_lines(csv->bytes, csv->length, &reading) == CSV_READ;
}

bool batch_scan(struct batch *batch, const struct layout *layout)
{
    for (enum sheet_id sheet = 0; sheet < SHEET_COUNT; sheet++) {
        struct scanner scanner = {batch, layout, sheet, 0, {batch->point, batch->first_rd, 0}};
        if (!scan(&batch->csv[sheet], &scanner, scan_row) || scanner.rows != batch->rows[sheet])
            return false;
    }
    return scan(&batch->csv[CSV_SKIPPED], batch, scan_skip) && !batch->out_of_memory;
}
