/* What must hold of every metric in the table. A new metric is tested here without a new line. */
#include "metrics/core/analysis.h"
#include "testcases/support/analysed.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { NODES = 16, SEEDS = 6 };

static const int32_t CHAIN[] = {WB_SOURCE, 0, 1};
static const wb_line LINE = {100, 176, 3e-9, 3.6e-12, 1e-13};

static bool suits(const wb_metric *metric, unsigned kind)
{
    return metric->nets & kind;
}

static void assert_same(const wb_metric *metric, wb_estimate a, wb_estimate b, double time_scale,
                        double tolerance)
{
    for (int q = 0; q < WB_QUANTITIES; q++) {
        double expected = a.value[q] * (q == WB_PEAK ? 1 : time_scale);
        bool close = fabs(b.value[q] - expected) <= tolerance * fabs(expected);
        if (a.status[q] != b.status[q] || (a.status[q] == WB_OK && !close))
            ck_abort_msg("%s, quantity %d: %.12g (%s), not %.12g (%s)", metric->name, q, b.value[q],
                         wb_status_message(b.status[q]), expected, wb_status_message(a.status[q]));
    }
}

/* `krylov` chooses its order from an error estimate, so rounding can change its last digits. */
static double tolerance_of(const wb_metric *metric)
{
    return metric == &wb_krylov ? 2e-3 : 1e-6;
}

static struct random_circuit *random_tree(const wb_metric *metric, unsigned long seed)
{
    return random_circuit_new((struct random_recipe){
        .seed = seed, .nodes = NODES, .inductance = suits(metric, WB_FOR_RC) ? 0 : 1e-12});
}

START_TEST(it_is_described_and_can_be_found)
{
    const wb_metric *metric = wb_metric_at(_i);
    ck_assert_ptr_eq(wb_metric_find(metric->name), metric);
    ck_assert_uint_eq(strspn(metric->name, "abcdefghijklmnopqrstuvwxyz0123456789_"),
                      strlen(metric->name));
    ck_assert(*metric->formula && *metric->source && *metric->applies);
    ck_assert(metric->quantities && metric->nets);
}

/* Time scales as R C, and as sqrt(L C). */
static void assert_scales(const wb_metric *metric, double by_r, double by_c, double ramp)
{
    const double by_time = by_r * by_c, by_l = by_r * by_time;
    wb_line line = {LINE.rd * by_r, LINE.r * by_r, LINE.l * by_l, LINE.c * by_c, LINE.load * by_c};
    assert_same(metric, estimate_line(metric, LINE, RAMP(ramp)),
                estimate_line(metric, line, RAMP(ramp * by_time)), by_time, 1e-6);

    for (unsigned long seed = 1; seed <= SEEDS; seed++) {
        struct random_circuit *random = random_tree(metric, seed);
        int32_t node = random->sink[seed * 2];
        wb_estimate before = estimate_node(metric, &random->circuit, node, RAMP(ramp));
        for (int i = 0; i < NODES; i++) {
            random->r[i] *= by_r;
            random->c[i] *= by_c;
            if (random->circuit.l)
                random->l[i] *= by_l;
        }
        assert_same(metric, before,
                    estimate_node(metric, &random->circuit, node, RAMP(ramp * by_time)), by_time,
                    tolerance_of(metric));
        random_circuit_free(random);
    }
}

START_TEST(scaling_r_or_c_scales_the_result)
{
    assert_scales(wb_metric_at(_i), 7e5, 1, 0);
    assert_scales(wb_metric_at(_i), 1, 3e-6, 0);
    assert_scales(wb_metric_at(_i), 1e3, 1e12, 2e-12);
}

/* The same tree numbered depth first, last child first. */
START_TEST(node_order_changes_nothing)
{
    const wb_metric *metric = wb_metric_at(_i);
    for (unsigned long seed = 1; seed <= SEEDS; seed++) {
        struct random_circuit *random = random_tree(metric, seed);
        const wb_circuit *tree = &random->circuit;
        int32_t stack[NODES] = {0}, renumbered[NODES], parent[NODES];
        double r[NODES], l[NODES], c[NODES];
        for (int32_t next = 0, depth = 1; depth > 0; next++) {
            int32_t old = stack[--depth];
            renumbered[old] = next;
            parent[next] = old == 0 ? WB_SOURCE : renumbered[tree->parent[old]];
            r[next] = tree->r[old];
            l[next] = tree->l ? tree->l[old] : 0;
            c[next] = tree->c[old];
            for (int32_t child = 1; child < NODES; child++)
                if (tree->parent[child] == old)
                    stack[depth++] = child;
        }
        wb_circuit other = {.nodes = NODES, .parent = parent, .r = r, .l = l, .c = c};
        for (int32_t i = 0; i < NODES; i++)
            assert_same(metric, estimate_node(metric, tree, i, STEP),
                        estimate_node(metric, &other, renumbered[i], STEP), 1,
                        tolerance_of(metric));
        random_circuit_free(random);
    }
}

