/* Delay, slew and peak at each sink: the goldens of a whole batch at once, then the metrics net by
 * net. A trial is one net behind one driver resistance. */
#include "harness/base/number.h"
#include "harness/timing/estimates.h"

#include <math.h>

struct trials {
    struct driven_net *driven;         /* [net * rds + rd] */
    struct golden_job *first, *second; /* likewise; NULL where that solver is not used */
};

static bool simulate(const struct study_task *task, struct golden *golden,
                     const struct driven_net *driven, struct golden_job **made)
{
    size_t count = task->nets * task->rds, ramps = task->layout->ramps;
    if (!golden)
        return true;
    struct golden_job *jobs = *made = ARENA_NEW(task->arena, struct golden_job, count);
    for (size_t i = 0; jobs && i < count; i++) {
        jobs[i] = (struct golden_job){
            .subject = driven_subject(&driven[i]),
            .ramps = ramps,
            .ramp = task->ramp,
            .levels = task->options->levels,
            .point = ARENA_NEW(task->arena, struct golden_point, ramps * driven[i].sinks),
        };
        if (!jobs[i].point)
            return false;
    }
    if (jobs)
        golden_measure(golden, jobs, count);
    return jobs != NULL;
}

static bool run_trials(const struct study_task *task, struct trials *trials)
{
    size_t count = task->nets * task->rds;
    *trials = (struct trials){.driven = arena_take(task->arena, count, sizeof *trials->driven)};
    for (size_t i = 0; trials->driven && i < count; i++)
        if (!drive_net(&task->net[i / task->rds], task->rd[task->first_rd + i % task->rds],
                       task->arena, &trials->driven[i]))
            return false;
    return trials->driven && simulate(task, task->golden, trials->driven, &trials->first) &&
           simulate(task, task->second, trials->driven, &trials->second);
}

/* Why one of a net's simulations failed; NULL if none did. */
static const char *failure_of(const struct study_task *task, const struct golden_job *jobs,
                              size_t net)
{
    for (size_t i = net * task->rds; jobs && i < (net + 1) * task->rds; i++)
        if (!jobs[i].outcome.done)
            return jobs[i].outcome.reason;
    return NULL;
}

static void add_goldens(const struct study_task *task, const struct golden_job *first,
                        const struct golden_job *second, struct row *const *rows, size_t count)
{
    const struct timing_plan *plan = task->plan;
    bool is_checked = second && second->outcome.used_ngspice != first->outcome.used_ngspice;
    if (first->outcome.caveat)
        study_tally(task, "golden", first->outcome.caveat, 1);
    if (second && !is_checked)
        study_tally(task, "cross-check",
                    "the exact solver could not take the net, so nothing was compared", 1);
    for (wb_quantity q = 0; q < WB_QUANTITIES; q++) {
        for (size_t i = 0; plan->golden_column[q] != NO_COLUMN && i < count; i++) {
            double value = first->point[i].value[q];
            rows[i]->value[plan->golden_column[q]] = value / quantity_scale(q);
            if (is_checked)
                study_compare(task, rows[i], quantity_name(q), value, second->point[i].value[q]);
        }
    }
}

static bool add_imports(const struct study_task *task, struct row *const *rows, size_t count,
                        struct error *error)
{
    const struct timing_plan *plan = task->plan;
    const struct column *named = task->layout->sheet[SHEET_SINKS].column;
    for (struct timing_import *import = plan->import; import < plan->import + plan->imports;
         import++) {
        for (size_t i = 0; i < count; i++) {
            const double *values = NULL;
            if (!import_find(&import->file, rows[i], &values, error))
                return false;
            for (size_t c = 0; c < import->file.columns; c++) {
                int column = import->column[c];
                if (column != NO_COLUMN && values && !isnan(values[c]))
                    rows[i]->value[column] = values[c];
                else if (column != NO_COLUMN)
                    study_tally(task, named[column].name, "the file has no value for the sink", 1);
            }
        }
    }
    return true;
}

