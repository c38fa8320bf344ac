/* The eigenvalues and vectors of V'CV.
 *
 * Time constants may span fifteen decades, and the usual methods would lose the small ones. Here
 * V'CV = W'W by Cholesky's method with pivoting, and Jacobi's rotations then make the rows of W
 * orthogonal. Each row is an eigenvector, and the square of its length a time constant. */
#include "metrics/krylov/model.h"

#include <math.h>

static const double NULL_PIVOT = 1e-14; /* of its first value: it belongs to no capacitance */
static const double ORTHOGONAL = 1e-9;  /* the cosine between two rows */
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

struct rotation {
    size_t p, q;
    double product; /* of the two rows */
    double cosine, sine;
};

/* The rotation that makes two rows orthogonal, from their squared lengths, which it updates. */
static inline void find_angle(struct rotation *turn, double *square)
{
    const double product = turn->product, half_gap = (square[turn->q] - square[turn->p]) / 2;
    const double radius = sqrt(half_gap * half_gap + product * product);
    const double reach = fabs(half_gap) + radius, tangent = product / copysign(reach, half_gap);
    turn->cosine = sqrt(reach / (2 * radius));
    turn->sine = tangent * turn->cosine;
    square[turn->p] -= tangent * product;
    square[turn->q] += tangent * product;
}

static inline void rotate(double *restrict a, double *restrict b, size_t width, double cosine,
                          double sine)
{
    for (size_t i = 0; i < width; i += WB_KRYLOV_LANES)
#pragma GCC unroll 4
        for (size_t k = 0; k < WB_KRYLOV_LANES; k++) {
            double old = a[i + k];
            a[i + k] = cosine * old - sine * b[i + k];
            b[i + k] = sine * old + cosine * b[i + k];
        }
}

/* Rotates the pairs with p + q = sum. They share no row, so their square roots and divisions can
 * overlap. True if any pair was far from orthogonal. */
static bool rotate_pairs(struct wb_krylov_model *model, size_t rows, size_t width, size_t sum,
                         double *square, struct rotation *turns)
{
    const size_t stride = model->capacity;
    double *w = model->shape, *drive = model->drive;
    struct rotation *end = turns;
    bool far = false;
    for (size_t p = sum < rows ? 0 : sum - rows + 1, q = sum - p; p < q; p++, q--) {
        double product = wb_krylov_dot(w + p * stride, w + q * stride, width);
        end->p = p;
        end->q = q;
        end->product = product;
        end += product * product > ORTHOGONAL * ORTHOGONAL * (square[p] * square[q]);
        far |= product * product > LAST_SWEEP * LAST_SWEEP * (square[p] * square[q]);
    }
    for (struct rotation *turn = turns; turn < end; turn++)
        find_angle(turn, square);
    for (const struct rotation *turn = turns; turn < end; turn++) {
        rotate(w + turn->p * stride, w + turn->q * stride, width, turn->cosine, turn->sine);
        double old = drive[turn->p];
        drive[turn->p] = turn->cosine * old - turn->sine * drive[turn->q];
        drive[turn->q] = turn->sine * old + turn->cosine * drive[turn->q];
    }
    return far;
}

static bool orthogonalise(struct wb_krylov_model *model, size_t rows, size_t width)
{
    double square[WB_KRYLOV_MOST_ORDER] = {0};
    struct rotation turns[WB_KRYLOV_MOST_ORDER / 2] = {0};
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        bool again = false;
        for (size_t m = 0; m < rows; m++) {
            const double *row = model->shape + m * model->capacity;
            square[m] = wb_krylov_dot(row, row, width);
        }
        for (size_t sum = 1; sum + 2 < 2 * rows; sum++)
            again |= rotate_pairs(model, rows, width, sum, square, turns);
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
