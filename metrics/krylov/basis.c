/* The basis V, and the circuit's projection onto it. The inner product is G's, which stays definite
 * where nodes have no capacitance. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

#include <math.h>

static const double SPANNED = 1e-10; /* of a vector: if no more is new, it is rounding error */

/* The square of x's norm. Leaves G x in `work`. */
static double energy(struct wb_krylov_model *model, const double *x)
{
    wb_krylov_currents(model, x, model->work);
    return wb_krylov_dot(x, model->work, model->length);
}

/* One pass of Gram-Schmidt, after `energy`. Returns the square of the norm of what it removed. */
static double remove_basis(struct wb_krylov_model *model, double *x)
{
    double share[WB_KRYLOV_MOST_ORDER], removed = 0;
    for (size_t j = 0; j < model->order; j++)
        share[j] = wb_krylov_dot(model->basis + j * model->length, model->work, model->length);
    for (size_t j = 0; j < model->order; j++) {
        wb_krylov_add(x, -share[j], model->basis + j * model->length, model->length);
        removed += share[j] * share[j];
    }
    return removed;
}

/* Returns the norm of what is left, or 0. The second pass removes the first one's rounding. */
static double orthogonalise(struct wb_krylov_model *model, double *x)
{
    const double whole = energy(model, x), least = SPANNED * SPANNED * whole;
    double left = whole;
    if (model->order > 0) {
        remove_basis(model, x);
        left = energy(model, x);
        if (left > least)
            left -= remove_basis(model, x);
    }
    return left > least ? sqrt(left) : 0;
}

double wb_krylov_extend(struct wb_krylov_model *model, size_t lane, double shift)
{
    const size_t last = model->order, length = model->length;
    const wb_circuit *circuit = &model->circuit;
    if (last == model->capacity)
        return 0;
    double *x = model->basis + last * length;
    for (size_t i = 0; i < length; i++)
        x[i] = i < circuit->nodes ? model->solved[i].x[lane] : 0;
    double norm = orthogonalise(model, x);
    if (norm == 0)
        return 0;
    const double scale = 1 / norm;
    for (size_t i = 0; i < length; i++)
        x[i] *= scale;

    wb_charges(circuit, x, model->work);
    for (size_t j = 0; j <= last; j++)
        model->capacitance[last * model->capacity + j] =
            model->capacitance[j * model->capacity + last] =
                wb_krylov_dot(model->basis + j * length, model->work, length);
    model->start[last] = wb_krylov_dot(x, model->charge, length);
    model->shift[model->order++] = shift;
    return norm;
}
