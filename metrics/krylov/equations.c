/* Products with G and solutions of (G + sC) x = b. A plain tree takes one pass up and one down;
 * loops and floating capacitors go to the request's solver. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

wb_status wb_krylov_open(struct wb_krylov_model *model)
{
    const wb_circuit *circuit = model->request->circuit;
    for (size_t i = 0; i < circuit->nodes; i++)
        model->conductance[i] = circuit->r[i] > 0 ? 1 / circuit->r[i] : 0;
    wb_charges(circuit, model->final_volts, model->charge);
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

/* Each subtree is a current source beside an admittance Y, and its resistor divides both by
 * 1 + r Y. Until then `divider` holds Y. */
static inline void fold(struct wb_krylov_node *restrict node, double r,
                        struct wb_krylov_node *restrict parent)
{
    for (int k = 0; k < WB_KRYLOV_LANES; k++) {
        double admittance = node->divider[k], divider = 1 / (1 + r * admittance);
        double current = node->x[k] * divider;
        parent->divider[k] += admittance * divider;
        parent->x[k] += current;
        node->divider[k] = divider;
        node->x[k] = r * current;
    }
}

static inline void unfold(struct wb_krylov_node *restrict node,
                          const struct wb_krylov_node *restrict parent)
{
    for (int k = 0; k < WB_KRYLOV_LANES; k++)
        node->x[k] += node->divider[k] * parent->x[k];
}

static void solve_tree(const wb_circuit *circuit, struct wb_krylov_batch batch,
                       struct wb_krylov_node *restrict node)
{
    const int32_t *parent = circuit->parent;
    for (size_t k = batch.count; k < WB_KRYLOV_LANES; k++) {
        batch.s[k] = batch.s[0];
        batch.v[k] = batch.v[0];
    }
    for (size_t i = 0; i < circuit->nodes; i++) {
        const double c = circuit->c[i], *const *v = batch.v, *s = batch.s;
        node[i] = (struct wb_krylov_node){{c * v[0][i], c * v[1][i], c * v[2][i], c * v[3][i]},
                                          {c * s[0], c * s[1], c * s[2], c * s[3]}};
    }
    struct wb_krylov_node source = {0};
    for (size_t i = circuit->nodes; i-- > 0;)
        fold(&node[i], circuit->r[i], parent[i] == WB_SOURCE ? &source : &node[parent[i]]);
    for (size_t i = 0; i < circuit->nodes; i++)
        if (parent[i] != WB_SOURCE)
            unfold(&node[i], &node[parent[i]]);
}

wb_status wb_krylov_solve(struct wb_krylov_model *model, const struct wb_krylov_batch *batch)
{
    const wb_circuit *circuit = model->request->circuit;
    if (!model->factor) {
        solve_tree(circuit, *batch, model->solved);
        return WB_OK;
    }
    const wb_loop_solver *solver = model->request->solver;
    wb_charges(circuit, batch->v[0], model->work);
    wb_status status = solver->refactor(model->factor, batch->s[0]);
    if (!status)
        status = solver->solve(model->factor, model->work, model->work);
    for (size_t i = 0; i < circuit->nodes; i++)
        model->solved[i].x[0] = model->work[i];
    return status;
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
