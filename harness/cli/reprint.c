#include "harness/cli/reprint.h"

#include "harness/base/csv_lines.h"
#include "harness/base/escape.h"

#include <stdlib.h>
#include <string.h>

/* A table's columns are as wide as their widest cell, so a long one comes in pages. */
enum { PAGE_ROWS = 2000, TABLE_DIGITS = 5 };

static bool holds_names(const char *column)
{
    static const char *const names[] = {"input", "net",      "sink",   "aggressor",
                                        "class", "quantity", "metric", "notes"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (strcmp(column, names[i]) == 0)
            return true;
    return false;
}

static bool is_number(const char *column, const char *field)
{
    return *field && !field[strspn(field, "0123456789.e+-")] && !holds_names(column);
}

static void add_object(struct reprint *reprint, const struct strings *fields)
{
    struct text *out = &reprint->out;
    text_add(out, reprint->rows ? ",\n  {" : "[\n  {");
    for (size_t i = 0; i < fields->count; i++) {
        const char *column = reprint->header.item[i], *field = fields->item[i];
        text_printf(out, "%s\"%s\": ", i ? ", " : "", column);
        if (!*field || is_number(column, field))
            text_add(out, *field ? field : "null");
        else
            escape_json(out, unescape_csv(field));
    }
    text_add_char(out, '}');
}

/* delay_d2m_ps goes under "delay, ps" as "d2m". */
static void add_field(struct reprint *reprint, const char *column)
{
    const char *first = strchr(column, '_'), *last = strrchr(column, '_');
    bool is_value = first != last && (!strncmp(column, "delay_", 6) ||
                                      !strncmp(column, "slew_", 5) || !strncmp(column, "peak_", 5));
    if (!is_value) {
        table_field(&reprint->page, NULL, column, holds_names(column) ? FIELD_NAME : FIELD_NUMBER);
        return;
    }
    const char *group = arena_printf(&reprint->page.arena, "%.*s, %s", (int)(first - column),
                                     column, strcmp(last, "_v") ? last + 1 : "V");
    const char *metric = arena_strndup(&reprint->page.arena, first + 1, (size_t)(last - first - 1));
    reprint->page.failed |= !group || !metric;
    if (group && metric)
        table_field(&reprint->page, group, metric, FIELD_NUMBER);
}

static void end_page(struct reprint *reprint)
{
    struct terminal terminal = standard_output_terminal();
    if (reprint->rows > PAGE_ROWS)
        text_add_char(&reprint->out, '\n');
    if (reprint->format == FORMAT_TABLE)
        table_terminal(&reprint->out, &reprint->page, &terminal);
    else if (reprint->format == FORMAT_MARKDOWN)
        table_markdown(&reprint->out, &reprint->page);
    else
        table_latex(&reprint->out, &reprint->page);
    table_free(&reprint->page);
}

static void add_table_row(struct reprint *reprint, const struct strings *fields)
{
    struct table *page = &reprint->page;
    if (page->fields > 0 && table_rows(page) == PAGE_ROWS)
        end_page(reprint);
    for (size_t i = page->fields ? fields->count : reprint->hides_input; i < fields->count; i++)
        add_field(reprint, reprint->header.item[i]);
    page->label_fields = 3 - reprint->hides_input;
    for (size_t i = reprint->hides_input; i < fields->count; i++) {
        const char *column = reprint->header.item[i], *field = fields->item[i];
        bool is_setting = !strcmp(column, "rd_ohm") || !strcmp(column, "ramp_ps");
        if (is_number(column, field) && !is_setting)
            table_digits(page, strtod(field, NULL), TABLE_DIGITS);
        else
            table_text(page, "%s", *field || holds_names(column) ? unescape_csv(field) : "-");
    }
}

static bool take_record(void *context, const struct strings *fields, long line)
{
    (void)line;
    struct reprint *reprint = context;
    if (reprint->header.count == 0) {
        for (size_t i = 0; i < fields->count; i++)
            if (!strings_add(&reprint->header, &reprint->arena,
                             arena_strdup(&reprint->arena, fields->item[i])))
                return false;
        return true;
    }
    if (reprint->format == FORMAT_JSON)
        add_object(reprint, fields);
    else
        add_table_row(reprint, fields);
    reprint->rows++;
    return true;
}

static bool flush(struct reprint *reprint, struct error *error)
{
    bool ok = print_text(&reprint->out, error);
    text_clear(&reprint->out);
    return ok;
}

bool reprint_lines(struct reprint *reprint, const struct text *lines, struct error *error)
{
    if (lines->failed)
        return fail_memory(error);
    if (reprint->format != FORMAT_CSV) {
        struct csv_reading reading = {',', true, reprint, take_record};
        return csv_read_lines(lines->bytes, lines->length, &reading) == CSV_READ
                   ? flush(reprint, error)
                   : fail_memory(error);
    }
    if (reprint->rows++ > 0)
        return flush(reprint, error) && print_text(lines, error);
    text_append(&reprint->out, lines->bytes, lines->length);
    return true;
}

bool reprint_end(struct reprint *reprint, struct error *error)
{
    if (reprint->format == FORMAT_JSON)
        text_add(&reprint->out, reprint->rows ? "\n]\n" : "[]\n");
    else if (reprint->page.fields > 0)
        end_page(reprint);
    return flush(reprint, error);
}

void reprint_free(struct reprint *reprint)
{
    table_free(&reprint->page);
    text_free(&reprint->out);
    arena_free(&reprint->arena);
}
