#include "harness/run/analyse.h"

#include "harness/run/row_csv.h"

#include <math.h>

/* By the wire alone, with no driver, so that a net is in at every setting or at none. */
static bool is_too_fast(const struct study_task *task, const struct net *net)
{
    double slowest = 0;
    struct driven_net driven;
    const wb_analysis *analysis = NULL;
    if (!drive_net(net, 0, task->arena, &driven) ||
        driven_analyse(&driven, (wb_request){0}, task->arena, &analysis) != WB_OK)
        return false; /* the study meets the same fault, and reports it */
    for (size_t i = 0; i < driven.sinks; i++)
        slowest = fmax(slowest, -wb_sinks(analysis)[i].m[1]);
    return slowest < task->options->min_delay;
}

static void note_warning(struct batch *batch, const struct net *net)
{
    const char *warning = arena_printf(&batch->arena, "%s:%ld: net %s: %s", batch->input, net->line,
                                       net->name, net->warning);
    batch->out_of_memory |= !strings_add(&batch->net_warnings, &batch->arena, warning);
    batch->counts.warned++;
}

/* Moves the nets to analyse to the front, and accounts for the others. */
static void select_nets(struct study_task *task, size_t count, bool is_repeat)
{
    for (size_t i = 0; i < count; i++) {
        const struct net *net = &task->net[i];
        if (net->skip_reason) {
            if (!is_repeat)
                study_skip(task, net, net->skip_reason);
        } else if (task->options->min_delay > 0 && is_too_fast(task, net)) {
            task->batch->counts.passed_over++;
        } else {
            if (net->warning && !is_repeat)
                note_warning(task->batch, net);
            if (task->nets++ != i)
                task->net[task->nets - 1] = *net;
        }
    }
}

static void count_analysed(const struct study_task *task)
{
    struct batch *batch = task->batch;
    size_t last = 0;
    for (size_t i = 0; i < batch->rows[SHEET_SINKS]; i++) {
        const struct row *row = batch->row[SHEET_SINKS][i];
        if (row->net_number == last)
            continue;
        last = row->net_number;
        batch->counts.nets++;
        batch->counts.sinks += task->net[row_ordinal(row)].sinks;
    }
}

/* The nets' names are about to be overwritten, and the rows may wait a while for their turn. */
static void keep_names(struct batch *batch)
{
    const char *net = NULL, *kept = NULL;
    for (size_t sheet = 0; sheet < SHEET_COUNT; sheet++) {
        for (size_t i = 0; i < batch->rows[sheet]; i++) {
            struct row *row = batch->row[sheet][i];
            if (row->net != net)
                kept = batch_keep(batch, net = row->net);
            row->net = kept;
            row->sink = batch_keep(batch, row->sink);
            row->aggressor = batch_keep(batch, row->aggressor);
            row->notes = batch_keep(batch, row->notes);
        }
    }
}

bool analyse_batch(struct study_task task, const struct pass *pass, struct source_batch *nets,
                   bool keeps_rows, struct error *error)
{
    struct batch *batch = task.batch;
    size_t count = 0;
    task.design = pass->design;
    task.point = pass->point;
    task.first_rd = pass->first_rd;
    task.rds = pass->rds;
    if (!source_batch_read(nets, &task.net, &count, error))
        return false;
    select_nets(&task, count, pass->is_repeat);
    if (task.nets > 0 && !task.options->study->analyse(&task, error))
        return false;
    count_analysed(&task);
    if (pass->is_repeat)
        batch->counts = (struct run_counts){.failed = batch->counts.failed};
    batch_print(batch, task.layout);
    if (keeps_rows)
        keep_names(batch);
    return !batch->out_of_memory || fail_memory(error);
}
