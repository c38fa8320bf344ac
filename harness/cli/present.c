/* What standard output shows of a run. `estimate` prints its rows; so does a sweep as CSV or JSON;
 * everything else prints its statistics. */
#include "harness/base/escape.h"
#include "harness/cli/reprint.h"
#include "harness/cli/watch.h"
#include "harness/noise/left_out.h"
#include "harness/report/figures.h"
#include "harness/report/report.h"
#include "harness/run/row_csv.h"
#include "harness/run/summary.h"

#include <string.h>
#include <unistd.h>

struct presenter {
    enum format format;
    bool prints_rows;
    struct reprint reprint;
    struct left_out left_out;
    struct sweep_view *sweep;
    struct run_observer sweep_observer; /* zeroed unless the run is a sweep */
};

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    struct presenter *presenter = context;
    const struct layout *layout = &result->record.layout;
    bool is_data = presenter->format == FORMAT_CSV || presenter->format == FORMAT_JSON;
    presenter->prints_rows = !layout->has_golden || (layout->varied.count > 0 && is_data);
    if (presenter->prints_rows) {
        struct text header = {0};
        csv_header(&header, layout, SHEET_SINKS);
        presenter->reprint.hides_input = result->record.inputs == 1;
        bool ok = reprint_lines(&presenter->reprint, &header, error);
        text_free(&header);
        return ok;
    }
    if (layout->varied.count == 0 || presenter->format != FORMAT_TABLE)
        return true;
    presenter->sweep = sweep_view_new();
    if (!presenter->sweep)
        return fail_memory(error);
    const struct run_observer *view = &presenter->sweep_observer;
    presenter->sweep_observer = sweep_view_observer(presenter->sweep);
    return !view->begin || view->begin(view->context, result, error);
}

static bool take_row(void *context, const struct row *row, struct error *error)
{
    const struct run_observer *view = &((struct presenter *)context)->sweep_observer;
    return !view->row || view->row(view->context, row, error);
}

static bool take_csv(void *context, enum sheet_id sheet, const struct text *lines,
                     struct error *error)
{
    struct presenter *presenter = context;
    return !presenter->prints_rows || sheet != SHEET_SINKS ||
           reprint_lines(&presenter->reprint, lines, error);
}

static void warn_of_tallies(const struct tallies *tallies)
{
    for (const struct tally *tally = tallies->item; tally < tallies->item + tallies->count; tally++)
        print_warning("%s, %zu time%s: %s", tally->subject, tally->count, plural(tally->count),
                      tally->remark);
}

/* Where standard output is for a program, what the table would have said goes to standard error. */
static void warn_of_remarks(const struct run_record *record)
{
    const char *golden = pairs_get(&record->options, "golden");
    warn_of_tallies(&record->tallies);
    if (golden && strcmp(golden, "exact") == 0 && record->counts.by_ngspice > 0)
        print_warning("%zu of %zu nets went to ngspice, since the exact solver could not take them",
                      record->counts.by_ngspice, record->counts.nets);
    if (record->disagreement.where)
        print_note("cross-check: the largest disagreement is %.2g%%, on %s",
                   record->disagreement.pct, record->disagreement.where);
}

static void add_tables(struct text *out, const struct presenter *presenter,
                       const struct run_result *result, const char *left_out, const char *folder)
{
    struct terminal terminal = standard_output_terminal();
    if (presenter->sweep)
        terminal_sweep(out, &terminal, presenter->sweep, result);
    else
        terminal_summary(out, &terminal, result);
    if (*left_out) {
        text_add_char(out, '\n');
        screen_paragraph(out, &terminal, STYLE_PLAIN, "%s", left_out);
    }
    if (folder) {
        text_add(out, "\nThe report, beside the CSV files: ");
        escape_terminal(out, folder);
        text_add(out, "/report.html\n");
    }
}

static bool present(struct presenter *presenter, const struct run_result *result,
                    const char *folder, struct error *error)
{
    struct text out = {0}, left_out = {0};
    enum format format = presenter->format;
    bool ok;
    left_out_describe(&presenter->left_out, &left_out);
    if (presenter->prints_rows || format != FORMAT_TABLE)
        warn_of_remarks(&result->record);
    if (format != FORMAT_TABLE && presenter->left_out.worst_pct > 0)
        print_note("%s", text_string(&left_out));

    if (presenter->prints_rows) {
        ok = reprint_end(&presenter->reprint, error);
    } else if (format == FORMAT_CSV || format == FORMAT_JSON) {
        summary_csv(&out, &result->scores);
        ok = reprint_lines(&presenter->reprint, &out, error) &&
             reprint_end(&presenter->reprint, error);
    } else {
        if (format == FORMAT_TABLE)
            add_tables(&out, presenter, result, text_string(&left_out), folder);
        else
            summary_document(&out, result, format == FORMAT_LATEX);
        ok = print_text(&out, error);
    }
    text_free(&left_out);
    text_free(&out);
    return ok;
}

static enum exit_status show(const struct arguments *arguments, result_producer *produce,
                             const void *context, bool has_golden)
{
    const char *folder = pairs_get(&arguments->options, "out");
    struct presenter presenter = {0};
    struct error error;
    if (!read_format(arguments, &presenter.format, &error))
        return report_error(&error);
    presenter.reprint.format = presenter.format;

    /* A bar would tear rows that go to the same terminal. */
    bool may_print_rows =
        !has_golden || (presenter.format != FORMAT_TABLE && pairs_get(&arguments->options, "vary"));
    struct watch watch = {.has_folder = folder != NULL,
                          .hides_progress = may_print_rows && isatty(STDOUT_FILENO)};
    const struct run_observer observers[] = {
        watch_observer(&watch),
        {.context = &presenter,
         .begin = begin,
         .row = has_golden ? take_row : NULL,
         .csv = take_csv},
        has_golden ? left_out_observer(&presenter.left_out) : (struct run_observer){0},
    };
    struct run_result result;
    bool ok = produce(context, observers, sizeof observers / sizeof *observers, &result, &error);
    watch_end(&watch);
    ok = ok && ((result.record.counts.nets == 0 && result.record.shards == 1) ||
                present(&presenter, &result, folder, &error));
    enum exit_status status =
        ok ? run_verdict(&result, pairs_get(&arguments->options, "strict") != NULL)
           : report_error(&error);
    run_result_free(&result);
    reprint_free(&presenter.reprint);
    text_free(&presenter.left_out.worst_net);
    sweep_view_free(presenter.sweep);
    return status;
}

enum exit_status produce_and_summarise(const struct arguments *arguments, result_producer *produce,
                                       const void *context)
{
    return show(arguments, produce, context, true);
}

static bool execute(const void *options, const struct run_observer *observers, size_t count,
                    struct run_result *result, struct error *error)
{
    return run_execute(options, observers, count, result, error);
}

enum exit_status run_and_summarise(const struct arguments *arguments,
                                   const struct run_options *options)
{
    return show(arguments, execute, options, options->golden != NULL);
}
