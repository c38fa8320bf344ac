/* How a paper runs the pipeline: with the user's golden and jobs, and with nothing lost unseen. */
#include "harness/papers/runs.h"

#include "harness/base/output.h"
#include "harness/papers/published.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_INPUTS_NAMED = 4 };

struct run_options paper_run_options(struct reproduction *work, const char *input)
{
    struct run_options options = run_defaults();
    options.command = "reproduce";
    options.golden = work->options->golden;
    options.jobs = work->options->jobs;
    if (!strings_add(&options.inputs, &work->arena, input))
        paper_fault(work, FAULT_MEMORY);
    return options;
}

struct run_options paper_stand_in_options(struct reproduction *work, const char *generated)
{
    struct run_options options = paper_run_options(work, generated);
    if (work->options->nets.count)
        options.inputs = work->options->nets;
    if (work->options->nets.count && work->options->source)
        options.source = *work->options->source;
    return options;
}

struct value_list paper_values(struct reproduction *work, const char *list, enum unit unit)
{
    struct value_list values = {0};
    struct error error;
    if (!value_parse_list(list, unit, "a setting", &work->arena, &values, &error))
        paper_fault(work, paper_text(work, "%s", error.message));
    return values;
}

double share_pct(size_t part, size_t whole)
{
    return whole ? 100 * (double)part / (double)whole : NAN;
}

const char *joined(struct reproduction *work, const struct strings *words, const char *between)
{
    const char *text = "";
    for (size_t i = 0; i < words->count; i++)
        text = paper_text(work, "%s%s%s", text, i ? between : "", words->item[i]);
    return text;
}

const char *inputs_in_words(struct reproduction *work, const struct run_options *options)
{
    if (options->inputs.count > MOST_INPUTS_NAMED)
        return paper_text(work, "%zu files", options->inputs.count);
    const char *words = "";
    for (size_t i = 0; i < options->inputs.count; i++) {
        const char *input = options->inputs.item[i], *slash = strrchr(input, '/');
        words = paper_text(work, "%s%s%s", words, i ? ", " : "", slash ? slash + 1 : input);
    }
    return words;
}

/* The first net of a run that got no rows. */
struct first_skip {
    struct reproduction *work;
    const char *words;
};

static bool note_skip(void *context, const struct skip *skip, struct error *error)
{
    (void)error;
    struct first_skip *first = context;
    if (!first->words)
        first->words = paper_text(first->work, "%s: %s", skip->net, skip->reason);
    return true;
}

bool paper_run(struct reproduction *work, const struct run_options *options,
               const struct run_observer *observer, struct run_result *result, struct error *error)
{
    struct first_skip first = {.work = work};
    struct run_observer observers[3] = {work->options->watcher,
                                        {.context = &first, .skip = note_skip}};
    if (observer)
        observers[2] = *observer;
    if (options->inputs.item != work->options->nets.item)
        observers[0].warn = NULL; /* only the user's own files are the user's concern */
    if (!run_execute(options, observers, 3, result, error))
        return false;

    const struct run_counts *counts = &result->record.counts;
    work->failed_nets += counts->failed;
    if (first.words)
        paper_remark(work,
                     "Nets left out: %zu skipped, %zu whose simulation failed. The first is %s.",
                     counts->skipped, counts->failed, first.words);
    const struct tallies *tallies = &result->record.tallies;
    for (size_t i = 0; i < tallies->count; i++)
        if (strcmp(tallies->item[i].subject, "golden") == 0)
            paper_remark(work, "Rough goldens: %zu, where %s.", tallies->item[i].count,
                         tallies->item[i].remark);
    return true;
}

bool paper_run_netlist(struct reproduction *work, const char *netlist,
                       const struct run_options *options, const struct run_observer *observer,
                       struct run_result *result, struct error *error)
{
    *result = (struct run_result){0};
    const char *directory = getenv("TMPDIR");
    directory = directory && *directory ? directory : "/tmp";
    char *path = arena_printf(&work->arena, "%s/wirebench-XXXXXX", directory);
    struct run_options on_file = *options;
    on_file.inputs = (struct strings){0};
    if (!strings_add(&on_file.inputs, &work->arena, path))
        return fail_memory(error);

    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return fail_system(error, "cannot make a temporary file in %s: %s", directory,
                           strerror(errno));
    bool done = write_all(descriptor, path, netlist, strlen(netlist), error);
    close(descriptor);
    done = done && paper_run(work, &on_file, observer, result, error);
    unlink(path);
    return done;
}

static bool keep_layout(void *context, const struct run_result *result, struct error *error)
{
    (void)error;
    ((struct sink_rows *)context)->layout = &result->record.layout;
    return true;
}

bool sink_rows_add(struct sink_rows *rows, const struct row *row, struct error *error)
{
    size_t columns = rows->layout->sheet[SHEET_SINKS].columns;
    struct row *kept = LIST_ADD(&rows->arena, rows->row, rows->count);
    if (!kept)
        return fail_memory(error);
    *kept = (struct row){.sheet = row->sheet,
                         .sink = arena_strdup(&rows->arena, row->sink),
                         .setting = row->setting,
                         .net_number = row->net_number,
                         .sink_class = row->sink_class,
                         .value = ARENA_NEW(&rows->arena, double, columns),
                         .notes = arena_strdup(&rows->arena, row->notes ? row->notes : "")};
    if (!kept->sink || !kept->value || !kept->notes)
        return fail_memory(error);
    memcpy(kept->value, row->value, columns * sizeof *kept->value);
    return true;
}

static bool keep_row(void *context, const struct row *row, struct error *error)
{
    return sink_rows_add(context, row, error);
}

bool sink_rows_run(struct reproduction *work, const struct run_options *options,
                   const char *netlist, struct sink_rows *rows, struct error *error)
{
    *rows = (struct sink_rows){0};
    struct run_observer keeper = {.context = rows, .begin = keep_layout, .row = keep_row};
    return netlist ? paper_run_netlist(work, netlist, options, &keeper, &rows->run, error)
                   : paper_run(work, options, &keeper, &rows->run, error);
}

void sink_rows_clear(struct sink_rows *rows)
{
    arena_free(&rows->arena);
    rows->arena = (struct arena){0};
    rows->count = 0;
    rows->row = NULL;
}

void sink_rows_free(struct sink_rows *rows)
{
    sink_rows_clear(rows);
    run_result_free(&rows->run);
}

const struct row *sink_rows_find(const struct sink_rows *rows, const char *sink, size_t setting)
{
    for (size_t i = 0; i < rows->count; i++)
        if (rows->row[i].setting == setting && strcmp(rows->row[i].sink, sink) == 0)
            return &rows->row[i];
    return NULL;
}

double row_value(const struct layout *layout, const struct row *row, const char *quantity,
                 const char *metric)
{
    int column = sheet_find(&layout->sheet[SHEET_SINKS], quantity, metric);
    return row && column >= 0 ? row->value[column] : NAN;
}

bool row_has_note(const struct row *row, const char *note)
{
    return row && row->notes && strstr(row->notes, note);
}

struct statistics board_statistics(const struct scoreboard *board, size_t setting,
                                   const char *quantity, const char *metric,
                                   enum sink_class sink_class)
{
    int series = scoreboard_find(board, quantity, metric);
    return series < 0 ? errors_statistics(&(struct errors){0})
                      : scoreboard_get(board, setting, (size_t)series, sink_class);
}
