/* The step response at times an octave apart, and the error estimate that is read from it.
 *
 * The difference between two successive models estimates the error of the earlier one; the later
 * one is used. Where a level is crossed, that difference over the slope is an error in time. A ramp
 * reads the integral of the response, so the difference is bounded against that as well. */
#include "metrics/krylov/model.h"

#include <math.h>

static const double AREA_SLACK = 2;   /* differences alternate in sign, and partly cancel */
static const double EARLY_SLACK = 50; /* long before the first level, it need only be missed */
static const double FLATTEST = 0.2;   /* the least share of the allowance that a shelf keeps */
static const double TINY_EXPONENT = 1e-5;
static const double DECAYED = 1e-30;
enum { MOST_OCTAVES_CREDITED = 4 };

/* size * exp(-x 2^k). Squaring would lose the digits of 1 - exp(-x), which obeys m <- m (2 - m). */
static void fill_decay(double x, double size, size_t count, double *decay)
{
    size_t k = 0;
    double left = exp(-x), gone = x < TINY_EXPONENT ? x * (1 - x / 2) : 1 - left;
    for (; k < count && gone < 0.5; k++) {
        decay[k] = size * left;
        gone *= 2 - gone;
        left = 1 - gone;
    }
    for (; k < count && left > DECAYED; k++) {
        decay[k] = size * left;
        left *= left;
    }
    for (; k < count; k++)
        decay[k] = 0;
}

void wb_krylov_tabulate(struct wb_krylov_model *model)
{
    const size_t order = model->order, times = model->times;
    double *y = model->earlier.y;
    model->earlier = model->table;
    model->table = (struct wb_krylov_table){order, y};
    for (size_t i = 0; i < order * times; i++)
        y[i] = 0;
    double decay[WB_KRYLOV_MOST_TIMES] = {0};
    for (size_t m = 0; m < model->modes; m++) {
        fill_decay(model->first_time * model->rate[m], model->drive[m], times, decay);
        for (size_t j = 0; j < order; j++)
            wb_krylov_add(y + j * times, model->shape[m * model->capacity + j], decay, times);
    }
}

void wb_krylov_row(const struct wb_krylov_model *model, int32_t node, double *row)
{
    for (size_t j = 0; j < model->order; j++)
        row[j] = model->basis[j * model->length + node];
}

void wb_krylov_sample(const struct wb_krylov_model *model, const struct wb_krylov_table *table,
                      const double *row, double *restrict rest)
{
    for (size_t k = 0; k < model->times; k += WB_KRYLOV_LANES) {
        double sum[WB_KRYLOV_LANES] = {0};
        for (size_t j = 0; j < table->order; j++)
            wb_krylov_add(sum, row[j], table->y + j * model->times + k, WB_KRYLOV_LANES);
        for (size_t lane = 0; lane < WB_KRYLOV_LANES; lane++)
            rest[k + lane] = sum[lane];
    }
}

/* The first of the times by which the level has been crossed, or the last. */
static size_t crossed_by(const double *rest, size_t times, double level)
{
    size_t k = 0;
    while (k + 1 < times && rest[k] > 1 - level)
        k++;
    return k;
}

static void limit(double *allowed, double most)
{
    if (most < *allowed)
        *allowed = most;
}

/* For a crossing in the octave that ends at time k, whose error may be `slack` times the usual.
 * On a shelf two models can agree and both be wrong, so the flatter it is the more is asked. */
static void guard_crossing(const double *rest, size_t k, double level, double slack,
                           double *allowed)
{
    if (k == 0)
        return;
    double log_slope = (rest[k - 1] - rest[k]) / WB_LN2;
    double steepness = log_slope / (level * (1 - level)); /* about 1 for one pole */
    if (steepness < 1)
        slack *= steepness > FLATTEST ? steepness : FLATTEST;
    limit(&allowed[k - 1], slack * log_slope);
    limit(&allowed[k], slack * log_slope);
}

/* The difference in voltage that each time can bear, for a unit of relative error. */
static void find_allowances(const double *rest, size_t times, wb_levels levels, double *allowed)
{
    size_t low = crossed_by(rest, times, levels.low), mid = crossed_by(rest, times, levels.mid);
    size_t high = crossed_by(rest, times, levels.high);
    double mean = rest[0]; /* of the response so far */
    for (size_t k = 0; k < times; k++) {
        if (k > 0)
            mean = mean / 2 + (rest[k - 1] + rest[k]) / 4;
        allowed[k] = AREA_SLACK * fabs(mean);
        if (k + 1 < low)
            allowed[k] = EARLY_SLACK * (rest[k] - (1 - levels.low));
    }
    /* The slew as a share of the high crossing's time; if it is short, that of a straight edge. The
     * low crossing may be off by more, the earlier it is. */
    double edge = high > low + 1 ? 0.5 : (levels.high - levels.low) / 2;
    double earlier = 1 << (high - low < MOST_OCTAVES_CREDITED ? high - low : MOST_OCTAVES_CREDITED);
    guard_crossing(rest, low, levels.low, edge * earlier, allowed);
    guard_crossing(rest, mid, levels.mid, 1, allowed);
    guard_crossing(rest, high, levels.high, edge, allowed);
}

bool wb_krylov_compare(struct wb_krylov_model *model, double tolerance,
                       bool doubtful[WB_KRYLOV_MOST_TIMES])
{
    const wb_request *request = model->request;
    double rest[WB_KRYLOV_MOST_TIMES] = {0}, earlier[WB_KRYLOV_MOST_TIMES];
    double allowed[WB_KRYLOV_MOST_TIMES], row[WB_KRYLOV_MOST_ORDER] = {0};
    bool agreed = true;
    for (size_t k = 0; k < model->times; k++)
        doubtful[k] = false;
    for (size_t sink = 0; sink < request->sinks; sink++) {
        wb_krylov_row(model, request->sink[sink], row);
        wb_krylov_sample(model, &model->table, row, rest);
        wb_krylov_sample(model, &model->earlier, row, earlier);
        find_allowances(rest, model->times, request->levels, allowed);
        model->unsettled[sink] = false;
        for (size_t k = 0; k < model->times; k++)
            if (!(fabs(rest[k] - earlier[k]) <= tolerance * allowed[k])) {
                doubtful[k] = model->unsettled[sink] = true;
                agreed = false;
            }
    }
    return agreed;
}
