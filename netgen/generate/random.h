/* Random numbers that are the same on every machine, and cost nothing to seed. */
#ifndef NETGEN_GENERATE_RANDOM_H
#define NETGEN_GENERATE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct random {
    uint64_t state;
};

/* Each pair of arguments starts an unrelated stream. */
struct random random_stream(uint64_t seed, uint64_t index);

/* In (0, 1). */
double random_uniform(struct random *random);

/* From 0 to count - 1. */
size_t random_below(struct random *random, size_t count);

/* Values whose logarithm is uniform. Both ends are positive, or both are zero. */
struct log_range {
    double low, log_ratio;
};
struct log_range log_range(double low, double high);
double random_in(struct random *random, struct log_range range);

/* Median 1; the logarithm is close to normal, with deviation `sigma`, and ends at 3.5 of them. */
double random_log_normal(struct random *random, double sigma);

/* At least 1, and above x with probability x^-`shape`. */
double random_pareto(struct random *random, double shape);

#endif
