/* How much of the victims' coupling a noise run grounded. It watches the rows go by. */
#ifndef HARNESS_NOISE_LEFT_OUT_H
#define HARNESS_NOISE_LEFT_OUT_H

#include "harness/run/run.h"

/* Start from a zeroed one, and free its text. */
struct left_out {
    bool is_noise; /* any other run has no victims */
    size_t last_net, victims;
    double coupling, weaker, unknown; /* fF, over all victims */
    double most_kept, most_neighbours, worst_pct;
    struct text worst_net;
};

struct run_observer left_out_observer(struct left_out *left_out);

/* Appends one paragraph of plain text, without a line end; nothing if there was no victim. */
void left_out_describe(const struct left_out *left_out, struct text *out);

#endif
