/* Pamunuwa, Elassaad and Tenhunen, ICCAD 2003, eq. 13 and Table 1. With D = -m1 and K = m2 of the
 * victim's own response, a sum S of time constants gives both of them:
 *
 *     tau^2 - S tau + (D S - K) = 0
 *
 * They are positive if S > K/D (condition A), and real unless S lies in the window
 * 2 (D -+ sqrt(D^2 - K)) (condition B). Table 1 has no real value for a failed A where D^2 <= K;
 * there S goes 1% past K/D, as the paper's text says. */
#include "metrics/coupled/poles.h"

#include <math.h>

static const double MARGIN = 0.01;

/* D S - K of a single RC is 0, give or take this share of K. */
static const double ROUNDING = 1e-12;

const char *wb_stability_name(wb_stability stability)
{
    static const char *const names[WB_CASE_COUNT] = {"stable",      "one-pole", "B",      "A",
                                                     "A-no-window", "B-low",    "B-high", "silent"};
    return (unsigned)stability < WB_CASE_COUNT ? names[stability] : "unknown";
}

/* False, with nothing set, unless both roots are real and positive. */
static bool set_poles(wb_transfer *transfer, double sum, double product)
{
    double discriminant = sum * sum - 4 * product;
    if (!(sum > 0 && product > 0 && discriminant >= 0))
        return false;
    transfer->slow = (sum + sqrt(discriminant)) / 2;
    transfer->fast = fmin(product / transfer->slow, transfer->slow);
    return true;
}

wb_transfer wb_victim_transfer(double m1, double m2, double pole_sum)
{
    double d = 0 - m1, product = d * pole_sum - m2;
    wb_transfer victim = {.m1 = m1, .m2 = m2, .gain = 1, .slow = d};
    if (product <= ROUNDING * fabs(m2))
        victim.stability = WB_CASE_ONE_POLE;
    else if (set_poles(&victim, pole_sum, product))
        victim.zero = fmax(pole_sum - d, 0);
    else
        victim.stability = WB_CASE_B;
    return victim;
}

static wb_stability repair_sum(double d, double k, double *sum)
{
    double least = k / d;
    bool fails_a = *sum <= least * (1 + ROUNDING);
    if (d * d <= k) {
        if (fails_a)
            *sum = (1 + MARGIN) * least;
        return fails_a ? WB_CASE_A_NO_WINDOW : WB_CASE_STABLE;
    }
    double high = 2 * (d + sqrt(d * d - k)), low = 4 * k / high;
    if (fails_a) {
        *sum = (1 - MARGIN) * least + MARGIN * low;
        return WB_CASE_A;
    }
    if (*sum < low || *sum > high)
        return WB_CASE_STABLE;
    if (*sum < 2 * d) {
        *sum = MARGIN * least + (1 - MARGIN) * low;
        return WB_CASE_B_LOW;
    }
    *sum = (1 + MARGIN) * high;
    return WB_CASE_B_HIGH;
}

bool wb_fit_aggressor(const wb_transfer *victim, wb_transfer *aggressor)
{
    if (aggressor->m1 <= 0) {
        aggressor->stability = WB_CASE_SILENT;
        return true;
    }
    double d = -victim->m1, k = victim->m2, sum = -aggressor->m2 / aggressor->m1;
    aggressor->zero = aggressor->m1;
    aggressor->stability = repair_sum(d, k, &sum);
    return set_poles(aggressor, sum, d * sum - k);
}

double wb_resistance_between(const int32_t *parent, const double *r, int32_t a, int32_t b)
{
    /* A node comes after its parent, so the later of the two is never above the other. */
    double total = 0;
    while (a != b) {
        int32_t *later = a > b ? &a : &b;
        total += r[*later];
        *later = parent[*later];
    }
    return total;
}
