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

enum { MAX_POINTS = 6000, LEAST_STEPS = 2 }; /* in a run; in a flight at level 0 */
enum { RC_SECTIONS = 200, RLC_SECTIONS = 80 };
static const double FIRST_STEP = 0.5;  /* of the time scale, at level 0 */
static const double MOST_LOSS = 24;    /* r / impedance: the wave front arrives with 1e-5 V */
static const double LEAST_LOAD = 1e-6; /* of the line's capacitance; less counts as none */

bool line_has_waves(const wb_line *line)
{
    return line->l > 0 && line->c > 0 && line->r <= MOST_LOSS * sqrt(line->l / line->c);
}

bool line_as_ladder(const wb_line *line, struct arena *arena, struct golden_subject *subject)
{
    size_t sections = line->c == 0 || line->r + line->l == 0 ? 1
                      : line->l > 0                          ? RLC_SECTIONS
                                                             : RC_SECTIONS;
    size_t nodes = sections + 1;
    wb_circuit *circuit = ARENA_NEW(arena, wb_circuit, 1);
    int32_t *parent = ARENA_NEW(arena, int32_t, nodes), *probe = ARENA_NEW(arena, int32_t, 1);
    double *r = ARENA_NEW(arena, double, 3 * nodes);
    if (!circuit || !parent || !probe || !r)
        return false;
    double *l = r + nodes, *c = l + nodes, share = 1 / (double)sections;
    for (size_t i = 0; i < nodes; i++) {
        parent[i] = (int32_t)i - 1;
        r[i] = i ? line->r * share : line->rd;
        l[i] = i ? line->l * share : 0;
        c[i] = line->c * share * (i == 0 || i == sections ? 0.5 : 1);
    }
    c[sections] += line->load;
    *probe = (int32_t)sections;
    *circuit = (wb_circuit){.nodes = nodes, .parent = parent, .r = r, .l = l, .c = c};
    *subject = (struct golden_subject){.circuit = circuit, .probes = 1, .probe = probe};
    return true;
}

struct scaled_line {
    double rd, r, load;
    double finest; /* the time scale just after an edge */
    size_t steps;  /* in a flight, at level 0, besides the edge */
};

static size_t grid(const struct stepping *stepping, double horizon, unsigned level, double *time)
{
    const struct scaled_line *line = stepping->subject;
    size_t steps = line->steps << level, flights = (size_t)ceil(fmin(horizon, MAX_POINTS)) + 1;
    double span = log1p(1 / line->finest);
    for (size_t i = 0; time && i <= steps; i++) {
        double offset = line->finest * expm1(span * ((double)i / (double)steps));
        offset = i == steps ? 1 : stepping->edge + (1 - stepping->edge) * offset;
        for (size_t flight = 0; flight < flights; flight++)
            time[flight * (steps + 1) + i] = (double)flight + offset;
    }
    return flights * (steps + 1);
}

/* The huge `rel` and `abs` keep LTRA from setting breakpoints of its own. */
static double *run(const struct stepping *stepping, struct simulator *simulator, double *time,
                   size_t points, struct error *error)
{
    enum { FAR_END = 1 };
    const struct scaled_line *line = stepping->subject;
    struct deck *deck = &simulator->deck;
    deck_begin(deck);
    if (line->rd > 0) /* a current source, since a small resistor would be replaced */
        text_printf(&deck->text, "i1 0 near %.15e\ng1 near 0 near 0 %.15e\n", 1 / line->rd,
                    1 / line->rd);
    else
        text_add(&deck->text, "v1 near 0 1\n");
    if (line->load > 0)
        text_printf(&deck->text, "c1 n%d 0 %.15e\n", FAR_END, line->load);
    text_printf(&deck->text,
                "o1 near 0 n%d 0 wire\n"
                ".model wire ltra r=%.15e l=1 g=0 c=1 len=1 rel=1e30 abs=1e30 nocontrol "
                "nosteplimit truncdontcut lininterp\n",
                FAR_END, line->r);
    deck_watch(deck, FAR_END);
    double *volts = deck_run(deck, &simulator->worker, time, points, &simulator->run_memory, error);
    for (size_t k = 0; volts && k < points; k++)
        volts[k] = 1 - volts[k];
    return volts;
}

static bool simulate_waves(struct simulator *simulator, const struct task *task)
{
    const wb_line *given = task->subject->line;
    double impedance = sqrt(given->l / given->c);
    struct scaled_line line = {given->rd / impedance, given->r / impedance, given->load / given->c,
                               1, 0};
    if (line.load < LEAST_LOAD)
        line.load = 0;
    else
        line.finest = fmin(line.load, 1);
    line.steps =
        (size_t)ceil(fmax(LEAST_STEPS, fmax(log1p(1 / line.finest), line.r / 4) / FIRST_STEP));
    struct stepping stepping = {
        .subject = &line,
        .unit = sqrt(given->l * given->c),
        .period = sqrt(16 + 4 * M_PI * M_PI * line.load),
        .elmore = line.rd * (1 + line.load) + line.r * (0.5 + line.load),
        .max_points = MAX_POINTS,
        .edge = fmin(1e-5, 1e-2 * line.finest),
        .grid = grid,
        .run = run,
    };
    return refine(simulator, &stepping, task);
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