/* From the values as printed, so that a reader of sinks.csv finds the same classes. */
static void classify(struct row *const *rows, size_t sinks, int column)
{
    double largest = 0;
    for (size_t i = 0; i < sinks; i++) {
        rows[i]->value[column] = number_as_printed(rows[i]->value[column]);
        largest = fmax(largest, rows[i]->value[column]);
    }
    for (size_t i = 0; i < sinks; i++)
        if (!isnan(rows[i]->value[column]))
            rows[i]->sink_class = class_of(rows[i]->value[column], largest);
}

static bool add_rows(const struct study_task *task, const struct trials *trials, size_t trial,
                     const wb_analysis *analysis, struct error *error)
{
    const struct timing_plan *plan = task->plan;
    const struct net *net = &task->net[trial / task->rds];
    size_t ramps = task->layout->ramps, count = ramps * net->sinks;
    struct row **rows = arena_take(&plan->lane[task->lane].scratch, count, sizeof(struct row *));
    if (!rows)
        return fail_memory(error);
    for (size_t ramp = 0, i = 0; ramp < ramps; ramp++)
        for (size_t sink = 0; sink < net->sinks; sink++)
            if (!(rows[i++] = study_row(task, net, SHEET_SINKS, net->sink[sink].name,
                                        task->first_rd + trial % task->rds, ramp)))
                return fail_memory(error);
    if (!add_estimates(task, analysis, net->l || net->loop_l, rows, net->sinks))
        return fail_memory(error);
    if (trials->first)
        add_goldens(task, &trials->first[trial], trials->second ? &trials->second[trial] : NULL,
                    rows, count);
    if (!add_imports(task, rows, count, error))
        return false;
    for (size_t ramp = 0; task->layout->has_golden && ramp < ramps; ramp++)
        classify(rows + ramp * net->sinks, net->sinks, plan->golden_column[WB_DELAY]);
    return true;
}

/* A net has rows at every driver resistance or at none, so all are analysed before any is added. */
static bool add_net(const struct study_task *task, const struct trials *trials, size_t index,
                    struct error *error)
{
    const struct timing_plan *plan = task->plan;
    struct timing_lane *lane = &plan->lane[task->lane];
    const wb_request request = {
        .metrics = lane->metrics.metric,
        .metric_count = lane->metrics.count,
        .needs = task->options->moments ? WB_NEEDS_M3 | WB_NEEDS_M4 | WB_NEEDS_PI : 0,
        .levels = task->options->levels,
    };
    size_t first = index * task->rds;
    arena_reset(&lane->scratch);
    const wb_analysis **analysis = arena_take(&lane->scratch, task->rds, sizeof(wb_analysis *));
    wb_status status = analysis ? WB_OK : WB_NO_MEMORY;
    for (size_t rd = 0; status == WB_OK && rd < task->rds; rd++)
        status =
            driven_analyse(&trials->driven[first + rd], request, &lane->scratch, &analysis[rd]);
    if (status == WB_NO_MEMORY)
        return fail_memory(error);

    const char *failure = failure_of(task, trials->first, index);
    failure = failure ? failure : failure_of(task, trials->second, index);
    if (status != WB_OK || failure) {
        if (status != WB_OK)
            study_skip(task, &task->net[index], wb_status_message(status));
        else
            study_fail(task, &task->net[index], failure);
        return true;
    }
    bool by_ngspice = false;
    for (size_t rd = 0; rd < task->rds; rd++) {
        by_ngspice |= trials->first && trials->first[first + rd].outcome.used_ngspice;
        if (!add_rows(task, trials, first + rd, analysis[rd], error))
            return false;
    }
    if (by_ngspice)
        study_count_ngspice(task);
    return true;
}

static bool analyse(const struct study_task *task, struct error *error)
{
    struct trials trials;
    if (!run_trials(task, &trials))
        return fail_memory(error);
    for (size_t i = 0; i < task->nets; i++)
        if (!add_net(task, &trials, i, error))
            return false;
    return true;
}

const struct study timing_study = {
    .plan = timing_plan, .analyse = analyse, .finish = timing_finish};
