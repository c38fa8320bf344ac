/* A probe's voltage when several sources switch, each by its own swing, start and ramp: a sum of
 * step responses. Times count from 0, and the voltage from its value before any source moves. */
#ifndef HARNESS_GOLDEN_WAVE_H
#define HARNESS_GOLDEN_WAVE_H

#include "harness/golden/golden.h"
#include "harness/golden/response.h"

struct wave {
    size_t sources;
    const struct golden_drive *drive;
    const struct response *response; /* source s has response[s * stride] */
    size_t stride;
};

struct wave_sample {
    double volts, slope;
};

struct wave_sample wave_at(const struct wave *wave, double t);

/* The lag, behind source 0's own crossing, of the wave's first crossing of each of `count` rising
 * levels. Source 0 must swing by 1. False if a level is never reached. */
bool wave_lags(const struct wave *wave, const double *levels, size_t count, double *lags);

struct wave_peak {
    double time, volts;
};

/* The largest excursion, of either sign. Peaks that are relatively this close count as equal. */
#define WAVE_LEVEL_PEAKS 1e-4
struct wave_peak wave_peak(const struct wave *wave);

/* The first and the last time at which the wave is a fraction of that peak. */
void wave_width(const struct wave *wave, struct wave_peak peak, double fraction, double *rise,
                double *fall);

#endif
