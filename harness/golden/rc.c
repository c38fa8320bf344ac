/* RC circuits run on a geometric grid, each scaled in time so that the grid starts well before its
 * first crossing. They can therefore share a deck, and its grid, without affecting each other. One
 * whose answers turn out to lean on the grid's start, or on a nearly level waveform, is run again
 * on a finer grid that starts earlier. */
#include "harness/golden/simulator.h"

#include <math.h>

enum { DECK_NODES = 400, DECK_TASKS = 64 }; /* a deck is closed when it has this many */
enum { MAX_RUNS = 8 };
static const double SETTLING = 16;         /* time constants, after which nothing is left */
static const double LOWEST_LEVEL = 0.01;   /* where a task names no lower one */
static const double FLAT_CROSSING = 0.03;  /* V: below this, the quick grid is too coarse */
static const double SHORTEST_SPIKE = 1e-7; /* of the time of the first crossing without it */
static const double AREA_TOLERANCE = 1e-4;
static const double SETTLED_VOLTS = 1e-2;

/* One task's place on a grid. */
struct plan {
    const struct network_task *task;
    double first_knot; /* s */
};

static struct geometric_grid *prepared(struct geometric_grid *grid,
                                       const struct geometric_design *design)
{
    if (!grid->design)
        geometric_prepare(design, grid);
    return grid;
}

/* On a tree, no probe reaches a level sooner than that part of its delay without side branches. A
 * floating capacitor can carry a spike ahead of that, as short as the edge and the fastest mode
 * allow. */
static struct plan first_plan(const struct network_task *task)
{
    const struct network *network = &task->network;
    double level = task->task.job ? task->task.job->levels.low : LOWEST_LEVEL;
    double first_knot = level * network->probe_delay;
    if (network->circuit->couplings) {
        double spike = 0.1 * fmax(network->fastest_rc, 0.01 * task_shortest_ramp(&task->task));
        first_knot = fmin(first_knot, fmax(spike, SHORTEST_SPIKE * first_knot));
    }
    return (struct plan){task, first_knot};
}

static double time_unit(const struct geometric_grid *grid, const struct plan *plan)
{
    return plan->first_knot / grid->time[grid->design->first];
}

static size_t points_needed(const struct geometric_grid *grid, const struct plan *plan)
{
    return geometric_points(grid, SETTLING * plan->task->network.slowest_rc / plan->first_knot);
}

/* ---- From samples to responses ---- */

/* A probe must have settled, and without loops its area must be the one that its charges give. */
static bool is_plausible(const struct network *network, const struct response *response,
                         double expected_area)
{
    const struct table_row *last = (const struct table_row *)response->data + response->knots - 1;
    double slack =
        AREA_TOLERANCE * (response->final > 0 ? fabs(expected_area) : network->slowest_rc) +
        AREA_TOLERANCE * network->probe_delay;
    return fabs(last->area[1]) < SETTLED_VOLTS &&
           (network->circuit->loops || fabs(last->area[0] - expected_area) <= slack);
}

/* One source's responses, from the samples of its copy of the network. */
struct samples {
    const struct geometric_grid *grid;
    const double *volts; /* the first probe's; the others follow, `stride` apart */
    size_t stride;
};

static bool read_responses(const struct samples *samples, const struct plan *plan, size_t source,
                           struct arena *arena, struct response *responses, struct error *error)
{
    const struct geometric_grid *grid = samples->grid;
    const struct network *network = &plan->task->network;
    size_t points = points_needed(grid, plan), knots = geometric_knots(grid, points);
    double unit = time_unit(grid, plan), area[GEOMETRIC_MAX_POINTS];
    double *knot = ARENA_NEW(arena, double, knots), *areas = network_areas(network, source, arena);
    struct table_row *rows = arena_take(arena, network->probes * knots, sizeof *rows);
    if (!knot || !areas || !rows)
        return fail_memory(error);
    for (size_t k = 1; k < knots; k++)
        knot[k] = grid->time[grid->design->first + k - 1] * unit;

    enum response_shape shape = network->circuit->couplings ? RESPONSE_DAMPED : RESPONSE_MONOTONE;
    for (size_t p = 0; p < network->probes; p++, rows += knots) {
        int32_t node = network->probe[p];
        double final = (size_t)network->source[node] == source;
        netlist_integrate(grid->time, samples->volts + p * samples->stride, points, area);
        geometric_correct(grid, area, knots, unit, rows);
        responses[p] = (struct response){table_at, rows, final, shape, knots, knot, 0};
        if (!is_plausible(network, &responses[p], areas[node]))
            return refuse(error, "ngspice's waveform does not conserve charge");
        if (area[0] == 0 && area[points - 1] == 0)
            responses[p] = table_instant(final);
    }
    return true;
}

