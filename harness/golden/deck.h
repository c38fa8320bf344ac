/* Decks for the worker. They hold no source: a step's `rest` is the circuit's own discharge, from
 * capacitors that start at their final voltages into sources that are grounded. */
#ifndef HARNESS_GOLDEN_DECK_H
#define HARNESS_GOLDEN_DECK_H

#include "harness/golden/network.h"
#include "harness/golden/worker.h"

/* Any number of separate networks, on one time grid. */
struct deck {
    struct text text;
    struct text watched; /* an array of int32_t: the nodes to report */
    int32_t nodes, elements;
};

void deck_begin(struct deck *deck);
void deck_release(struct deck *deck);

/* Adds the network as that source switches, with `time_unit` seconds as the deck's unit of time,
 * and watches its probes. */
void deck_add_network(struct deck *deck, const struct network *network, size_t source,
                      double time_unit, struct arena *arena);

/* For a deck that will have a source, at this node: adds the network at rest, in SI units, and
 * returns its first probe's node. */
enum { DECK_SOURCE_NODE = 1 };
int32_t deck_add_driven_network(struct deck *deck, const struct network *network,
                                struct arena *arena);

void deck_watch(struct deck *deck, int32_t node);

/* Ends the deck and runs it. The first two steps are backward Euler's, and the others trapezoidal.
 * Returns volts[watched_index * points + point], or NULL. */
double *deck_run(struct deck *deck, struct worker *worker, double *time, size_t points,
                 struct arena *arena, struct error *error);

/* area[k]: the integral of `volts` up to time[k], by those same rules. */
void deck_integrate(const double *time, const double *volts, size_t points, double *area);

enum { EULER_STEPS = 2 };

#endif
