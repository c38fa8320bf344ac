/* Reproductions as CSV and JSON. */
#include "harness/papers/present.h"

#include "harness/base/escape.h"
#include "harness/base/json.h"
#include "harness/base/number.h"

static void add_csv_row(struct text *out, const char *paper, const char *table,
                        const struct paper_cell *cell)
{
    const char *const names[] = {paper, table, cell->row, cell->column};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        escape_csv(out, names[i]);
        text_add_char(out, ',');
    }
    /* Numbers and single words, which need no quotes; escaping would spoil a minus sign. */
    text_printf(out, "%s,%s", cell->published, cell->word ? cell->word : "");
    number_add(out, cell->ours);
    text_printf(out, ",%s\n", verdict_name(cell->verdict));
}

void present_csv_rows(struct text *out, const struct reproduction *work)
{
    for (size_t t = 0; t < work->tables; t++)
        for (size_t i = 0; i < work->table[t].cells; i++)
            add_csv_row(out, work->paper->name, work->table[t].name, &work->table[t].cell[i]);
    for (size_t i = 0; i < work->claims; i++) {
        const struct paper_claim *claim = &work->claim[i];
        struct text row = {0};
        text_printf(&row, "%s (%s)", claim->statement, claim->measure);
        add_csv_row(out, work->paper->name, "claims",
                    &(struct paper_cell){.row = text_string(&row),
                                         .column = finding_name(claim->finding),
                                         .published = claim->published,
                                         .ours = claim->ours,
                                         .verdict = VERDICT_STAND_IN});
        out->failed |= row.failed;
        text_free(&row);
    }
}

/* Takes both references over. NULL, for memory having run out, carries through. */
static json_t *appended(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) == 0)
        return array;
    json_decref(array);
    return NULL;
}

static const char *or_null(const char *string)
{
    return *string ? string : NULL;
}

static json_t *json_table(const struct paper_table *table)
{
    json_t *cells = json_array();
    for (size_t i = 0; i < table->cells; i++) {
        const struct paper_cell *cell = &table->cell[i];
        cells = appended(cells,
                         json_pack("{s:s, s:s, s:s?, s:o, s:s, s:s*}", "row", cell->row, "column",
                                   cell->column, "published", or_null(cell->published), "ours",
                                   cell->word ? json_string(cell->word) : json_figure(cell->ours),
                                   "verdict", verdict_name(cell->verdict), "reason", cell->reason));
    }
    return json_pack("{s:s, s:s, s:o}", "name", table->name, "title", table->title, "cells", cells);
}

static json_t *json_claim(const struct paper_claim *claim)
{
    return json_pack("{s:s, s:s, s:s?, s:o, s:s}", "statement", claim->statement, "measure",
                     claim->measure, "published", or_null(claim->published), "ours",
                     json_figure(claim->ours), "finding", finding_name(claim->finding));
}

static json_t *json_paper(const struct reproduction *work)
{
    json_t *tables = json_array(), *claims = json_array();
    for (size_t i = 0; i < work->tables; i++)
        tables = appended(tables, json_table(&work->table[i]));
    for (size_t i = 0; i < work->claims; i++)
        claims = appended(claims, json_claim(&work->claim[i]));
    return json_pack("{s:s, s:s, s:o, s:o, s:o}", "name", work->paper->name, "citation",
                     work->citation, "remarks", json_from_strings(&work->remarks), "tables", tables,
                     "claims", claims);
}

void present_json(struct text *out, const struct reproduction *works, size_t count)
{
    json_t *papers = json_array(), *tally = json_object();
    for (size_t i = 0; i < count; i++)
        papers = appended(papers, json_paper(&works[i]));
    struct score_sheet sheet = count_verdicts(works, count);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        out->failed |= json_object_set_new(tally, verdict_name(verdict),
                                           json_integer((json_int_t)sheet.verdicts[verdict])) != 0;
    json_write(out, json_pack("{s:o, s:o}", "papers", papers, "tally", tally), JSON_INDENT(2));
    text_add_char(out, '\n');
}
