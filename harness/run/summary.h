/* The statistics as summary.csv. A class with no sink has no row. */
#ifndef HARNESS_RUN_SUMMARY_H
#define HARNESS_RUN_SUMMARY_H

#include "harness/score/scoreboard.h"
#include "netgen/base/text.h"

void summary_csv(struct text *out, const struct scoreboard *board);

#endif
