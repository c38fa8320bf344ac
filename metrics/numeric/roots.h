/* All the roots of a real polynomial. */
#ifndef METRICS_NUMERIC_ROOTS_H
#define METRICS_NUMERIC_ROOTS_H

#include <stddef.h>

/* f(z)/f'(z). A caller with a better form of f than its coefficients gets better roots. */
typedef double _Complex wb_newton_step(const void *context, double _Complex z);

/* The coefficients, lowest power first, only place the first guesses; the first and last are not
 * zero. A multiple root is found to about half the digits. The caller checks the result. */
void wb_find_roots(const double *coefficients, size_t degree, wb_newton_step *newton_step,
                   const void *context, double _Complex *roots);

#endif
