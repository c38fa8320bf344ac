/* From data to places along an axis, and the round values to mark on it. */
#ifndef HARNESS_REPORT_SCALE_H
#define HARNESS_REPORT_SCALE_H

#include "harness/report/plot.h"

struct scale {
    bool log;
    double low, high; /* low < high */
};

/* The smallest and largest of the values that an axis can show. */
struct extent {
    bool any;
    double low, high;
};

bool axis_shows(const struct axis *axis, double value);
void extent_add(struct extent *extent, const struct axis *axis, double value);

/* The axis's own range if it has one; otherwise the extent, widened by `margin` of itself. */
struct scale scale_fit(const struct axis *axis, struct extent extent, double margin);

/* 0 at `low` and 1 at `high`; and the inverse. */
double scale_share(const struct scale *scale, double value);
double scale_value(const struct scale *scale, double share);

enum { MOST_TICKS = 24 };

/* About `wanted` round values within the range, rising. Returns their number. */
size_t scale_ticks(const struct scale *scale, size_t wanted, double tick[MOST_TICKS]);

#endif
