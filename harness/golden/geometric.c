/* An RC circuit's discharge is a sum of modes exp(-p t) with real p > 0. After steps h_1..h_n the
 * integrator has multiplied each mode by a known R_n(p) in place of exp(-p t_n): a factor
 * 1 / (1 + p h) for a backward Euler step, (1 - p h/2) / (1 + p h/2) for a trapezoidal one. Its
 * area is (1 - R_n(p)) / p.
 *
 * Weights with  sum_k w_k R_k(p) = exp(-p t_n)  for every p, to about a part in a million,
 * therefore turn neighbouring samples into the true value at t_n, whatever the circuit; other
 * weights give the derivatives. They are fitted once, by least squares over p. This is Richardson's
 * extrapolation taken to all orders, and it lets each step be 35% longer than the last. */
#include "harness/golden/geometric.h"

#include "harness/golden/netlist.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

const struct geometric_design GEOMETRIC_QUICK = {0.3, 12, 14, 7, 20};
const struct geometric_design GEOMETRIC_FINE = {0.2, 20, 18, 12, 28};

enum { RATES = 96 };                     /* values of p in a fit, spaced evenly in log p */
static const double SLOWEST_RATE = 1e-2; /* p t_n */
static const double FASTEST_RATE = 1e2;  /* p h_1 */
static const double RIDGE = 1e-11;       /* keeps the weights small */
static const double AREA_WEIGHT = 1e-2;  /* of a fast mode's area, against its voltage */

static size_t first_tap(const struct geometric_design *design, size_t point)
{
    return point > design->behind ? point - design->behind : 0;
}

static void decay(const struct geometric_grid *grid, double p, size_t points, double *remaining)
{
    double product = 1;
    for (size_t k = 0; k < points; k++) {
        double ph = p * (grid->time[k] - (k ? grid->time[k - 1] : 0));
        product *= k < EULER_STEPS ? 1 / (1 + ph) : (2 - ph) / (2 + ph);
        remaining[k] = product;
    }
}

/* The weights apply to differences from the point's own sample, so a constant passes exactly.
 * Weights for derivative d give t^d times it. */
static void fit(const struct geometric_grid *grid, size_t point, double weight[][TABLE_DERIVATIVES])
{
    enum { MAX_ROWS = RATES + GEOMETRIC_MAX_TAPS };
    size_t from = first_tap(grid->design, point), to = point + grid->design->ahead + 1;
    size_t taps = to - from, rows = RATES + taps;
    double matrix[MAX_ROWS * GEOMETRIC_MAX_TAPS] = {0}, wanted[TABLE_DERIVATIVES][MAX_ROWS] = {0};
    double t = grid->time[point], remaining[GEOMETRIC_MAX_POINTS] = {0};
    for (size_t i = 0; i < RATES; i++) {
        double x = SLOWEST_RATE * pow(FASTEST_RATE * t / SLOWEST_RATE, (double)i / (RATES - 1));
        double importance = 1 / x + AREA_WEIGHT, derivative = exp(-x);
        decay(grid, x / t, to, remaining);
        for (size_t k = 0; k < taps; k++)
            matrix[i * taps + k] = importance * (remaining[from + k] - remaining[point]);
        for (int d = 0; d < TABLE_DERIVATIVES; d++) {
            wanted[d][i] = importance * (derivative - (d == 0 ? remaining[point] : 0));
            derivative *= -x;
        }
    }
    for (size_t k = 0; k < taps; k++)
        matrix[(RATES + k) * taps + k] = RIDGE;

    double reflections[GEOMETRIC_MAX_TAPS], residual[MAX_ROWS];
    gsl_matrix_view qr = gsl_matrix_view_array(matrix, rows, taps);
    gsl_vector_view tau = gsl_vector_view_array(reflections, taps);
    gsl_vector_view left = gsl_vector_view_array(residual, rows);
    gsl_linalg_QR_decomp(&qr.matrix, &tau.vector);
    for (int d = 0; d < TABLE_DERIVATIVES; d++) {
        gsl_vector_view b = gsl_vector_view_array(wanted[d], rows);
        gsl_vector_view w =
            gsl_vector_view_array_with_stride(&weight[0][d], TABLE_DERIVATIVES, taps);
        gsl_linalg_QR_lssolve(&qr.matrix, &tau.vector, &b.vector, &w.vector, &left.vector);
    }
}

void geometric_prepare(const struct geometric_design *design, struct geometric_grid *grid)
{
    grid->design = design;
    for (size_t k = 0; k < GEOMETRIC_MAX_POINTS; k++)
        grid->time[k] = exp(design->growth * (double)k);
    for (size_t f = 0; f < design->filters; f++)
        fit(grid, design->first + f, grid->weight[f]);
}

size_t geometric_points(const struct geometric_grid *grid, double span)
{
    size_t first = grid->design->first, last = first + 1;
    while (last < GEOMETRIC_MAX_POINTS && !(grid->time[last] >= span * grid->time[first]))
        last++;
    return last + grid->design->ahead + 1;
}

size_t geometric_knots(const struct geometric_grid *grid, size_t points)
{
    return points - grid->design->ahead - grid->design->first + 1;
}

void geometric_correct(const struct geometric_grid *grid, const double *area, size_t knots,
                       double time_unit, struct table_row *rows)
{
    const struct geometric_design *design = grid->design;
    for (size_t f = 0; f + 1 < knots; f++) {
        size_t point = design->first + f, from = first_tap(design, point);
        size_t filter = f < design->filters ? f : design->filters - 1;
        double sum[TABLE_DERIVATIVES] = {0};
        for (size_t k = from; k <= point + design->ahead; k++)
            for (int d = 0; d < TABLE_DERIVATIVES; d++)
                sum[d] += grid->weight[filter][k - from][d] * (area[k] - area[point]);
        sum[0] += area[point];
        double scale = time_unit, per_second = 1 / (grid->time[point] * time_unit);
        for (int d = 0; d < TABLE_DERIVATIVES; d++) {
            rows[f + 1].area[d] = sum[d] * scale;
            scale *= per_second;
        }
    }
}
