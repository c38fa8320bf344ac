/* The model is for trees, and a loop is never cut to suit it. But the victim's first moments do not
 * depend on any aggressor's resistors, so the baselines outlast a loop in an aggressor. */
#include "harness/noise/model.h"

#include <string.h>

bool model_fit(const struct cluster *cluster, struct arena *arena, struct model *model)
{
    wb_circuit trees = cluster->circuit;
    trees.loops = cluster->member[0].net->net.loops;
    const size_t bytes = wb_coupled_bytes(&trees), count = cluster->sinks * cluster->sources;
    void *workspace = arena_take(arena, bytes, 1);
    model->transfer = ARENA_NEW(arena, wb_transfer, count);
    if (!workspace || !model->transfer)
        return false;

    wb_coupled *coupled;
    model->poles = model->moments = wb_coupled_analyse(&trees, workspace, bytes, &coupled);
    if (coupled)
        model->poles =
            wb_coupled_transfers(coupled, cluster->sink, cluster->sinks, model->transfer);
    if (cluster->circuit.loops > 0)
        model->poles = WB_ONLY_TREE;
    for (size_t i = 0; model->poles && i < count; i++)
        model->transfer[i] = (wb_transfer){.m1 = model->transfer[i].m1};
    return true;
}

static size_t source_of(const struct cluster *cluster, int32_t node)
{
    size_t source = cluster->sources - 1;
    while (cluster->member[source].root > node)
        source--;
    return source;
}

/* Eq. 9 is exact once each capacitor between two aggressors is grounded at both of its ends. */
bool model_fit_as_printed(const struct cluster *cluster, struct arena *arena, struct model *model)
{
    const wb_circuit *circuit = &cluster->circuit;
    double *c = arena_take(arena, circuit->nodes, sizeof *c);
    double *coupling = arena_take(arena, circuit->couplings, sizeof *coupling);
    if (!c || !coupling)
        return false;
    memcpy(c, circuit->c, circuit->nodes * sizeof *c);
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        size_t first = source_of(cluster, from), second = source_of(cluster, to);
        coupling[k] = circuit->coupling_c[k];
        if (first != 0 && second != 0 && first != second) {
            c[from] += coupling[k];
            c[to] += coupling[k];
            coupling[k] = 0;
        }
    }
    struct cluster grounded = *cluster;
    grounded.circuit.c = c;
    grounded.circuit.coupling_c = coupling;
    return model_fit(&grounded, arena, model);
}

wb_crosstalk model_crosstalk(const struct model *model, const struct scenarios *scenarios,
                             size_t scenario, size_t sink)
{
    const size_t sources = scenarios->sources;
    return (wb_crosstalk){sources, model->transfer + sink * sources,
                          scenarios->drive + scenario * sources};
}
