/* Building a table. */
#include "harness/report/table.h"

#include "harness/report/figures.h"

#include <math.h>
#include <string.h>

static const char *keep(struct table *table, const char *string)
{
    const char *copy = arena_strdup(&table->arena, string);
    table->failed |= !copy;
    return copy ? copy : "";
}

__attribute__((format(printf, 2, 0))) static const char *
keep_formatted(struct table *table, const char *format, va_list arguments)
{
    const char *copy = arena_vprintf(&table->arena, format, arguments);
    table->failed |= !copy;
    return copy ? copy : "";
}

void table_title(struct table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    table->title = keep_formatted(table, format, arguments);
    va_end(arguments);
}

void table_note(struct table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *note = keep_formatted(table, format, arguments);
    va_end(arguments);
    table->failed |= !strings_add(&table->notes, &table->arena, note);
}

void table_field(struct table *table, const char *group, const char *heading, enum field_kind kind)
{
    struct table_field *field = LIST_ADD(&table->arena, table->field, table->fields);
    table->failed |= !field;
    if (field)
        *field = (struct table_field){keep(table, group ? group : ""), keep(table, heading), kind};
}

static void add_cell(struct table *table, const char *kept, double number)
{
    struct table_cell *cell = LIST_ADD(&table->arena, table->cell, table->cells);
    table->failed |= !cell;
    if (cell)
        *cell = (struct table_cell){kept, number, EMPHASIS_NONE};
}

void table_text(struct table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_cell(table, keep_formatted(table, format, arguments), NAN);
    va_end(arguments);
}

void table_shown_as(struct table *table, double value, const char *format, ...)
{
    if (!isfinite(value)) {
        add_cell(table, "-", NAN);
        table_emphasise(table, EMPHASIS_FAINT);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    add_cell(table, keep_formatted(table, format, arguments), value);
    va_end(arguments);
}

void table_number(struct table *table, double value, int decimals)
{
    table_shown_as(table, value, "%.*f", decimals, value);
}

void table_digits(struct table *table, double value, int significant)
{
    table_shown_as(table, value, "%s", figure_digits(value, significant).text);
}

void table_count(struct table *table, size_t count)
{
    table_shown_as(table, (double)count, "%s", figure_count(count).text);
}

void table_emphasise(struct table *table, enum emphasis emphasis)
{
    if (table->cells > 0)
        table->cell[table->cells - 1].emphasis = emphasis;
}

size_t table_rows(const struct table *table)
{
    return table->fields ? table->cells / table->fields : 0;
}

size_t table_group_end(const struct table *table, size_t field)
{
    const char *group = table->field[field].group;
    size_t end = field + 1;
    while (*group && end < table->fields && strcmp(table->field[end].group, group) == 0)
        end++;
    return end;
}

bool table_has_groups(const struct table *table)
{
    for (size_t f = 0; f < table->fields; f++)
        if (*table->field[f].group)
            return true;
    return false;
}

void table_free(struct table *table)
{
    arena_free(&table->arena);
    *table = (struct table){0};
}
