/* Trials for anything that claims to give an RC circuit's delay and slew: a random circuit of any
 * kind, with a step and two ramps, and the oracle's answers. */
#ifndef TESTCASES_SUPPORT_ORACLE_TRIAL_H
#define TESTCASES_SUPPORT_ORACLE_TRIAL_H

#include "testcases/support/oracle.h"

enum { TRIAL_RAMPS = 3, TRIAL_KINDS = 20 };

struct trial {
    unsigned long seed;
    struct random_circuit *net;
    struct oracle_rc *oracle;
    wb_levels levels;
    double ramp[TRIAL_RAMPS];
};

/* TRIAL_KINDS seeds in a row cover normal and harsh values, with a driver and without, on trees,
 * bare nodes, loops, floating capacitors and coupled forests. */
struct trial trial_new(unsigned long seed);
void trial_free(struct trial *trial);

/* Fails the test unless value[WB_DELAY] and value[WB_SLEW] are within `tolerance`, relatively. */
void trial_check(const struct trial *trial, size_t ramp, size_t sink, const double *value,
                 double tolerance);

#endif
