/* Pamunuwa's two poles and one zero, from moments. */
#ifndef METRICS_COUPLED_POLES_H
#define METRICS_COUPLED_POLES_H

#include "metrics/wirebench.h"

#include <stdbool.h>

/* `pole_sum` is the sum of the open-circuit time constants of the capacitors on the victim. */
wb_transfer wb_victim_transfer(double m1, double m2, double pole_sum);

/* Fills in `aggressor` from its moments and the victim's. False if no repair makes it stable. */
bool wb_fit_aggressor(const wb_transfer *victim, wb_transfer *aggressor);

/* The resistance that a capacitor between two nodes sees, with every source grounded. */
double wb_resistance_between(const int32_t *parent, const double *r, int32_t a, int32_t b);

#endif
