// The shared library from C++: every metric that applies to a net with a loop.
//
//     c++ -Imetrics testcases/examples/from_cpp.cpp -Lbuild -lwirebench
#include <wirebench.h>

#include <cmath>
#include <cstdio>
#include <vector>

int main()
{
    // A 100 ohm driver, then two 200 ohm resistors in parallel, into 1 pF: one pole at 200 ps.
    const int32_t parent[] = {WB_SOURCE, 0}, driver = 0, sink = 1;
    const double r[] = {100, 200}, c[] = {0, 1e-12}, step = 0;
    wb_circuit circuit{};
    circuit.nodes = 2;
    circuit.parent = parent;
    circuit.r = r;
    circuit.c = c;
    circuit.loops = 1;
    circuit.loop_from = &driver;
    circuit.loop_to = &sink;
    circuit.loop_r = &r[1];

    std::vector<const wb_metric *> metrics(wb_metric_count());
    for (size_t k = 0; k < metrics.size(); k++)
        metrics[k] = wb_metric_at(k);
    wb_request request{};
    request.circuit = &circuit;
    request.sinks = 1;
    request.sink = &sink;
    request.metrics = metrics.data();
    request.metric_count = metrics.size();
    request.solver = &wb_sparse_solver;

    std::vector<char> workspace(wb_workspace_bytes(&request));
    const wb_analysis *analysis = nullptr;
    if (wb_analyse(&request, workspace.data(), workspace.size(), &analysis) != WB_OK)
        return 1;
    wb_estimate out{};
    for (const wb_metric *metric : metrics)
        if (wb_evaluate(metric, analysis, &step, 1, &out) == WB_OK && out.status[WB_DELAY] == WB_OK)
            std::printf("%-14s %6.1f ps\n", metric->name, out.value[WB_DELAY] * 1e12);

    wb_evaluate(&wb_d2m, analysis, &step, 1, &out);
    return std::fabs(out.value[WB_DELAY] / (200e-12 * std::log(2.0)) - 1) < 1e-9 ? 0 : 1;
}
