/* The mean and deviation follow Welford's recurrence. Quantiles are exact for a small sample; a
 * large one goes into a histogram with 128 bins an octave, whose middles are within 0.4% of any
 * member. */
#include "harness/score/errors.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const double error_bin_pct[ERROR_BINS] = {1, 2, 5, 10, 15};

/* A wild formula's error counts as this at most, so that its square stays finite. */
static const double LARGEST_PCT = 1e100;

enum {
    LARGEST_SAMPLE = 2048,
    OCTAVE_BINS = 128,
    LEAST_OCTAVE = -26, /* 1e-8%: finer than the printed digits */
    OCTAVES = 72,
    BINS = OCTAVES * OCTAVE_BINS
};

double error_pct(double golden, double estimate)
{
    double pct = 100 * (estimate - golden) / golden;
    return fabs(pct) > LARGEST_PCT ? copysign(LARGEST_PCT, pct) : pct;
}

static size_t bin_of(double size)
{
    int octave;
    double fraction = frexp(size, &octave); /* in [0.5, 1) */
    if (size == 0 || octave < LEAST_OCTAVE)
        return 0;
    if (!isfinite(size) || octave >= LEAST_OCTAVE + OCTAVES)
        return BINS - 1;
    return (size_t)(octave - LEAST_OCTAVE) * OCTAVE_BINS +
           (size_t)((2 * fraction - 1) * OCTAVE_BINS);
}

static double bin_middle(size_t bin)
{
    double fraction = (1 + ((double)(bin % OCTAVE_BINS) + 0.5) / OCTAVE_BINS) / 2;
    return bin == 0 ? 0 : ldexp(fraction, (int)(bin / OCTAVE_BINS) + LEAST_OCTAVE);
}

static bool remember(struct errors *errors, double size)
{
    size_t count = errors->sinks;
    if (count == LARGEST_SAMPLE) {
        errors->histogram = calloc(BINS, sizeof *errors->histogram);
        if (!errors->histogram)
            return false;
        for (size_t i = 0; i < count; i++)
            errors->histogram[bin_of(errors->sample[i])]++;
        free(errors->sample);
        errors->sample = NULL;
    }
    if (count >= LARGEST_SAMPLE) {
        errors->histogram[bin_of(size)]++;
        return true;
    }
    if ((count & (count - 1)) == 0) {
        double *larger = realloc(errors->sample, (count ? 2 * count : 1) * sizeof *larger);
        if (!larger)
            return false;
        errors->sample = larger;
    }
    errors->sample[count] = size;
    return true;
}

static double larger_of(double a, double b)
{
    return a > b ? a : b;
}

bool errors_add(struct errors *errors, size_t net_number, double golden, double estimate)
{
    errors->sum_golden += golden;
    if (isnan(estimate)) {
        errors->not_applicable++;
        return true;
    }
    double pct = error_pct(golden, estimate), size = fabs(pct);
    if (!remember(errors, size))
        return false;
    errors->nets += net_number != errors->last_net;
    errors->last_net = net_number;
    errors->sinks++;

    double step = size - errors->mean_abs_pct;
    errors->mean_abs_pct += step / (double)errors->sinks;
    errors->squares += step * (size - errors->mean_abs_pct);
    errors->sum_pct += pct;
    errors->max_over_pct = larger_of(pct, errors->max_over_pct);
    errors->max_under_pct = larger_of(-pct, errors->max_under_pct);
    for (size_t i = 0; i < ERROR_BINS; i++)
        errors->within[i] += size <= error_bin_pct[i];
    errors->sum_abs += fabs(estimate - golden);
    errors->max_abs = larger_of(fabs(estimate - golden), errors->max_abs);
    errors->sum_estimate += estimate;
    return true;
}

static double ranked(const struct errors *errors, size_t rank)
{
    size_t bin = 0;
    for (size_t below = errors->histogram[0]; below <= rank; below += errors->histogram[bin])
        bin++;
    return fmin(bin_middle(bin), larger_of(errors->max_over_pct, errors->max_under_pct));
}

/* Linear between the two nearest ranks, as GSL and NumPy do. */
static double quantile(const struct errors *errors, const double *sorted, double share)
{
    if (!errors->histogram)
        return gsl_stats_quantile_from_sorted_data(sorted, 1, errors->sinks, share);
    double rank = share * (double)(errors->sinks - 1), past = rank - floor(rank);
    return (1 - past) * ranked(errors, (size_t)rank) + past * ranked(errors, (size_t)rank + 1);
}

struct statistics errors_statistics(const struct errors *errors)
{
    double sorted[LARGEST_SAMPLE];
    if (errors->sample) {
        memcpy(sorted, errors->sample, errors->sinks * sizeof *sorted);
        gsl_sort(sorted, 1, errors->sinks);
    }
    bool any = errors->sinks > 0;
    double count = any ? (double)errors->sinks : NAN;
    size_t seen = errors->sinks + errors->not_applicable;
    struct statistics statistics = {
        .nets = errors->nets,
        .sinks = errors->sinks,
        .not_applicable = errors->not_applicable,
        .mean_abs_pct = any ? errors->mean_abs_pct : NAN,
        .std_abs_pct = sqrt(errors->squares / count),
        .mean_pct = errors->sum_pct / count,
        .median_abs_pct = any ? quantile(errors, sorted, 0.5) : NAN,
        .p99_abs_pct = any ? quantile(errors, sorted, 0.99) : NAN,
        .max_over_pct = any ? errors->max_over_pct : NAN,
        .max_under_pct = any ? errors->max_under_pct : NAN,
        .mean_abs = errors->sum_abs / count,
        .max_abs = any ? errors->max_abs : NAN,
        .mean_estimate = errors->sum_estimate / count,
        .mean_golden = seen ? errors->sum_golden / (double)seen : NAN,
    };
    for (size_t i = 0; i < ERROR_BINS; i++)
        statistics.within_pct[i] = 100 * (double)errors->within[i] / count;
    return statistics;
}

void errors_free(struct errors *errors)
{
    free(errors->sample);
    free(errors->histogram);
    *errors = (struct errors){0};
}
