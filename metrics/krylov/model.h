/* A reduced-order model of an RC net.
 *
 * After a step, the voltage still to come, u = final - v, has the transform (G + sC)^-1 q, where q
 * is the final charge. It is sought as u = V y, where the columns of V are solutions at real
 * shifts s, made orthonormal under G:
 *
 *     (V'CV) y' + y = 0,    (V'CV) y(0) = V'q.
 *
 * V'CV is symmetric and semidefinite, so its eigenvalues, the time constants, are real and never
 * negative. They are shared by all sinks. */
#ifndef METRICS_KRYLOV_MODEL_H
#define METRICS_KRYLOV_MODEL_H

#include "metrics/core/analysis.h"
#include "metrics/loops/solver.h"

enum {
    WB_KRYLOV_MOST_ORDER = 64,
    WB_KRYLOV_MOST_TIMES = 96,
    WB_KRYLOV_LANES = 4 /* rows are padded to a multiple of this, so that loops can be vectorised */
};

/* y at the model's times: row j, of `times` values, belongs to column j of V. */
struct wb_krylov_table {
    size_t order;
    double *y;
};

/* Solutions of (G + sC) x = C v. A tree takes several in the time of one. */
struct wb_krylov_batch {
    size_t count; /* at most wb_krylov_width */
    double s[WB_KRYLOV_LANES];
    const double *v[WB_KRYLOV_LANES];
};

/* `divider` is the tree solver's own. */
struct wb_krylov_node {
    double x[WB_KRYLOV_LANES], divider[WB_KRYLOV_LANES];
};

struct wb_krylov_model {
    const wb_request *request;
    size_t order, capacity; /* `capacity` is also the row length of the square matrices */
    size_t length;          /* of a vector over the nodes, padded with zeros */

    /* The circuit's equations. */
    wb_circuit circuit; /* the request's, with the next two for its resistances */
    double *r, *loop_r; /* 0 where negligible */
    const double *final_volts;
    double *conductance; /* to the parent; 0 for a short, across which no vector differs */
    double *charge;      /* q */
    double *work;
    struct wb_krylov_node *solved;
    wb_factor *factor; /* NULL for a plain tree */

    /* The basis. */
    double *basis;       /* column j of V starts at j * length */
    double *shift;       /* of each column */
    double *capacitance; /* V'CV */
    double *start;       /* V'q */

    /* The modes: y(t) is the sum over m of shape[m] * drive[m] * exp(-rate[m] t). */
    size_t modes;
    double *shape; /* a row each */
    double *drive, *rate;

    /* The step response at first_time * 2^k, from this model and from the one before it. */
    double first_time;
    size_t times;
    struct wb_krylov_table table, earlier;
    bool *unsettled; /* for each sink: the two models disagree */
};

static inline size_t wb_krylov_padded(size_t count)
{
    return (count + WB_KRYLOV_LANES - 1) / WB_KRYLOV_LANES * WB_KRYLOV_LANES;
}

/* Over a padded length. */
static inline double wb_krylov_dot(const double *a, const double *b, size_t length)
{
    double sum[WB_KRYLOV_LANES] = {0};
    for (size_t i = 0; i < length; i += WB_KRYLOV_LANES) {
        sum[0] += a[i] * b[i];
        sum[1] += a[i + 1] * b[i + 1];
        sum[2] += a[i + 2] * b[i + 2];
        sum[3] += a[i + 3] * b[i + 3];
    }
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* sum += factor * row, over a padded length. */
static inline void wb_krylov_add(double *restrict sum, double factor, const double *restrict row,
                                 size_t length)
{
    for (size_t i = 0; i < length; i += WB_KRYLOV_LANES) {
        sum[i] += factor * row[i];
        sum[i + 1] += factor * row[i + 1];
        sum[i + 2] += factor * row[i + 2];
        sum[i + 3] += factor * row[i + 3];
    }
}

/* ---- equations.c ---- */

/* Whatever it returns, wb_krylov_close follows. */
wb_status wb_krylov_open(struct wb_krylov_model *model, const wb_analysis *analysis);
void wb_krylov_close(struct wb_krylov_model *model);

static inline size_t wb_krylov_width(const struct wb_krylov_model *model)
{
    return model->factor ? 1 : WB_KRYLOV_LANES;
}

/* Into `solved`, a lane each. */
wb_status wb_krylov_solve(struct wb_krylov_model *model, const struct wb_krylov_batch *batch);

/* current = G volts. */
void wb_krylov_currents(const struct wb_krylov_model *model, const double *volts, double *current);

/* ---- basis.c ---- */

/* Takes one lane of `solved` into the basis. Returns the norm of what was new in it: 0 if the basis
 * already spans it, or is full. */
double wb_krylov_extend(struct wb_krylov_model *model, size_t lane, double shift);

/* ---- modes.c ---- */

/* False if the iteration does not converge. */
bool wb_krylov_find_modes(struct wb_krylov_model *model);

/* ---- order.c ---- */

/* Adds columns until every sink has settled or the basis is full. */
wb_status wb_krylov_reduce(struct wb_krylov_model *model, const wb_analysis *analysis);

/* ---- table.c ---- */

/* Moves the table to `earlier`, and fills it from the modes. */
void wb_krylov_tabulate(struct wb_krylov_model *model);

/* One node's row of V. The padding is left as it is. */
void wb_krylov_row(const struct wb_krylov_model *model, int32_t node, double *row);

/* u of that node at each of the model's times. */
void wb_krylov_sample(const struct wb_krylov_model *model, const struct wb_krylov_table *table,
                      const double *row, double *rest);

/* Sets `unsettled`, and marks the times at which the two tables disagree by more than
 * `tolerance` of a delay or slew. True if there is none. */
bool wb_krylov_compare(struct wb_krylov_model *model, double tolerance,
                       bool doubtful[WB_KRYLOV_MOST_TIMES]);

/* ---- timing.c: a metric's `estimate` and `waveform` ---- */

void wb_krylov_estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                        wb_estimate *out);
wb_status wb_krylov_waveform(const wb_metric *self, const wb_sink *sink, double ramp,
                             const double *times, size_t count, double *volts);

#endif
