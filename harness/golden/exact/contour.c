/* The hyperbola's shape balances the rule's three errors: from the poles on its left, from the
 * growth of exp(s t) on its right, and from its cut ends. Each is then about 1e-12. */
#include "harness/golden/exact/contour.h"

#include <complex.h>
#include <math.h>

static const double ANGLE = 0.88; /* rad: the least error for a window of this width */
static const double DEAD = 1e-18; /* of exp(s t) */
enum { POINTS = CONTOUR_BLOCKS * LANES };

static void set_lane(struct lanes *lanes, int point, double complex value)
{
    lanes->re[point % LANES] = creal(value);
    lanes->im[point % LANES] = cimag(value);
}

static void set_point(struct contour *contour, int point, double complex s, double complex weight)
{
    int block = point / LANES;
    double complex inverse = conj(s) / (creal(s) * creal(s) + cimag(s) * cimag(s));
    set_lane(&contour->s[block], point, s);
    weight *= inverse * inverse;
    for (int d = 0; d < DERIVATIVES; d++, weight *= s)
        set_lane(&contour->weight[block][d], point, weight);
    for (int index = WINDOW_TIMES - TIMES_PER_OCTAVE; index < WINDOW_TIMES; index++)
        set_lane(&contour->growth[index][block], point, cexp(s * contour->time[index]));
}

static void square(struct lanes *restrict squared, const struct lanes *restrict z)
{
    for (int k = 0; k < LANES; k++) {
        squared->re[k] = z->re[k] * z->re[k] - z->im[k] * z->im[k];
        squared->im[k] = 2 * z->re[k] * z->im[k];
    }
}

/* A time an octave later has the square of the growth. A block's first point dies last. */
static void fill_later_times(struct contour *contour)
{
    for (int index = WINDOW_TIMES; index-- > 0;) {
        int earlier = index + TIMES_PER_OCTAVE, blocks = CONTOUR_BLOCKS;
        struct lanes *growth = contour->growth[index];
        if (earlier < WINDOW_TIMES) {
            blocks = contour->blocks[earlier];
            for (int block = 0; block < blocks; block++)
                square(&growth[block], &contour->growth[earlier][block]);
        }
        while (blocks > 1 && fabs(growth[blocks - 1].re[0]) + fabs(growth[blocks - 1].im[0]) < DEAD)
            blocks--;
        contour->blocks[index] = blocks;
    }
}

void contour_make(struct contour *contour)
{
    for (int index = 0; index < WINDOW_TIMES; index++)
        contour->time[index] = index < TIMES_PER_OCTAVE
                                   ? exp2(-(double)index / TIMES_PER_OCTAVE)
                                   : contour->time[index - TIMES_PER_OCTAVE] / 2;
    const double width = 1 / contour->time[WINDOW_TIMES - 1], opening = 4 * ANGLE - M_PI;
    const double sine = sin(ANGLE), cosine = cos(ANGLE);
    const double reach = acosh(((M_PI - 2 * ANGLE) * width + opening) / (opening * sine));
    const double step = reach / POINTS, scale = M_PI * opening / step;
    for (int point = 0; point < POINTS; point++) {
        double rising = exp((point + 0.5) * step);
        double cosh_u = (rising + 1 / rising) / 2, sinh_u = cosh_u - 1 / rising;
        double complex s = scale * (1 - sine * cosh_u + cosine * sinh_u * I);
        double complex tangent = scale * (-sine * sinh_u + cosine * cosh_u * I);
        set_point(contour, point, s, tangent * (step / M_PI));
    }
    fill_later_times(contour);
}

/* Im(weight * (re + i im)), in one lane. */
static inline double weighed(const struct lanes *weight, int lane, double re, double im)
{
    return weight->re[lane] * im + weight->im[lane] * re;
}

void contour_invert(const struct contour *contour, const struct lanes transform[CONTOUR_BLOCKS],
                    int index, double derivative[DERIVATIVES])
{
    double sum[DERIVATIVES][LANES] = {{0}};
    for (int block = 0; block < contour->blocks[index]; block++) {
        const struct lanes *f = &transform[block], *e = &contour->growth[index][block];
        const struct lanes *weight = contour->weight[block];
        for (int k = 0; k < LANES; k++) {
            double re = f->re[k] * e->re[k] - f->im[k] * e->im[k];
            double im = f->re[k] * e->im[k] + f->im[k] * e->re[k];
            sum[0][k] += weighed(&weight[0], k, re, im);
            sum[1][k] += weighed(&weight[1], k, re, im);
            sum[2][k] += weighed(&weight[2], k, re, im);
            sum[3][k] += weighed(&weight[3], k, re, im);
        }
    }
    for (int d = 0; d < DERIVATIVES; d++) {
        derivative[d] = 0;
        for (int k = 0; k < LANES; k++)
            derivative[d] += sum[d][k];
    }
}
