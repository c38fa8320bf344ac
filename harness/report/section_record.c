/* What was left out, and how the run was made. */
#include "harness/report/figures.h"
#include "harness/report/rerun.h"
#include "harness/report/sections.h"
#include "harness/report/summary.h"

#include <math.h>

enum { MOST_FILES = 200, LONGEST_TEXT = 400, SHORT_LIST = 15 };

static void write_skips(struct writing *page)
{
    const struct samples *samples = page->samples;
    struct table table = {0};
    table_title(&table, "%s net%s skipped or failed", figure_count(samples->skips).text,
                plural(samples->skips));
    if (page->record->inputs > 1)
        table_field(&table, NULL, "input", FIELD_NAME);
    table_field(&table, NULL, "net", FIELD_NAME);
    table_field(&table, NULL, "line", FIELD_NUMBER);
    table_field(&table, NULL, "reason", FIELD_TEXT);
    for (size_t i = 0; i < samples->skips && i < MOST_SKIPS; i++) {
        const struct skip *skip = &samples->skip[i];
        if (page->record->inputs > 1)
            table_text(&table, "%s", skip->input);
        table_text(&table, "%.*s", LONGEST_TEXT, skip->net);
        table_number(&table, skip->line ? (double)skip->line : NAN, 0);
        table_text(&table, "%.*s", LONGEST_TEXT, skip->reason);
    }
    if (samples->skips > MOST_SKIPS)
        table_note(&table, "These are the first %d; skipped.csv has them all.", MOST_SKIPS);
    if (samples->skips > SHORT_LIST)
        page_fold_begin(page->out, table.title);
    write_table(page, &table);
    if (samples->skips > SHORT_LIST)
        page_fold_end(page->out);
}

void section_skipped(struct writing *page)
{
    page_section(page->out, "Left out");
    if (page->samples->skips == 0)
        page_paragraph(page->out, PROSE_PLAIN, "No net was skipped.");
    write_skips(page);
    struct text coupling = {0};
    left_out_describe(page->left_out, &coupling);
    if (coupling.length)
        page_paragraph(page->out, PROSE_PLAIN, "%s", text_string(&coupling));
    page->out->failed |= coupling.failed;
    text_free(&coupling);
    struct table table = {0};
    summary_remarks(&table, page->record);
    write_table(page, &table);
}

static void add_files(struct table *table, const struct run_file *file, size_t count)
{
    for (size_t i = 0; i < count && i < MOST_FILES; i++) {
        table_text(table, "%s", file[i].name);
        table_text(table, "%s", *file[i].checksum ? file[i].checksum : "generated");
    }
    if (count > MOST_FILES)
        table_note(table, "run.json lists the other %zu.", count - MOST_FILES);
}

static void write_metrics(struct writing *page)
{
    const struct strings *metrics = &page->standings->metrics;
    struct table table = {0};
    table_field(&table, NULL, "metric", FIELD_NAME);
    table_field(&table, NULL, "formula", FIELD_TEXT);
    table_field(&table, NULL, "source", FIELD_TEXT);
    for (size_t i = 0; i < metrics->count; i++) {
        const wb_metric *metric = wb_metric_find(metrics->item[i]);
        if (!metric)
            continue;
        table_text(&table, "%s", metric->name);
        table_text(&table, "%s", metric->formula);
        table_text(&table, "%s", metric->source);
    }
    bool any = table_rows(&table) > 0;
    if (any)
        page_fold_begin(page->out, "The metrics' formulas and sources");
    write_table(page, &table);
    if (any)
        page_fold_end(page->out);
}

void section_method(struct writing *page)
{
    const struct run_record *record = page->record;
    struct text command = {0};
    rerun_whole(&command, record);
    page_section(page->out, "The run");
    page_paragraph(page->out, PROSE_PLAIN, "Made by wirebench %s%s%s, with this command.",
                   record->version, *record->ngspice_version ? " and ngspice " : "",
                   record->ngspice_version);
    page_paragraph(page->out, PROSE_COMMAND, "%s", text_string(&command));
    page->out->failed |= command.failed;
    text_free(&command);

    struct table table = {0};
    table_field(&table, NULL, "read from", FIELD_NAME);
    table_field(&table, NULL, "checksum", FIELD_NAME);
    add_files(&table, record->input, record->inputs);
    add_files(&table, record->other_file, record->other_files);
    write_table(page, &table);
    write_metrics(page);
    page_paragraph(
        page->out, PROSE_NOTE,
        "Beside this page, sinks.csv has every row and summary.csv every statistic; summary.md and "
        "summary.tex have the tables, plots/ the figures, and run.json the record.");
}