static bool answer(struct samples samples, const struct plan *plan, struct arena *arena,
                   struct reliance *reliance, struct error *error)
{
    const struct task *task = &plan->task->task;
    size_t probes = task->subject->probes;
    struct response *responses = ARENA_NEW(arena, struct response, task->sources * probes);
    if (!responses)
        return fail_memory(error);
    for (size_t s = 0; s < task->sources; s++, samples.volts += probes * samples.stride)
        if (!read_responses(&samples, plan, s, arena, responses + s * probes, error))
            return false;
    return task_measure(task, responses, reliance) ||
           refuse(error, "ngspice's waveform never reaches a threshold");
}

/* ---- Running ---- */

/* One copy for the first source, and one for each other source or for each probe, whichever are
 * fewer. */
static void add_copies(struct netlist *netlist, const struct network_task *task, double unit,
                       struct arena *arena)
{
    size_t sources = task->task.sources;
    bool by_probe = task->network.probes + 1 < sources;
    for (size_t s = 0; s < (by_probe ? 1 : sources); s++)
        netlist_add_network(netlist, &task->network, s, unit, arena);
    if (by_probe)
        netlist_add_reciprocal(netlist, &task->network, sources, unit, arena);
}

static bool run_deck(struct simulator *simulator, struct geometric_grid *grid,
                     const struct plan *plans, size_t count, struct samples *samples,
                     struct error *error)
{
    struct arena *arena = &simulator->run_memory;
    arena_reset(arena);
    netlist_begin(&simulator->netlist);
    size_t points = 0;
    for (const struct plan *plan = plans; plan < plans + count; plan++) {
        size_t needed = points_needed(grid, plan);
        if (needed > GEOMETRIC_MAX_POINTS)
            return refuse(error, "its time constants span too many decades");
        points = needed > points ? needed : points;
        add_copies(&simulator->netlist, plan->task, time_unit(grid, plan), arena);
    }
    *samples = (struct samples){
        grid,
        netlist_run(&simulator->netlist, &simulator->worker, grid->time, points, arena, error),
        points};
    return samples->volts != NULL;
}

/* Moves the plan's start if an answer fell before it. Before the fastest mode has moved, a waveform
 * is a straight line and needs no knots. */
static bool start_earlier(struct plan *plan, const struct reliance *reliance)
{
    double earliest_useful = 0.01 * plan->task->network.fastest_rc;
    if (reliance->earliest >= plan->first_knot || plan->first_knot <= earliest_useful)
        return false;
    double wanted = reliance->earliest > 0 ? 0.1 * reliance->earliest : 1e-4 * plan->first_knot;
    plan->first_knot = fmax(wanted, earliest_useful);
    return true;
}

static void run_finely(struct simulator *simulator, struct plan plan)
{
    struct geometric_grid *grid = prepared(&simulator->fine, &GEOMETRIC_FINE);
    struct error error;
    for (int run = 0; run < MAX_RUNS; run++) {
        struct samples samples;
        struct reliance reliance;
        if (!run_deck(simulator, grid, &plan, 1, &samples, &error) ||
            !answer(samples, &plan, &simulator->run_memory, &reliance, &error)) {
            task_fail(&plan.task->task, error.message);
            return;
        }
        if (!start_earlier(&plan, &reliance)) {
            task_succeed(&plan.task->task);
            return;
        }
    }
    task_fail(&plan.task->task, "a crossing is too early to resolve");
}

/* A task that the shared deck does not settle is run alone, and only there can it fail. */
static void run_together(struct simulator *simulator, struct plan *plans, size_t count)
{
    struct geometric_grid *grid = prepared(&simulator->quick, &GEOMETRIC_QUICK);
    struct samples samples;
    struct error error;
    bool ran = run_deck(simulator, grid, plans, count, &samples, &error);
    if (!ran && count == 1 && error.is_system) {
        task_fail(&plans->task->task, error.message);
        return;
    }
    for (size_t i = 0; ran && i < count; i++) {
        const struct task *task = &plans[i].task->task;
        struct reliance reliance;
        if (answer(samples, &plans[i], &simulator->run_memory, &reliance, &error) &&
            !start_earlier(&plans[i], &reliance) && reliance.flattest >= FLAT_CROSSING)
            task_succeed(task);
        samples.volts += task->subject->probes * samples.stride;
    }
    for (size_t i = 0; i < count; i++)
        if (!plans[i].task->task.outcome->done)
            run_finely(simulator, plans[i]);
}

void simulate_rc(struct simulator *simulator, const struct network_task *tasks, size_t count)
{
    struct plan plans[DECK_TASKS];
    size_t planned = 0, nodes = 0;
    for (size_t i = 0; i < count; i++) {
        if (tasks[i].task.crosstalk) { /* a pulse is a small difference of large modes */
            run_finely(simulator, first_plan(&tasks[i]));
            continue;
        }
        size_t size = (size_t)tasks[i].network.nodes;
        if (planned == DECK_TASKS || (planned > 0 && nodes + size > DECK_NODES)) {
            run_together(simulator, plans, planned);
            planned = nodes = 0;
        }
        plans[planned++] = first_plan(&tasks[i]);
        nodes += size;
    }
    if (planned > 0)
        run_together(simulator, plans, planned);
}
