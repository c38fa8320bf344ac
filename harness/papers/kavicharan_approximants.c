/* Kavicharan's approximants in the frequency domain. With Z = R + sL, Y = sC and w = ZY, a model of
 * the line alone has the chain matrix A = D = c(w)/d(w), B = Z h(w)/d(w), C = Y h(w)/d(w). It is
 * passive only if no singular value of its scattering matrix exceeds 1 at any frequency. */
#include "harness/papers/kavicharan.h"

#include "harness/papers/trace.h"

#include <complex.h>
#include <math.h>

enum { LEAST_ORDER = 2, PAPER_ORDER = 3, GREATEST_ORDER = 8 };
enum { GAIN_POINTS = 3001, FIT_POINTS = 251 };

#define PORT_OHM 50.0
#define LOWEST_HZ 1e6
#define HIGHEST_HZ 1e12
#define FIT_HZ 25e9
#define ROUNDING 1e-6 /* a ratio this close to 1 is 1 */
#define GOOD_FIT 0.05 /* the paper's "well matches", as an error of cosh, whose size is about 1 */

/* The approximants of the metrics `padeKK` and `uKK`; these orders are all in range. */
static wb_approximant pade(int p_degree, int q_degree)
{
    wb_approximant approximant;
    wb_pade_approximant(p_degree, q_degree, &approximant);
    return approximant;
}

static wb_approximant u_transform(int order)
{
    wb_approximant approximant;
    wb_u_approximant(order, 3, &approximant);
    return approximant;
}

static double complex polynomial(const double *coefficient, double complex w)
{
    double complex sum = 0;
    for (int i = WB_GREATEST_DEGREE; i >= 0; i--)
        sum = sum * w + coefficient[i];
    return sum;
}

static double complex impedance(const wb_line *line, double hz)
{
    return line->r + 2 * M_PI * hz * line->l * I;
}

static double complex admittance(const wb_line *line, double hz)
{
    return 2 * M_PI * hz * line->c * I;
}

/* That of the exact line where `model` is NULL. */
static double complex cosh_at(const wb_approximant *model, const wb_line *line, double hz)
{
    double complex w = impedance(line, hz) * admittance(line, hz);
    return model ? polynomial(model->c, w) / polynomial(model->d, w) : ccosh(csqrt(w));
}

static double squared(double complex z)
{
    return creal(z * conj(z));
}

static double gain_at(const wb_approximant *model, const wb_line *line, double hz)
{
    double complex z = impedance(line, hz), y = admittance(line, hz);
    double complex sinhc = polynomial(model->h, z * y) / polynomial(model->d, z * y);
    double complex a = cosh_at(model, line, hz), b = z * sinhc / PORT_OHM, c = y * sinhc * PORT_OHM;
    double complex sum = 2 * a + b + c;
    double complex s11 = (b - c) / sum, s21 = 2 / sum, s12 = (a * a - b * c) * s21;
    /* The squares of the two singular values have this sum and this product. */
    double trace = 2 * squared(s11) + squared(s21) + squared(s12);
    double product = squared(s11 * s11 - s12 * s21);
    return sqrt((trace + sqrt(fmax(trace * trace - 4 * product, 0))) / 2);
}

static double largest_gain(wb_approximant model, const wb_line *lines)
{
    double largest = 0;
    for (size_t k = 0; k < GAIN_POINTS; k++) {
        double hz = LOWEST_HZ * pow(HIGHEST_HZ / LOWEST_HZ, (double)k / (GAIN_POINTS - 1));
        for (size_t i = 0; i < KAVICHARAN_LINES; i++)
            largest = fmax(largest, gain_at(&model, &lines[i], hz));
    }
    return largest;
}

static void test_passivity(struct reproduction *work, const wb_line *lines)
{
    double at_paper_order = 0, above_it = 0;
    for (int order = LEAST_ORDER; order <= GREATEST_ORDER; order++) {
        const char *column = paper_text(work, "%d/%d", order, order);
        double gain = largest_gain(u_transform(order), lines);
        paper_cell(work, "passivity", "U-transform", column, gain);
        paper_cell(work, "passivity", "Pade", column, largest_gain(pade(order, order), lines));
        if (order == PAPER_ORDER)
            at_paper_order = gain;
        if (order > PAPER_ORDER)
            above_it = fmax(above_it, gain);
    }
    paper_claim(work, "the U-transform is passive at 3/3", "largest gain", "", at_paper_order,
                at_paper_order <= 1 + ROUNDING);
    paper_claim(work, "the U-transform is passive at higher orders", "largest gain", "", above_it,
                above_it <= 1 + ROUNDING);
}

