/* What a study writes into its batch. */
#include "harness/run/study.h"

#include "harness/base/number.h"
#include "harness/run/batch.h"

#include <math.h>

struct row *study_row(const struct study_task *task, const struct net *net, enum sheet_id sheet,
                      const char *sink, size_t rd, size_t ramp)
{
    struct row *row = batch_add_row(task->batch, task->layout, sheet, (size_t)(net - task->net));
    if (row) {
        row->net = net->name;
        row->sink = sink;
        row->setting = setting_index(task->layout, (struct setting){task->point, rd, ramp});
    }
    return row;
}

void study_skip(const struct study_task *task, const struct net *net, const char *reason)
{
    batch_add_skip(task->batch, (struct skip){task->batch->input, net->name, reason, net->line});
    task->batch->counts.skipped++;
}

void study_fail(const struct study_task *task, const struct net *net, const char *reason)
{
    batch_add_skip(task->batch, (struct skip){task->batch->input, net->name, reason, net->line});
    task->batch->counts.failed++;
}

void study_tally(const struct study_task *task, const char *subject, const char *remark,
                 size_t count)
{
    struct batch *batch = task->batch;
    if (count > 0 && !tallies_add(&batch->tallies, &batch->arena, subject, remark, count))
        batch->out_of_memory = true;
}

void study_compare(const struct study_task *task, const struct row *row, const char *quantity,
                   double first, double second)
{
    struct batch *batch = task->batch;
    struct disagreement *largest = &batch->disagreement;
    double size = fmax(fabs(first), fabs(second));
    double pct = size > 0 ? number_as_printed(100 * fabs(first - second) / size) : 0;
    largest->compared++;
    if (largest->where && !(pct > largest->pct))
        return;
    struct setting setting = setting_at(task->layout, row->setting);
    largest->pct = pct;
    largest->where = arena_printf(&batch->arena, "%s of net %s, sink %s, rd %g ohm, ramp %g ps",
                                  quantity, row->net, row->sink, task->layout->rd_ohm[setting.rd],
                                  task->layout->ramp_ps[setting.ramp]);
    batch->out_of_memory |= !largest->where;
}

void study_count_ngspice(const struct study_task *task)
{
    task->batch->counts.by_ngspice++;
}
