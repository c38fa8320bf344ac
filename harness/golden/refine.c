/* Steps are halved until two extrapolated results in a row agree. */
#include "harness/golden/refine.h"

#include "harness/golden/richardson.h"
#include "harness/golden/wave.h"

#include <math.h>
#include <string.h>

/* Relative changes, from one halving to the next, of delay, slew and peak. The error that is left
 * is several times smaller. Only the first grade is accepted until the points have run out. A slew
 * is the last to settle, since it leaps where a ripple grazes a level. */
enum grade { FULL, ROUGH, OPEN_SLEW, OPEN_DELAY, OPEN };
static const struct {
    double change[WB_QUANTITIES];
    const char *caveat;
} GRADES[] = {
    [FULL] = {{1e-4, 1e-3, 8e-4}, NULL},
    [ROUGH] =
        {{2e-3, 2e-2, 8e-3},
         "at ngspice's finest steps, delays had settled to 0.2%, slews to 2% and peaks to 0.8%"},
    [OPEN_SLEW] = {{2e-3, INFINITY, 8e-3},
                   "at ngspice's finest steps, some slew had not settled; delays had, to 0.2%"},
    [OPEN_DELAY] = {{INFINITY, INFINITY, 8e-3},
                    "at ngspice's finest steps, some delay had not settled; peaks had, to 0.8%"},
    [OPEN] = {{INFINITY, INFINITY, INFINITY},
              "at ngspice's finest steps, some peak had not settled"},
};

static const char BRIEF[] = "the ringing had not faded: the peak is that of the first two periods";

static const double FIRST_PERIODS = 2, FIRST_ELMORES = 3; /* simulated after the longest ramp */
static const double LONGER = 1.6;                         /* each further try at the horizon */
static const double LATE_PART = 0.4; /* of the time after a ramp: where ringing must have faded */
static const double FADED = 0.8;     /* of the overshoot */
static const double QUIET_VOLTS = 2e-4;
static const double SETTLED_AREA = 5e-5; /* relative */

/* Where ringing does not fade, the peak is the highest of so many periods; or of the first few, if
 * that many cannot be resolved. */
static const double MOST_PERIODS = 12;

enum { USUAL_LEVEL = 3 }; /* a horizon is not begun unless this level would fit */

struct trial {
    struct simulator *simulator;
    const struct stepping *stepping;
    struct golden_job job; /* what is watched for agreement */
    double watched_until;  /* s: the last time of a waveform */
    double horizon, most_periods;
    bool settled, extended, out_of_points; /* extended: past the first watch */
    enum grade grade;
    struct transient_pair runs;
    struct response *responses;
    struct error error;
};

/* ---- Runs and their responses ---- */

/* 0 where there would be too many. */
static size_t count_points(struct trial *trial, unsigned level)
{
    size_t points = trial->stepping->grid(trial->stepping, trial->horizon, level, NULL);
    trial->out_of_points = points > trial->stepping->max_points;
    if (trial->out_of_points)
        error_set(&trial->error, false, "it rings too fast, for too long, to be resolved");
    return trial->out_of_points ? 0 : points;
}

static bool run_level(struct trial *trial, unsigned level)
{
    const struct stepping *stepping = trial->stepping;
    struct arena *arena = &trial->simulator->run_memory;
    size_t points = count_points(trial, level), probes = trial->runs.probes;
    if (points == 0)
        return false;
    struct transient run = {points, ARENA_NEW(arena, double, points), NULL,
                            arena_take(arena, points * probes, sizeof(double))};
    if (!run.time || !run.area)
        return fail_memory(&trial->error);
    stepping->grid(stepping, trial->horizon, level, run.time);
    run.rest = stepping->run(stepping, trial->simulator, run.time, points, &trial->error);
    if (!run.rest)
        return false;
    for (size_t p = 0; p < probes; p++)
        netlist_integrate(run.time, run.rest + p * points, points, run.area + p * points);
    trial->runs.coarse = trial->runs.fine;
    trial->runs.fine = run;
    trial->runs.level = level;
    return true;
}

