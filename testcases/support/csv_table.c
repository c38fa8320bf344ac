#include "testcases/support/csv_table.h"

#include "harness/base/csv_lines.h"
#include "netgen/base/text.h"
#include "testcases/support/shell.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

static struct arena cells;

static bool keep_record(void *context, const struct strings *fields, long line)
{
    struct csv_table *table = context;
    struct strings *kept = line == 1 ? &table->header : LIST_ADD(&cells, table->row, table->rows);
    for (size_t i = 0; kept && i < fields->count; i++)
        strings_add(kept, &cells, arena_strdup(&cells, fields->item[i]));
    return kept && kept->count == table->header.count;
}

struct csv_table csv_of(const char *text)
{
    struct csv_table table = {0};
    struct csv_reading reading = {',', true, &table, keep_record};
    ck_assert_msg(csv_read_lines(text, strlen(text), &reading) == CSV_READ, "not CSV: %.900s",
                  text);
    return table;
}

struct csv_table csv_in(const char *scratch_name)
{
    return csv_of(file_text(scratch_path(scratch_name)));
}

const char *csv_cell(const struct csv_table *table, size_t row, const char *column)
{
    for (size_t i = 0; row < table->rows && i < table->header.count; i++)
        if (strcmp(table->header.item[i], column) == 0)
            return table->row[row].item[i];
    ck_abort_msg("no cell %s in row %zu of %zu", column, row, table->rows);
    return "";
}

double csv_number(const struct csv_table *table, size_t row, const char *column)
{
    const char *cell = csv_cell(table, row, column);
    char *end;
    double number = strtod(cell, &end);
    if (end == cell || *end)
        ck_abort_msg("%s in row %zu is '%s'", column, row, cell);
    return number;
}

size_t csv_row(const struct csv_table *table, const char *format, ...)
{
    struct text wanted = {0};
    struct strings conditions = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&wanted, format, arguments);
    va_end(arguments);
    const char *described = arena_strdup(&cells, text_string(&wanted));
    text_free(&wanted);
    strings_split(&conditions, &cells, described, ' ');
    for (size_t row = 0; row < table->rows; row++) {
        size_t met = 0;
        for (; met < conditions.count; met++) {
            const char *condition = conditions.item[met];
            size_t length = strcspn(condition, "=");
            if (strcmp(csv_cell(table, row, arena_strndup(&cells, condition, length)),
                       condition + length + 1) != 0)
                break;
        }
        if (met == conditions.count)
            return row;
    }
    ck_abort_msg("no row with %s", described);
    return 0;
}
