/* --driver and --sinks on a generated net, with the effect that they have on a net from a file. */
#ifndef NETGEN_GENERATE_ENDS_H
#define NETGEN_GENERATE_ENDS_H

#include "netgen/base/arena.h"
#include "netgen/read/selection.h"

/* `net` has its labels: the driver, then the sinks, then the rest. One that has none of the listed
 * sinks loses its name. False when memory runs out. */
bool choose_ends(struct net *net, const struct selection *selection, struct arena *arena);

#endif
