/* iSTA's effective capacitance metric: Elmore's sum, with each edge's resistance charging only the
 * effective capacitance of the subtree below it. From that subtree's pi model,
 *
 *     Ceff(j) = C_near + C_far (1 - exp(-mu(j) / (R C_far))) */
#include "metrics/core/metric.h"
#include "metrics/core/pi_model.h"

struct node {
    struct wb_admittance below;
    double delay;
};

static size_t workspace_bytes(const wb_metric *self, const wb_request *request)
{
    (void)self;
    return request->circuit->nodes * sizeof(struct node);
}

/* Y/(1 + rY), to three terms. */
static void add_through(struct wb_admittance *sum, struct wb_admittance y, double r)
{
    double tau = r * y.y1;
    sum->y1 += y.y1;
    sum->y2 += y.y2 - tau * y.y1;
    sum->y3 += y.y3 - 2 * tau * y.y2 + tau * tau * y.y1;
}

static double effective_capacitance(struct wb_admittance y, double elmore)
{
    wb_pi pi = wb_pi_of(y);
    return pi.c_near - (pi.c_far > 0 ? pi.c_far * expm1(-elmore / (pi.r * pi.c_far)) : 0);
}

static wb_status prepare(const wb_metric *self, const wb_analysis *analysis, void *workspace)
{
    (void)self;
    const wb_circuit *circuit = analysis->request.circuit;
    if (circuit->loops > 0 || circuit->couplings > 0)
        return WB_ONLY_TREE;
    const int32_t *parent = circuit->parent;
    const double *m1 = analysis->moments + circuit->nodes;
    struct node *node = workspace;
    for (size_t i = 0; i < circuit->nodes; i++)
        node[i].below = (struct wb_admittance){.y1 = circuit->c[i]};
    for (size_t i = circuit->nodes - 1; i > 0; i--)
        if (parent[i] != WB_SOURCE)
            add_through(&node[parent[i]].below, node[i].below, circuit->r[i]);
    for (size_t i = 0; i < circuit->nodes; i++)
        node[i].delay = (parent[i] == WB_SOURCE ? 0 : node[parent[i]].delay) +
                        circuit->r[i] * effective_capacitance(node[i].below, -m1[i]);
    return WB_OK;
}

static void estimate(const wb_metric *self, const wb_sink *sink, const wb_stimulus *stimulus,
                     wb_estimate *out)
{
    const struct node *node = wb_prepared(self, sink->analysis);
    wb_set_delay_at_50(out, stimulus, node[sink->node].delay);
}

const wb_metric wb_ecm = {
    .name = "ecm",
    .formula = "delay = sum over the path of R Ceff, from each subtree's pi model",
    .source = "iSTA's option (its paper not consulted)",
    .applies = "RC trees without floating capacitors; 50% only",
    .quantities = WB_GIVES(WB_DELAY),
    .nets = WB_FOR_RC,
    .estimate = estimate,
    .workspace_bytes = workspace_bytes,
    .prepare = prepare,
};