/* The coefficients are constants, so the work for a line is that of finding its poles. Their number
 * is twice the approximant's degree, and one for the load. */
static double poles(wb_approximant model)
{
    return 2 * fmax(model.p_degree, model.q_degree) + 1;
}

static void test_cost(struct reproduction *work)
{
    double least = INFINITY;
    for (int order = LEAST_ORDER; order <= GREATEST_ORDER; order++)
        least = fmin(least, poles(u_transform(order)) / poles(pade(order, order)));
    paper_claim(work, "the U-transform is cheaper than Pade at some order", "ratio of poles", "",
                least, least < 1);
}

static double fit_hz(size_t point)
{
    return FIT_HZ * (double)point / (FIT_POINTS - 1);
}

static double fit_error(const wb_approximant *model, const wb_line *line, double hz)
{
    return cabs(cosh_at(model, line, hz) - cosh_at(NULL, line, hz));
}

static double worst_fit(wb_approximant model, const wb_line *line)
{
    double worst = 0;
    for (size_t k = 0; k < FIT_POINTS; k++)
        worst = fmax(worst, fit_error(&model, line, fit_hz(k)));
    return worst;
}

static void test_fit(struct reproduction *work, const wb_line *line)
{
    double own = worst_fit(u_transform(PAPER_ORDER), line);
    double ratio = own / worst_fit(pade(PAPER_ORDER, PAPER_ORDER), line);
    paper_claim(work, "u33 matches cosh to 25 GHz on the 2 mm line", "largest error", "", own,
                own < GOOD_FIT);
    paper_claim(work, "u33 fits cosh better than pade33", "ratio of largest errors", "", ratio,
                ratio < 1 - ROUNDING);
}

static void draw_fit(struct reproduction *work, const wb_line *line)
{
    static const char *const name[] = {"u33", "pade33", "pade22"};
    const wb_approximant model[] = {u_transform(3), pade(3, 3), pade(2, 2)};
    struct axis frequency = {.label = "Frequency (GHz)"};
    struct plot plot = {0};
    plot_title(&plot, "Kavicharan, Fig. 2: cosh and its approximants on the 2 mm line");
    plot_note(&plot, "u33 and pade33 are one function, so their curves coincide.");
    plot_panel(&plot, "Magnitude", frequency, (struct axis){.label = "|cosh|"});
    for (size_t m = 0; m <= COUNT_OF(model); m++) {
        plot_curve(&plot, m ? name[m - 1] : "exact", m ? CURVE_LINE : CURVE_REFERENCE);
        for (size_t k = 0; k < FIT_POINTS; k++)
            plot_point(&plot, fit_hz(k) / 1e9,
                       cabs(cosh_at(m ? &model[m - 1] : NULL, line, fit_hz(k))));
    }
    plot_panel(&plot, "Error", frequency, (struct axis){.label = "|approximant - cosh|"});
    for (size_t m = 0; m < COUNT_OF(model); m++) {
        plot_curve(&plot, name[m], CURVE_LINE);
        for (size_t k = 0; k < FIT_POINTS; k++)
            plot_point(&plot, fit_hz(k) / 1e9, fit_error(&model[m], line, fit_hz(k)));
    }
    paper_figure(work, "fig2", &plot);
}

bool kavicharan_test_approximants(struct reproduction *work, struct error *error)
{
    wb_line lines[KAVICHARAN_LINES];
    for (size_t i = 0; i < KAVICHARAN_LINES; i++) {
        struct run_options run = kavicharan_line(work, i);
        struct trace trace;
        bool opened = trace_open(work, &run, 0, 0, &trace, error);
        lines[i] = trace.driven.line;
        trace_close(&trace);
        if (!opened)
            return false;
    }
    test_fit(work, &lines[0]);
    test_cost(work);
    test_passivity(work, lines);
    if (work->options->figures)
        draw_fit(work, &lines[0]);
    return true;
}
