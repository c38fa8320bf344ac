/* Reads the published tables, takes our numbers, and judges each cell:
 *   reproduced  ours is within the table's tolerance of the printed number
 *   differs     the data file says that the paper is wrong, and ours matches an independent value
 *   stand-in    the circuit is not the paper's, or the paper has no such cell
 *   failed      anything else */
#include "harness/papers/published.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Relative. As close as an RLC golden is promised to be to the exact response. */
#define INDEPENDENT_TOLERANCE 1e-3

/* So that a difference of exactly the tolerance is not lost to binary rounding. */
#define ROUNDING_SLACK (1 + 1e-9)

static const char *string_in(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

static double number_in(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static struct paper_table *find_table(const struct reproduction *work, const char *name)
{
    for (size_t i = 0; i < work->tables; i++)
        if (strcmp(work->table[i].name, name) == 0)
            return &work->table[i];
    return NULL;
}

static struct paper_cell *find_cell(const struct paper_table *table, const char *row,
                                    const char *column)
{
    for (size_t i = 0; table && i < table->cells; i++)
        if (strcmp(table->cell[i].row, row) == 0 && strcmp(table->cell[i].column, column) == 0)
            return &table->cell[i];
    return NULL;
}

const struct paper_cell *published_cell(const struct paper_table *table, const char *row,
                                        const char *column)
{
    return find_cell(table, row, column);
}

static bool add_once(struct strings *names, struct arena *arena, const char *name)
{
    return strings_have(names, name) || strings_add(names, arena, name);
}

bool published_rows(const struct paper_table *table, struct arena *arena, struct strings *rows)
{
    for (size_t i = 0; i < table->cells; i++)
        if (!add_once(rows, arena, table->cell[i].row))
            return false;
    return true;
}

bool published_columns(const struct paper_table *table, struct arena *arena,
                       struct strings *columns)
{
    for (size_t i = 0; i < table->cells; i++)
        if (!add_once(columns, arena, table->cell[i].column))
            return false;
    return true;
}

struct strings paper_rows(struct reproduction *work, const char *table)
{
    struct strings rows = {0};
    const struct paper_table *found = find_table(work, table);
    if (found && !published_rows(found, &work->arena, &rows))
        paper_fault(work, FAULT_MEMORY);
    return rows;
}

static struct paper_cell *add_cell(struct reproduction *work, struct paper_table *table,
                                   const char *row, const char *column, const char *published)
{
    struct paper_cell *cell = LIST_ADD(&work->arena, table->cell, table->cells);
    if (!cell) {
        paper_fault(work, FAULT_MEMORY);
        return NULL;
    }
    *cell = (struct paper_cell){.row = paper_text(work, "%s", row),
                                .column = paper_text(work, "%s", column),
                                .published = published,
                                .ours = NAN,
                                .independent = NAN,
                                .verdict = VERDICT_STAND_IN};
    return cell;
}

static void read_cells(struct reproduction *work, struct paper_table *table, const json_t *data)
{
    const json_t *columns = json_object_get(data, "columns");
    json_t *rows = json_object_get(data, "rows");
    for (void *row = json_object_iter(rows); row; row = json_object_iter_next(rows, row)) {
        const json_t *printed = json_object_iter_value(row);
        if (json_array_size(printed) != json_array_size(columns))
            paper_fault(work, paper_text(work, "a row of table %s does not match its columns",
                                         table->name));
        for (size_t i = 0; i < json_array_size(columns); i++) {
            const char *column = json_string_value(json_array_get(columns, i));
            const char *published = json_string_value(json_array_get(printed, i));
            if (column && published)
                add_cell(work, table, json_object_iter_key(row), column, published);
        }
    }
}

static void read_errata(struct reproduction *work, struct paper_table *table, const json_t *errata)
{
    for (size_t i = 0; i < json_array_size(errata); i++) {
        const json_t *erratum = json_array_get(errata, i);
        struct paper_cell *cell =
            find_cell(table, string_in(erratum, "row"), string_in(erratum, "column"));
        if (!cell) {
            paper_fault(work, paper_text(work, "table %s differs in a cell that it does not have",
                                         table->name));
            return;
        }
        cell->independent = number_in(erratum, "independent");
        cell->reason = string_in(erratum, "reason");
    }
}

void published_read(struct reproduction *work)
{
    const json_t *tables = json_object_get(work->data, "tables");
    for (size_t i = 0; i < json_array_size(tables) && !work->fault; i++) {
        const json_t *data = json_array_get(tables, i);
        struct paper_table *table = LIST_ADD(&work->arena, work->table, work->tables);
        if (!table) {
            paper_fault(work, FAULT_MEMORY);
            return;
        }
        table->name = string_in(data, "name");
        table->title = string_in(data, "title");
        table->heading = string_in(data, "heading");
        table->decimals = (int)number_in(data, "decimals");
        table->is_checked = json_object_get(data, "tolerance") != NULL;
        read_cells(work, table, data);
        read_errata(work, table, json_object_get(data, "differs"));
    }
}

static struct paper_cell *cell_to_fill(struct reproduction *work, const char *table_name,
                                       const char *row, const char *column)
{
    struct paper_table *table = find_table(work, table_name);
    if (!table) {
        paper_fault(work, paper_text(work, "its data has no table '%s'", table_name));
        return NULL;
    }
    struct paper_cell *cell = find_cell(table, row, column);
    return cell ? cell : add_cell(work, table, row, column, "");
}

void paper_cell(struct reproduction *work, const char *table, const char *row, const char *column,
                double ours)
{
    struct paper_cell *cell = cell_to_fill(work, table, row, column);
    if (cell)
        cell->ours = ours;
}

void paper_word(struct reproduction *work, const char *table, const char *row, const char *column,
                const char *word)
{
    struct paper_cell *cell = cell_to_fill(work, table, row, column);
    if (cell)
        cell->word = paper_text(work, "%s", word);
}

/* NaN for a word. */
static double printed_number(const char *printed)
{
    char *end;
    double number = strtod(printed, &end);
    return end > printed && *end == '\0' ? number : NAN;
}

double paper_published(const struct reproduction *work, const char *table, const char *row,
                       const char *column)
{
    const struct paper_cell *cell = find_cell(find_table(work, table), row, column);
    return cell ? printed_number(cell->published) : NAN;
}

double paper_ours(const struct reproduction *work, const char *table, const char *row,
                  const char *column)
{
    const struct paper_cell *cell = find_cell(find_table(work, table), row, column);
    return cell ? cell->ours : NAN;
}

static double allowed_difference(const struct paper_cell *cell, const json_t *tolerance)
{
    const json_t *own_pct = json_object_get(json_object_get(tolerance, "pct_in"), cell->column);
    double pct = own_pct ? json_number_value(own_pct) : number_in(tolerance, "pct");
    double allowed =
        fmax(fabs(printed_number(cell->published)) * pct / 100, number_in(tolerance, "absolute"));
    if (json_is_true(json_object_get(tolerance, "last_digit"))) {
        const char *point = strchr(cell->published, '.');
        allowed = fmax(allowed, point ? pow(10, -(double)strlen(point + 1)) : 1);
    }
    return allowed * ROUNDING_SLACK;
}

/* Why the cell fails, or NULL. */
static const char *failure(struct reproduction *work, const struct paper_cell *cell,
                           const json_t *tolerance)
{
    double published = printed_number(cell->published);
    if (isnan(published))
        return cell->word && strcmp(cell->word, cell->published) == 0
                   ? NULL
                   : paper_text(work, "we do not find it %s", cell->published);
    if (!isfinite(cell->ours))
        return "we have no number for it";
    if (!isnan(cell->independent))
        return fabs(cell->ours - cell->independent) <=
                       fabs(cell->independent) * INDEPENDENT_TOLERANCE
                   ? NULL
                   : paper_text(work, "the paper is wrong here, but so are we: it should be %g",
                                cell->independent);
    double difference = fabs(cell->ours - published), allowed = allowed_difference(cell, tolerance);
    return difference <= allowed
               ? NULL
               : paper_text(work, "off by %.3g, where %.3g is allowed", difference, allowed);
}

void published_judge(struct reproduction *work)
{
    const json_t *tables = json_object_get(work->data, "tables");
    for (size_t t = 0; t < work->tables; t++) {
        const json_t *tolerance = json_object_get(json_array_get(tables, t), "tolerance");
        for (size_t i = 0; tolerance && i < work->table[t].cells; i++) {
            struct paper_cell *cell = &work->table[t].cell[i];
            if (!*cell->published)
                continue;
            const char *reason = failure(work, cell, tolerance);
            if (reason) {
                cell->verdict = VERDICT_FAILED;
                cell->reason = reason;
            } else {
                cell->verdict = isnan(cell->independent) ? VERDICT_REPRODUCED : VERDICT_DIFFERS;
            }
        }
    }
}
