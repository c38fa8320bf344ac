/* Lays published numbers and ours out as the paper does: side by side in a narrow table, and one
 * under the other in a wide one. */
#include "harness/papers/present.h"

#include "harness/papers/published.h"

#include <math.h>
#include <string.h>

enum { MOST_SIDE_BY_SIDE = 4, CLAIM_DIGITS = 3 };

struct grid {
    struct table *table;
    const struct paper_table *cells;
    struct strings rows, columns;
    bool plain;
};

static const struct paper_cell *cell_at(const struct grid *grid, size_t row, size_t column)
{
    return published_cell(grid->cells, grid->rows.item[row], grid->columns.item[column]);
}

static bool is_published(const struct grid *grid, size_t column)
{
    for (size_t row = 0; row < grid->rows.count; row++)
        if (cell_at(grid, row, column) && *cell_at(grid, row, column)->published)
            return true;
    return false;
}

static const char *mark(enum verdict verdict, bool plain)
{
    static const char *const signs[] = {"✓ ", "≠ ", "", "✗ "};
    static const char *const words[] = {"", "(differs) ", "", "(failed) "};
    return plain ? words[verdict] : signs[verdict];
}

/* The spaces that bring a published number's decimal point over that of ours. */
static int padding(const struct grid *grid, const struct paper_cell *cell)
{
    if (!cell || cell->word || !*cell->published)
        return 0;
    int missing = grid->cells->decimals + 1 - (int)strlen(strchrnul(cell->published, '.'));
    return missing > 0 ? missing : 0;
}

static void add_published(const struct grid *grid, const struct paper_cell *cell)
{
    table_text(grid->table, "%s%*s", cell ? cell->published : "", padding(grid, cell), "");
    table_emphasise(grid->table, EMPHASIS_FAINT);
}

static void add_ours(const struct grid *grid, const struct paper_cell *cell)
{
    if (!cell) {
        table_text(grid->table, "%s", "");
        return;
    }
    const char *sign = mark(cell->verdict, grid->plain);
    if (cell->word || !isfinite(cell->ours))
        table_text(grid->table, "%s%s", sign, cell->word ? cell->word : "-");
    else
        table_shown_as(grid->table, cell->ours, "%s%.*f", sign, grid->cells->decimals, cell->ours);
    if (cell->verdict == VERDICT_DIFFERS || cell->verdict == VERDICT_FAILED)
        table_emphasise(grid->table, EMPHASIS_BAD);
}

static void side_by_side(const struct grid *grid, bool has_published)
{
    for (size_t c = 0; c < grid->columns.count; c++) {
        const char *name = grid->columns.item[c];
        if (is_published(grid, c))
            table_field(grid->table, name, "paper", FIELD_NUMBER);
        table_field(grid->table, has_published ? name : NULL, has_published ? "ours" : name,
                    FIELD_NUMBER);
    }
    for (size_t r = 0; r < grid->rows.count; r++) {
        table_text(grid->table, "%s", grid->rows.item[r]);
        for (size_t c = 0; c < grid->columns.count; c++) {
            if (is_published(grid, c))
                add_published(grid, cell_at(grid, r, c));
            add_ours(grid, cell_at(grid, r, c));
        }
    }
}

static void stacked(const struct grid *grid)
{
    table_field(grid->table, NULL, "", FIELD_TEXT);
    grid->table->label_fields = 2;
    for (size_t c = 0; c < grid->columns.count; c++)
        table_field(grid->table, NULL, grid->columns.item[c], FIELD_NUMBER);
    for (size_t r = 0; r < grid->rows.count; r++) {
        table_text(grid->table, "%s", grid->rows.item[r]);
        table_text(grid->table, "paper");
        table_emphasise(grid->table, EMPHASIS_FAINT);
        for (size_t c = 0; c < grid->columns.count; c++)
            add_published(grid, cell_at(grid, r, c));
        table_text(grid->table, "%s", grid->rows.item[r]);
        table_emphasise(grid->table, EMPHASIS_FAINT);
        table_text(grid->table, "ours");
        for (size_t c = 0; c < grid->columns.count; c++)
            add_ours(grid, cell_at(grid, r, c));
    }
}

