/* Goldens from ngspice, for tests. A golden that is not done fails the running test. */
#ifndef TESTCASES_SUPPORT_SIMULATED_H
#define TESTCASES_SUPPORT_SIMULATED_H

#include "harness/golden/golden.h"
#include "testcases/support/oracle.h"

/* A fixture: open_ngspice sets it. */
extern struct golden *ngspice;
void open_ngspice(void);
void close_ngspice(void);

struct golden_subject every_sink(const struct random_circuit *net);
struct golden_subject one_node(const wb_circuit *circuit, const int32_t *node);
struct golden_subject far_end(const wb_line *line);

void assert_simulated(const struct golden_outcome *outcome);

/* The first probe's golden, at 10, 50 and 90%. */
struct oracle_timing simulated(struct golden_subject subject, double ramp);

#endif
