/* The choice of shifts, and with it of the order.
 *
 * Shift 0 makes Elmore's delay exact. A ladder of shifts then climbs from the slowest time scale
 * until it has passed every sink's first edge. After that, each round adds shifts at the times
 * where the last two models disagreed, until they agree at every sink. */
#include "metrics/krylov/model.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* The ladder. */
static const double FIRST_RUNG = 2; /* over the largest Elmore delay */
static const double RUNG_RATIO = 5;
static const double PROBE_RATIO = 10;   /* in the search for feedthrough */
static const double BEYOND_POLES = 100; /* over the least R times the least C */

/* A rising response has v(t) <= H(s) exp(s t). So once H(s) is below QUIET of the lowest level,
 * that level is not crossed before EARLIEST / s. The ladder goes at least to the usual level. */
static const double QUIET = 0.75;
static const double EARLIEST = 0.25;
static const double USUAL_LOW = 0.1;

/* A net with one time scale needs no rounds: its ladder is short, and the rungs below the last
 * foretell H there, at every node, to within this. */
static const size_t SHORT_LADDER = 3;
static const double FORETOLD = 1e-2;

/* The rounds. The first adds shifts everywhere, and so gains more than the later ones. */
static const double FIRST_TOLERANCE = 1e-2; /* of delay and slew, between two models */
static const double LATER_TOLERANCE = 5e-3;
static const double FIRST_REACH = 4; /* Elmore delays covered by the first round */
static const double TAIL = 3;        /* time constants tabulated beyond the highest level */
static const double NEARBY = 4;      /* ratio of two shifts */
static const size_t OCTAVES_PER_SHIFT = 3;

static double least_positive(double least, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i] > 0 && values[i] < least)
            least = values[i];
    return least;
}

/* Nothing but a jump is faster than this. */
static double highest_shift(const wb_circuit *circuit)
{
    double r = least_positive(INFINITY, circuit->r, circuit->nodes);
    double c = least_positive(INFINITY, circuit->c, circuit->nodes);
    r = least_positive(r, circuit->loop_r, circuit->loops);
    c = least_positive(c, circuit->coupling_c, circuit->couplings);
    return fmin(BEYOND_POLES / (r * c), DBL_MAX);
}

/* Whether some sink still moves at the rate s, from U(s) in one lane: H = 1 - s U. */
static bool is_moving(const struct wb_krylov_model *model, size_t lane, double s)
{
    const wb_request *request = model->request;
    const double low = request->levels.low < USUAL_LOW ? request->levels.low : USUAL_LOW;
    for (size_t k = 0; k < request->sinks; k++) {
        double u = model->solved[request->sink[k]].x[lane];
        if (u != 0 && 1 - s * u > QUIET * low)
            return true;
    }
    return false;
}

static double rung_above(double s, double elmore)
{
    return s == 0 ? FIRST_RUNG / elmore : s * RUNG_RATIO;
}

/* Solves for U at s and, as far as the lanes go, at the rungs above it. */
static wb_status solve_rungs(struct wb_krylov_model *model, double s, double elmore)
{
    struct wb_krylov_batch batch = {.count = wb_krylov_width(model)};
    for (size_t k = 0; k < batch.count; k++) {
        batch.s[k] = k == 0 ? s : rung_above(batch.s[k - 1], elmore);
        batch.v[k] = model->final_volts;
    }
    return wb_krylov_solve(model, &batch);
}

/* A floating capacitor can carry an early pulse to a sink that is quiet at slower rates. */
static wb_status find_feedthrough(struct wb_krylov_model *model, double elmore, double highest,
                                  double *rate)
{
    *rate = highest;
    while (*rate > FIRST_RUNG / elmore) {
        wb_status status = solve_rungs(model, *rate, elmore);
        if (status || is_moving(model, 0, *rate))
            return status;
        *rate /= PROBE_RATIO;
    }
    return WB_OK;
}

/* No node's voltage is greater than the G-norm times the root of this. */
static double all_resistance(const wb_circuit *circuit)
{
    double sum = 0;
    for (size_t i = 0; i < circuit->nodes; i++)
        sum += circuit->r[i];
    return sum;
}

/* `*enough` says that the ladder was short, and that the rungs below foretold its last. */
static wb_status climb(struct wb_krylov_model *model, double elmore, bool *enough)
{
    const wb_circuit *circuit = &model->circuit;
    double s = 0, highest = highest_shift(circuit), at_least = 0;
    wb_status status =
        circuit->couplings ? find_feedthrough(model, elmore, highest, &at_least) : WB_OK;
    for (size_t rung = 0; !status; rung++) {
        size_t lane = rung % wb_krylov_width(model);
        if (lane == 0 && (status = solve_rungs(model, s, elmore)))
            break;
        double surprise = s * wb_krylov_extend(model, lane, s);
        if (rung > 0 && (!(s < highest) || (s >= at_least && !is_moving(model, lane, s)))) {
            *enough = rung <= SHORT_LADDER && circuit->couplings == 0 &&
                      surprise * surprise * all_resistance(circuit) < FORETOLD * FORETOLD;
            break;
        }
        s = rung_above(s, elmore);
    }
    model->first_time = EARLIEST / s;
    return status;
}

