/* From netgen's model of a net to libwirebench's. */
#include "harness/run/study.h"

#include <string.h>

bool drive_net(const struct net *net, double rd, struct arena *arena, struct driven_net *driven)
{
    double *r = arena_take(arena, net->nodes, sizeof *r);
    int32_t *sink = arena_take(arena, net->sinks, sizeof *sink);
    if (!r || !sink)
        return false;
    memcpy(r, net->r, net->nodes * sizeof *r);
    r[0] = rd;
    for (size_t i = 0; i < net->sinks; i++)
        sink[i] = net->sink[i].node;
    *driven = (struct driven_net){
        .circuit = {.nodes = net->nodes,
                    .parent = net->parent,
                    .r = r,
                    .l = net->l,
                    .c = net->c,
                    .loops = net->loops,
                    .loop_from = net->loop_from,
                    .loop_to = net->loop_to,
                    .loop_r = net->loop_r,
                    .loop_l = net->loop_l,
                    .couplings = net->bridges,
                    .coupling_from = net->bridge_from,
                    .coupling_to = net->bridge_to,
                    .coupling_c = net->bridge_c},
        .is_line = net->kind == NET_DISTRIBUTED,
        .sinks = net->sinks,
        .sink = sink,
    };
    if (driven->is_line)
        driven->line = (wb_line){rd, net->r[1], net->l ? net->l[1] : 0, net->line_c, net->c[1]};
    return true;
}

struct golden_subject driven_subject(const struct driven_net *driven)
{
    return (struct golden_subject){
        .circuit = driven->is_line ? NULL : &driven->circuit,
        .line = driven->is_line ? &driven->line : NULL,
        .probes = driven->sinks,
        .probe = driven->sink,
    };
}

wb_status driven_analyse(const struct driven_net *driven, wb_request request, struct arena *arena,
                         const wb_analysis **analysis)
{
    request.circuit = driven->is_line ? NULL : &driven->circuit;
    request.line = driven->is_line ? &driven->line : NULL;
    request.sinks = driven->sinks;
    request.sink = driven->sink;
    request.solver = &wb_sparse_solver;
    size_t bytes = wb_workspace_bytes(&request);
    void *workspace = arena_take(arena, bytes, 1);
    return workspace ? wb_analyse(&request, workspace, bytes, analysis) : WB_NO_MEMORY;
}