static void add_verdicts(struct table *table, const struct paper_table *cells, bool plain)
{
    size_t count[VERDICT_COUNT] = {0};
    for (size_t i = 0; i < cells->cells; i++)
        count[cells->cell[i].verdict]++;
    struct text line = {0};
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        if (count[verdict])
            text_printf(&line, "%s%s%s: %zu", line.length ? ", " : "",
                        plain ? "" : mark(verdict, false), verdict_name(verdict), count[verdict]);
    table_note(table, "%s", text_string(&line));
    table->failed |= line.failed;
    text_free(&line);

    for (size_t i = 0; i < cells->cells; i++) {
        const struct paper_cell *cell = &cells->cell[i];
        if (cell->reason)
            table_note(table, "%s%s, %s: %s.", mark(cell->verdict, plain), cell->row, cell->column,
                       cell->reason);
    }
}

void tabulate_title(struct table *table, const struct paper_table *cells)
{
    /* The papers number their tables; ours have names in lower case. */
    bool is_numbered = *cells->name < 'a';
    table_title(table, "%s%s%s%s%s", is_numbered ? "Table " : "", is_numbered ? cells->name : "",
                is_numbered ? ". " : "", cells->title, cells->is_checked ? "" : " (stand-in)");
}

void tabulate_cells(struct table *table, const struct paper_table *cells, bool plain)
{
    struct grid grid = {.table = table, .cells = cells, .plain = plain};
    table->failed |= !published_rows(cells, &table->arena, &grid.rows) ||
                     !published_columns(cells, &table->arena, &grid.columns);
    size_t published = 0;
    for (size_t c = 0; c < grid.columns.count; c++)
        published += is_published(&grid, c);

    tabulate_title(table, cells);
    table_field(table, NULL, cells->heading, FIELD_TEXT);
    if (published > MOST_SIDE_BY_SIDE)
        stacked(&grid);
    else
        side_by_side(&grid, published > 0);
    if (cells->is_checked)
        add_verdicts(table, cells, plain);
}

void tabulate_claims(struct table *table, const struct reproduction *work)
{
    table_title(table, "Claims (stand-in)");
    table_field(table, NULL, "finding", FIELD_TEXT);
    table_field(table, NULL, "paper", FIELD_NUMBER);
    table_field(table, NULL, "ours", FIELD_NUMBER);
    table_field(table, NULL, "claim (what the numbers are)", FIELD_TEXT);
    for (size_t i = 0; i < work->claims; i++) {
        const struct paper_claim *claim = &work->claim[i];
        table_text(table, "%s", finding_name(claim->finding));
        if (claim->finding != CLAIM_HOLDS)
            table_emphasise(table,
                            claim->finding == CLAIM_UNTESTED ? EMPHASIS_FAINT : EMPHASIS_BAD);
        table_text(table, "%s", claim->published);
        table_emphasise(table, EMPHASIS_FAINT);
        table_digits(table, claim->ours, CLAIM_DIGITS);
        table_text(table, "%s (%s)", claim->statement, claim->measure);
    }
}

struct score_sheet count_verdicts(const struct reproduction *works, size_t count)
{
    struct score_sheet sheet = {0};
    for (const struct reproduction *work = works; work < works + count; work++) {
        for (size_t t = 0; t < work->tables; t++)
            for (size_t i = 0; i < work->table[t].cells; i++)
                sheet.verdicts[work->table[t].cell[i].verdict]++;
        for (size_t i = 0; i < work->claims; i++)
            sheet.findings[work->claim[i].finding]++;
    }
    return sheet;
}

static void add_tally_row(struct table *table, const char *name, struct score_sheet sheet)
{
    table_text(table, "%s", name);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        table_count(table, sheet.verdicts[verdict]);
        if (verdict == VERDICT_FAILED && sheet.verdicts[verdict])
            table_emphasise(table, EMPHASIS_BAD);
    }
    for (enum finding finding = 0; finding < FINDING_COUNT; finding++)
        table_count(table, sheet.findings[finding]);
}

void tabulate_tally(struct table *table, const struct reproduction *works, size_t count)
{
    table_field(table, NULL, "paper", FIELD_NAME);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        table_field(table, "cells", verdict_name(verdict), FIELD_NUMBER);
    for (enum finding finding = 0; finding < FINDING_COUNT; finding++)
        table_field(table, "claims", finding_name(finding), FIELD_NUMBER);
    for (size_t i = 0; i < count; i++)
        add_tally_row(table, works[i].paper->name, count_verdicts(&works[i], 1));
    if (count > 1)
        add_tally_row(table, "all", count_verdicts(works, count));
    table_note(table, "reproduced: the paper's circuit, and its number. differs: its circuit, but "
                      "its number is wrong, and ours matches an independent one. stand-in: other "
                      "nets, or a cell that the paper lacks; no pass or fail.");
}
