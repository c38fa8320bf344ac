/* Reproductions as CSV and JSON. */
#include "harness/papers/present.h"

#include "harness/base/escape.h"
#include "harness/base/number.h"

#include <math.h>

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

static void add_member(struct text *out, const char *before, const char *key, const char *string)
{
    text_printf(out, "%s\"%s\": ", before, key);
    if (string && *string)
        escape_json(out, string);
    else
        text_add(out, "null");
}

static void add_ours(struct text *out, double ours, const char *word)
{
    if (word || !isfinite(ours)) {
        add_member(out, ", ", "ours", word);
        return;
    }
    text_add(out, ", \"ours\": ");
    number_add(out, ours);
}

static void add_json_table(struct text *out, const struct paper_table *table)
{
    add_member(out, "\n    {", "name", table->name);
    add_member(out, ", ", "title", table->title);
    text_add(out, ", \"cells\": [");
    for (size_t i = 0; i < table->cells; i++) {
        const struct paper_cell *cell = &table->cell[i];
        add_member(out, i ? ",\n     {" : "\n     {", "row", cell->row);
        add_member(out, ", ", "column", cell->column);
        add_member(out, ", ", "published", cell->published);
        add_ours(out, cell->ours, cell->word);
        add_member(out, ", ", "verdict", verdict_name(cell->verdict));
        if (cell->reason)
            add_member(out, ", ", "reason", cell->reason);
        text_add_char(out, '}');
    }
    text_add(out, "]}");
}

static void add_json_paper(struct text *out, const struct reproduction *work)
{
    add_member(out, "\n  {", "name", work->paper->name);
    add_member(out, ",\n   ", "citation", work->citation);
    text_add(out, ",\n   \"remarks\": [");
    for (size_t i = 0; i < work->remarks.count; i++) {
        text_add(out, i ? ",\n    " : "\n    ");
        escape_json(out, work->remarks.item[i]);
    }
    text_add(out, "],\n   \"tables\": [");
    for (size_t i = 0; i < work->tables; i++) {
        text_add(out, i ? "," : "");
        add_json_table(out, &work->table[i]);
    }
    text_add(out, "],\n   \"claims\": [");
    for (size_t i = 0; i < work->claims; i++) {
        const struct paper_claim *claim = &work->claim[i];
        add_member(out, i ? ",\n    {" : "\n    {", "statement", claim->statement);
        add_member(out, ", ", "measure", claim->measure);
        add_member(out, ", ", "published", claim->published);
        add_ours(out, claim->ours, NULL);
        add_member(out, ", ", "finding", finding_name(claim->finding));
        text_add_char(out, '}');
    }
    text_add(out, "]}");
}

void present_json(struct text *out, const struct reproduction *works, size_t count)
{
    text_add(out, "{\"papers\": [");
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? "," : "");
        add_json_paper(out, &works[i]);
    }
    text_add(out, "],\n \"tally\": {");
    struct score_sheet sheet = count_verdicts(works, count);
    for (enum verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        text_printf(out, "%s\"%s\": %zu", verdict ? ", " : "", verdict_name(verdict),
                    sheet.verdicts[verdict]);
    text_add(out, "}}\n");
}
