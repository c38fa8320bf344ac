/* Which lines need their waves followed, and the ladder for those that do not. */
#include "harness/golden/line.h"

#include <math.h>

enum { RC_SECTIONS = 200, RLC_SECTIONS = 64 }; /* the error falls as their square */
static const double MOST_LOSS = 24; /* r / impedance: the wave front arrives with 1e-5 V */
static const double SLOW_FLIGHTS = 8;
static const double FADED_FRONT =
    60;                           /* loss times Elmore: the front fades before the first level */
static const double DAMPED = 0.3; /* flights of Elmore delay: less rings for too long */

bool line_has_waves(const wb_line *line)
{
    return line->l > 0 && line->c > 0 && line->r <= MOST_LOSS * sqrt(line->l / line->c);
}

struct scaled_line line_scaled(const wb_line *line)
{
    double impedance = sqrt(line->l / line->c);
    double rd = line->rd / impedance, r = line->r / impedance, load = line->load / line->c;
    return (struct scaled_line){
        .flight = sqrt(line->l * line->c),
        .rd = rd,
        .r = r,
        .load = load,
        .period = sqrt(16 + 4 * M_PI * M_PI * load), /* four flights, or that of l with the load */
        .elmore = rd * (1 + load) + r * (0.5 + load),
    };
}

bool line_suits_ladder(const wb_line *line, double ramp)
{
    struct scaled_line scaled = line_scaled(line);
    if (ramp >= SLOW_FLIGHTS * scaled.flight)
        return scaled.elmore >= DAMPED;
    return scaled.elmore >= SLOW_FLIGHTS && scaled.r * scaled.elmore >= FADED_FRONT;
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
