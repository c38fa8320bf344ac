/* Lumped circuits with inductance. Steps grow from the fastest edge to a part of the slowest
 * period, stay there for the first few periods, and then grow again: slowly while anything may
 * still ring, and quickly once it cannot. */
#include "harness/golden/refine.h"

#include <math.h>

static const double FIRST_STEP = 0.4;  /* of the time scale, at level 0 */
static const double LEVEL_RADIANS = 8; /* of the slowest ringing, before steps grow again */
static const double RING_DOWN = 10;    /* time constants 2 l / r */
static const double MAX_POINTS = 5e5, MAX_NODE_POINTS = 3e7, MAX_PROBE_POINTS = 6e6;

/* Times are in the deck's unit, 1 / (the slowest angular frequency). */
struct lumped {
    const struct network *network;
    double fastest, ringing_ends;
};

static double ring_down_time(const double *r, const double *l, size_t count)
{
    double longest = 0;
    for (size_t i = 0; l && i < count; i++)
        if (l[i] > 0)
            longest = fmax(longest, r[i] > 0 ? RING_DOWN * 2 * l[i] / r[i] : INFINITY);
    return longest;
}

static size_t grid(const struct stepping *stepping, double horizon, unsigned level, double *time)
{
    const struct lumped *lumped = stepping->subject;
    size_t points = 0, parts = (size_t)1 << level;
    for (double t = 0; t < horizon && points <= stepping->max_points;) {
        double later = fmax(fmax(1, t / LEVEL_RADIANS), t - lumped->ringing_ends);
        double step = FIRST_STEP * fmin(t + lumped->fastest, later);
        for (size_t part = 1; time && part <= parts; part++)
            time[points + part - 1] = t + step * ((double)part / (double)parts);
        points += parts;
        t += step;
    }
    return points;
}

static double *run(const struct stepping *stepping, struct simulator *simulator, double *time,
                   size_t points, struct error *error)
{
    const struct lumped *lumped = stepping->subject;
    netlist_begin(&simulator->netlist);
    netlist_add_network(&simulator->netlist, lumped->network, 0, stepping->unit,
                        &simulator->run_memory);
    return netlist_run(&simulator->netlist, &simulator->worker, time, points,
                       &simulator->run_memory, error);
}

void simulate_rlc(struct simulator *simulator, const struct network_task *task)
{
    const struct network *network = &task->network;
    const wb_circuit *circuit = network->circuit;
    double unit = network->slowest_lc > 0 ? network->slowest_lc : network->slowest_rc;
    double ringing = fmax(ring_down_time(circuit->r, circuit->l, circuit->nodes),
                          ring_down_time(circuit->loop_r, circuit->loop_l, circuit->loops));
    double fastest = 0.3 * fmax(network->fastest_lc, 0.1 * network->probe_delay);
    struct lumped lumped = {network, fmin(fastest / unit, 1e3), ringing / unit};
    double most =
        fmin(MAX_NODE_POINTS / network->nodes, MAX_PROBE_POINTS / (double)network->probes);
    struct stepping stepping = {
        .subject = &lumped,
        .unit = unit,
        .period = 2 * M_PI,
        .elmore = network->slowest_rc / unit,
        .max_points = (size_t)fmin(MAX_POINTS, most),
        .is_last_resort = true,
        .grid = grid,
        .run = run,
    };
    refine(simulator, &stepping, &task->task);
}
