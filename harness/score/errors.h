/* Statistics of the relative error (estimate - golden) / golden, in bounded memory. */
#ifndef HARNESS_SCORE_ERRORS_H
#define HARNESS_SCORE_ERRORS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { ERROR_BINS = 5 };
extern const double error_bin_pct[ERROR_BINS]; /* 1, 2, 5, 10 and 15 */

/* Where `sinks` is 0, every double is NaN. */
struct statistics {
    size_t nets, sinks, not_applicable; /* `sinks` were scored; the others' cells were empty */
    double mean_abs_pct, std_abs_pct, mean_pct, median_abs_pct, p99_abs_pct;
    double max_over_pct, max_under_pct;      /* sizes: each is >= 0 */
    double within_pct[ERROR_BINS];           /* the share of sinks within each bin */
    double mean_abs, max_abs, mean_estimate; /* in the column's unit */
    double mean_golden; /* of all the sinks, so it is there even where none was scored */
};

/* A zeroed one is empty. */
struct errors {
    size_t nets, sinks, not_applicable, last_net;
    size_t within[ERROR_BINS];
    double mean_abs_pct, squares, sum_pct, max_over_pct, max_under_pct;
    double sum_abs, max_abs, sum_estimate, sum_golden;
    double *sample;      /* the errors' sizes while they are few, */
    uint32_t *histogram; /* and their counts after that */
};

/* `golden` is finite and not 0; `estimate` is NaN where the metric did not apply. `net_number`
 * is not 0, and a net's sinks come together. Returns false when memory runs out. */
bool errors_add(struct errors *errors, size_t net_number, double golden, double estimate);
struct statistics errors_statistics(const struct errors *errors);
void errors_free(struct errors *errors);

double error_pct(double golden, double estimate);

#endif
