/* A table's area is Hermite's polynomial of degree 7 on each interval, so the rest and its
 * slope are continuous and are exactly its derivatives. */
#include "harness/golden/table.h"

enum { TERMS = 2 * TABLE_DERIVATIVES, STENCIL = 7 };

/* The last knot at or before t. */
static size_t knot_before(const struct response *response, double t)
{
    size_t first = 0;
    for (size_t count = response->knots; count > 1; count -= count / 2)
        first += response->knot[first + count / 2] <= t ? count / 2 : 0;
    return first;
}

/* Taylor coefficients in u = (t - knot) / width. */
static void scale_row(const struct table_row *row, double width, double *c)
{
    c[0] = row->area[0];
    c[1] = row->area[1] * width;
    c[2] = row->area[2] * width * width / 2;
    c[3] = row->area[3] * width * width * width / 6;
}

static struct response_sample evaluate(const double c[TERMS], double u, double width)
{
    double value = 0, first = 0, half_second = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
        half_second = half_second * u + first;
        first = first * u + value;
        value = value * u + c[k];
    }
    return (struct response_sample){value, first / width, 2 * half_second / (width * width)};
}

/* The quartic that has no area at 0 and matches the row at `width`. */
static struct response_sample extrapolate(const struct table_row *row, double width, double t)
{
    double b[TABLE_DERIVATIVES];
    scale_row(row, width, b);
    double top = b[1] - b[0] - b[2] + b[3];
    double c[TERMS] = {0, b[1] - 2 * b[2] + 3 * b[3] - 4 * top, b[2] - 3 * b[3] + 6 * top,
                       b[3] - 4 * top, top};
    return evaluate(c, t / width, width);
}

static struct response_sample interpolate(const struct table_row *row, double width, double offset)
{
    double c[TERMS], b[TABLE_DERIVATIVES];
    scale_row(&row[0], width, c);
    scale_row(&row[1], width, b);
    table_hermite(c, b);
    return evaluate(c, offset / width, width);
}

struct response_sample table_at(const struct response *response, double t)
{
    const struct table_row *rows = response->data;
    const double *knot = response->knot;
    size_t k = knot_before(response, t);
    if (k + 1 == response->knots)
        return (struct response_sample){rows[k].area[0], 0, 0};
    if (k == 0)
        return extrapolate(&rows[1], knot[1], t);
    return interpolate(&rows[k], knot[k + 1] - knot[k], t - knot[k]);
}

/* Newton's divided differences on the nearest knots, expanded about the row's own. */
void table_differentiate(const double *knot, struct table_row *rows, size_t count, int known,
                         size_t stride)
{
    size_t width = count < STENCIL ? count : STENCIL;
    for (size_t k = 0; k < count; k += stride) {
        size_t first = k < width / 2 ? 0 : k - width / 2;
        first = first + width > count ? count - width : first;
        double difference[STENCIL], taylor[TABLE_DERIVATIVES] = {0};
        for (size_t i = 0; i < width; i++)
            difference[i] = rows[first + i].area[known];
        for (size_t order = 1; order < width; order++)
            for (size_t i = width - 1; i >= order; i--)
                difference[i] = (difference[i] - difference[i - 1]) /
                                (knot[first + i] - knot[first + i - order]);
        for (size_t i = width; i-- > 0;)
            for (int d = TABLE_DERIVATIVES - 1; d >= 0; d--)
                taylor[d] =
                    taylor[d] * (knot[k] - knot[first + i]) + (d ? taylor[d - 1] : difference[i]);
        for (int d = 1, factorial = 1; known + d < TABLE_DERIVATIVES; factorial *= ++d)
            rows[k].area[known + d] = taylor[d] * factorial;
    }
}

struct response table_instant(double final)
{
    static const struct table_row NOTHING;
    static const double START;
    return (struct response){table_at, &NOTHING, final, RESPONSE_MONOTONE, 1, &START, 0};
}
