#include "harness/run/row_csv.h"

#include "harness/base/escape.h"
#include "harness/base/number.h"

#include <math.h>

const char *csv_name(size_t file)
{
    static const char *const names[CSV_FILES] = {"sinks.csv", "noise.csv", "skipped.csv"};
    return names[file];
}

bool csv_is_used(const struct layout *layout, size_t file)
{
    return file != SHEET_NOISE || layout->sheet[SHEET_NOISE].columns > 0;
}

void csv_setting_header(struct text *out, const struct layout *layout)
{
    text_add(out, "rd_ohm,ramp_ps");
    for (size_t k = 0; k < layout->keys; k++)
        text_printf(out, ",%s", layout->key[k].column);
}

void csv_setting(struct text *out, const struct layout *layout, size_t setting)
{
    struct setting at = setting_at(layout, setting);
    number_add(out, layout->rd_ohm[at.rd]);
    text_add_char(out, ',');
    number_add(out, layout->ramp_ps[at.ramp]);
    for (size_t k = 0; k < layout->keys; k++) {
        text_add_char(out, ',');
        escape_csv(out, point_value(layout, at.point, k)->cell);
    }
}

void csv_header(struct text *out, const struct layout *layout, size_t file)
{
    if (file == CSV_SKIPPED) {
        text_add(out, "input,line,net,reason\n");
        return;
    }
    const struct sheet *sheet = &layout->sheet[file];
    text_add(out, file == SHEET_NOISE ? "input,net,sink,aggressor," : "input,net,sink,");
    csv_setting_header(out, layout);
    if (file == SHEET_SINKS && layout->has_golden)
        text_add(out, ",class");
    for (size_t i = 0; i < sheet->columns; i++)
        text_printf(out, ",%s", sheet->column[i].name);
    if (file == SHEET_NOISE)
        text_add(out, ",class");
    text_add(out, sheet->has_notes ? ",notes\n" : "\n");
}

/* Cells that repeat from row to row are printed once, and then copied. */
struct printer {
    const struct layout *layout;
    struct text *out;
    struct text input, setting;
    size_t setting_index;
};

static void print_name(struct text *out, const char *name)
{
    escape_csv(out, name);
    text_add_char(out, ',');
}

static void print_class(struct text *out, enum sink_class sink_class)
{
    text_add_char(out, ',');
    if (sink_class != CLASS_ALL)
        text_add(out, class_name(sink_class));
}

static void print_values(struct text *out, double *value, size_t count)
{
    char *start = text_reserve(out, count * (NUMBER_LONGEST + 1)), *end = start;
    if (!start)
        return;
    for (size_t i = 0; i < count; i++) {
        *end++ = ',';
        if (isfinite(value[i]))
            end = number_print(end, &value[i]);
        else
            value[i] = NAN;
    }
    out->length += (size_t)(end - start);
}

static void print_row(struct printer *printer, struct row *row)
{
    const struct sheet *sheet = &printer->layout->sheet[row->sheet];
    struct text *out = printer->out;
    if (printer->setting.length == 0 || row->setting != printer->setting_index) {
        printer->setting.length = 0;
        printer->setting_index = row->setting;
        csv_setting(&printer->setting, printer->layout, row->setting);
    }
    text_append(out, printer->input.bytes, printer->input.length);
    print_name(out, row->net);
    print_name(out, row->sink);
    if (row->sheet == SHEET_NOISE)
        print_name(out, row->aggressor);
    text_append(out, printer->setting.bytes, printer->setting.length);
    if (row->sheet == SHEET_SINKS && printer->layout->has_golden)
        print_class(out, row->sink_class);
    print_values(out, row->value, sheet->columns);
    if (row->sheet == SHEET_NOISE)
        print_class(out, row->sink_class);
    if (sheet->has_notes) {
        text_add_char(out, ',');
        escape_csv(out, row->notes ? row->notes : "");
    }
    text_add_char(out, '\n');
}

static void print_skip(struct text *out, const struct skip *skip)
{
    print_name(out, skip->input);
    text_printf(out, "%ld,", skip->line);
    print_name(out, skip->net);
    escape_csv(out, skip->reason);
    text_add_char(out, '\n');
}

void batch_print(struct batch *batch, const struct layout *layout)
{
    struct printer printer = {.layout = layout};
    print_name(&printer.input, batch->input);
    for (size_t sheet = 0; sheet < SHEET_COUNT; sheet++) {
        printer.out = &batch->csv[sheet];
        for (size_t i = 0; i < batch->rows[sheet]; i++)
            print_row(&printer, batch->row[sheet][i]);
    }
    for (size_t i = 0; i < batch->skips; i++)
        print_skip(&batch->csv[CSV_SKIPPED], &batch->skip[i]);
    for (size_t file = 0; file < CSV_FILES; file++)
        batch->out_of_memory |= batch->csv[file].failed;
    batch->out_of_memory |= printer.input.failed || printer.setting.failed;
    text_free(&printer.input);
    text_free(&printer.setting);
}
