/* The three ways in which ngspice answers a task, and what they share. Each sets its tasks'
 * outcomes. */
#ifndef HARNESS_GOLDEN_SIMULATOR_H
#define HARNESS_GOLDEN_SIMULATOR_H

#include "harness/golden/geometric.h"
#include "harness/golden/measure.h"
#include "harness/golden/netlist.h"

struct simulator {
    struct worker worker;
    struct netlist netlist;
    struct arena run_memory;           /* reset before each simulation */
    struct geometric_grid quick, fine; /* prepared when first needed */
};

/* A task, with its subject as a network. */
struct network_task {
    struct task task;
    struct network network;
};

void simulator_close(struct simulator *simulator);

/* Any circuits. Overwrites the array. */
void simulate_networks(struct simulator *simulator, struct network_task *tasks, size_t count);

/* Circuits without inductance. Neighbours share a deck. */
void simulate_rc(struct simulator *simulator, const struct network_task *tasks, size_t count);

void simulate_rlc(struct simulator *simulator, const struct network_task *task);

/* `arena` must outlast the simulator's own. */
void simulate_line(struct simulator *simulator, const struct task *task, struct arena *arena);

#endif
