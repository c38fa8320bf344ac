/* The two ways in which a distributed line is put into a deck: as ngspice's LTRA element, or as a
 * ladder of pi sections. */
#ifndef HARNESS_GOLDEN_LINE_H
#define HARNESS_GOLDEN_LINE_H

#include "harness/golden/golden.h"
#include "netgen/base/arena.h"

/* For an LTRA model: it then sets no breakpoints and cuts no step short. */
#define LTRA_WITHOUT_STEP_CONTROL "rel=1e30 abs=1e30 nocontrol nosteplimit truncdontcut lininterp"

/* Whether a wave front reaches the far end. Without one, a ladder is always as good. */
bool line_has_waves(const wb_line *line);

/* A line that has waves, in units of its own impedance, capacitance and time of flight. */
struct scaled_line {
    double flight; /* s */
    double rd, r, load;
    double period, elmore; /* the period is that of the slowest ringing */
};

struct scaled_line line_scaled(const wb_line *line);

/* Whether a line that has waves responds so slowly to this ramp that a ladder is as good. */
bool line_suits_ladder(const wb_line *line, double ramp);

/* Probed at its far end. False when memory runs out. */
bool line_as_ladder(const wb_line *line, struct arena *arena, struct golden_subject *subject);

#endif
