/* The eigenvalues and vectors of V'CV.
 *
 * Time constants may span fifteen decades, and the usual methods would lose the small ones. Here
 * V'CV = W'W by Cholesky's method with pivoting, and Jacobi's rotations then make the rows of W
 * orthogonal. Each row is an eigenvector, and the square of its length a time constant. */
#include "metrics/krylov/model.h"

#include <math.h>

static const double NULL_PIVOT = 1e-14; /* of its first value: it belongs to no capacitance */
static const double ORTHOGONAL = 1e-7;  /* the cosine between two rows */
static const double LAST_SWEEP = 1e-3;  /* the cosine; a sweep leaves about its square */
static const double INSTANT = 1e-4;     /* of the first time: a faster mode is a jump */
enum { MOST_SWEEPS = 30 };

/* `order` if what is left is all rounding error. */
static size_t next_pivot(const struct wb_krylov_model *model, const double *left)
{
    size_t best = model->order;
    double largest = 0;
    for (size_t j = 0; j < model->order; j++)
        if (left[j] > largest &&
            left[j] > NULL_PIVOT * model->capacitance[j * model->capacity + j]) {
            largest = left[j];
            best = j;
        }
    return best;
}

/* Leaves W in `shape` and the solution of W'z = V'q in `drive`, and returns W's number of rows. */
static size_t factor(struct wb_krylov_model *model, size_t width)
{
    const size_t order = model->order, stride = model->capacity;
    double left[WB_KRYLOV_MOST_ORDER]; /* of the diagonal; negative once used */
    for (size_t j = 0; j < order; j++)
        left[j] = model->capacitance[j * stride + j];
    size_t rows = 0;
    for (size_t pivot; (pivot = next_pivot(model, left)) < order; rows++) {
        double *row = model->shape + rows * stride, scale = 1 / sqrt(left[pivot]);
        for (size_t j = 0; j < width; j++)
            row[j] = j < order ? model->capacitance[pivot * stride + j] : 0;
        double drive = model->start[pivot];
        for (size_t m = 0; m < rows; m++) {
            const double *above = model->shape + m * stride;
            wb_krylov_add(row, -above[pivot], above, width);
            drive -= above[pivot] * model->drive[m];
        }
        model->drive[rows] = drive * scale;
        for (size_t j = 0; j < order; j++) {
            row[j] = left[j] < 0 ? 0 : row[j] * scale;
            left[j] -= row[j] * row[j];
        }
        left[pivot] = -1;
    }
    return rows;
}

/* Makes two rows orthogonal, given their squared lengths. True if they were far from it. */
static inline bool rotate(struct wb_krylov_model *model, size_t p, size_t q, size_t width,
                          double *square)
{
    double *restrict a = model->shape + p * model->capacity, *restrict b =
                                                                 model->shape + q * model->capacity;
    const double ab = wb_krylov_dot(a, b, width), lengths = square[p] * square[q],
                 half_gap = (square[q] - square[p]) / 2;
    if (ab * ab <= ORTHOGONAL * ORTHOGONAL * lengths)
        return false;
    const double radius = sqrt(half_gap * half_gap + ab * ab), reach = fabs(half_gap) + radius;
    const double tangent = ab / copysign(reach, half_gap);
    const double cosine = sqrt(reach / (2 * radius)), sine = tangent * cosine;
    for (size_t i = 0; i < width; i += 2) {
        double a0 = a[i], a1 = a[i + 1], b0 = b[i], b1 = b[i + 1];
        a[i] = cosine * a0 - sine * b0;
        a[i + 1] = cosine * a1 - sine * b1;
        b[i] = sine * a0 + cosine * b0;
        b[i + 1] = sine * a1 + cosine * b1;
    }
    const double drive_p = model->drive[p], drive_q = model->drive[q];
    model->drive[p] = cosine * drive_p - sine * drive_q;
    model->drive[q] = sine * drive_p + cosine * drive_q;
    square[p] -= tangent * ab;
    square[q] += tangent * ab;
    return ab * ab > LAST_SWEEP * LAST_SWEEP * lengths;
}

/* Pairs are taken by their distance, so that one rotation seldom waits for the one before. */
static bool orthogonalise(struct wb_krylov_model *model, size_t rows, size_t width)
{
    double *w = model->shape, square[WB_KRYLOV_MOST_ORDER];
    const size_t stride = model->capacity;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        bool again = false;
        for (size_t m = 0; m < rows; m++)
            square[m] = wb_krylov_dot(w + m * stride, w + m * stride, width);
        for (size_t gap = 1; gap < rows; gap++)
            for (size_t p = 0, q = gap; q < rows; p++, q++)
                again |= rotate(model, p, q, width, square);
        if (!again)
            return true;
    }
    return false;
}

bool wb_krylov_find_modes(struct wb_krylov_model *model)
{
    const size_t width = wb_krylov_padded(model->order), rows = factor(model, width);
    if (!orthogonalise(model, rows, width))
        return false;

    model->modes = 0;
    for (size_t m = 0; m < rows; m++) {
        const double *row = model->shape + m * model->capacity;
        double tau = wb_krylov_dot(row, row, width), rate = 1 / tau;
        if (tau < INSTANT * model->first_time)
            continue;
        for (size_t j = 0; model->modes < m && j < width; j++)
            model->shape[model->modes * model->capacity + j] = row[j];
        model->drive[model->modes] = model->drive[m] * rate;
        model->rate[model->modes++] = rate;
    }
    return true;
}
