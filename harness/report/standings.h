/* Which metric did best: the scoreboard's figures, joined over settings and put in order. */
#ifndef HARNESS_REPORT_STANDINGS_H
#define HARNESS_REPORT_STANDINGS_H

#include "harness/run/run.h"

#define EVERY_SETTING SIZE_MAX

/* A metric that scored a smaller share of the sinks is partial: it may have had the easy ones. */
#define FULL_COVERAGE 0.95

/* The metrics that scored any sink on one quantity. */
struct contest {
    const char *quantity, *unit;
    size_t entries;
    size_t *series; /* the best first, and the partial ones last */
};

struct standings {
    const struct run_result *result;
    size_t contests;
    struct contest *contest;
    struct strings metrics; /* each once, in the order of the contests and their places */
    size_t classes; /* those that have sinks, and then CLASS_ALL; that alone if fewer than two do */
    enum sink_class sink_class[CLASS_COUNT];
    struct statistics *overall; /* [series * CLASS_COUNT + class] */
    struct arena arena;
};

/* False when memory runs out. Close it either way. */
bool standings_open(struct standings *standings, const struct run_result *result);
void standings_close(struct standings *standings);

/* Over EVERY_SETTING of several, the median and the 99th percentile are NaN. */
struct statistics standings_get(const struct standings *standings, size_t setting, size_t series,
                                enum sink_class sink_class);
const char *standings_metric(const struct standings *standings, size_t series);

/* Adds `part` to `total`, which starts zeroed. */
void statistics_join(struct statistics *total, const struct statistics *part);
double statistics_worst(const struct statistics *statistics); /* the largest error, with its sign */
bool statistics_is_partial(const struct statistics *statistics); /* it scored some, but too few */

struct placing {
    const char *metric; /* NULL where there is none */
    struct statistics statistics;
};

/* Only metrics that scored nearly as many sinks as any other can be `best` or `second`. `partial`
 * is one that could not, although its mean error is lower still. `familiar` is the best of the
 * user's own metrics, or else the one that users know: d2m, or scaled_s2m for slew, unless it is
 * partial. */
struct verdict {
    struct placing best, second, partial, familiar;
};

struct verdict standings_verdict(const struct standings *standings, const struct contest *contest,
                                 size_t setting, enum sink_class sink_class);

/* Whether these figures are the best's, or level with them. */
bool verdict_won_by(const struct verdict *verdict, const struct statistics *statistics);

/* At most `most` series to show where all would be too many, in the contest's order. First to get a
 * place are the user's own, the best, and the one that users know. */
size_t contest_choose(const struct standings *standings, const struct contest *contest, size_t most,
                      size_t *series);

#endif
