/* Decks for the worker. They hold no source: a step's `rest` is the circuit's own discharge, from
 * capacitors that start at their final voltages into sources that are grounded. */
#ifndef HARNESS_GOLDEN_NETLIST_H
#define HARNESS_GOLDEN_NETLIST_H

#include "harness/golden/network.h"
#include "harness/golden/worker.h"

/* Any number of separate networks, on one time grid. */
struct netlist {
    struct text text;
    struct text watched; /* an array of int32_t: the nodes to report */
    int32_t nodes, elements;
};

void netlist_begin(struct netlist *netlist);
void netlist_free(struct netlist *netlist);

/* Adds the network as that source switches, with `time_unit` seconds as the deck's unit of time,
 * and watches its probes. */
void netlist_add_network(struct netlist *netlist, const struct network *network, size_t source,
                         double time_unit, struct arena *arena);

/* Watches what netlist_add_network would for sources 1 to `sources` - 1 in turn, but with one copy
 * of the network for each probe. The network must have no inductance, and its probes be on tree 0.
 */
void netlist_add_reciprocal(struct netlist *netlist, const struct network *network, size_t sources,
                            double time_unit, struct arena *arena);

/* For a deck that will have a source, at this node: adds the network at rest, in SI units, and
 * returns its first probe's node. */
enum { NETLIST_SOURCE_NODE = 1 };
int32_t netlist_add_driven_network(struct netlist *netlist, const struct network *network,
                                   struct arena *arena);

void netlist_watch(struct netlist *netlist, int32_t node);

/* Ends the deck and runs it. The first two steps are backward Euler's, and the others trapezoidal.
 * Returns volts[watched_index * points + point], or NULL. */
double *netlist_run(struct netlist *netlist, struct worker *worker, double *time, size_t points,
                    struct arena *arena, struct error *error);

/* area[k]: the integral of `volts` up to time[k], by those same rules. */
void netlist_integrate(const double *time, const double *volts, size_t points, double *area);

enum { EULER_STEPS = 2 };

#endif
