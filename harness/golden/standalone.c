/* A deck for a person to run and read, with a real source and ngspice's own measurements. It shares
 * only its elements with the golden's decks, so it is a second opinion. */
#include "harness/golden/line.h"
#include "harness/golden/netlist.h"

#include <math.h>

enum { STEPS = 4000 };
static const double TIME_SCALES = 12;     /* watched after the ramp */
static const double STEP_EDGE = 1e-5;     /* an ideal step's rise, as a part of the delay */
static const double SHORTEST_EDGE = 1e-6; /* that ngspice resolves, as a part of its longest step */
static const double INSTANT = 1e-15;      /* s: the time scale where there is nothing to charge */

/* `unit` is the deck's unit of time, in seconds. */
static void add_measurements(struct text *text, int sink, const wb_levels *levels, double unit)
{
    text_printf(text, ".meas tran lag trig v(n%d) val=%.12g rise=1 targ v(n%d) val=%.12g rise=1\n",
                NETLIST_SOURCE_NODE, levels->mid, sink, levels->mid);
    text_printf(text,
                ".meas tran climb trig v(n%d) val=%.12g rise=1 targ v(n%d) val=%.12g rise=1\n",
                sink, levels->low, sink, levels->high);
    text_printf(text,
                ".meas tran top max v(n%d)\n"
                ".meas tran delay param='lag*%.12g'\n"
                ".meas tran slew param='climb*%.12g'\n"
                ".meas tran peak param='max(top,1)'\n.end\n",
                sink, unit, unit);
}

/* ngspice's shortest step is a fixed part of its longest, so a near sink is watched no longer than
 * it needs. A monotone response has less than elmore / t still to come. */
static double time_to_watch(const struct network *network, double elmore, double high)
{
    const wb_circuit *circuit = network->circuit;
    double settled = TIME_SCALES * (network->slowest_rc + 2 * M_PI * network->slowest_lc);
    if (network->has_inductance || circuit->couplings)
        return settled;
    return fmin(settled,
                2 * elmore / (1 - high) + (circuit->loops ? 1e6 * network->probe_delay : 0));
}

/* In SI units, with ngspice's own step control. */
static bool write_circuit(struct text *text, const struct golden_subject *subject,
                          const wb_stimulus *stimulus, double tolerance, struct arena *arena)
{
    struct network network;
    double *elmore =
        network_prepare(subject, arena, &network) ? network_areas(&network, 0, arena) : NULL;
    if (!elmore)
        return false;
    struct netlist elements = {0};
    int sink = (int)netlist_add_driven_network(&elements, &network, arena);
    text_printf(text, "* The source is n%d and the sink n%d.\n%s", NETLIST_SOURCE_NODE, sink,
                text_string(&elements.text));
    text->failed |= elements.text.failed;
    netlist_free(&elements);

    double delay = fmax(network.probe_delay, network.fastest_lc);
    double watch = time_to_watch(&network, elmore[*subject->probe], stimulus->levels.high);
    double stop = 1.01 * stimulus->ramp + (watch > 0 ? watch : INSTANT), step = stop / STEPS;
    double ramp = fmax(stimulus->ramp, fmax(STEP_EDGE * fmin(delay, stop), SHORTEST_EDGE * step));
    text_printf(text,
                "vsource n%d 0 pwl(0 0 %.12g 1)\n"
                "* The default tolerances are larger than these charges.\n"
                ".options noacct reltol=%g trtol=1 chgtol=%.3g\n"
                ".tran %.6g %.6g 0 %.6g uic\n",
                NETLIST_SOURCE_NODE, ramp, tolerance, 1e-4 * fmin(network.least_c, 1), step, stop,
                step);
    add_measurements(text, sink, &stimulus->levels, 1);
    return true;
}

/* LTRA is accurate only if its time points lie exactly one flight apart. So the unit of time makes
 * the flight a power of two; ngspice's first step is 1, a hundredth of what `.tran` names, and
 * doubles up to STEP; and nothing sets a breakpoint. */
static void write_line(struct text *text, const wb_line *given, const wb_stimulus *stimulus)
{
    enum { STEP = 16, LEAST_STEPS = 4 };
    struct scaled_line line = line_scaled(given);
    double ramp = stimulus->ramp / line.flight, high = stimulus->levels.high;
    double stop = ramp + 2 * line.period - log(1 - high) * 1.2 * line.elmore;
    double flight = STEP * fmax(LEAST_STEPS, exp2(round(log2(STEPS / stop))));
    int near = line.rd > 0 ? NETLIST_SOURCE_NODE + 1 : NETLIST_SOURCE_NODE, sink = near + 1;
    text_printf(text,
                "* A line of %.9g ohm, %.9g H and %.9g F, between %.9g ohm and %.9g F.\n"
                "* The unit of resistance is %.9g ohm, and of time %.9g s.\n"
                "* The source is n%d and the sink n%d.\n",
                given->r, given->l, given->c, given->rd, given->load, sqrt(given->l / given->c),
                line.flight / flight, NETLIST_SOURCE_NODE, sink);
    text_printf(text, "bsource n%d 0 v=min(time/%.12g,1)\n", NETLIST_SOURCE_NODE,
                fmax(ramp * flight, STEP));
    if (line.rd > 0)
        text_printf(text, "rdriver n%d n%d %.12g\n", NETLIST_SOURCE_NODE, near, line.rd);
    if (line.load > 0)
        text_printf(text, "cload n%d 0 %.12g\n", sink, line.load * flight);
    text_printf(text,
                "o1 n%d 0 n%d 0 wire\n"
                ".model wire ltra r=%.12g l=%.0f g=0 c=%.0f len=1 " LTRA_WITHOUT_STEP_CONTROL "\n"
                ".options noacct trtol=1e30\n.tran 100 %.0f 0 %d\n",
                near, sink, line.r, flight, flight, stop * flight, STEP);
    add_measurements(text, sink, &stimulus->levels, line.flight / flight);
}

bool golden_standalone_deck(const struct golden_subject *subject, size_t probe,
                            const wb_stimulus *stimulus, struct text *deck, struct error *error)
{
    static const double CIRCUIT_TOLERANCE = 1e-8, LADDER_TOLERANCE = 1e-5;
    struct golden_subject one = subject_with_one_probe(subject, probe);
    if (!subject_check(&one, error))
        return false;
    text_add(deck,
             "* wirebench: `ngspice -b` prints delay and slew in seconds, and peak in volts.\n");
    const wb_line *line = subject->line;
    struct arena arena = {0};
    bool written = true;
    if (!line)
        written = write_circuit(deck, &one, stimulus, CIRCUIT_TOLERANCE, &arena);
    else if (line_has_waves(line) && !line_suits_ladder(line, stimulus->ramp))
        write_line(deck, line, stimulus);
    else
        written = line_as_ladder(line, &arena, &one) &&
                  write_circuit(deck, &one, stimulus, LADDER_TOLERANCE, &arena);
    arena_free(&arena);
    return (written && !deck->failed) || fail_memory(error);
}
