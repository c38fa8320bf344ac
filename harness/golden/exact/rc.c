/* Step responses of an RC circuit, by contour inversion.
 *
 * A grid of times runs backwards, four to an octave, from where the circuit has settled. Each
 * 36 of them form a window, with a contour of its own on which the circuit is solved once for
 * all probes. Between grid times the area under `rest` is Hermite's polynomial of degree 7, good to
 * about 1e-8. Windows and grid times are worked out when first asked for. */
#include "harness/golden/exact/contour.h"
#include "harness/golden/exact/solvers.h"
#include "harness/golden/table.h"

#include <math.h>

static const double SETTLED = 36;   /* slowest time constants */
static const double INSTANT = 1e-5; /* of the fastest: until then a response is a straight line */
static const double FIRST_KNOT = 1e-2;  /* of the fastest */
static const double STANDSTILL = 1e-20; /* s times the slowest, where a transform gives the area */
static const double SHORTEST = 1e-40, LONGEST = 1e10; /* s: squares of admittances stay in range */

enum {
    TAIL_TIMES = 13, /* in the first window. Few crossings are so late, and most need one window */
    MOST_WINDOWS = 21, /* enough from LONGEST to SHORTEST */
    TERMS = 2 * DERIVATIVES
};

/* One response in one window. */
struct pane {
    struct lanes transform[CONTOUR_BLOCKS];
    uint64_t known; /* a bit for each time */
    double derivative[WINDOW_TIMES][DERIVATIVES];
};

struct solver {
    struct arena *arena;
    struct network network;
    struct mesh mesh;
    struct contour contour;
    size_t sources;
    double settled, instant; /* s */
    double *time;            /* the grid; time[0] is `settled` */
    int times;
    struct pane *window[MOST_WINDOWS]; /* each has a pane for each response */
};

struct trace {
    struct trace *self; /* a response's data is constant, and points here */
    struct solver *solver;
    size_t index;
    double final_area, first_rest, first_slope;
    /* The latest interval to be used, and the area there in powers of (t - from) / (to - from). */
    double from, to, rate, term[TERMS];
};

static int32_t row_of_probe(const struct solver *solver, size_t probe)
{
    return solver->mesh.row[solver->network.merged[solver->network.probe[probe]]];
}

/* ---- The grid ---- */

/* NULL if memory runs out. */
static struct pane *solve_window(struct solver *solver, double latest)
{
    const size_t probes = solver->network.probes;
    struct pane *panes = arena_take(solver->arena, solver->sources * probes, sizeof *panes);
    for (int block = 0; panes && block < CONTOUR_BLOCKS; block++) {
        struct lanes s = solver->contour.s[block];
        for (int k = 0; k < LANES; k++) {
            s.re[k] /= latest;
            s.im[k] /= latest;
        }
        mesh_factor(&solver->mesh, &s);
        for (size_t source = 0; source < solver->sources; source++) {
            mesh_solve(&solver->mesh, source);
            for (size_t p = 0; p < probes; p++) {
                int32_t row = row_of_probe(solver, p);
                panes[source * probes + p].known = 0;
                if (row != MESH_HELD)
                    panes[source * probes + p].transform[block] = solver->mesh.volts[row];
            }
        }
    }
    return panes;
}

/* The Taylor coefficients of the area at a grid time, in steps of `step`. */
static void expand(const struct trace *trace, unsigned at, double step, double taylor[DERIVATIVES])
{
    struct solver *solver = trace->solver;
    unsigned place = at + WINDOW_TIMES - TAIL_TIMES, index = place % WINDOW_TIMES;
    struct pane **window = &solver->window[place / WINDOW_TIMES];
    double latest = solver->time[at] / solver->contour.time[index];
    if (at > 0 && !*window)
        *window = solve_window(solver, latest);
    if (at == 0 || !*window) {
        taylor[0] = at == 0 ? trace->final_area : NAN;
        taylor[1] = taylor[2] = taylor[3] = 0;
        return;
    }
    struct pane *pane = &(*window)[trace->index];
    if (!(pane->known & UINT64_C(1) << index))
        contour_invert(&solver->contour, pane->transform, (int)index, pane->derivative[index]);
    pane->known |= UINT64_C(1) << index;
    const double *derivative = pane->derivative[index], ratio = step / latest;
    taylor[0] = derivative[0] * latest;
    taylor[1] = derivative[1] * step;
    taylor[2] = derivative[2] * step * ratio / 2;
    taylor[3] = derivative[3] * step * ratio * ratio / 6;
}

/* Makes the trace's interval the one that holds t. */
static void move_to(struct trace *trace, double t)
{
    const struct solver *solver = trace->solver;
    unsigned at = (unsigned)ilogb(solver->settled / t) * TIMES_PER_OCTAVE;
    while (solver->time[at] > t)
        at++;
    if (at == 0)
        at = 1;
    trace->from = solver->time[at];
    trace->to = solver->time[at - 1];
    trace->rate = 1 / (trace->to - trace->from);

    double *c = trace->term, end[DERIVATIVES];
    expand(trace, at, trace->to - trace->from, c);
    expand(trace, at - 1, trace->to - trace->from, end);
    table_hermite(c, end);
}

