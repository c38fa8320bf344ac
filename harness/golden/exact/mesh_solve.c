/* The elimination's arithmetic. Every loop over lanes is one that a compiler vectorises. */
#include "harness/golden/exact/mesh.h"

static inline void set_admittance(struct lanes *restrict y, struct admittance of,
                                  const struct lanes *restrict s)
{
    for (int k = 0; k < LANES; k++) {
        y->re[k] = of.g + of.c * s->re[k];
        y->im[k] = of.c * s->im[k];
    }
}

static inline void add(struct lanes *restrict sum, const struct lanes *restrict y)
{
    for (int k = 0; k < LANES; k++) {
        sum->re[k] += y->re[k];
        sum->im[k] += y->im[k];
    }
}

static inline void add_product(struct lanes *restrict sum, const struct lanes *restrict a,
                               const struct lanes *restrict b)
{
    for (int k = 0; k < LANES; k++) {
        sum->re[k] += a->re[k] * b->re[k] - a->im[k] * b->im[k];
        sum->im[k] += a->re[k] * b->im[k] + a->im[k] * b->re[k];
    }
}

static inline void multiply(struct lanes *restrict a, const struct lanes *restrict b)
{
    for (int k = 0; k < LANES; k++) {
        double re = a->re[k] * b->re[k] - a->im[k] * b->im[k];
        a->im[k] = a->re[k] * b->im[k] + a->im[k] * b->re[k];
        a->re[k] = re;
    }
}

static inline void invert(struct lanes *y)
{
    for (int k = 0; k < LANES; k++) {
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
        const int32_t end = mesh->start[j + 1];
        struct lanes shunt = mesh->pivot[j], *pivot = &mesh->pivot[j];
        for (int32_t k = mesh->start[j]; k < end; k++)
            add(pivot, &mesh->ratio[k]);
        invert(pivot);
        for (int32_t k = mesh->start[j]; k < end; k++) {
            multiply(&mesh->ratio[k], pivot);
            add_product(&mesh->pivot[mesh->neighbour[k]], &mesh->ratio[k], &shunt);
            fill(mesh, k, end);
        }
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
