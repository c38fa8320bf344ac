/* Sizes a 4 mm wire for least delay, by widening one segment at a time while that helps.
 *
 *     cc -Imetrics testcases/examples/size_wire.c build/libwirebench.a -lm
 *
 * The search calls D2M on plain arrays, some hundreds of times. The reduced-order model then
 * checks the result, for a ramp. Nothing is allocated inside the search. */
#include <wirebench.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { SEGMENTS = 8, NODES = SEGMENTS + 1, FAR_END = SEGMENTS, WIDEST = 8 };

static const double DRIVER = 50, LOAD = 20e-15, RAMP = 50e-12;
/* Of one segment at the least width. */
static const double OHMS = 150, AREA_FARADS = 15e-15, FRINGE_FARADS = 60e-15;

struct wire {
    int width[SEGMENTS];
    int32_t parent[NODES];
    double r[NODES], c[NODES];
};

static void require(wb_status status)
{
    if (status != WB_OK) {
        fprintf(stderr, "size_wire: %s\n", wb_status_message(status));
        exit(EXIT_FAILURE);
    }
}

/* Each segment is a pi section. */
static wb_circuit extract(struct wire *wire)
{
    wire->parent[0] = WB_SOURCE;
    wire->r[0] = DRIVER;
    wire->c[0] = 0;
    for (int32_t k = 0; k < SEGMENTS; k++) {
        double half = (AREA_FARADS * wire->width[k] + FRINGE_FARADS) / 2;
        wire->parent[k + 1] = k;
        wire->r[k + 1] = OHMS / wire->width[k];
        wire->c[k] += half;
        wire->c[k + 1] = half;
    }
    wire->c[FAR_END] += LOAD;
    return (wb_circuit){.nodes = NODES, .parent = wire->parent, .r = wire->r, .c = wire->c};
}

static double quick_delay(struct wire *wire)
{
    wb_circuit circuit = extract(wire);
    double m[3 * NODES], delay;
    require(wb_tree_moments(&circuit, 2, m, NULL));
    wb_d2m_delays(1, &m[NODES + FAR_END], &m[2 * NODES + FAR_END], &delay);
    return delay;
}

static void widen(struct wire *wire)
{
    double best = quick_delay(wire);
    for (bool improved = true; improved;) {
        improved = false;
        for (int k = 0; k < SEGMENTS; k++) {
            struct wire trial = *wire;
            if (++trial.width[k] > WIDEST)
                continue;
            double delay = quick_delay(&trial);
            if (delay < best) {
                *wire = trial;
                best = delay;
                improved = true;
            }
        }
    }
}

/* Prints the wire's timing, and returns the reduced-order model's delay. */
static double report(struct wire *wire)
{
    const wb_metric *metrics[] = {&wb_d2m, &wb_scaled_s2m, &wb_krylov};
    const wb_circuit circuit = extract(wire);
    const int32_t sink = FAR_END;
    const wb_request request = {
        .circuit = &circuit, .sinks = 1, .sink = &sink, .metrics = metrics, .metric_count = 3};

    size_t bytes = wb_workspace_bytes(&request);
    void *workspace = malloc(bytes);
    const wb_analysis *analysis;
    require(wb_analyse(&request, workspace, bytes, &analysis));
    wb_estimate out[3];
    for (int k = 0; k < 3; k++)
        require(wb_evaluate(metrics[k], analysis, &RAMP, 1, &out[k]));
    free(workspace);

    require(out[2].status[WB_DELAY]);
    printf("widths");
    for (int k = 0; k < SEGMENTS; k++)
        printf(" %d", wire->width[k]);
    printf(": delay %.1f ps (d2m %.1f), slew %.1f ps (scaled_s2m %.1f)\n",
           out[2].value[WB_DELAY] * 1e12, out[0].value[WB_DELAY] * 1e12,
           out[2].value[WB_SLEW] * 1e12, out[1].value[WB_SLEW] * 1e12);
    return out[2].value[WB_DELAY];
}

int main(void)
{
    struct wire wire;
    for (int k = 0; k < SEGMENTS; k++)
        wire.width[k] = 1;
    double before = report(&wire);
    widen(&wire);
    return report(&wire) < before / 2 ? EXIT_SUCCESS : EXIT_FAILURE;
}
