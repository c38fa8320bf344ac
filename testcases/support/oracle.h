/* Seeded random circuits, and their true responses by methods that the product does not use.
 * Anything that goes wrong here fails the running test. */
#ifndef TESTCASES_SUPPORT_ORACLE_H
#define TESTCASES_SUPPORT_ORACLE_H

#include "metrics/wirebench.h"

#include <stdbool.h>

/* ---- Random circuits ---- */

/* Values are log-uniform. Normal: 0.5-50 ohm, 0.05-5 fF. Harsh: 1 milliohm-1 kilohm, 1 aF-100 fF.
 * Drivers have up to 200 ohm, and a quarter of them none. */
struct random_recipe {
    unsigned long seed;
    size_t nodes; /* in each tree; at least 2 */
    bool harsh;
    double bare_share; /* of the nodes, left without capacitance to ground */
    size_t loops;      /* within the first tree */
    size_t aggressors; /* further trees; tree k has its root at node k * nodes */
    size_t couplings;  /* from the first tree to each aggressor; within it if there is none */
    double inductance; /* H per ohm of wire, give or take a factor of 3 */
};

struct random_circuit {
    wb_circuit circuit;
    int32_t *parent;   /* these four are the circuit's own arrays, for a test to change */
    double *r, *l, *c; /* r[0] is the driver */
    size_t sinks;
    int32_t *sink; /* every node of the first tree but its root */
};

struct random_circuit *random_circuit_new(struct random_recipe recipe);

/* A wire with these totals, as pi sections behind an ideal source. */
struct random_circuit *uniform_chain_new(size_t sections, double r, double c);

void random_circuit_free(struct random_circuit *random);

/* ---- RC circuits, by a dense eigendecomposition: cubic in the number of nodes ---- */

struct oracle_timing {
    double delay, slew; /* as wb_levels defines them */
    double peak;        /* V; 1 without overshoot */
};

/* What one source does. Sources are numbered in the order of their trees' roots. */
struct oracle_drive {
    double swing, start, ramp;
};

/* The largest excursion (signed), its time, and the first and last times at a quarter of it. */
struct oracle_pulse {
    double peak, peak_time, quarter_rise, quarter_fall;
};

/* Takes loops, coupling, zero resistances and nodes without capacitance. Keeps no pointer to the
 * circuit. */
struct oracle_rc *oracle_rc_new(const wb_circuit *circuit);
void oracle_rc_free(struct oracle_rc *oracle);

/* With one source rising by 1 V from time 0, and the others quiet. */
double oracle_rc_value(const struct oracle_rc *oracle, size_t source, int32_t node, double ramp,
                       double time);

/* With node 0's source rising. The peak is not searched for, and is given as 1. */
struct oracle_timing oracle_rc_timing(const struct oracle_rc *oracle, int32_t node,
                                      wb_stimulus stimulus);

/* These take one drive for each source. Voltages and times count from 0. */
double oracle_rc_driven(const struct oracle_rc *oracle, const struct oracle_drive *drive,
                        int32_t node, double time);
double oracle_rc_crossing(const struct oracle_rc *oracle, const struct oracle_drive *drive,
                          int32_t node, double level);
struct oracle_pulse oracle_rc_pulse(const struct oracle_rc *oracle,
                                    const struct oracle_drive *drive, int32_t node);

/* ---- Lines and RLC trees, by a damped Fourier series: some tens of milliseconds a call ----
 * Good to about 1e-5. An edge sharper than 1e-4 of its arrival time is smoothed to that width. */

struct oracle_timing oracle_line_timing(const wb_line *line, wb_stimulus stimulus);

/* One tree, without loops or coupling. */
struct oracle_timing oracle_rlc_timing(const wb_circuit *circuit, int32_t node,
                                       wb_stimulus stimulus);

#endif
