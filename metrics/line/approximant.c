/* Rational approximants P/Q of exp(x), and the cosh and sinh that they imply. */
#include "metrics/wirebench.h"

enum { GREATEST_U_ORDER = 10, GREATEST_U_SUM = 13 }; /* all sums then fit in 64 bits */

/* n (n - 1) ... down to, but without, `stop`: that is n!/stop!. */
static int64_t falling(int n, int stop)
{
    int64_t product = 1;
    for (; n > stop; n--)
        product *= n;
    return product;
}

static int64_t power(int base, int exponent)
{
    int64_t product = 1;
    while (exponent-- > 0)
        product *= base;
    return product;
}

/* exp(x) = P(x) Q(-x) / (Q(x) Q(-x)), whose numerator splits into even and odd parts. */
static void find_hyperbolics(wb_approximant *out)
{
    for (int j = 0; j <= out->q_degree; j++) {
        double mirrored = j % 2 ? -out->q[j] : out->q[j];
        for (int i = 0; i <= out->p_degree; i++)
            ((i + j) % 2 ? out->h : out->c)[(i + j) / 2] += out->p[i] * mirrored;
        for (int i = j % 2; i <= out->q_degree; i += 2)
            out->d[(i + j) / 2] += out->q[i] * mirrored;
    }
}

/* P = sum of (m + n - j)! m! / ((m + n)! j! (m - j)!) x^j, and Q likewise in -x with n for m. */
wb_status wb_pade_approximant(int p_degree, int q_degree, wb_approximant *out)
{
    if (!out || p_degree < 0 || q_degree < 0 || p_degree > WB_GREATEST_DEGREE ||
        q_degree > WB_GREATEST_DEGREE)
        return WB_BAD_ARGUMENT;
    *out = (wb_approximant){p_degree, q_degree, .p = {1}, .q = {1}};
    int sum = p_degree + q_degree;
    for (int j = 0; j < p_degree; j++)
        out->p[j + 1] = out->p[j] * (p_degree - j) / ((j + 1) * (sum - j));
    for (int j = 0; j < q_degree; j++)
        out->q[j + 1] = -out->q[j] * (q_degree - j) / ((j + 1) * (sum - j));
    find_hyperbolics(out);
    return WB_OK;
}

/* Kavicharan's eq. 3-4, with W_i for the inner weight, which the paper misprints:
 *
 *     W_j = (-1)^j C(k, j) (n + k - j)^(k - 2) (n + k - j - 1)!
 *     Q = sum of W_j x^j,    P = sum over j < n + k of x^j sum over i <= min(j, k) of W_i/(j - i)!
 *
 * Every term is an integer, so the top terms of P cancel exactly. */
wb_status wb_u_approximant(int k, int n, wb_approximant *out)
{
    if (!out || k < 2 || k > GREATEST_U_ORDER || n < 1 || n > GREATEST_U_SUM - k)
        return WB_BAD_ARGUMENT;
    int64_t p[GREATEST_U_SUM] = {0}, q[GREATEST_U_ORDER + 1] = {0};
    for (int i = 0; i <= k; i++) {
        int64_t weight =
            (i % 2 ? -1 : 1) * (falling(k, k - i) / falling(i, 0)) * power(n + k - i, k - 2);
        q[i] = weight * falling(n + k - i - 1, 0);
        for (int j = i; j < n + k; j++)
            p[j] += weight * falling(n + k - i - 1, j - i);
    }
    *out = (wb_approximant){.q_degree = k};
    for (int j = 0; j <= k; j++)
        out->q[j] = (double)q[j] / (double)q[0];
    for (int j = 0; j < n + k; j++) {
        out->p[j] = (double)p[j] / (double)q[0];
        if (p[j] != 0)
            out->p_degree = j;
    }
    find_hyperbolics(out);
    return WB_OK;
}
