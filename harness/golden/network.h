/* A circuit as ngspice is given it: shorts merged, and its time scales estimated. */
#ifndef HARNESS_GOLDEN_NETWORK_H
#define HARNESS_GOLDEN_NETWORK_H

#include "harness/golden/golden.h"
#include "netgen/base/arena.h"

struct network {
    const wb_circuit *circuit;
    size_t probes;
    const int32_t *probe;

    int32_t nodes;   /* after merging, numbered from 1 */
    int32_t *merged; /* for each node of the circuit; 0 where it sits on its source */
    int32_t *source; /* for each node of the circuit: the number of its tree */
    size_t sources;
    bool has_inductance;

    double least_r;     /* ohm: the smallest resistor that remains, or 1 */
    double least_c;     /* F: the smallest capacitor, or infinity */
    double slowest_rc;  /* s: no RC time constant is longer */
    double slowest_lc;  /* s: no 1 / (angular frequency) is longer */
    double fastest_rc;  /* s: roughly the shortest time constant */
    double fastest_lc;  /* s: roughly the shortest 1 / (angular frequency) */
    double probe_delay; /* s: roughly the quickest probe's delay, and rather less than more */
};

/* Refuses what `wb_circuit` and `wb_line` rule out. */
bool subject_check(const struct golden_subject *subject, struct error *error);

struct golden_subject subject_with_one_probe(const struct golden_subject *subject, size_t probe);

/* The subject must be a circuit. False when memory runs out. */
bool network_prepare(const struct golden_subject *subject, struct arena *arena,
                     struct network *network);

/* The area under each node's `rest` when one source switches, which is the Elmore delay on its own
 * tree. Loops are left out. NULL when memory runs out. */
double *network_areas(const struct network *network, size_t source, struct arena *arena);

/* A value from an array that may be NULL. */
static inline double value_or_zero(const double *values, size_t index)
{
    return values ? values[index] : 0;
}

#endif
