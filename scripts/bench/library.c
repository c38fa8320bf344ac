/* What the library costs, in CPU time, on random trees. Each figure is the best of several runs. */
#include "metrics/wirebench.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { POOL = 14000, RUNS = 25, SMALL = 14, LARGE = 1000, SINKS = 2, MOST_METRICS = 64 };

/* Many trees of one size, end to end, so that no branch predictor learns them. */
struct bench {
    size_t nodes;
    int32_t parent[POOL];
    double r[POOL], c[POOL];
    const wb_metric *metrics[MOST_METRICS];
    size_t metric_count;
    double moments[3 * LARGE], delay[LARGE], slew[LARGE];
    char workspace[1 << 20];
};

typedef wb_status work(struct bench *bench, const wb_circuit *tree);

static void grow_trees(struct bench *bench, size_t nodes)
{
    unsigned short seed[3] = {1, 2, 3};
    bench->nodes = nodes;
    for (size_t k = 0; k < POOL; k++) {
        int32_t i = (int32_t)(k % nodes);
        bench->parent[k] = i == 0 || erand48(seed) < 0.8 ? i - 1 : (int32_t)(erand48(seed) * i);
        bench->r[k] = i == 0 ? 100 : 1 + 30 * erand48(seed);
        bench->c[k] = 2e-15 * erand48(seed);
    }
}

static double cpu_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static double ns_a_tree(struct bench *bench, work *task)
{
    const size_t trees = POOL / bench->nodes;
    double best = 0;
    for (int run = 0; run < RUNS; run++) {
        double start = cpu_ns();
        for (size_t k = 0; k < POOL; k += bench->nodes) {
            wb_circuit tree = {.nodes = bench->nodes,
                               .parent = bench->parent + k,
                               .r = bench->r + k,
                               .c = bench->c + k};
            if (task(bench, &tree) != WB_OK)
                exit(EXIT_FAILURE);
        }
        double time = cpu_ns() - start;
        best = run == 0 || time < best ? time : best;
    }
    return best / (double)trees;
}

static wb_status elmore_alone(struct bench *bench, const wb_circuit *tree)
{
    wb_status status = wb_tree_moments(tree, 1, bench->moments, NULL);
    wb_elmore_delays(tree->nodes, bench->moments + tree->nodes, bench->delay);
    return status;
}

static wb_status d2m_and_s2m(struct bench *bench, const wb_circuit *tree)
{
    const double *m1 = bench->moments + tree->nodes, *m2 = m1 + tree->nodes;
    wb_status status = wb_tree_moments(tree, 2, bench->moments, NULL);
    wb_d2m_and_scaled_s2m(tree->nodes, m1, m2, bench->delay, bench->slew);
    return status;
}

static wb_status analyse_and_evaluate(struct bench *bench, const wb_circuit *tree)
{
    const int32_t sinks[SINKS] = {SMALL / 2, SMALL - 1};
    const double step = 0;
    const wb_request request = {.circuit = tree,
                                .sinks = SINKS,
                                .sink = sinks,
                                .metrics = bench->metrics,
                                .metric_count = bench->metric_count};
    const wb_analysis *analysis;
    wb_estimate out[SINKS];
    wb_status status = wb_analyse(&request, bench->workspace, sizeof bench->workspace, &analysis);
    for (size_t m = 0; status == WB_OK && m < bench->metric_count; m++)
        status = wb_evaluate(bench->metrics[m], analysis, &step, 1, out);
    return status;
}

static void compare_with_elmore(struct bench *bench, size_t nodes)
{
    grow_trees(bench, nodes);
    double both = ns_a_tree(bench, d2m_and_s2m), elmore = ns_a_tree(bench, elmore_alone);
    printf("D2M and scaled S2M against Elmore, every node of %zu | %.1f ns a node | %.1f ns a node "
           "| %.2f | at most 2.5\n",
           nodes, both / (double)nodes, elmore / (double)nodes, both / elmore);
}

static void time_metric_sets(struct bench *bench)
{
    grow_trees(bench, SMALL);
    double elmore = ns_a_tree(bench, elmore_alone);
    bench->metrics[0] = &wb_elmore;
    bench->metrics[1] = &wb_d2m;
    bench->metrics[2] = &wb_scaled_s2m;
    bench->metric_count = 3;
    double three = ns_a_tree(bench, analyse_and_evaluate);
    printf("Three default metrics against plain Elmore, %d nodes and %d sinks | %.0f ns a net | "
           "%.0f ns a net | %.1f | none\n",
           SMALL, SINKS, three, elmore, three / elmore);

    bench->metric_count = 0;
    for (size_t k = 0; k < wb_metric_count() && k < MOST_METRICS; k++)
        if (wb_metric_at(k)->nets & WB_FOR_RC)
            bench->metrics[bench->metric_count++] = wb_metric_at(k);
    double all = ns_a_tree(bench, analyse_and_evaluate);
    printf(
        "All %zu RC metrics against those three | %.2f us a sink | %.2f us a sink | %.0f | none\n",
        bench->metric_count, all / SINKS / 1e3, three / SINKS / 1e3, all / three);
}

int main(void)
{
    static struct bench bench;
    compare_with_elmore(&bench, SMALL);
    compare_with_elmore(&bench, LARGE);
    time_metric_sets(&bench);
    return EXIT_SUCCESS;
}
