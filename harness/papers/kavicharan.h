/* What the parts of Kavicharan's reproduction share. */
#ifndef HARNESS_PAPERS_KAVICHARAN_H
#define HARNESS_PAPERS_KAVICHARAN_H

#include "harness/papers/runs.h"

#define KAVICHARAN_RAMP 100e-12 /* s */

/* The rows of Tables II and III: two for each length, and the shortest first. */
enum { KAVICHARAN_LINES = 6, KAVICHARAN_SHORT_LINES = 2 };

/* A run of the line in one of those rows, behind its driver. */
struct run_options kavicharan_line(struct reproduction *work, size_t row);

/* What follows from the approximants alone: Fig. 2, passivity and cost. */
bool kavicharan_test_approximants(struct reproduction *work, struct error *error);

/* Figs. 3 to 5, and the claim that rests on Fig. 4. */
bool kavicharan_test_waveforms(struct reproduction *work, struct error *error);

#endif
