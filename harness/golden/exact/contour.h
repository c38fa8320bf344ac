/* Laplace inversion for functions whose poles are all on the negative real axis.
 *
 * Bromwich's line is bent into a hyperbola, s(u) = scale (1 + sin(i u - angle)), along which
 * exp(s t) dies away, and the trapezoidal rule in u then converges geometrically. One set of points
 * serves a window of times nine octaves wide. Times here are fractions of the window's latest, and
 * s is in units of one over it. */
#ifndef HARNESS_GOLDEN_EXACT_CONTOUR_H
#define HARNESS_GOLDEN_EXACT_CONTOUR_H

#include "harness/golden/exact/mesh.h"

enum {
    CONTOUR_BLOCKS = 7, /* of LANES points, on the upper half of the hyperbola */
    TIMES_PER_OCTAVE = 4,
    WINDOW_TIMES = 36,
    DERIVATIVES = 4 /* the area under `rest`, and its first three derivatives */
};

struct contour {
    double time[WINDOW_TIMES]; /* backwards from 1 */
    struct lanes s[CONTOUR_BLOCKS];
    struct lanes weight[CONTOUR_BLOCKS][DERIVATIVES];
    struct lanes growth[WINDOW_TIMES][CONTOUR_BLOCKS]; /* exp(s t) */
    int blocks[WINDOW_TIMES];                          /* those that have not died away */
};

void contour_make(struct contour *contour);

/* At one of the window's times, from s times the transform of `rest` at each point. */
void contour_invert(const struct contour *contour, const struct lanes transform[CONTOUR_BLOCKS],
                    int index, double derivative[DERIVATIVES]);

#endif
