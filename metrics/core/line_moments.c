/* Exact moments of a distributed line. With Z = R + sL, Y = sC and w = ZY,
 *
 *     1/H = (1 + s Rd Cl) cosh sqrt(w) + (Rd Y + s Cl Z) sinh sqrt(w) / sqrt(w)
 *         = sum over k of w^k [ (1 + s Rd Cl)/(2k)! + (Rd Y + s Cl Z)/(2k+1)! ]
 *
 * and w^k starts at s^k, so a few terms give the first coefficients exactly. */
#include "metrics/core/moments.h"

enum { TERMS = WB_HIGHEST_MOMENT + 1 };

void wb_line_denominator(const wb_line *line, double b[TERMS])
{
    double power[TERMS] = {1}; /* w^k / (2k)! */
    for (int j = 0; j < TERMS; j++)
        b[j] = 0;
    for (int k = 0; k < TERMS; k++) {
        double odd = 2 * k + 1;
        const double bracket[] = {
            1, line->rd * line->load + (line->rd * line->c + line->r * line->load) / odd,
            line->l * line->load / odd};
        for (int j = 0; j < TERMS; j++)
            for (int i = 0; i < 3 && i <= j; i++)
                b[j] += bracket[i] * power[j - i];
        for (int j = TERMS - 1; j >= 0; j--) {
            double resistive = j >= 1 ? line->r * power[j - 1] : 0;
            double inductive = j >= 2 ? line->l * power[j - 2] : 0;
            power[j] = line->c * (resistive + inductive) / (odd * (odd + 1));
        }
    }
}

void wb_line_moments(const wb_line *line, double m[TERMS])
{
    double b[TERMS];
    wb_line_denominator(line, b);
    m[0] = 1;
    for (int p = 1; p < TERMS; p++) {
        m[p] = 0;
        for (int j = 1; j <= p; j++)
            m[p] -= b[j] * m[p - j];
    }
}
