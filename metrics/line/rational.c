/* With Z = R + sL, Y = sC and w = ZY, the approximant gives cosh = c(w)/d(w) and
 * sinh(x)/x = h(w)/d(w), so that
 *
 *     H = d / D,    D = (1 + s Rd Cl) c + (Rd Y + s Cl Z) h
 *
 * The step response's weight at a root p of D is -d(p) / (product of 1 - p/p' over the other
 * roots). D is evaluated through w: on a resistive line half its roots crowd around -R/L, where
 * its coefficients in s cannot tell them apart. */
#include "metrics/line/rational.h"

#include "metrics/core/moments.h"
#include "metrics/numeric/roots.h"

#include <complex.h>
#include <math.h>

enum { COEFFICIENTS = WB_MOST_TERMS + 2, W_DEGREE = WB_MOST_TERMS / 2 };

/* An element that is this small a share of its peers adds only poles too fast to represent. */
static const double NEGLIGIBLE = 1e-10;
/* The shares of a root's size below which its real or imaginary part is rounding, and above which
 * it is surely one of a conjugate pair. */
static const double ROUNDING = 1e-12, PAIRED = 1e-6;
/* How well the poles and weights must give back the line's Elmore delay. */
static const double FAITHFUL = 1e-6;

/* The line in units that make its delay about 1. */
struct scaled {
    wb_line line;
    const wb_approximant *approximant;
    double unit, elmore;
};

static struct scaled scale(const wb_line *line, const wb_approximant *approximant)
{
    double b[WB_HIGHEST_MOMENT + 1];
    wb_line_denominator(line, b);
    double farad = line->c + line->load, second = fmax(b[1], sqrt(line->l * farad));
    double ohm = second / farad;
    wb_line x = {line->rd / ohm, line->r / ohm, line->l / (ohm * second), line->c / farad,
                 line->load / farad};
    double *elements[] = {&x.rd, &x.r, &x.c, &x.load};
    for (size_t k = 0; k < sizeof elements / sizeof *elements; k++)
        if (*elements[k] < NEGLIGIBLE)
            *elements[k] = 0;
    if (x.l < NEGLIGIBLE * fmax(x.r * x.r * x.c, NEGLIGIBLE))
        x.l = 0;
    return (struct scaled){x, approximant, second, b[1] / second};
}

/* D in powers of s, by Horner's rule in w. Returns its degree. */
static size_t expand(const struct scaled *model, double a[COEFFICIENTS])
{
    const wb_line *x = &model->line;
    for (size_t j = 0; j < COEFFICIENTS; j++)
        a[j] = 0;
    for (int k = W_DEGREE; k >= 0; k--) {
        for (size_t j = COEFFICIENTS - 1; j > 0; j--)
            a[j] = x->c * (x->r * a[j - 1] + (j > 1 ? x->l * a[j - 2] : 0));
        double c = model->approximant->c[k], h = model->approximant->h[k];
        a[0] = c;
        a[1] += x->rd * x->load * c + (x->rd * x->c + x->load * x->r) * h;
        a[2] += x->load * x->l * h;
    }
    size_t degree = WB_MOST_TERMS;
    while (degree > 0 && a[degree] == 0)
        degree--;
    return degree;
}

struct value_and_slope {
    double complex value, slope;
};

/* A polynomial in w, and its derivative in s. */
static struct value_and_slope evaluate(const double *coefficients, const wb_line *x,
                                       double complex s)
{
    double complex w = (x->r + s * x->l) * s * x->c, value = 0, slope = 0;
    for (int k = W_DEGREE; k >= 0; k--) {
        slope = slope * w + value;
        value = value * w + coefficients[k];
    }
    return (struct value_and_slope){value, slope * (x->r + 2 * s * x->l) * x->c};
}

static double complex newton_step(const void *context, double complex s)
{
    const struct scaled *model = context;
    const wb_line *x = &model->line;
    struct value_and_slope c = evaluate(model->approximant->c, x, s);
    struct value_and_slope h = evaluate(model->approximant->h, x, s);
    double complex of_c = 1 + s * x->rd * x->load;
    double complex of_h = x->rd * x->c + x->load * (x->r + s * x->l); /* times s */
    return (of_c * c.value + s * of_h * h.value) /
           (x->rd * x->load * c.value + of_c * c.slope + (of_h + s * x->load * x->l) * h.value +
            s * of_h * h.slope);
}

static double complex weight_at(const struct scaled *model, const double complex *poles,
                                size_t count, size_t index)
{
    double complex weight = -evaluate(model->approximant->d, &model->line, poles[index]).value;
    for (size_t j = 0; j < count; j++)
        if (j != index)
            weight *= poles[j] / (poles[j] - poles[index]);
    return weight;
}

wb_status wb_line_response(const wb_line *line, const wb_approximant *approximant,
                           struct wb_response *response)
{
    response->count = 0;
    struct scaled model = scale(line, approximant);
    if (model.unit == 0)
        return WB_OK;
    double coefficients[COEFFICIENTS];
    double complex poles[WB_MOST_TERMS];
    size_t degree = expand(&model, coefficients);
    wb_find_roots(coefficients, degree, newton_step, &model, poles);

    double elmore = 0;
    bool stable = true;
    for (size_t k = 0; k < degree; k++) {
        double size = cabs(poles[k]), real = creal(poles[k]), imaginary = cimag(poles[k]);
        if (imaginary < -PAIRED * size)
            continue;
        double complex weight = weight_at(&model, poles, degree, k);
        weight *= imaginary > PAIRED * size ? 2 : 1;
        elmore += creal(weight / poles[k]);
        stable &= real <= ROUNDING * size;
        double complex pole =
            fmin(real, 0) + (fabs(imaginary) > ROUNDING * size ? imaginary : 0) * I;
        response->term[response->count++] = (struct wb_term){pole / model.unit, weight};
    }
    if (!(fabs(elmore - model.elmore) < FAITHFUL))
        return WB_NOT_CONVERGED;
    return stable ? WB_OK : WB_UNSTABLE;
}
