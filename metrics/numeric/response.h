/* A model of poles and residues: its waveform, first crossings and peak, for steps and ramps. */
#ifndef METRICS_NUMERIC_RESPONSE_H
#define METRICS_NUMERIC_RESPONSE_H

#include "metrics/wirebench.h"

enum { WB_MOST_TERMS = 17 };

/* The step response is 1 + the sum of Re(weight e^(pole t)), with Re(pole) <= 0 and pole != 0. One
 * term of twice the weight stands for a conjugate pair. */
struct wb_response {
    size_t count;
    struct wb_term {
        double _Complex pole, weight;
    } term[WB_MOST_TERMS];
};

/* The first time from `earliest` on at which the response is at or above `level`, less the time at
 * which the input is. NaN if the search gives up. */
double wb_response_lag(const struct wb_response *response, double ramp, double level,
                       double earliest);

/* Sets those of delay, slew and peak that are among the WB_GIVES bits. */
void wb_response_measure(const struct wb_response *response, const wb_stimulus *stimulus,
                         unsigned quantities, wb_estimate *out);

void wb_response_waveform(const struct wb_response *response, double ramp, const double *times,
                          size_t count, double *volts);

#endif