static struct response_sample trace_at(const struct response *response, double t)
{
    struct trace *trace = *(struct trace *const *)response->data;
    if (!(t < trace->solver->settled))
        return (struct response_sample){trace->final_area, 0, 0};
    if (t < trace->solver->instant) {
        double change = trace->first_slope * t;
        return (struct response_sample){t * (trace->first_rest + change / 2),
                                        trace->first_rest + change, trace->first_slope};
    }
    if (t < trace->from || t > trace->to)
        move_to(trace, t);
    const double *c = trace->term, x = (t - trace->from) * trace->rate;
    double value = c[TERMS - 1], first = 0, half_second = 0;
    for (int k = TERMS - 2; k >= 0; k--) {
        half_second = half_second * x + first;
        first = first * x + value;
        value = value * x + c[k];
    }
    return (struct response_sample){value, first * trace->rate,
                                    2 * half_second * trace->rate * trace->rate};
}

/* ---- Setting up ---- */

static bool lay_grid(struct solver *solver)
{
    solver->settled = SETTLED * solver->network.slowest_rc;
    solver->instant = INSTANT * solver->network.fastest_rc;
    if (!(solver->instant > SHORTEST && solver->settled < LONGEST))
        return false;
    solver->times = (ilogb(solver->settled / solver->instant) + 2) * TIMES_PER_OCTAVE;
    if (!(solver->time = arena_take(solver->arena, solver->times, sizeof(double))))
        return false;
    for (int at = 0; at < solver->times; at++)
        solver->time[at] = at < TIMES_PER_OCTAVE ? solver->settled * solver->contour.time[at]
                                                 : solver->time[at - TIMES_PER_OCTAVE] / 2;
    return true;
}

/* A response that may turn back takes the grid for its knots. */
static bool lay_knots(const struct solver *solver, struct response *response)
{
    bool monotone = solver->network.circuit->couplings == 0;
    size_t knots = 2;
    while (!monotone && solver->time[knots - 2] > FIRST_KNOT * solver->network.fastest_rc)
        knots++;
    double *knot = ARENA_NEW(solver->arena, double, knots);
    for (size_t k = 1; knot && k < knots; k++)
        knot[k] = solver->time[knots - 1 - k];
    *response = (struct response){.at = trace_at,
                                  .shape = monotone ? RESPONSE_MONOTONE : RESPONSE_DAMPED,
                                  .knots = knots,
                                  .knot = knot};
    return knot;
}

/* The two ends of each response, from real s: s U = area s + ... for small s, and
 * rest + slope / s + ... for large. */
static bool start_traces(struct solver *solver, struct response pattern, struct response *responses)
{
    const size_t probes = solver->network.probes;
    const double slow = STANDSTILL / solver->settled, fast = 1 / solver->instant;
    struct trace *traces = ARENA_NEW(solver->arena, struct trace, solver->sources * probes);
    if (!traces)
        return false;
    mesh_factor(&solver->mesh, &(struct lanes){.re = {slow, fast, 2 * fast}});
    for (size_t i = 0; i < solver->sources * probes; i++) {
        if (i % probes == 0)
            mesh_solve(&solver->mesh, i / probes);
        int32_t row = row_of_probe(solver, i % probes);
        if (row == MESH_HELD) {
            responses[i] = table_instant(i < probes);
            continue;
        }
        const double *volts = solver->mesh.volts[row].re;
        traces[i] = (struct trace){.self = &traces[i],
                                   .solver = solver,
                                   .index = i,
                                   .final_area = volts[0] / slow,
                                   .first_rest = 2 * volts[2] - volts[1],
                                   .first_slope = 2 * fast * (volts[1] - volts[2])};
        if (!isfinite(traces[i].final_area + traces[i].first_slope))
            return false;
        responses[i] = pattern;
        responses[i].data = &traces[i].self;
        responses[i].final = i < probes;
    }
    return true;
}

static bool can_take(const struct network *network)
{
    for (size_t p = 0; p < network->probes; p++)
        if (network->source[network->probe[p]] != 0)
            return false;
    return !network->has_inductance;
}

bool exact_rc_respond(const struct golden_subject *subject, size_t sources, struct arena *arena,
                      struct response *responses)
{
    struct solver *solver = arena_take(arena, 1, sizeof *solver);
    if (!solver || !network_prepare(subject, arena, &solver->network) ||
        !can_take(&solver->network))
        return false;
    if (solver->network.nodes == 0 || solver->network.slowest_rc == 0) {
        for (size_t i = 0; i < sources * subject->probes; i++)
            responses[i] = table_instant(i < subject->probes);
        return true;
    }
    solver->arena = arena;
    solver->sources = sources;
    for (int w = 0; w < MOST_WINDOWS; w++)
        solver->window[w] = NULL;
    contour_make(&solver->contour);
    struct response pattern;
    return lay_grid(solver) && lay_knots(solver, &pattern) &&
           mesh_build(&solver->network, sources, arena, &solver->mesh) &&
           start_traces(solver, pattern, responses);
}
