/* The choice of shifts, and with it of the order.
 *
 * Shift 0 makes Elmore's delay exact. A ladder of shifts then climbs from the slowest time scale
 * until it has passed every sink's first edge. After that, each round adds shifts at the times
 * where the last two models disagreed, until they agree at every sink. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

#include <math.h>
#include <string.h>

static const double FIRST_RUNG = 2; /* over the largest Elmore delay */
static const double RUNG_RATIO = 5;
static const double PROBE_RATIO = 10;

/* A rising response has v(t) <= H(s) exp(s t). So once H(s) is below QUIET of the lowest level,
 * that level is not crossed before EARLIEST / s. */
static const double QUIET = 0.75, EARLIEST = 0.25;

static const double BEYOND_POLES = 100; /* over the least R times the least C */
static const double TAIL = 3;           /* time constants tabulated beyond the highest level */

static const double SHIFT_TIMES_TIME = 2;
static const size_t OCTAVES_PER_SHIFT = 3;
static const double FIRST_REACH = 4; /* Elmore delays covered by the first round */
static const double NEARBY = 4;      /* ratio of two shifts */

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
    return BEYOND_POLES / (least_positive(r, circuit->loop_r, circuit->loops) *
                           least_positive(c, circuit->coupling_c, circuit->couplings));
}

/* Makes U(s) the candidate, and says whether some sink still moves at that rate. H = 1 - s U. */
static wb_status probe(struct wb_krylov_model *model, double s, bool *moving)
{
    const wb_request *request = model->request;
    double *u = memcpy(wb_krylov_candidate(model), model->charge, model->length * sizeof *u);
    wb_status status = wb_krylov_solve(model, s, u);
    *moving = false;
    for (size_t k = 0; k < request->sinks && !*moving; k++) {
        double at_sink = u[request->sink[k]];
        *moving = at_sink != 0 && 1 - s * at_sink > QUIET * request->levels.low;
    }
    return status;
}

/* A floating capacitor can carry an early pulse to a sink that is quiet at slower rates. */
static wb_status find_feedthrough(struct wb_krylov_model *model, double lowest, double highest,
                                  double *rate)
{
    *rate = highest;
    while (*rate > lowest) {
        bool moving;
        wb_status status = probe(model, *rate, &moving);
        if (status || moving)
            return status;
        *rate /= PROBE_RATIO;
    }
    return WB_OK;
}

static wb_status climb(struct wb_krylov_model *model, double elmore)
{
    const wb_circuit *circuit = model->request->circuit;
    double s = FIRST_RUNG / elmore, highest = highest_shift(circuit), at_least = 0;
    wb_status status = circuit->couplings ? find_feedthrough(model, s, highest, &at_least) : WB_OK;
    while (!status) {
        bool moving;
        if ((status = probe(model, s, &moving)))
            break;
        wb_krylov_extend(model, s);
        if (!(s < highest) || (!moving && s >= at_least))
            break;
        s *= RUNG_RATIO;
    }
    model->first_time = EARLIEST / s;
    return status;
}

/* False if the span is too wide. */
static bool choose_times(struct wb_krylov_model *model, double elmore)
{
    double slowest = elmore;
    for (size_t m = 0; m < model->order; m++)
        slowest = fmax(slowest, model->diagonal[m * model->capacity + m]);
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

static wb_status add_shift(struct wb_krylov_model *model, double s)
{
    const wb_circuit *circuit = model->request->circuit;
    double *x = wb_krylov_candidate(model);
    wb_charges(circuit, column_to_continue(model, s), x);
    for (size_t i = circuit->nodes; i < model->length; i++)
        x[i] = 0;
    wb_status status = wb_krylov_solve(model, s, x);
    if (!status)
        wb_krylov_extend(model, s);
    return status;
}

/* Adds at least two shifts, since one may happen to change nothing at a sink. */
static wb_status refine(struct wb_krylov_model *model, const bool *doubtful)
{
    wb_status status = WB_OK;
    size_t added = 0;
    double s = 0;
    for (size_t k = 0; k < model->times && !status; k++) {
        if (!doubtful[k])
            continue;
        s = SHIFT_TIMES_TIME / ldexp(model->first_time, (int)k);
        status = add_shift(model, s);
        added++;
        k += OCTAVES_PER_SHIFT - 1;
    }
    return added == 1 && !status ? add_shift(model, s / 2) : status;
}

static wb_status settle(struct wb_krylov_model *model, double elmore)
{
    bool doubtful[WB_KRYLOV_MOST_TIMES];
    for (size_t k = 0; k < model->times; k++)
        doubtful[k] = k >= 1 && ldexp(model->first_time, (int)k) < FIRST_REACH * elmore;
    for (;;) {
        size_t order = model->order;
        wb_status status = refine(model, doubtful);
        if (status)
            return status;
        if (model->order == order) {
            if (order < WB_KRYLOV_MOST_ORDER) /* the basis spans the whole response */
                memset(model->unsettled, false, model->request->sinks);
            return WB_OK;
        }
        if (!wb_krylov_find_modes(model))
            return WB_NOT_CONVERGED;
        wb_krylov_tabulate(model);
        if (wb_krylov_compare(model, doubtful))
            return WB_OK;
    }
}

wb_status wb_krylov_reduce(struct wb_krylov_model *model, const wb_analysis *analysis)
{
    const size_t nodes = analysis->circuit.nodes;
    double *first = wb_krylov_candidate(model), elmore = 0;
    for (size_t i = 0; i < model->length; i++) {
        first[i] = i < nodes ? -analysis->moments[nodes + i] : 0;
        elmore = first[i] > elmore ? first[i] : elmore;
    }
    memset(model->unsettled, elmore > 0, model->request->sinks);
    if (elmore == 0) /* every node follows the source */
        return WB_OK;
    if (!wb_krylov_extend(model, 0))
        return WB_UNDEFINED;
    wb_status status = climb(model, elmore);
    if (status)
        return status;
    if (!wb_krylov_find_modes(model) || !choose_times(model, elmore))
        return WB_NOT_CONVERGED;
    wb_krylov_tabulate(model);
    return settle(model, elmore);
}
