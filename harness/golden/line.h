/* The two ways in which a distributed line is put into a deck. */
#ifndef HARNESS_GOLDEN_LINE_H
#define HARNESS_GOLDEN_LINE_H

#include "harness/golden/golden.h"
#include "netgen/base/arena.h"

/* Whether a wave front reaches the far end. Such a line needs ngspice's LTRA element. */
bool line_has_waves(const wb_line *line);

/* The line as pi sections, probed at its far end. False when memory runs out. */
bool line_as_ladder(const wb_line *line, struct arena *arena, struct golden_subject *subject);

#endif
