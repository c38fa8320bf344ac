/* The elimination's arithmetic. Every loop over lanes is one that a compiler vectorises. */
#include "harness/golden/exact/mesh.h"

/* Unrolled once it is vectorised. */
#define EACH_LANE(k) _Pragma("GCC unroll 4") for (int(k) = 0; (k) < LANES; (k)++)

static inline void set_admittance(struct lanes *restrict y, struct admittance of,
                                  const struct lanes *restrict s)
{
    EACH_LANE(k)
    {
        y->re[k] = of.g + of.c * s->re[k];
        y->im[k] = of.c * s->im[k];
    }
}

static inline void add(struct lanes *restrict sum, const struct lanes *restrict y)
{
    EACH_LANE(k)
    {
        sum->re[k] += y->re[k];
        sum->im[k] += y->im[k];
    }
}

static inline void add_product(struct lanes *restrict sum, const struct lanes *restrict a,
                               const struct lanes *restrict b)
{
    EACH_LANE(k)
    {
        sum->re[k] += a->re[k] * b->re[k] - a->im[k] * b->im[k];
        sum->im[k] += a->re[k] * b->im[k] + a->im[k] * b->re[k];
    }
}

static inline void multiply(struct lanes *restrict a, const struct lanes *restrict b)
{
    EACH_LANE(k)
    {
        double re = a->re[k] * b->re[k] - a->im[k] * b->im[k];
        a->im[k] = a->re[k] * b->im[k] + a->im[k] * b->re[k];
        a->re[k] = re;
    }
}

static inline void invert(struct lanes *y)
{
    EACH_LANE(k)
    {
        double scale = 1 / (y->re[k] * y->re[k] + y->im[k] * y->im[k]);
        y->re[k] *= scale;
        y->im[k] *= -scale;
    }
}

/* Joins the far end of one of a row's branches to the far ends of those after it. */
static void fill(struct mesh *mesh, int32_t branch, int32_t end)
{
    int32_t k = mesh->start[mesh->neighbour[branch]];
    for (int32_t other = branch + 1; other < end; other++) {
        while (mesh->neighbour[k] != mesh->neighbour[other])
            k++;
        add_product(&mesh->ratio[k], &mesh->ratio[branch], &mesh->ratio[other]);
    }
}

static void eliminate(struct mesh *mesh, int32_t row)
{
    const int32_t end = mesh->start[row + 1];
    struct lanes shunt = mesh->pivot[row], *pivot = &mesh->pivot[row];
    for (int32_t k = mesh->start[row]; k < end; k++)
        add(pivot, &mesh->ratio[k]);
    invert(pivot);
    for (int32_t k = mesh->start[row]; k < end; k++) {
        multiply(&mesh->ratio[k], pivot);
        add_product(&mesh->pivot[mesh->neighbour[k]], &mesh->ratio[k], &shunt);
        fill(mesh, k, end);
    }
}

/* The same in one pass, for a row with one branch, as a tree's rows have. */
static inline void eliminate_leaf(struct lanes *restrict pivot, struct lanes *restrict ratio,
                                  struct lanes *restrict neighbour)
{
    EACH_LANE(k)
    {
        double shunt_re = pivot->re[k], shunt_im = pivot->im[k];
        double re = shunt_re + ratio->re[k], im = shunt_im + ratio->im[k];
        double scale = 1 / (re * re + im * im);
        double share_re = (ratio->re[k] * re + ratio->im[k] * im) * scale;
        double share_im = (ratio->im[k] * re - ratio->re[k] * im) * scale;
        neighbour->re[k] += share_re * shunt_re - share_im * shunt_im;
        neighbour->im[k] += share_re * shunt_im + share_im * shunt_re;
        pivot->re[k] = re * scale;
        pivot->im[k] = -im * scale;
        ratio->re[k] = share_re;
        ratio->im[k] = share_im;
    }
}

/* Until its row is eliminated, `pivot` holds the shunt and `ratio` the branches. Afterwards they
 * hold one over the row's whole admittance, and each branch's share of it. */
void mesh_factor(struct mesh *mesh, const struct lanes *s)
{
    mesh->s = *s;
    for (int32_t j = 0; j < mesh->rows; j++)
        set_admittance(&mesh->pivot[j], mesh->shunt[j], s);
    for (int32_t k = 0; k < mesh->start[mesh->rows]; k++)
        set_admittance(&mesh->ratio[k], mesh->branch[k], s);
    for (int32_t j = 0; j < mesh->rows; j++) {
        const int32_t first = mesh->start[j];
        if (mesh->start[j + 1] == first + 1)
            eliminate_leaf(&mesh->pivot[j], &mesh->ratio[first],
                           &mesh->pivot[mesh->neighbour[first]]);
        else
            eliminate(mesh, j);
    }
}

void mesh_solve(struct mesh *mesh, size_t source)
{
    const struct admittance *drive = mesh->drive + source * mesh->rows;
    struct lanes *volts = mesh->volts;
    for (int32_t j = 0; j < mesh->rows; j++)
        set_admittance(&volts[j], drive[j], &mesh->s);
    for (int32_t j = 0; j < mesh->rows; j++)
        for (int32_t k = mesh->start[j]; k < mesh->start[j + 1]; k++)
            add_product(&volts[mesh->neighbour[k]], &mesh->ratio[k], &volts[j]);
    for (int32_t j = mesh->rows; j-- > 0;) {
        multiply(&volts[j], &mesh->pivot[j]);
        for (int32_t k = mesh->start[j]; k < mesh->start[j + 1]; k++)
            add_product(&volts[j], &mesh->ratio[k], &volts[mesh->neighbour[k]]);
    }
}
