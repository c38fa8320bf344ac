/* Finds the net at the far end of each coupling capacitor. */
#ifndef HARNESS_NOISE_LINKS_H
#define HARNESS_NOISE_LINKS_H

#include "harness/noise/design.h"
#include "netgen/base/arena.h"

/* Gives each net its neighbours. False when memory runs out. */
bool link_nets(struct design_net *nets, size_t count, struct arena *arena);

#endif
