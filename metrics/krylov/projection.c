/* The basis V, and the eigenvalues of V'CV.
 *
 * The inner product is G's, which stays definite where nodes have no capacitance. Time constants
 * may span fifteen decades; Jacobi's rotations keep the digits of the small ones, and resume from
 * the last decomposition when columns are added. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

#include <math.h>

static const double SPANNED = 1e-10;  /* a candidate with no more than this left is rounding */
static const double UNCOUPLED = 1e-7; /* of an entry, over the geometric mean of its diagonal */
enum { MOST_SWEEPS = 30 };

/* One pass of Gram-Schmidt. Returns the square of the norm of what it removed. */
static double remove_basis(struct wb_krylov_model *model, double *x)
{
    double removed = 0;
    for (size_t j = 0; j < model->order; j++) {
        const double *column = model->basis + j * model->length;
        double share = wb_krylov_dot(column, model->work, model->length);
        wb_krylov_add(x, -share, column, model->length);
        removed += share * share;
    }
    return removed;
}

/* The square of x's norm. Leaves G x in `work`. */
static double energy(struct wb_krylov_model *model, const double *x)
{
    wb_krylov_currents(model, x, model->work);
    return wb_krylov_dot(x, model->work, model->length);
}

static bool orthonormalise(struct wb_krylov_model *model, double *x)
{
    double whole = energy(model, x), left = whole;
    if (model->order > 0) {
        remove_basis(model, x);
        left = energy(model, x);
        if (left > SPANNED * SPANNED * whole)
            left -= remove_basis(model, x);
    }
    if (!(left > SPANNED * SPANNED * whole))
        return false;
    double scale = 1 / sqrt(left);
    for (size_t i = 0; i < model->length; i++)
        x[i] *= scale;
    return true;
}

/* Gives R and D a last row and column for the new column of V. */
static void border(struct wb_krylov_model *model, const double *x)
{
    const size_t last = model->order, stride = model->capacity, width = wb_krylov_padded(last + 1);
    double *rotation = model->rotation, *diagonal = model->diagonal;
    double products[WB_KRYLOV_MOST_ORDER];
    wb_charges(model->request->circuit, x, model->work);
    for (size_t j = 0; j < width; j++)
        products[j] =
            j <= last ? wb_krylov_dot(model->basis + j * model->length, model->work, model->length)
                      : 0;
    for (size_t j = 0; j < stride; j++)
        rotation[last * stride + j] = diagonal[last * stride + j] = 0;
    rotation[last * stride + last] = 1;
    for (size_t m = 0; m <= last; m++)
        diagonal[m * stride + last] = diagonal[last * stride + m] =
            wb_krylov_dot(rotation + m * stride, products, width);
    model->drive[last] = wb_krylov_dot(x, model->charge, model->length);
}

bool wb_krylov_extend(struct wb_krylov_model *model, double shift)
{
    double *x = wb_krylov_candidate(model);
    if (model->order == model->capacity || !orthonormalise(model, x))
        return false;
    border(model, x);
    model->shift[model->order++] = shift;
    return true;
}

static inline void rotate_rows(double *restrict a, double *restrict b, size_t width, double cosine,
                               double sine)
{
    for (size_t i = 0; i < width; i += 2) {
        double a0 = a[i], a1 = a[i + 1], b0 = b[i], b1 = b[i + 1];
        a[i] = cosine * a0 - sine * b0;
        a[i + 1] = cosine * a1 - sine * b1;
        b[i] = sine * a0 + cosine * b0;
        b[i + 1] = sine * a1 + cosine * b1;
    }
}

/* The rotation that clears D[p][q]. */
static void rotate(struct wb_krylov_model *model, size_t p, size_t q)
{
    const size_t stride = model->capacity, order = model->order;
    double *d = model->diagonal, *row_p = d + p * stride, *row_q = d + q * stride;
    double pp = row_p[p], qq = row_q[q], pq = row_p[q], half_gap = (qq - pp) / 2;
    double radius = sqrt(half_gap * half_gap + pq * pq), reach = fabs(half_gap) + radius;
    double tangent = pq / copysign(reach, half_gap);
    double cosine = sqrt(reach / (2 * radius)), sine = tangent * cosine;

    rotate_rows(row_p, row_q, order, cosine, sine);
    row_p[p] = pp - tangent * pq;
    row_q[q] = qq + tangent * pq;
    row_p[q] = row_q[p] = 0;
    for (size_t m = 0; m < order; m++) {
        d[m * stride + p] = row_p[m];
        d[m * stride + q] = row_q[m];
    }
    rotate_rows(model->rotation + p * stride, model->rotation + q * stride, order, cosine, sine);
    double drive_p = model->drive[p], drive_q = model->drive[q];
    model->drive[p] = cosine * drive_p - sine * drive_q;
    model->drive[q] = sine * drive_p + cosine * drive_q;
}

bool wb_krylov_find_modes(struct wb_krylov_model *model)
{
    const size_t stride = model->capacity;
    const double *d = model->diagonal;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        bool diagonal = true;
        for (size_t p = 0; p < model->order; p++)
            for (size_t q = p + 1; q < model->order; q++) {
                double pq = d[p * stride + q], product = d[p * stride + p] * d[q * stride + q];
                if (pq * pq > UNCOUPLED * UNCOUPLED * fabs(product)) {
                    rotate(model, p, q);
                    diagonal = false;
                }
            }
        if (diagonal)
            return true;
    }
    return false;
}
