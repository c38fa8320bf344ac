/* Two threads share a circuit and one finished analysis, and each has a workspace of its own. They
 * must get the answers that one thread got alone. `make test-library` runs this under
 * ThreadSanitizer, linked with the archive and -lm alone. */
#include <wirebench.h>

#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

enum { NODES = 31, METRICS = 3, THREADS = 2, ROUNDS = 50 };

static const wb_metric *const CHOSEN[METRICS] = {&wb_d2m, &wb_scaled_s2m, &wb_krylov};

/* Threads only read this. */
struct shared {
    wb_request request;
    const wb_analysis *analysis;
    double checksum;
};

/* The sum of every value; NaN if anything failed. */
static double checksum(const wb_analysis *analysis)
{
    const double ramp = 10e-12;
    double sum = 0, moments[3 * NODES];
    wb_status status = wb_tree_moments(wb_analysis_request(analysis)->circuit, 2, moments, NULL);
    for (int m = 0; status == WB_OK && m < METRICS; m++) {
        wb_estimate out[NODES];
        status = wb_evaluate(CHOSEN[m], analysis, &ramp, 1, out);
        for (int i = 0; status == WB_OK && i < NODES; i++)
            sum += out[i].value[WB_SLEW] - moments[NODES + i];
    }
    return status == WB_OK ? sum : NAN;
}

/* Returns its argument if all went well. */
static void *work(void *argument)
{
    const struct shared *shared = argument;
    size_t bytes = wb_workspace_bytes(&shared->request);
    void *workspace = malloc(bytes);
    bool same = true;
    for (int round = 0; same && round < ROUNDS; round++) {
        const wb_analysis *own;
        same = wb_analyse(&shared->request, workspace, bytes, &own) == WB_OK &&
               checksum(own) == shared->checksum && checksum(shared->analysis) == shared->checksum;
    }
    free(workspace);
    return same ? argument : NULL;
}

static bool threads_agree(struct shared *shared)
{
    pthread_t thread[THREADS];
    int started = 0, agreed = 0;
    while (started < THREADS && pthread_create(&thread[started], NULL, work, shared) == 0)
        started++;
    for (int k = 0; k < started; k++) {
        void *result;
        agreed += pthread_join(thread[k], &result) == 0 && result;
    }
    return agreed == THREADS;
}

int main(void)
{
    int32_t parent[NODES], sink[NODES];
    double r[NODES], c[NODES];
    for (int32_t i = 0; i < NODES; i++) {
        parent[i] = i == 0 ? WB_SOURCE : (i - 1) / 2;
        sink[i] = i;
        r[i] = 20 + i;
        c[i] = 5e-15;
    }
    const wb_circuit tree = {.nodes = NODES, .parent = parent, .r = r, .c = c};
    struct shared shared = {.request = {.circuit = &tree,
                                        .sinks = NODES,
                                        .sink = sink,
                                        .metrics = CHOSEN,
                                        .metric_count = METRICS}};
    size_t bytes = wb_workspace_bytes(&shared.request);
    void *workspace = malloc(bytes);
    bool passed = wb_analyse(&shared.request, workspace, bytes, &shared.analysis) == WB_OK;
    if (passed) {
        shared.checksum = checksum(shared.analysis);
        passed = threads_agree(&shared);
    }
    free(workspace);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