static bool extrapolate(struct trial *trial)
{
    trial->responses =
        richardson_responses(&trial->runs, trial->settled, &trial->simulator->run_memory);
    return trial->responses || fail_memory(&trial->error);
}

static bool measure(struct trial *trial)
{
    struct golden_job *job = &trial->job;
    if (!task_measure(&(struct task){&job->subject, 1, .job = job}, trial->responses, NULL))
        return refuse(&trial->error, "ngspice's waveform never reaches a threshold");
    size_t probes = job->subject.probes;
    for (size_t i = 0; i < job->ramps * probes; i++) {
        double *peak = &job->point[i].value[WB_PEAK];
        *peak = richardson_peak(&trial->runs, i % probes, job->ramp[i / probes], *peak);
    }
    return true;
}

/* ---- How long ---- */

static bool has_settled(const struct response *response)
{
    const struct table_row *rows = response->data, *last = &rows[response->knots - 1];
    double late = (1 - LATE_PART) * response->knot[response->knots - 1];
    for (size_t k = response->knots - 1; response->knot[k] > late; k--)
        if (fabs(rows[k].area[1]) > QUIET_VOLTS ||
            fabs(rows[k].area[0] - last->area[0]) > SETTLED_AREA * fabs(last->area[0]))
            return false;
    return true;
}

/* Whether what is left near the horizon is too small to make a higher peak. A line that is still
 * rising after some periods never overshoots; in a lumped circuit, a branch may yet ring above 1.
 */
static bool has_faded(const struct trial *trial, const struct response *response, double ramp,
                      double peak)
{
    struct wave wave = {1, &(struct golden_drive){.swing = 1, .ramp = ramp}, response, 1};
    double late = response->horizon - LATE_PART * (response->horizon - ramp);
    double limit = FADED * (peak - 1) + QUIET_VOLTS;
    for (size_t k = response->knots - 1; response->horizon > 0 && response->knot[--k] > late;) {
        double overshoot = wave_at(&wave, response->knot[k]).volts - 1;
        if (overshoot > limit || (trial->stepping->edge == 0 && -overshoot > limit))
            return false;
    }
    return true;
}

static double longest_ramp(const struct golden_job *job)
{
    double longest = 0;
    for (size_t r = 0; r < job->ramps; r++)
        longest = fmax(longest, job->ramp[r]);
    return longest;
}

/* The horizon that takes in every ramp, and `more` after it. */
static double horizon_after_ramps(const struct trial *trial, double more)
{
    double unit = trial->stepping->unit;
    return fmax(longest_ramp(&trial->job) / unit + more, 1.1 * trial->watched_until / unit);
}

static bool is_long_enough(struct trial *trial, double first_watch)
{
    const struct golden_job *job = &trial->job;
    size_t probes = job->subject.probes;
    trial->settled = true;
    for (size_t p = 0; p < probes; p++)
        trial->settled &= has_settled(&trial->responses[p]);
    if (trial->settled)
        return true;
    if (trial->horizon < horizon_after_ramps(trial, first_watch) || !measure(trial))
        return false;
    double last_watch =
        trial->most_periods * trial->stepping->period + 15 * trial->stepping->elmore;
    if (trial->horizon >= horizon_after_ramps(trial, last_watch))
        return true;
    for (size_t i = 0; i < job->ramps * probes; i++)
        if (!has_faded(trial, &trial->responses[i % probes], job->ramp[i / probes],
                       job->point[i].value[WB_PEAK]))
            return false;
    return true;
}

/* A ramp may be far longer than the response takes to settle, so the horizon only grows towards it.
 */
static bool find_horizon(struct trial *trial)
{
    const struct stepping *stepping = trial->stepping;
    double watch = FIRST_PERIODS * stepping->period + FIRST_ELMORES * stepping->elmore;
    double past_ramps = horizon_after_ramps(trial, watch);
    for (trial->horizon = fmin(past_ramps, 4 * watch);;) {
        arena_reset(&trial->simulator->run_memory);
        trial->settled = false;
        if (!count_points(trial, USUAL_LEVEL) || !run_level(trial, 0) || !run_level(trial, 1) ||
            !extrapolate(trial))
            return false;
        if (is_long_enough(trial, watch))
            return true;
        trial->extended = trial->horizon >= past_ramps;
        trial->horizon = trial->extended
                             ? fmax(horizon_after_ramps(trial, watch *= LONGER), trial->horizon)
                             : fmin(past_ramps, LONGER * LONGER * trial->horizon);
    }
}

