/* Watches a run, and then writes report.html section by section. */
#include "harness/report/report.h"

#include "harness/report/sections.h"
#include "harness/report/summary.h"

#include <stdlib.h>

struct report {
    struct samples samples;
    struct sweep_view *view;
    struct left_out left_out;
};

struct report *report_new(void)
{
    struct report *report = calloc(1, sizeof *report);
    struct sweep_view *view = report ? sweep_view_new() : NULL;
    if (!view) {
        free(report);
        return NULL;
    }
    report->view = view;
    return report;
}

void report_free(struct report *report)
{
    if (!report)
        return;
    samples_free(&report->samples);
    sweep_view_free(report->view);
    text_free(&report->left_out.worst_net);
    free(report);
}

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    struct report *report = context;
    if (!samples_begin(&report->samples, result))
        return fail_memory(error);
    return left_out_observer(&report->left_out).begin(&report->left_out, result, error) &&
           sweep_view_observer(report->view).begin(report->view, result, error);
}

static bool watch_row(void *context, const struct row *row, struct error *error)
{
    struct report *report = context;
    if (!samples_add(&report->samples, row))
        return fail_memory(error);
    if (!left_out_observer(&report->left_out).row(&report->left_out, row, error))
        return false;
    return summary_lists_settings(report->samples.board->layout) ||
           sweep_view_observer(report->view).row(report->view, row, error);
}

static bool watch_skip(void *context, const struct skip *skip, struct error *error)
{
    struct report *report = context;
    return samples_skip(&report->samples, skip) || fail_memory(error);
}

struct run_observer report_observer(struct report *report)
{
    return (struct run_observer){
        .context = report, .begin = begin, .row = watch_row, .skip = watch_skip};
}

void write_table(struct writing *page, struct table *table)
{
    page->out->failed |= table->failed;
    if (table_rows(table) > 0)
        table_html(page->out, table);
    table_free(table);
}

void write_plot(struct writing *page, struct plot *plot, struct phrase name)
{
    page->out->failed |= plot->failed;
    if (plot->panels > 0 && !page->stopped)
        page->stopped = !page_figure(page->out, plot, page->folder, name.text, page->error);
    plot_free(plot);
}

void write_quantity_tab(struct writing *page, const struct contest *contest)
{
    page_tab_begin(page->out, quantity_title(page->layout, contest->quantity).text);
}

static void write_page(struct writing *page)
{
    struct text title = {0}, subtitle = {0}, omissions = {0};
    describe_inputs(&title, page->record);
    describe_scope(&subtitle, page->record);
    text_add_char(&subtitle, ' ');
    describe_golden(&subtitle, page->record);
    describe_omissions(&omissions, page->record);
    page_begin(page->out, text_string(&title), text_string(&subtitle));
    if (omissions.length)
        page_paragraph(page->out, PROSE_WARNING, "%s", text_string(&omissions));
    page->out->failed |= title.failed || subtitle.failed || omissions.failed;
    text_free(&title);
    text_free(&subtitle);
    text_free(&omissions);

    if (page->standings->contests > 0) {
        section_answer(page);
        section_sweep(page);
        section_errors(page);
        section_histograms(page);
        section_scatter(page);
        section_worst(page);
    } else if (page->layout->has_golden) {
        page_paragraph(page->out, PROSE_LEAD, "No sink was scored.");
    } else {
        section_estimates(page);
    }
    section_skipped(page);
    section_method(page);
    page_end(page->out);
}

static bool put(struct folder *folder, const char *name, struct text *content, struct error *error)
{
    bool done = content->failed ? fail_memory(error) : folder_put(folder, name, content, error);
    text_clear(content);
    return done;
}

static bool put_document(struct folder *folder, const struct run_result *result, bool latex,
                         struct text *scratch, struct error *error)
{
    summary_document(scratch, result, latex);
    return put(folder, latex ? "summary.tex" : "summary.md", scratch, error);
}

bool report_write(const struct report *report, const struct run_result *result,
                  struct folder *folder, struct error *error)
{
    struct text out = {0};
    struct arena arena = {0};
    struct standings standings;
    struct sweep sweep;
    struct writing page = {.out = &out,
                           .record = &result->record,
                           .layout = &result->record.layout,
                           .standings = &standings,
                           .samples = &report->samples,
                           .sweep = &sweep,
                           .left_out = &report->left_out,
                           .folder = folder,
                           .error = error};
    if (standings_open(&standings, result) && sweep_open(&sweep, &standings, report->view, &arena))
        write_page(&page);
    else
        out.failed = true;
    bool done = !page.stopped && put(folder, "report.html", &out, error) &&
                put_document(folder, result, false, &out, error) &&
                put_document(folder, result, true, &out, error);
    standings_close(&standings);
    arena_free(&arena);
    text_free(&out);
    return done;
}
