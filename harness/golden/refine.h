/* Responses that ring have no safe time grid, so theirs is found by trial: first how long to
 * simulate, and then how finely. */
#ifndef HARNESS_GOLDEN_REFINE_H
#define HARNESS_GOLDEN_REFINE_H

#include "harness/golden/simulator.h"

/* How to simulate one subject. Times are in the deck's unit. */
struct stepping {
    const void *subject;
    double unit;          /* s */
    double period;        /* of the slowest ringing */
    double elmore;        /* the largest */
    size_t max_points;    /* in one run */
    bool has_alternative; /* so a result that has not quite converged is of no use */
    bool is_last_resort;  /* so any result is better than none, with its caveat */

    /* For a line, whose unit is its time of flight: the waveform may jump at each whole number,
     * over a step of this length. 0 for a smooth waveform. */
    double edge;

    /* Returns the number of points up to `horizon` or a little beyond, and writes them unless
     * `time` is NULL. It may stop counting above max_points. Each level halves the last one's
     * steps. */
    size_t (*grid)(const struct stepping *stepping, double horizon, unsigned level, double *time);

    /* Returns rest[probe_index * points + point], or NULL. */
    double *(*run)(const struct stepping *stepping, struct simulator *simulator, double *time,
                   size_t points, struct error *error);
};

/* Sets the task's outcome. False if it failed only because max_points were too few. */
bool refine(struct simulator *simulator, const struct stepping *stepping, const struct task *task);

#endif
