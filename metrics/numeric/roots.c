/* Aberth's method: Newton's for every root at once, with each repelled by the others. Unlike GSL's
 * companion matrix, it keeps clustered roots apart, and has no failure that aborts. */
#include "metrics/numeric/roots.h"

#include <complex.h>
#include <math.h>
#include <stdbool.h>

enum { MOST_SWEEPS = 300 };

/* A step this small, against the distance to the nearest other root or to 0, is the last. */
static const double LAST_STEP = 1e-6;

static double norm(double complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Each edge of the upper hull of (j, ln |a_j|) gives the size of as many roots as it is wide. */
static void place_guesses(const double *a, size_t degree, double complex *roots)
{
    const double golden_angle = 2.399963229728653;
    for (size_t from = 0; from < degree;) {
        size_t to = degree;
        double radius = INFINITY;
        for (size_t j = from + 1; j <= degree; j++) {
            double candidate = pow(fabs(a[from] / a[j]), 1 / (double)(j - from));
            if (candidate <= radius) {
                radius = candidate;
                to = j;
            }
        }
        for (; from < to; from++)
            roots[from] = radius * cexp(golden_angle * (double)(from + 1) * I);
    }
}

void wb_find_roots(const double *coefficients, size_t degree, wb_newton_step *newton_step,
                   const void *context, double complex *roots)
{
    place_guesses(coefficients, degree, roots);
    bool moving = true;
    for (int sweep = 0; moving && sweep < MOST_SWEEPS; sweep++) {
        moving = false;
        for (size_t i = 0; i < degree; i++) {
            double complex repulsion = 0;
            double nearest = norm(roots[i]);
            for (size_t j = 0; j < degree; j++) {
                double distance = norm(roots[i] - roots[j]);
                if (distance > 0) {
                    repulsion += conj(roots[i] - roots[j]) / distance;
                    nearest = distance < nearest ? distance : nearest;
                }
            }
            double complex newton = newton_step(context, roots[i]);
            double complex step = newton / (1 - newton * repulsion);
            roots[i] -= step;
            moving |= norm(step) > LAST_STEP * LAST_STEP * nearest;
        }
    }
}
