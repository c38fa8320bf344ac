/* The distributed line, by ngspice's LTRA element, in units of its impedance and its time of
 * flight.
 *
 * Every flight has the same time points, so LTRA finds each delayed value on the grid and never
 * interpolates. They begin with one very short step, which carries the wave's edge, and then grow
 * from the load's time constant.
 *
 * LTRA's cost is quadratic in the points, and it can step no further than one flight. A line whose
 * waves die on the way, or that takes many hundreds of flights to charge, is a ladder instead. */
#include "harness/golden/line.h"

#include "harness/golden/refine.h"

#include <math.h>

enum { MAX_POINTS = 12000, CHEAP_POINTS = 1700 }; /* in a run; the second where a ladder would do */
enum { LEAST_STEPS = 2, OFFSET_BITS = 38, MANY_FLIGHTS = 30 };
static const double FIRST_STEP = 0.8;  /* of the time scale, at level 0 */
static const double EDGE = 1e-5;       /* flights */
static const double MOST_DECAY = 600;  /* r t / 2 l, above which LTRA overflows */
static const double LEAST_LOAD = 1e-6; /* of the line's capacitance; less counts as none */

struct waves {
    struct scaled_line line;
    double finest; /* the time scale just after an edge */
    size_t steps;  /* in a flight, at level 0, besides the edge */
};

/* LTRA's convolution has an error of first order unless two times differ by exactly one flight. */
static double exactly_addable(double offset)
{
    return ldexp(round(ldexp(offset, OFFSET_BITS)), -OFFSET_BITS);
}

static size_t grid(const struct stepping *stepping, double horizon, unsigned level, double *time)
{
    const struct waves *waves = stepping->subject;
    size_t steps = waves->steps << level, flights = (size_t)ceil(fmin(horizon, MAX_POINTS)) + 1;
    if (waves->line.r / 2 * (double)flights > MOST_DECAY)
        return SIZE_MAX;
    double span = log1p(1 / waves->finest);
    for (size_t i = 0; time && i <= steps; i++) {
        double offset = waves->finest * expm1(span * ((double)i / (double)steps));
        offset = exactly_addable(stepping->edge + (1 - stepping->edge) * offset);
        for (size_t flight = 0; flight < flights; flight++)
            time[flight * (steps + 1) + i] = (double)flight + offset;
    }
    return flights * (steps + 1);
}

static double *run(const struct stepping *stepping, struct simulator *simulator, double *time,
                   size_t points, struct error *error)
{
    enum { FAR_END = 1 };
    const struct waves *waves = stepping->subject;
    const struct scaled_line *line = &waves->line;
    struct netlist *netlist = &simulator->netlist;
    netlist_begin(netlist);
    if (line->rd > 0)
        text_printf(&netlist->text, "v1 in 0 1\nr1 in near %.15e\n", line->rd);
    else
        text_add(&netlist->text, "v1 near 0 1\n");
    if (line->load > 0)
        text_printf(&netlist->text, "c1 n%d 0 %.15e\n", FAR_END, line->load);
    text_printf(&netlist->text,
                "o1 near 0 n%d 0 wire\n"
                ".model wire ltra r=%.15e l=1 g=0 c=1 len=1 " LTRA_WITHOUT_STEP_CONTROL "\n",
                FAR_END, line->r);
    netlist_watch(netlist, FAR_END);
    double *volts =
        netlist_run(netlist, &simulator->worker, time, points, &simulator->run_memory, error);
    for (size_t k = 0; volts && k < points; k++)
        volts[k] = 1 - volts[k];
    return volts;
}

/* False if the line is too slow for LTRA, and should be tried in another way. */
static bool simulate_waves(struct simulator *simulator, const struct task *task)
{
    struct waves waves = {line_scaled(task->subject->line), 1, 0};
    if (waves.line.load < LEAST_LOAD)
        waves.line.load = 0;
    else
        waves.finest = fmin(waves.line.load, 1);
    double time_scales = fmax(log1p(1 / waves.finest), waves.line.r / 4);
    waves.steps = (size_t)ceil(fmax(LEAST_STEPS, time_scales / FIRST_STEP));
    bool ladder_would_do = line_suits_ladder(task->subject->line, task_shortest_ramp(task));
    bool is_slow =
        fmax(waves.line.elmore, task_shortest_ramp(task) / waves.line.flight) >= MANY_FLIGHTS;
    struct stepping stepping = {
        .subject = &waves,
        .unit = waves.line.flight,
        .period = waves.line.period,
        .elmore = waves.line.elmore,
        .max_points = ladder_would_do ? CHEAP_POINTS : MAX_POINTS,
        .has_alternative = ladder_would_do,
        .is_last_resort = !(ladder_would_do || is_slow || (task->job && task->job->ramps > 1)),
        .edge = exactly_addable(fmin(EDGE, 1e-2 * waves.finest)),
        .grid = grid,
        .run = run,
    };
    return refine(simulator, &stepping, task) || stepping.is_last_resort;
}

static void simulate_ladder(struct simulator *simulator, const struct task *task,
                            struct arena *arena)
{
    struct golden_subject subject;
    struct network_task ladder = {.task = *task};
    if (line_as_ladder(task->subject->line, arena, &subject) &&
        network_prepare(&subject, arena, &ladder.network))
        simulate_networks(simulator, &ladder, 1);
    else
        task_fail(task, "out of memory");
}

/* One long ramp must not send the short ones to a ladder too. */
static void simulate_each_ramp(struct simulator *simulator, const struct task *task,
                               struct arena *arena)
{
    for (size_t r = 0; r < task->job->ramps; r++) {
        struct golden_job job = *task->job;
        job.ramps = 1;
        job.ramp += r;
        job.point += r;
        struct task one = *task;
        one.job = &job;
        if (!simulate_waves(simulator, &one))
            simulate_ladder(simulator, &one, arena);
        if (!task->outcome->done)
            return;
    }
}

void simulate_line(struct simulator *simulator, const struct task *task, struct arena *arena)
{
    bool has_waves = line_has_waves(task->subject->line);
    if (has_waves && simulate_waves(simulator, task))
        return;
    if (has_waves && task->job && task->job->ramps > 1)
        simulate_each_ramp(simulator, task, arena);
    else
        simulate_ladder(simulator, task, arena);
}
