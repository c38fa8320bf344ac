/* Products with G and solutions of (G + sC) x = b. A plain tree takes one pass up and one down;
 * loops and floating capacitors go to the request's solver. */
#include "metrics/core/moments.h"
#include "metrics/krylov/model.h"

#include <math.h>

/* Of a node's resistance to its source. The rounding error across a smaller resistor would outweigh
 * the true voltages in the G-norm. */
static const double NEGLIGIBLE = 1e-9;

/* Each node's resistance to its source, or no more than that where there are loops. */
static void find_reach(const wb_analysis *analysis, double *reach)
{
    const wb_circuit *circuit = &analysis->circuit;
    const double *m1 = analysis->moments + circuit->nodes;
    const double c_total = analysis->request.sinks ? analysis->sinks->c_total : 0;
    for (size_t i = 0; i < circuit->nodes; i++) {
        int32_t parent = circuit->parent[i];
        if (circuit->loops)
            reach[i] = c_total > 0 ? fabs(m1[i]) / c_total : 0;
        else
            reach[i] = circuit->r[i] + (parent == WB_SOURCE ? 0 : reach[parent]);
    }
}

static void copy_circuit(struct wb_krylov_model *model, const wb_analysis *analysis)
{
    const wb_circuit *given = &analysis->circuit;
    double *reach = model->work;
    find_reach(analysis, reach);
    for (size_t i = 0; i < given->nodes; i++) {
        bool is_short = given->r[i] <= NEGLIGIBLE * reach[i];
        model->r[i] = is_short ? 0 : given->r[i];
        model->conductance[i] = is_short ? 0 : 1 / given->r[i];
    }
    for (size_t k = 0; k < given->loops; k++) {
        bool is_short = given->loop_r[k] <= NEGLIGIBLE * reach[given->loop_to[k]];
        model->loop_r[k] = is_short ? 0 : given->loop_r[k];
    }
    model->circuit = *given;
    model->circuit.r = model->r;
    model->circuit.loop_r = model->loop_r;
}

wb_status wb_krylov_open(struct wb_krylov_model *model, const wb_analysis *analysis)
{
    const wb_circuit *circuit = &model->circuit;
    copy_circuit(model, analysis);
    model->final_volts = analysis->moments;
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
    const wb_circuit *circuit = &model->circuit;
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
    const wb_circuit *circuit = &model->circuit;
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
