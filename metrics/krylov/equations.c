/* Products with G and solutions of (G + sC) x = b. A plain tree takes one pass up and one down;
 * loops and floating capacitors go to the request's solver. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

wb_status wb_krylov_open(struct wb_krylov_model *model, const double *final_volts)
{
    const wb_circuit *circuit = model->request->circuit;
    for (size_t i = 0; i < circuit->nodes; i++)
        model->conductance[i] = circuit->r[i] > 0 ? 1 / circuit->r[i] : 0;
    wb_charges(circuit, final_volts, model->charge);
    for (size_t i = circuit->nodes; i < model->length; i++)
        model->charge[i] = model->work[i] = 0;
    if (circuit->loops == 0 && circuit->couplings == 0)
        return WB_OK;
    const wb_loop_solver *solver = model->request->solver;
    return solver ? solver->factor(circuit, 0, &model->factor) : WB_NEEDS_SOLVER;
}

void wb_krylov_close(struct wb_krylov_model *model)
{
    if (model->factor)
        model->request->solver->release(model->factor);
    model->factor = NULL;
}

/* Each subtree is a current source beside an admittance Y, which r divides by 1 + r Y. */
static void solve_tree(const wb_circuit *circuit, double s, double *restrict x,
                       double *restrict work)
{
    const int32_t *parent = circuit->parent;
    const double *r = circuit->r;
    for (size_t i = 0; i < circuit->nodes; i++)
        work[i] = s * circuit->c[i];
    for (size_t i = circuit->nodes; i-- > 0;) {
        double admittance = work[i], divider = 1 / (1 + r[i] * admittance);
        work[i] = divider;
        x[i] *= divider;
        if (parent[i] != WB_SOURCE) {
            work[parent[i]] += admittance * divider;
            x[parent[i]] += x[i];
        }
    }
    for (size_t i = 0; i < circuit->nodes; i++)
        x[i] = r[i] * x[i] + (parent[i] == WB_SOURCE ? 0 : work[i] * x[parent[i]]);
}

wb_status wb_krylov_solve(struct wb_krylov_model *model, double s, double *x)
{
    if (!model->factor) {
        solve_tree(model->request->circuit, s, x, model->work);
        return WB_OK;
    }
    const wb_loop_solver *solver = model->request->solver;
    wb_status status = solver->refactor(model->factor, s);
    return status ? status : solver->solve(model->factor, x, x);
}

void wb_krylov_currents(const struct wb_krylov_model *model, const double *restrict volts,
                        double *restrict current)
{
    const wb_circuit *circuit = model->request->circuit;
    const int32_t *parent = circuit->parent;
    const double *conductance = model->conductance;
    for (size_t i = 0; i < circuit->nodes; i++) {
        if (parent[i] == WB_SOURCE) {
            current[i] = conductance[i] * volts[i];
            continue;
        }
        double flow = conductance[i] * (volts[i] - volts[parent[i]]);
        current[i] = flow;
        current[parent[i]] -= flow;
    }
    for (size_t k = 0; k < circuit->loops; k++) {
        int32_t from = circuit->loop_from[k], to = circuit->loop_to[k];
        double flow = circuit->loop_r[k] > 0 ? (volts[from] - volts[to]) / circuit->loop_r[k] : 0;
        current[from] += flow;
        current[to] -= flow;
    }
}