/* ---- How finely ---- */

/* A delay can pass through 0 under a ramp, so it is compared with a little of the period too. */
static bool agree(const struct trial *trial, const struct golden_point *before,
                  const double tolerance[WB_QUANTITIES])
{
    double least_time = 1e-6 * trial->stepping->period * trial->stepping->unit;
    for (size_t i = 0; i < trial->job.ramps * trial->job.subject.probes; i++) {
        for (int q = 0; q < WB_QUANTITIES; q++) {
            double now = trial->job.point[i].value[q];
            if (!(fabs(now - before[i].value[q]) <= tolerance[q] * (fabs(now) + least_time)))
                return false;
        }
    }
    return true;
}

/* Halves the steps until the results agree or the points run out, and grades the last of them. */
static bool converge(struct trial *trial)
{
    size_t count = trial->job.ramps * trial->job.subject.probes;
    struct golden_point *before =
        ARENA_NEW(&trial->simulator->run_memory, struct golden_point, count);
    if (!before)
        return fail_memory(&trial->error);
    if (!extrapolate(trial) || !measure(trial))
        return false;
    trial->grade = OPEN;
    for (unsigned level = 2; trial->grade != FULL; level++) {
        if (!run_level(trial, level))
            return trial->out_of_points;
        memcpy(before, trial->job.point, count * sizeof *before);
        if (!extrapolate(trial) || !measure(trial))
            return false;
        for (trial->grade = FULL; trial->grade < OPEN; trial->grade++)
            if (agree(trial, before, GRADES[trial->grade].change))
                break;
    }
    return true;
}

static bool attempt(struct trial *trial, double most_periods, enum grade worst)
{
    trial->most_periods = most_periods;
    return find_horizon(trial) && converge(trial) && trial->grade <= worst;
}

/* A shorter watch leaves more points for the crossings. */
static bool simulate(struct trial *trial, const char **caveat)
{
    const struct stepping *stepping = trial->stepping;
    const enum grade worst = stepping->has_alternative  ? FULL
                             : stepping->is_last_resort ? OPEN
                                                        : ROUGH;
    bool done = attempt(trial, MOST_PERIODS, worst);
    const bool is_brief = trial->out_of_points && trial->extended && !stepping->has_alternative &&
                          (!done || trial->grade >= OPEN_DELAY);
    if (is_brief)
        done = attempt(trial, 0, worst);
    if (done && (trial->grade != FULL || is_brief))
        *caveat = trial->grade != FULL ? GRADES[trial->grade].caveat : BRIEF;
    return done;
}

bool refine(struct simulator *simulator, const struct stepping *stepping, const struct task *task)
{
    if (task->crosstalk) {
        task_fail(task, "crosstalk is simulated for RC circuits only");
        return true;
    }
    struct trial trial = {
        .simulator = simulator,
        .stepping = stepping,
        .runs = {.probes = task->subject->probes, .unit = stepping->unit, .edge = stepping->edge}};
    struct golden_point point;
    if (task->job) {
        trial.job = *task->job;
    } else {
        const struct waveform_job *waveform = task->waveform;
        trial.job =
            (struct golden_job){*task->subject, 1, &waveform->ramp, {0.1, 0.5, 0.9}, &point, {0}};
        trial.watched_until = waveform->count ? waveform->times[waveform->count - 1] : 0;
    }
    if (!simulate(&trial, &task->outcome->caveat)) {
        task_fail(task, trial.error.message);
        return !trial.out_of_points;
    }
    if (task->waveform)
        task_measure(task, trial.responses, NULL);
    task_succeed(task);
    return true;
}
