/* What the report keeps of the rows. Its size depends on the columns, and not on the rows. */
#ifndef HARNESS_REPORT_SAMPLES_H
#define HARNESS_REPORT_SAMPLES_H

#include "harness/run/run.h"

enum { MOST_WORST = 10, MOST_DOTS = 256, MOST_SKIPS = 300 };

/* Errors are counted in tenths of a percent from -100% to +200%; the end bins take the rest. */
enum { BINS_PER_PCT = 10, ZERO_BIN = 100 * BINS_PER_PCT, FINE_BINS = 300 * BINS_PER_PCT };

/* Values are counted in sixteenths of an octave, from 2^-40 to 2^40. */
enum { BINS_PER_OCTAVE = 16, LEAST_OCTAVE = -40, VALUE_BINS = 80 * BINS_PER_OCTAVE };

struct extreme {
    double size; /* what it is ranked by */
    double golden, estimate;
    size_t setting;
    enum sink_class sink_class;
    char *input, *net, *sink, *aggressor; /* one allocation, which `input` owns */
};

/* The largest first. A sink stands once, with its largest. */
struct extremes {
    size_t count;
    struct extreme item[MOST_WORST];
};

struct dot {
    double golden, estimate;
    uint64_t ticket;
};

/* An even sample: the rows whose ticket, a hash of their position, has `halvings` leading zeros. */
struct dots {
    size_t count;
    unsigned halvings;
    struct dot item[MOST_DOTS];
};

/* Of one series, over every setting. CLASS_ALL holds only the rows that have no class. */
struct series_samples {
    uint32_t bin[CLASS_COUNT][FINE_BINS];
    struct dots dots[CLASS_COUNT];
    struct extremes worst;
};

/* Of one column of a run without goldens. */
struct column_samples {
    size_t count, empty;
    double sum, least;
    uint32_t bin[VALUE_BINS];
    struct extremes largest;
};

struct samples {
    const struct scoreboard *board;
    size_t series_count, columns;
    struct series_samples *series;
    enum sheet_id sheet; /* the one that `column` is of */
    struct column_samples *column;
    size_t rows, skips;
    struct skip skip[MOST_SKIPS]; /* the first ones */
    struct arena arena;
};

/* A zeroed `samples` is ready to begin. Each returns false when memory runs out. */
bool samples_begin(struct samples *samples, const struct run_result *result);
bool samples_add(struct samples *samples, const struct row *row);
bool samples_skip(struct samples *samples, const struct skip *skip);
void samples_free(struct samples *samples);

#endif