/* False if the span is too wide. */
static bool choose_times(struct wb_krylov_model *model, double elmore)
{
    double slowest = elmore;
    for (size_t m = 0; m < model->modes; m++)
        if (slowest * model->rate[m] < 1)
            slowest = 1 / model->rate[m];
    double last = slowest * (TAIL - log(1 - model->request->levels.high));
    double octaves = logb(last / model->first_time) + 2;
    if (!(octaves > 0 && octaves <= WB_KRYLOV_MOST_TIMES))
        return false;
    model->times = wb_krylov_padded((size_t)octaves);
    return true;
}

/* Any column would add the same direction; a recent one of a like shift loses the fewest digits. */
static const double *column_to_continue(const struct wb_krylov_model *model, double s)
{
    size_t best = 0;
    double least = INFINITY;
    for (size_t j = model->order; j-- > 1 && least > NEARBY;) {
        double ratio = s > model->shift[j] ? s / model->shift[j] : model->shift[j] / s;
        if (ratio < least) {
            least = ratio;
            best = j;
        }
    }
    return model->basis + best * model->length;
}

static wb_status add_shifts(struct wb_krylov_model *model, const double *s, size_t count)
{
    for (size_t done = 0; done < count;) {
        struct wb_krylov_batch batch = {0};
        for (; done < count && batch.count < wb_krylov_width(model); done++, batch.count++) {
            batch.s[batch.count] = s[done];
            batch.v[batch.count] = column_to_continue(model, s[done]);
        }
        wb_status status = wb_krylov_solve(model, &batch);
        if (status)
            return status;
        for (size_t lane = 0; lane < batch.count; lane++)
            wb_krylov_extend(model, lane, batch.s[lane]);
    }
    return WB_OK;
}

/* Adds at least two shifts, since one may happen to change nothing at a sink. */
static wb_status refine(struct wb_krylov_model *model, const bool *doubtful)
{
    double s[WB_KRYLOV_MOST_TIMES], time = model->first_time;
    size_t count = 0;
    for (size_t k = 0, next = 0; k < model->times; k++, time *= 2)
        if (doubtful[k] && k >= next) {
            s[count++] = 1 / time;
            next = k + OCTAVES_PER_SHIFT;
        }
    if (count == 1) {
        s[1] = s[0] / 2;
        count = 2;
    }
    return add_shifts(model, s, count);
}

static wb_status settle(struct wb_krylov_model *model, double elmore)
{
    bool doubtful[WB_KRYLOV_MOST_TIMES];
    double time = model->first_time;
    for (size_t k = 0; k < model->times; k++, time *= 2)
        doubtful[k] = k > 0 && time < FIRST_REACH * elmore;
    for (double tolerance = FIRST_TOLERANCE;; tolerance = LATER_TOLERANCE) {
        size_t order = model->order;
        wb_status status = refine(model, doubtful);
        if (status)
            return status;
        if (model->order == WB_KRYLOV_MOST_ORDER) { /* a round cut short would prove nothing */
            model->order = order;
            return WB_OK;
        }
        if (model->order == order) { /* the basis spans the whole response */
            memset(model->unsettled, false, model->request->sinks);
            return WB_OK;
        }
        if (!wb_krylov_find_modes(model))
            return WB_NOT_CONVERGED;
        wb_krylov_tabulate(model);
        if (wb_krylov_compare(model, tolerance, doubtful))
            return WB_OK;
    }
}

wb_status wb_krylov_reduce(struct wb_krylov_model *model, const wb_analysis *analysis)
{
    const size_t nodes = analysis->circuit.nodes;
    const double *m1 = analysis->moments + nodes;
    double elmore = 0; /* the largest */
    for (size_t i = 0; i < nodes; i++)
        if (-m1[i] > elmore)
            elmore = -m1[i];
    memset(model->unsettled, false, model->request->sinks);
    if (elmore == 0) /* every node follows the source */
        return WB_OK;

    bool enough = false;
    wb_status status = climb(model, elmore, &enough);
    if (status)
        return status;
    if (model->order == 0 || !wb_krylov_find_modes(model) || !choose_times(model, elmore))
        return WB_NOT_CONVERGED;
    wb_krylov_tabulate(model);
    if (enough)
        return WB_OK;
    memset(model->unsettled, true, model->request->sinks);
    return settle(model, elmore);
}
