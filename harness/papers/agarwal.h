/* What the parts of Agarwal's reproduction share. */
#ifndef HARNESS_PAPERS_AGARWAL_H
#define HARNESS_PAPERS_AGARWAL_H

#include "harness/papers/runs.h"

/* The paper's seven slew metrics, in the order of its columns. */
enum agarwal_metric { BAKOGLU, ELMORE, D2M, WEIBULL, LOGNORMAL, SCALED_S2M, S2M, AGARWAL_METRICS };
extern const char *const agarwal_metric[AGARWAL_METRICS];
#define AGARWAL_METRIC_LIST "bakoglu,elmore,d2m,weibull,lognormal,scaled_s2m,s2m"

/* The signed errors of one class of nodes. The end bins also take what lies beyond them. */
enum { AGARWAL_BINS = 60 };
struct agarwal_histogram {
    double first_pct, width_pct;
    double count[AGARWAL_METRICS][AGARWAL_BINS];
};

/* Tables IV to VI, Figs. 6 to 8, and the claims that rest on them. */
bool agarwal_on_stand_in_nets(struct reproduction *work, struct error *error);

/* Fig. 3, which needs Table I. */
bool agarwal_draw_near_end(struct reproduction *work, const struct run_options *line,
                           struct error *error);
void agarwal_draw_histogram(struct reproduction *work, enum sink_class sink_class,
                            const struct agarwal_histogram *histogram);

#endif
