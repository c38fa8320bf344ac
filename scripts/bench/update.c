/* What wb_coupled_update saves: the CPU time to change some values and read one sink's transfer
 * functions, against analysing the circuit afresh. The last lines are where it saves least. */
#include "metrics/wirebench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST_NODES = 2000, MOST_SOURCES = 9, COUPLINGS_PER_AGGRESSOR = 20, TRIALS = 5 };
enum { CHANGE_POOL = 8192, BRANCH_LENGTH = 10 };
static const double TRIAL_SECONDS = 0.05;

struct bench {
    const char *name;
    size_t nodes, sources; /* `nodes` in each tree */
    size_t branch_length, changes;
    size_t changed_nodes; /* the changes fall on the first so many */
};

struct subject {
    int32_t parent[MOST_NODES], from[MOST_NODES], to[MOST_NODES], sink;
    double r[MOST_NODES], c[MOST_NODES], coupling[MOST_NODES], moments[3 * MOST_NODES];
    wb_circuit circuit;
    wb_change pool[CHANGE_POOL];
    size_t changes, next_change, bytes;
    void *workspace;
    wb_coupled *coupled;
    wb_transfer transfer[MOST_SOURCES];
};

static void require(wb_status status)
{
    if (status != WB_OK) {
        fprintf(stderr, "update: %s\n", wb_status_message(status));
        exit(1);
    }
}

/* Each branch starts from a random earlier node of its tree. */
static void make_subject(const struct bench *bench, struct subject *s)
{
    unsigned short seed[3] = {1, 2, 3};
    const size_t nodes = bench->nodes * bench->sources;
    const size_t couplings = (bench->sources - 1) * COUPLINGS_PER_AGGRESSOR;
    for (size_t k = 0; k < nodes; k++) {
        size_t place = k % bench->nodes;
        size_t back = place && place % bench->branch_length == 0 ? nrand48(seed) % place : 0;
        s->parent[k] = place == 0 ? WB_SOURCE : (int32_t)(k - 1 - back);
        s->r[k] = 1 + 20 * erand48(seed);
        s->c[k] = 1e-15 * (0.1 + erand48(seed));
    }
    for (size_t k = 0; k < couplings; k++) {
        size_t aggressor = 1 + k / COUPLINGS_PER_AGGRESSOR;
        s->from[k] = (int32_t)(nrand48(seed) % bench->nodes);
        s->to[k] = (int32_t)(aggressor * bench->nodes + nrand48(seed) % bench->nodes);
        s->coupling[k] = 1e-15 * erand48(seed);
    }
    for (size_t k = 0; k < CHANGE_POOL; k++)
        s->pool[k] =
            (wb_change){k % 2 ? WB_RESISTOR : WB_CAPACITOR, nrand48(seed) % bench->changed_nodes,
                        (k % 2 ? 10 : 1e-15) * (0.1 + erand48(seed))};
    s->circuit = (wb_circuit){.nodes = nodes,
                              .parent = s->parent,
                              .r = s->r,
                              .c = s->c,
                              .couplings = couplings,
                              .coupling_from = s->from,
                              .coupling_to = s->to,
                              .coupling_c = s->coupling};
    s->sink = (int32_t)bench->nodes - 1;
    s->changes = bench->changes;
    s->bytes = wb_coupled_bytes(&s->circuit);
    s->workspace = malloc(s->bytes);
}

static void analyse_afresh(struct subject *s)
{
    require(wb_coupled_analyse(&s->circuit, s->workspace, s->bytes, &s->coupled));
    require(wb_coupled_transfers(s->coupled, &s->sink, 1, s->transfer));
}

/* The quickest fresh computation that the library has for one tree. */
static void find_moments(struct subject *s)
{
    require(wb_tree_moments(&s->circuit, 2, s->moments, NULL));
}

static void update(struct subject *s)
{
    s->next_change = (s->next_change + s->changes) % (CHANGE_POOL - s->changes);
    require(wb_coupled_update(s->coupled, s->pool + s->next_change, s->changes));
    require(wb_coupled_transfers(s->coupled, &s->sink, 1, s->transfer));
}

static double microseconds(void (*work)(struct subject *), struct subject *subject)
{
    enum { CALLS_PER_LOOK = 100 };
    double best = INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
        double spent = 0, calls = 0;
        for (clock_t start = clock(); spent < TRIAL_SECONDS; calls += CALLS_PER_LOOK) {
            for (int i = 0; i < CALLS_PER_LOOK; i++)
                work(subject);
            spent = (double)(clock() - start) / CLOCKS_PER_SEC;
        }
        best = fmin(best, 1e6 * spent / calls);
    }
    return best;
}

int main(void)
{
    static const struct bench BENCHES[] = {
        {"1 change, 1,000-node tree", 1000, 1, BRANCH_LENGTH, 1, 1000},
        {"10 changes, 1,000-node tree", 1000, 1, BRANCH_LENGTH, 10, 1000},
        {"1 change to the victim, 9 coupled 200-node trees", 200, 9, BRANCH_LENGTH, 1, 200},
        {"1 change anywhere, 9 coupled 200-node trees", 200, 9, BRANCH_LENGTH, 1, 1800},
        {"10 changes anywhere, 9 coupled 200-node trees", 200, 9, BRANCH_LENGTH, 10, 1800},
        {"1,000 changes, 1,000-node tree", 1000, 1, BRANCH_LENGTH, 1000, 1000},
        {"1 change, 1,000-node chain", 1000, 1, 1000, 1, 1000},
    };
    static struct subject subject;
    for (size_t i = 0; i < sizeof BENCHES / sizeof *BENCHES; i++) {
        const struct bench *bench = &BENCHES[i];
        make_subject(bench, &subject);
        double fresh = microseconds(analyse_afresh, &subject),
               ours = microseconds(update, &subject);
        printf("update: %s | %.2f us | %.1f us afresh | %.1fx |\n", bench->name, ours, fresh,
               fresh / ours);
        if (bench->sources == 1 && bench->changes == 1) {
            double plain = microseconds(find_moments, &subject);
            printf("update: the same, against m1 and m2 alone | %.2f us | %.1f us | %.1fx |\n",
                   ours, plain, plain / ours);
        }
        free(subject.workspace);
    }
    return 0;
}
