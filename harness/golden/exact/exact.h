/* Goldens with no time stepping, by inverting the Laplace transform of the circuit's equations.
 * Takes RC circuits, loops and coupling included, and distributed lines. Declines lumped
 * inductance, and lines whose reflections outlast 250 round trips. */
#ifndef HARNESS_GOLDEN_EXACT_EXACT_H
#define HARNESS_GOLDEN_EXACT_EXACT_H

#include "harness/golden/engine.h"

extern const struct golden_engine golden_exact;

#endif