static void assert_answered(const wb_metric *metric, wb_estimate estimate)
{
    for (int q = 0; q < WB_QUANTITIES; q++)
        if ((metric->quantities & WB_GIVES(q)) && estimate.status[q] != WB_OK)
            ck_abort_msg("%s, quantity %d: %s", metric->name, q,
                         wb_status_message(estimate.status[q]));
}

/* The same single RC three ways: alone, with a bare stub after it, and behind a short. */
START_TEST(every_sink_of_a_single_rc_has_a_value)
{
    const wb_metric *metric = wb_metric_at(_i);
    for (int step = 0; suits(metric, WB_FOR_RC) && step < 40; step++) {
        double ohms = pow(1.7, step - 10), farads = 1e-15 * pow(1.3, step), ramp = step % 2 * 1e-12;
        wb_circuit alone = {.nodes = 1, .parent = CHAIN, .r = &ohms, .c = &farads};
        wb_circuit padded = {.nodes = 3,
                             .parent = CHAIN,
                             .r = (double[]){0, ohms, 33},
                             .c = (double[]){1e-12, farads, 0}};
        wb_estimate estimate = estimate_node(metric, &alone, 0, RAMP(ramp));
        assert_answered(metric, estimate);
        assert_same(metric, estimate, estimate_node(metric, &padded, 1, RAMP(ramp)), 1, 1e-6);
        assert_same(metric, estimate, estimate_node(metric, &padded, 2, RAMP(ramp)), 1, 1e-6);
    }
}

START_TEST(a_sink_on_the_source_follows_it)
{
    const wb_metric *metric = wb_metric_at(_i);
    wb_circuit tree = {.nodes = 2,
                       .parent = CHAIN,
                       .r = (double[]){0, 50},
                       .l = suits(metric, WB_FOR_RC) ? NULL : (double[]){0, 1e-9},
                       .c = (double[]){1e-15, 1e-15}};
    wb_estimate estimate = metric->nets == WB_FOR_LINE
                               ? estimate_line(metric, (wb_line){.c = 1e-12}, RAMP(1e-9))
                               : estimate_node(metric, &tree, 0, RAMP(1e-9));
    if (metric->quantities & WB_GIVES(WB_DELAY))
        ck_assert(estimate.value[WB_DELAY] == 0 && !signbit(estimate.value[WB_DELAY]));
    if (metric->quantities & WB_GIVES(WB_SLEW))
        assert_close(estimate.value[WB_SLEW], 0.8e-9, 1e-12);
}

/* A first section with r = mu/sqrt(m2) from 1 down to 1e-9. Only a formula that has no value there
 * may refuse. */
START_TEST(extreme_near_sinks_have_values)
{
    const wb_metric *metric = wb_metric_at(_i);
    for (int decade = 0; suits(metric, WB_FOR_RC) && decade <= 18; decade++) {
        wb_circuit tree = {.nodes = 3,
                           .parent = CHAIN,
                           .r = (double[]){pow(10, 3 - decade), 1000, 1000},
                           .c = (double[]){1e-15, 1e-13, 1e-13}};
        wb_estimate estimate = estimate_node(metric, &tree, 0, STEP);
        assert_answered(metric, estimate);
        ck_assert(!(estimate.value[WB_SLEW] < 0));
    }
}

static void assert_value_or_reason(struct analysed *analysed, double ramp)
{
    for (size_t m = 0; m < wb_metric_count(); m++) {
        const wb_metric *metric = wb_metric_at(m);
        const wb_estimate *out = estimates_of(analysed, metric, ramp);
        for (size_t k = 0; k < analysed->sinks * WB_QUANTITIES; k++) {
            size_t q = k % WB_QUANTITIES;
            double value = out[k / WB_QUANTITIES].value[q];
            wb_status status = out[k / WB_QUANTITIES].status[q];
            bool sound = status ? isnan(value) : isfinite(value) && (q == WB_DELAY || value >= 0);
            if (!sound || (status == WB_NO_QUANTITY) == !!(metric->quantities & WB_GIVES(q)))
                ck_abort_msg("%s, quantity %zu: %g (%s)", metric->name, q, value,
                             wb_status_message(status));
        }
    }
}

