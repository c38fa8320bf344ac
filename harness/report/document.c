/* A run's tables as Markdown or LaTeX, to paste into a note or a paper. */
#include "harness/report/report.h"
#include "harness/report/summary.h"
#include "harness/report/wording.h"

struct document {
    struct text *out;
    bool latex;
};

static void add_table(const struct document *document, const struct table *table)
{
    document->out->failed |= table->failed;
    if (table_rows(table) == 0)
        return;
    text_add_char(document->out, '\n');
    (document->latex ? table_latex : table_markdown)(document->out, table);
}

static void take_table(void *context, const struct table *table, const struct contest *contest)
{
    (void)contest;
    add_table(context, table);
}

static void add_paragraph(const struct document *document, const char *plain)
{
    text_add_char(document->out, '\n');
    (document->latex ? escape_latex : escape_markdown)(document->out, plain);
    text_add_char(document->out, '\n');
}

static void add_introduction(const struct document *document, const struct run_record *record)
{
    struct text words = {0};
    text_add(document->out,
             document->latex ? "% Needs \\usepackage{booktabs,graphicx}.\n" : "# Results\n");
    text_add(&words, "Input: ");
    describe_inputs(&words, record);
    text_add(&words, ". ");
    describe_scope(&words, record);
    text_add_char(&words, ' ');
    describe_golden(&words, record);
    text_add_char(&words, ' ');
    describe_omissions(&words, record);
    while (words.length > 0 && words.bytes[words.length - 1] == ' ')
        words.bytes[--words.length] = '\0';
    add_paragraph(document, text_string(&words));
    document->out->failed |= words.failed;
    text_free(&words);
}

void summary_document(struct text *out, const struct run_result *result, bool latex)
{
    struct document document = {out, latex};
    struct standings standings;
    struct table table = {0};
    add_introduction(&document, &result->record);
    if (standings_open(&standings, result)) {
        summary_winners(&table, &standings);
        add_table(&document, &table);
        table_free(&table);
        if (summary_errors(&standings, take_table, &document))
            add_paragraph(&document, dagger_note);
        if (standings.classes > 1)
            add_paragraph(&document, class_definition);
        summary_remarks(&table, &result->record);
        add_table(&document, &table);
    } else {
        out->failed = true;
    }
    table_free(&table);
    standings_close(&standings);
}
