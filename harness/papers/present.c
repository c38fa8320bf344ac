/* One account of each paper, in any medium: citation, remarks, tables, claims. */
#include "harness/papers/present.h"

#include "harness/report/page.h"

#include <math.h>

static void add_heading(const struct document *document, const char *heading)
{
    struct text *out = document->out;
    switch (document->medium) {
    case MEDIUM_TERMINAL:
        screen_paragraph(out, &document->terminal, STYLE_STRONG, "══ %s ══", heading);
        break;
    case MEDIUM_MARKDOWN:
        text_printf(out, "# %s\n\n", heading);
        break;
    case MEDIUM_LATEX:
        text_printf(out, "\\section*{%s}\n\n", heading);
        break;
    case MEDIUM_HTML:
        page_section(out, heading);
        break;
    }
}

static void add_paragraph(const struct document *document, const char *plain)
{
    struct text *out = document->out;
    switch (document->medium) {
    case MEDIUM_TERMINAL:
        screen_paragraph(out, &document->terminal, STYLE_PLAIN, "%s", plain);
        break;
    case MEDIUM_MARKDOWN:
        escape_markdown(out, plain);
        text_add_char(out, '\n');
        break;
    case MEDIUM_LATEX:
        escape_latex(out, plain);
        text_add_char(out, '\n');
        break;
    case MEDIUM_HTML:
        page_paragraph(out, PROSE_PLAIN, "%s", plain);
        break;
    }
    text_add_char(out, '\n');
}

/* Leaves the table empty. */
static void add_table(const struct document *document, struct table *table)
{
    switch (document->medium) {
    case MEDIUM_TERMINAL:
        table_terminal(document->out, table, &document->terminal);
        break;
    case MEDIUM_MARKDOWN:
        table_markdown(document->out, table);
        break;
    case MEDIUM_LATEX:
        table_latex(document->out, table);
        break;
    case MEDIUM_HTML:
        table_html(document->out, table);
        break;
    }
    text_add_char(document->out, '\n');
    table_free(table);
}

static bool has_ours(const struct paper_table *table)
{
    for (size_t i = 0; i < table->cells; i++)
        if (table->cell[i].word || !isnan(table->cell[i].ours))
            return true;
    return false;
}

void present_paper(const struct document *document, const struct reproduction *work)
{
    add_heading(document, work->paper->name);
    add_paragraph(document, work->citation);
    for (size_t i = 0; i < work->remarks.count; i++)
        add_paragraph(document, work->remarks.item[i]);

    struct table table = {0};
    for (size_t i = 0; i < work->tables; i++) {
        if (!work->table[i].is_checked && !has_ours(&work->table[i]))
            continue; /* no net stood in, and a remark says so */
        tabulate_cells(&table, &work->table[i], document->medium == MEDIUM_LATEX);
        add_table(document, &table);
    }
    if (count_verdicts(work, 1).findings[CLAIM_UNTESTED] < work->claims) {
        tabulate_claims(&table, work);
        add_table(document, &table);
    }
}

void present_tally(const struct document *document, const struct reproduction *works, size_t count)
{
    add_heading(document, "tally");
    struct table table = {0};
    tabulate_tally(&table, works, count);
    add_table(document, &table);

    struct score_sheet sheet = count_verdicts(works, count);
    size_t failed = sheet.verdicts[VERDICT_FAILED];
    size_t checked = sheet.verdicts[VERDICT_REPRODUCED] + sheet.verdicts[VERDICT_DIFFERS] + failed;
    struct text answer = {0};
    if (failed)
        text_printf(&answer, "FAILED: %zu of the %zu cells that can be checked.", failed, checked);
    else if (checked)
        text_printf(&answer, "None of the %zu cells that can be checked has failed.", checked);
    else
        text_add(&answer, "No cell here can pass or fail: the papers' own nets are not public.");
    add_paragraph(document, text_string(&answer));
    document->out->failed |= answer.failed;
    text_free(&answer);
}

bool put_named(struct folder *folder, struct text *content, struct error *error, const char *format,
               ...)
{
    struct text name = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&name, format, arguments);
    va_end(arguments);
    bool done = name.failed || content->failed
                    ? fail_memory(error)
                    : folder_put(folder, text_string(&name), content, error);
    text_free(&name);
    text_free(content);
    return done;
}

static bool put_tables(struct folder *folder, const struct reproduction *work, struct error *error)
{
    const char *name = work->paper->name;
    struct text text = {0};
    present_paper(&(struct document){.out = &text, .medium = MEDIUM_MARKDOWN}, work);
    for (size_t i = 0; i < work->figures; i++)
        text_printf(&text, "![%s](plots/%s-%s.svg)\n\n", work->figure[i].name, name,
                    work->figure[i].name);
    if (!put_named(folder, &text, error, "%s.md", name))
        return false;
    present_paper(&(struct document){.out = &text, .medium = MEDIUM_LATEX}, work);
    if (!put_named(folder, &text, error, "%s.tex", name))
        return false;
    text_add(&text, PAPERS_CSV_HEADER);
    present_csv_rows(&text, work);
    return put_named(folder, &text, error, "%s.csv", name);
}

static bool put_figures(struct text *page, struct folder *folder, const struct reproduction *work,
                        struct error *error)
{
    bool done = true;
    for (size_t i = 0; done && i < work->figures; i++) {
        struct text name = {0};
        text_printf(&name, "%s-%s", work->paper->name, work->figure[i].name);
        done = name.failed
                   ? fail_memory(error)
                   : page_figure(page, &work->figure[i].plot, folder, text_string(&name), error);
        text_free(&name);
    }
    return done;
}

bool present_in_folder(struct folder *folder, const struct reproduction *works, size_t count,
                       struct error *error)
{
    struct text page = {0};
    struct document document = {.out = &page, .medium = MEDIUM_HTML};
    page_begin(&page, "The papers, reproduced", "Each published number beside wirebench's own");
    present_tally(&document, works, count);
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        present_paper(&document, &works[i]);
        done = put_figures(&page, folder, &works[i], error) && put_tables(folder, &works[i], error);
    }
    page_end(&page);
    done = done && put_named(folder, &page, error, "report.html");
    text_free(&page);
    return done;
}