START_TEST(harsh_nets_get_a_value_or_a_reason)
{
    struct random_circuit *random =
        random_circuit_new((struct random_recipe){.seed = _i + 1,
                                                  .nodes = 30,
                                                  .harsh = true,
                                                  .bare_share = 0.3,
                                                  .loops = _i & 1 ? 3 : 0,
                                                  .inductance = _i & 2 ? 1e-12 : 0,
                                                  .couplings = _i & 4 ? 6 : 0,
                                                  .aggressors = _i & 8 ? 1 : 0});
    struct analysed analysed = analyse(
        (wb_request){.circuit = &random->circuit, .sinks = random->sinks, .sink = random->sink});
    assert_value_or_reason(&analysed, 0);
    assert_value_or_reason(&analysed, pow(10, _i % 12 - 18));
    analysed_free(&analysed);
    random_circuit_free(random);
}

/* Floating capacitors and inductance can give moments that no distribution has. GSL's handler is
 * left to abort, and a search that does not end fails by the timeout. */
START_TEST(any_moments_at_all_get_a_value_or_a_reason)
{
    const int32_t node = 0;
    const double one = 1, decades = pow(3, _i - 1);
    wb_circuit tree = {.nodes = 1, .parent = CHAIN, .r = &one, .c = &one};
    struct analysed analysed = analyse((wb_request){.circuit = &tree, .sinks = 1, .sink = &node});
    double *m = analysed.analysis->sinks->m;
    unsigned short seed[3] = {7, 8, _i};
    for (int trial = 0; trial < 400; trial++) {
        for (int p = 2; p <= 3; p++)
            m[p] = (erand48(seed) < 0.9 ? -1 : 1) * m[p - 1] *
                   pow(10, decades * (erand48(seed) - 0.3));
        assert_value_or_reason(&analysed, trial % 2);
    }
    analysed_free(&analysed);
}

/* Each of a line's five values in turn, and together, is zero. */
START_TEST(degenerate_lines_get_a_value_or_a_reason)
{
    wb_line line = {_i & 1 ? 0 : LINE.rd, _i & 2 ? 0 : LINE.r, _i & 4 ? 0 : LINE.l,
                    _i & 8 ? 0 : LINE.c, _i & 16 ? 0 : LINE.load};
    struct analysed analysed = analyse((wb_request){.line = &line});
    assert_value_or_reason(&analysed, _i % 3 * 1e-10);
    analysed_free(&analysed);
}

/* Wherever a metric draws a waveform, its delay is where that waveform crosses. */
START_TEST(its_waveform_crosses_at_its_delay)
{
    const wb_metric *metric = wb_metric_at(_i);
    const int32_t sink = 0;
    wb_circuit tree = {.nodes = 3,
                       .parent = CHAIN,
                       .r = (double[]){100, 200, 150},
                       .c = (double[]){1e-13, 2e-13, 1e-13}};
    wb_request request = {.circuit = &tree, .sinks = 1, .sink = &sink, .levels = {0.2, 0.6, 0.7}};
    if (!suits(metric, WB_FOR_RC))
        request = (wb_request){.line = &LINE, .levels = request.levels};
    struct analysed analysed = analyse(request);
    double ramp = metric->traits & WB_OWN_RAMP ? 3e-10 : 0, volts[3];
    double delay = estimates_of(&analysed, metric, ramp)->value[WB_DELAY];
    const double times[] = {-1e-9, isnan(delay) ? 0 : delay + 0.6 * ramp, 1e-3};
    wb_status status = wb_waveform(metric, analysed.analysis, 0, ramp, times, 3, volts);
    ck_assert_int_eq(status, metric->waveform ? WB_OK : WB_NO_QUANTITY);
    if (status == WB_OK && !isnan(delay)) {
        ck_assert_double_eq_tol(volts[0], 0, 1e-12);
        ck_assert_double_eq_tol(volts[1], 0.6, 1e-6);
        ck_assert_double_eq_tol(volts[2], 1, 1e-6);
    }
    analysed_free(&analysed);
}

void add_tests(TCase *tests)
{
    const int metrics = (int)wb_metric_count();
    tcase_add_loop_test(tests, it_is_described_and_can_be_found, 0, metrics);
    tcase_add_loop_test(tests, scaling_r_or_c_scales_the_result, 0, metrics);
    tcase_add_loop_test(tests, node_order_changes_nothing, 0, metrics);
    tcase_add_loop_test(tests, every_sink_of_a_single_rc_has_a_value, 0, metrics);
    tcase_add_loop_test(tests, a_sink_on_the_source_follows_it, 0, metrics);
    tcase_add_loop_test(tests, extreme_near_sinks_have_values, 0, metrics);
    tcase_add_loop_test(tests, its_waveform_crosses_at_its_delay, 0, metrics);
    tcase_add_loop_test(tests, harsh_nets_get_a_value_or_a_reason, 0, 48);
    tcase_add_loop_test(tests, any_moments_at_all_get_a_value_or_a_reason, 0, 7);
    tcase_add_loop_test(tests, degenerate_lines_get_a_value_or_a_reason, 0, 32);
}
