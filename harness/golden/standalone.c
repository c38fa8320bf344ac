/* A deck for a person to run and read: SI units, a real source, ngspice's own step control and its
 * own measurements. It shares nothing with the golden but the elements, so it is a second opinion.
 */
#include "harness/golden/deck.h"
#include "harness/golden/line.h"

#include <math.h>

enum { STEPS = 4000, TIME_SCALES = 12 };
static const double STEP_EDGE = 1e-5; /* an ideal step's rise, as a part of the quickest delay */
static const double SHORTEST_EDGE = 1e-7; /* that ngspice resolves, as a part of its longest step */

struct bench {
    int32_t probe;   /* deck node */
    double quickest; /* s: roughly the delay */
    double duration; /* s: watched after the ramp */
    double longest_step;
};

/* ngspice's shortest step is a fixed part of its longest, so a near sink is not watched for longer
 * than it needs: a monotone response has less than elmore / t still to come. */
static double duration(const struct network *network, double elmore, double high)
{
    double settled = TIME_SCALES * (network->slowest_rc + 2 * M_PI * network->slowest_lc);
    bool monotone =
        !network->has_inductance && !network->circuit->couplings && !network->circuit->loops;
    return monotone ? fmin(settled, 2 * elmore / (1 - high)) : settled;
}

static bool add_circuit(struct deck *deck, const struct golden_subject *subject, double high,
                        struct arena *arena, struct bench *bench)
{
    struct network network;
    double *areas =
        network_prepare(subject, arena, &network) ? network_areas(&network, 0, arena) : NULL;
    if (!areas)
        return false;
    *bench = (struct bench){
        .probe = deck_add_driven_network(deck, &network, arena),
        .quickest = fmax(network.probe_delay, network.fastest_lc),
        .duration = duration(&network, areas[network.probe[0]], high),
        .longest_step = INFINITY,
    };
    text_printf(&deck->text,
                "* ngspice's default tolerances are larger than these charges.\n"
                ".options reltol=1e-8 trtol=1 chgtol=%.3g\n",
                1e-4 * fmin(network.least_c, 1));
    return true;
}

static void add_line(struct deck *deck, const wb_line *line, struct bench *bench)
{
    int near = line->rd > 0 ? DECK_SOURCE_NODE + 1 : DECK_SOURCE_NODE, far = near + 1;
    struct text *text = &deck->text;
    if (line->rd > 0)
        text_printf(text, "rdriver n%d n%d %.12g\n", DECK_SOURCE_NODE, near, line->rd);
    if (line->load > 0)
        text_printf(text, "cload n%d 0 %.12g\n", far, line->load);
    text_printf(text,
                "o1 n%d 0 n%d 0 wire\n"
                ".model wire ltra r=%.12g l=%.12g g=0 c=%.12g len=1 rel=0.01 nocontrol\n",
                near, far, line->r, line->l, line->c);
    struct scaled_line scaled = line_scaled(line);
    *bench = (struct bench){
        .probe = far,
        .quickest = scaled.flight,
        .duration = scaled.flight * (2.5 * scaled.period + 3 * scaled.elmore),
        .longest_step = scaled.flight / 4,
    };
}

static bool add_subject(struct deck *deck, const struct golden_subject *subject,
                        const wb_stimulus *stimulus, struct arena *arena, struct bench *bench)
{
    struct golden_subject circuit = *subject;
    if (subject->line && line_has_waves(subject->line) &&
        !line_suits_ladder(subject->line, stimulus->ramp)) {
        add_line(deck, subject->line, bench);
        return true;
    }
    return (!subject->line || line_as_ladder(subject->line, arena, &circuit)) &&
           add_circuit(deck, &circuit, stimulus->levels.high, arena, bench);
}

static void add_measurements(struct text *text, const struct bench *bench,
                             const wb_stimulus *stimulus)
{
    static const double INSTANT = 1e-15; /* s: the time scale where there is nothing to charge */
    double quickest = bench->quickest > 0 ? bench->quickest : INSTANT;
    double stop = 1.01 * stimulus->ramp + fmax(bench->duration, quickest);
    double step = fmin(stop / STEPS, bench->longest_step);
    double ramp = fmax(stimulus->ramp, fmax(STEP_EDGE * quickest, SHORTEST_EDGE * step));
    int probe = (int)bench->probe;
    const wb_levels *levels = &stimulus->levels;
    text_printf(text, "vsource n%d 0 pwl(0 0 %.12g 1)\n", DECK_SOURCE_NODE, ramp);
    text_printf(text, ".options noacct\n.tran %.6g %.6g 0 %.6g uic\n", step, stop, step);
    text_printf(text,
                ".meas tran delay trig v(n%d) val=%.12g rise=1 targ v(n%d) val=%.12g rise=1\n",
                DECK_SOURCE_NODE, levels->mid, probe, levels->mid);
    text_printf(text, ".meas tran slew trig v(n%d) val=%.12g rise=1 targ v(n%d) val=%.12g rise=1\n",
                probe, levels->low, probe, levels->high);
    text_printf(text,
                ".meas tran highest max v(n%d)\n.meas tran peak param='max(highest,1)'\n.end\n",
                probe);
}

bool golden_standalone_deck(const struct golden_subject *subject, size_t probe,
                            const wb_stimulus *stimulus, struct text *deck, struct error *error)
{
    struct golden_subject one = subject_with_one_probe(subject, probe);
    if (!subject_check(&one, error))
        return false;
    struct deck elements = {0};
    struct arena arena = {0};
    struct bench bench;
    bool written = add_subject(&elements, &one, stimulus, &arena, &bench);
    if (written) {
        text_printf(deck,
                    "* wirebench: run with `ngspice -b`. The source is n%d and the sink n%d.\n",
                    DECK_SOURCE_NODE, (int)bench.probe);
        text_add(deck, text_string(&elements.text));
        add_measurements(deck, &bench, stimulus);
        written = !elements.text.failed && !deck->failed;
    }
    deck_free(&elements);
    arena_free(&arena);
    return written || fail_memory(error);
}
