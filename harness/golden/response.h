/* One probe's response v(t) to a 1 V step of one source at t = 0. Every golden is measured on
 * these, whichever solver made them.
 *
 * A response is held as what is still to come, rest(t) = final - v(t), with its integral. A sink a
 * million times faster than the rest of its net then keeps its digits under a long ramp. */
#ifndef HARNESS_GOLDEN_RESPONSE_H
#define HARNESS_GOLDEN_RESPONSE_H

#include <stddef.h>

struct response_sample {
    double area;  /* V s: the integral of `rest` from 0 */
    double rest;  /* V */
    double slope; /* V/s: the derivative of `rest` */
};

enum response_shape {
    RESPONSE_MONOTONE, /* RC without floating capacitors: each level is crossed once */
    RESPONSE_DAMPED,   /* any other RC: crossings are searched for, and the peak counts as 1 */
    RESPONSE_RINGING   /* with inductance: the peak is searched for too */
};

struct response {
    /* For any t >= 0, also past the last knot. At a jump, and at 0, the value just after it. */
    struct response_sample (*at)(const struct response *response, double t);
    const void *data; /* the solver's own */
    double final;     /* V: 1 on the source's own tree, 0 on the others */
    enum response_shape shape;

    /* Rising times from knot[0] = 0, with at most one turning point between neighbours. By the last
     * one the response has crossed every level and passed its peak. A monotone response needs only
     * those two; an RC response is well served by eight a decade. Responses may share the array. */
    size_t knots;
    const double *knot;

    /* 0 as a rule. Otherwise the response is known only up to this time, and is searched no
     * further. */
    double horizon;
};

#endif
