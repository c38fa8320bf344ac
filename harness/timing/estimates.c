#include "harness/timing/estimates.h"

static const double FEMTOFARAD = 1e-15;

#define BEFORE_FLIGHT "before the time of flight"

static void fill_cells(const struct study_task *task, const int column[WB_QUANTITIES],
                       const wb_estimate *estimates, struct row *const *rows, size_t count)
{
    const struct column *named = task->layout->sheet[SHEET_SINKS].column;
    for (wb_quantity q = 0; q < WB_QUANTITIES; q++) {
        if (column[q] == NO_COLUMN)
            continue;
        double per_unit = 1 / quantity_scale(q);
        for (size_t i = 0; i < count; i++) {
            if (estimates[i].status[q] == WB_OK)
                rows[i]->value[column[q]] = estimates[i].value[q] * per_unit;
            else
                study_tally(task, named[column[q]].name, wb_status_message(estimates[i].status[q]),
                            1);
            if (q == WB_DELAY && estimates[i].cautions & WB_BEFORE_FLIGHT)
                study_tally(task, named[column[q]].name,
                            "it crosses " BEFORE_FLIGHT ", and is scored so", 1);
        }
    }
}

static void fill_moments(double *cell, const wb_sink *sink)
{
    double unit = 1;
    for (size_t k = 1; k <= MOMENT_COLUMNS; k++) {
        unit *= PICOSECOND;
        *cell++ = sink->m[k] / unit;
    }
    wb_pi pi;
    if (wb_pi_model(sink->analysis, &pi) == WB_OK) {
        *cell++ = pi.c_near / FEMTOFARAD;
        *cell++ = pi.r;
        *cell = pi.c_far / FEMTOFARAD;
    }
}

static bool is_unstable(const wb_estimate *estimate)
{
    return estimate->status[WB_DELAY] == WB_UNSTABLE;
}

static bool is_early(const wb_estimate *estimate)
{
    return estimate->cautions & WB_BEFORE_FLIGHT;
}

/* `estimates` are one row's, `stride` apart. */
static void note_metrics(struct timing_lane *lane, const char *remark,
                         bool (*is_so)(const wb_estimate *), const wb_estimate *estimates,
                         size_t stride)
{
    bool is_first = true;
    for (size_t m = 0; m < lane->metrics.count; m++) {
        if (!is_so(&estimates[m * stride]))
            continue;
        if (is_first)
            text_printf(&lane->notes, "%s%s:", lane->notes.length ? "; " : "", remark);
        text_printf(&lane->notes, " %s", lane->metrics.metric[m]->name);
        is_first = false;
    }
}

static bool add_notes(const struct study_task *task, struct timing_lane *lane, const wb_sink *sink,
                      const wb_estimate *estimates, size_t stride, struct row *row)
{
    text_clear(&lane->notes);
    if (wb_is_underdamped(sink))
        text_add(&lane->notes, "underdamped");
    note_metrics(lane, BEFORE_FLIGHT, is_early, estimates, stride);
    note_metrics(lane, "unstable", is_unstable, estimates, stride);
    if (lane->notes.length == 0)
        return !lane->notes.failed;
    row->notes = arena_strdup(task->arena, text_string(&lane->notes));
    return row->notes && !lane->notes.failed;
}

bool add_estimates(const struct study_task *task, const wb_analysis *analysis, bool may_ring,
                   struct row *const *rows, size_t sinks)
{
    const struct timing_plan *plan = task->plan;
    struct timing_lane *lane = &plan->lane[task->lane];
    size_t ramps = task->layout->ramps, count = ramps * sinks;
    /* Only the notes need every metric's answers at once. */
    size_t stride = may_ring && task->layout->sheet[SHEET_SINKS].has_notes ? count : 0;
    wb_estimate *all =
        arena_take(&lane->scratch, count + stride * lane->metrics.count, sizeof *all);
    if (!all)
        return false;
    for (size_t m = 0; m < lane->metrics.count; m++) {
        if (wb_evaluate(lane->metrics.metric[m], analysis, task->ramp, ramps, all + m * stride) !=
            WB_OK)
            return false;
        fill_cells(task, plan->metric_column[m], all + m * stride, rows, count);
    }
    for (size_t i = 0; (stride || plan->moments_column != NO_COLUMN) && i < count; i++) {
        const wb_sink *sink = &wb_sinks(analysis)[i % sinks];
        if (plan->moments_column != NO_COLUMN)
            fill_moments(&rows[i]->value[plan->moments_column], sink);
        if (stride && !add_notes(task, lane, sink, all + i, stride, rows[i]))
            return false;
    }
    return true;
}
