/* C_far = y2^2/y3, C_near = y1 - C_far and R = -y3^2/y2^3 match three terms of the admittance.
 * A circuit driven straight from its source has y_{p+1} = m0' C m_p. */
#include "metrics/core/pi_model.h"

#include "metrics/core/moments.h"

#include <math.h>
#include <string.h>

wb_pi wb_pi_of(struct wb_admittance y)
{
    if (!(y.y2 < 0 && y.y3 > 0)) /* no capacitance lies behind any resistance */
        return (wb_pi){.c_near = y.y1};
    double time_constant = -y.y3 / y.y2;
    double c_far = -y.y2 / time_constant;
    return (wb_pi){.c_near = fmax(y.y1 - c_far, 0), .r = time_constant / c_far, .c_far = c_far};
}

wb_pi wb_line_pi(const wb_line *line)
{
    double r = line->r, c = line->c, load = line->load;
    return wb_pi_of((struct wb_admittance){
        .y1 = c + load,
        .y2 = -r * (c * c / 3 + load * (c + load)),
        .y3 = r * r * (2 * c * c * c / 15 + load * (2 * c * c / 3 + load * (4 * c / 3 + load)))});
}

static double dot(const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

wb_status wb_circuit_pi(const wb_circuit *circuit, const wb_loop_solver *solver, const double *m0,
                        double *scratch, wb_pi *pi)
{
    const size_t nodes = circuit->nodes;
    double *moments = scratch, *r = scratch + 2 * nodes, *charge = scratch + 3 * nodes;
    memcpy(moments, m0, nodes * sizeof *m0);
    memcpy(r, circuit->r, nodes * sizeof *r);
    r[0] = 0;
    wb_circuit load = *circuit;
    load.r = r;
    load.l = load.loop_l = NULL;
    wb_status status = wb_circuit_moments(&load, solver, 1, moments, NULL);
    if (status)
        return status;

    /* By symmetry, m0' C m2 = m1' C m1. */
    const double *m1 = moments + nodes;
    struct wb_admittance y;
    wb_charges(&load, m0, charge);
    y.y1 = dot(m0, charge, nodes);
    y.y2 = dot(m1, charge, nodes);
    wb_charges(&load, m1, charge);
    y.y3 = dot(m1, charge, nodes);
    *pi = wb_pi_of(y);
    return WB_OK;
}
