/* Laplace inversion by a damped Fourier series: v(t) exp(-a t) is made periodic, and one FFT of
 * V(a + i w) gives it on an even grid. The factor exp(s^2 width^2 / 2) smooths it with a Gaussian
 * a few samples wide, which ends the series without the overshoot of Gibbs. */
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <complex.h>
#include <gsl/gsl_fft_halfcomplex.h>
#include <stdlib.h>

enum { PERIOD = 1 << 16, WINDOW = PERIOD / 2 }; /* samples */
static const double DAMPING = 21;               /* a times the period: aliases are below 1e-9 */
static const double SMOOTHING = 2.3;            /* samples */
static const double SETTLED = 1e-4;             /* V */
enum { MOST_DOUBLINGS = 8, MOST_ZOOMS = 8 };

struct record {
    const wb_line *line;
    const wb_circuit *tree;
    int32_t node;
    double complex *load; /* for each node of the tree */
    double ramp, step;
    double *v;
};

static double complex line_transfer(const wb_line *line, double complex s)
{
    double complex z = line->r + s * line->l, y = s * line->c, x = csqrt(z * y);
    double complex once = cexp(-x), twice = once * once;
    double complex cosh_part = (1 + s * line->rd * line->load) * (1 + twice);
    double complex sinh_part = x == 0 ? 2 : (1 - twice) / x;
    return 2 * once / (cosh_part + (line->rd * y + s * line->load * z) * sinh_part);
}

static double complex tree_transfer(const struct record *record, double complex s)
{
    const wb_circuit *tree = record->tree;
    double complex *load = record->load, h = 1;
    for (size_t i = 0; i < tree->nodes; i++)
        load[i] = s * tree->c[i];
    for (int32_t i = (int32_t)tree->nodes - 1, on_path = record->node; i >= 0; i--) {
        double complex d = 1 + (tree->r[i] + s * (tree->l ? tree->l[i] : 0)) * load[i];
        double complex divider = conj(d) / (creal(d) * creal(d) + cimag(d) * cimag(d));
        if (i > 0)
            load[tree->parent[i]] += load[i] * divider;
        if (i == on_path) {
            h *= divider;
            on_path = tree->parent[i];
        }
    }
    return h;
}

static void sample(struct record *record, double window)
{
    double period = 2 * window, *v = record->v;
    record->step = period / PERIOD;
    double width = SMOOTHING * record->step;
    for (int k = 0; k < WINDOW; k++) {
        double complex s = (DAMPING + 2 * M_PI * k * I) / period;
        double complex term =
            record->line ? line_transfer(record->line, s) : tree_transfer(record, s);
        if (record->ramp > 0)
            term *= (1 - cexp(-s * record->ramp)) / (s * record->ramp);
        term *= cexp(s * s * width * width / 2) / (s * period);
        v[k] = creal(term);
        v[k ? PERIOD - k : WINDOW] = k ? cimag(term) : 0;
    }
    gsl_fft_halfcomplex_radix2_backward(v, 1, PERIOD);
    for (int k = 0; k < WINDOW; k++)
        v[k] *= exp(DAMPING * k / PERIOD);
}

static int highest(const struct record *record)
{
    int best = 0;
    for (int k = 1; k < WINDOW; k++)
        if (record->v[k] > record->v[best])
            best = k;
    return best;
}

/* Lengthens the record until its second half is too calm to hold the peak. */
static void sample_until_settled(struct record *record, double window)
{
    for (int doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
        sample(record, ldexp(window, doubling));
        double swing = 0;
        for (int k = WINDOW / 2; k < WINDOW; k++)
            swing = fmax(swing, fabs(record->v[k] - 1));
        if (swing < fmax(SETTLED, 0.7 * (record->v[highest(record)] - 1)))
            return;
    }
    ck_abort_msg("the response does not settle");
}

/* Shortens the record until the crossing is well resolved, so ask for high levels first. */
static double first_crossing(struct record *record, double level)
{
    for (int zoom = 0;; zoom++) {
        const double *v = record->v;
        int k = 0;
        while (k < WINDOW && v[k] < level)
            k++;
        ck_assert_msg(k < WINDOW, "the response never reaches %g V", level);
        if (k > WINDOW / 4)
            return record->step * (k - (v[k] - level) / (v[k] - v[k - 1]));
        if (zoom == MOST_ZOOMS)
            return 0;
        sample(record, 1.25 * (k + 20) * record->step);
    }
}

/* `scale` is of the order of the circuit's slowest time constant. */
static struct oracle_timing measure(struct record *record, wb_stimulus stimulus, double scale)
{
    record->ramp = stimulus.ramp;
    record->v = calloc(PERIOD, sizeof *record->v);
    ck_assert_ptr_nonnull(record->v);
    sample_until_settled(record, 2 * stimulus.ramp + 20 * scale);
    int top = highest(record);
    if (record->v[top] > 1 + SETTLED && top < WINDOW / 4)
        sample(record, 1.25 * (top + 20) * record->step);
    struct oracle_timing timing = {.peak = fmax(1, record->v[highest(record)])};
    double high = first_crossing(record, stimulus.levels.high);
    timing.delay =
        first_crossing(record, stimulus.levels.mid) - stimulus.levels.mid * stimulus.ramp;
    timing.slew = high - first_crossing(record, stimulus.levels.low);
    free(record->v);
    return timing;
}

struct oracle_timing oracle_line_timing(const wb_line *line, wb_stimulus stimulus)
{
    double c = line->c + line->load;
    return measure(&(struct record){.line = line}, stimulus,
                   (line->rd + line->r) * c + sqrt(line->l * c));
}

struct oracle_timing oracle_rlc_timing(const wb_circuit *circuit, int32_t node,
                                       wb_stimulus stimulus)
{
    ck_assert(circuit->loops == 0 && circuit->couplings == 0);
    double rc = 0, lc = 0;
    for (int32_t i = 0; i < (int32_t)circuit->nodes; i++)
        for (int32_t k = i; k != WB_SOURCE; k = circuit->parent[k]) {
            rc += circuit->r[k] * circuit->c[i];
            lc += circuit->l ? circuit->l[k] * circuit->c[i] : 0;
        }
    struct record record = {.tree = circuit, .node = node};
    record.load = calloc(circuit->nodes + 1, sizeof *record.load);
    ck_assert_ptr_nonnull(record.load);
    struct oracle_timing timing = measure(&record, stimulus, rc + sqrt(lc));
    free(record.load);
    return timing;
}
