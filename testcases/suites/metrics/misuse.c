/* Bad arguments, tight workspaces, failing hooks and a failing allocator. */
#include "testcases/support/analysed.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <cs.h>
#include <errno.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

/* These replace CXSparse's allocator, through which the loop solver gets all its memory. */
static long allocations_left = -1, allocations_made, blocks_held;

void *cs_di_calloc(int n, size_t size)
{
    allocations_made++;
    if (allocations_left-- == 0) {
        errno = ENOMEM;
        return NULL;
    }
    blocks_held++;
    return calloc(n > 0 ? n : 1, size);
}

void *cs_di_malloc(int n, size_t size)
{
    return cs_di_calloc(n, size);
}

void *cs_di_free(void *p)
{
    blocks_held -= p != NULL;
    free(p);
    return NULL;
}

static char workspace[1 << 16];

struct sample {
    int32_t parent[3], from, to, sink;
    double r[3], l[3], c[3], value;
    wb_circuit circuit;
    wb_request request;
};

/* Two nodes of one tree, and the root of another. */
static void set_up(struct sample *x)
{
    *x = (struct sample){{WB_SOURCE, 0, WB_SOURCE}, 0,          1, 1, {100, 50, 10}, {0, 1e-12, 0},
                         {1e-13, 1e-13, 1e-13},     .value = 20};
    x->circuit = (wb_circuit){3,
                              x->parent,
                              x->r,
                              x->l,
                              x->c,
                              .loop_from = &x->from,
                              .loop_to = &x->to,
                              .loop_r = &x->value,
                              .coupling_from = &x->from,
                              .coupling_to = &x->to,
                              .coupling_c = &x->value};
    x->request = (wb_request){
        .circuit = &x->circuit, .sinks = 1, .sink = &x->sink, .solver = &wb_sparse_solver};
}

static wb_status try_analysing(const wb_request *request)
{
    const wb_analysis *analysis;
    wb_status status = wb_analyse(request, workspace, sizeof workspace, &analysis);
    ck_assert((status == WB_OK) == (analysis != NULL));
    return status;
}

#define assert_refused(change, expected)                                                           \
    do {                                                                                           \
        struct sample x;                                                                           \
        set_up(&x);                                                                                \
        change;                                                                                    \
        ck_assert_int_eq(try_analysing(&x.request), expected);                                     \
    } while (0)

START_TEST(bad_circuits_are_refused)
{
    assert_refused(x.r[1] = 0, WB_OK);
    assert_refused(x.r[1] = -1, WB_BAD_ARGUMENT);
    assert_refused(x.c[2] = NAN, WB_BAD_ARGUMENT);
    assert_refused(x.l[0] = INFINITY, WB_BAD_ARGUMENT);
    assert_refused(x.parent[1] = 1, WB_BAD_ARGUMENT);
    assert_refused(x.parent[2] = -2, WB_BAD_ARGUMENT);
    assert_refused(x.circuit.nodes = 0, WB_BAD_ARGUMENT);
    assert_refused(x.circuit.c = NULL, WB_BAD_ARGUMENT);
    assert_refused((x.circuit.couplings = 1, x.to = 3), WB_BAD_ARGUMENT);
    assert_refused((x.circuit.loops = 1, x.to = 2), WB_BAD_ARGUMENT);
    assert_refused((x.circuit.loops = 1, x.value = -1), WB_BAD_ARGUMENT);
    assert_refused((x.circuit.loops = 1, x.request.solver = NULL), WB_NEEDS_SOLVER);
    assert_refused((x.circuit.loops = 1, x.value = 1e-40), WB_OK);
    assert_refused((x.circuit.loops = 1, x.value = x.r[0] = 1e-320), WB_SINGULAR); /* 1/r = inf */
}

START_TEST(bad_requests_are_refused)
{
    assert_refused(x.sink = 2, WB_BAD_ARGUMENT);
    assert_refused(x.sink = -1, WB_BAD_ARGUMENT);
    assert_refused(x.request.sink = NULL, WB_BAD_ARGUMENT);
    assert_refused(x.request.circuit = NULL, WB_BAD_ARGUMENT);
    assert_refused(x.request.metric_count = 1, WB_BAD_ARGUMENT);
    assert_refused(x.request.levels = ((wb_levels){0.5, 0.5, 0.9}), WB_BAD_ARGUMENT);
    assert_refused(x.request.levels = ((wb_levels){10, 50, 90}), WB_BAD_ARGUMENT);
    ck_assert_int_eq(try_analysing(&(wb_request){.line = &(wb_line){.r = -1}}), WB_BAD_ARGUMENT);
    ck_assert_int_eq(try_analysing(NULL), WB_BAD_ARGUMENT);
    ck_assert_ptr_null(wb_metric_find("no_such"));
    ck_assert_ptr_null(wb_metric_at(wb_metric_count()));
    ck_assert_str_eq(wb_status_message(WB_STATUS_COUNT), "unknown status");
}

START_TEST(what_was_not_analysed_is_not_guessed)
{
    struct sample x;
    set_up(&x);
    x.circuit.l = NULL;
    const wb_analysis *analysis;
    ck_assert_int_eq(wb_analyse(&x.request, workspace, sizeof workspace, &analysis), WB_OK);
    wb_estimate out;
    double ramp = 0, volts;
    ck_assert_int_eq(wb_evaluate(&wb_primo, analysis, &ramp, 1, &out), WB_NOT_ANALYSED);
    ck_assert_int_eq(out.status[WB_DELAY], WB_NOT_ANALYSED);
    ck_assert_int_eq(wb_evaluate(&wb_ecm, analysis, &ramp, 1, &out), WB_NOT_ANALYSED);
    ck_assert_int_eq(wb_pi_model(analysis, &(wb_pi){0}), WB_NOT_ANALYSED);
    ck_assert_int_eq(wb_waveform(&wb_d2m, analysis, 1, 0, &ramp, 1, &volts), WB_BAD_ARGUMENT);
    ck_assert_int_eq(wb_waveform(&wb_d2m, analysis, 0, 1, &ramp, 1, &volts), WB_ONLY_STEP);
    ck_assert_int_eq(wb_evaluate(&wb_d2m, analysis, &(double){-1}, 1, &out), WB_BAD_ARGUMENT);
}

/* At every alignment, the size asked for is enough, and less is refused rather than overrun. */
START_TEST(the_workspace_is_never_overrun)
{
    struct sample x;
    set_up(&x);
    x.circuit.l = NULL;
    x.request.metrics = (const wb_metric *[]){&wb_primo, &wb_ecm};
    x.request.metric_count = 2;
    x.request.needs = WB_NEEDS_PI;
    const size_t needed = wb_workspace_bytes(&x.request);
    for (size_t bytes = 0; bytes <= needed; bytes++) {
        const wb_analysis *analysis;
        memset(workspace, '#', 2 * needed);
        wb_status status = wb_analyse(&x.request, workspace + _i, bytes, &analysis);
        if (strspn(workspace + _i + bytes, "#") != 2 * needed - _i - bytes)
            ck_abort_msg("wrote past %zu bytes", bytes);
        if (bytes == needed || bytes + alignof(max_align_t) <= needed)
            ck_assert_int_eq(status, bytes == needed ? WB_OK : WB_SMALL_WORKSPACE);
    }
}

static wb_status fail_as_told(const wb_metric *self, const wb_analysis *analysis, void *space)
{
    (void)analysis, (void)space;
    return *(const wb_status *)self->context;
}

START_TEST(one_metric_failing_to_prepare_spares_the_others)
{
    wb_status failure = WB_UNSTABLE;
    wb_metric failing = wb_d2m;
    failing.prepare = fail_as_told;
    failing.context = &failure;
    struct sample x;
    set_up(&x);
    x.request.metrics = (const wb_metric *[]){&failing, &wb_d2m};
    x.request.metric_count = 2;
    struct analysed analysed = analyse(x.request);
    ck_assert_int_eq(estimates_of(&analysed, &failing, 0)->status[WB_SLEW], WB_UNSTABLE);
    ck_assert_ptr_null(wb_prepared(&failing, analysed.analysis));
    ck_assert_int_eq(estimates_of(&analysed, &wb_d2m, 0)->status[WB_SLEW], WB_OK);
    analysed_free(&analysed);
    failure = WB_NO_MEMORY;
    ck_assert_int_eq(try_analysing(&x.request), WB_NO_MEMORY);
}

static void halve_elmore(const wb_metric *self, const wb_sink *sinks, size_t count,
                         const wb_stimulus *stimulus, wb_estimate *out)
{
    (void)self, (void)stimulus;
    for (size_t k = 0; k < count; k++)
        out[k].value[WB_DELAY] = sinks[k].node == 2 ? INFINITY : sinks[k].m[1] / -2;
}

/* It promises a slew, and gives none. Node 0 is on the source. */
START_TEST(a_careless_batch_metric_is_held_to_the_rules)
{
    const wb_metric careless = {.quantities = WB_GIVES(WB_DELAY) | WB_GIVES(WB_SLEW),
                                .batch = halve_elmore};
    const wb_circuit chain = {.nodes = 3,
                              .parent = (int32_t[]){WB_SOURCE, 0, 1},
                              .r = (double[]){0, 4, 1},
                              .c = (double[]){1, 1, 0}};
    struct analysed analysed =
        analyse((wb_request){.circuit = &chain, .sinks = 3, .sink = (int32_t[]){0, 1, 2}});
    const wb_estimate *out = estimates_of(&analysed, &careless, 24); /* PERI's weight is 1/32 */
    assert_close(out[0].value[WB_SLEW], 0.8 * 24, 1e-15);
    assert_close(out[1].value[WB_DELAY], (31 * 4 + 2) / 32.0, 1e-15);
    ck_assert_int_eq(out[1].status[WB_SLEW], WB_UNDEFINED);
    ck_assert_int_eq(out[2].status[WB_DELAY], WB_UNDEFINED);
    analysed_free(&analysed);
}

/* Each allocation in turn fails, once. */
START_TEST(a_lack_of_memory_is_reported_and_leaks_nothing)
{
    struct random_circuit *random = random_circuit_new(
        (struct random_recipe){.seed = 3, .nodes = 10, .loops = 3, .inductance = _i ? 1e-12 : 0});
    random->r[4] = 0;
    wb_request request = {.circuit = &random->circuit,
                          .sinks = random->sinks,
                          .sink = random->sink,
                          .metrics = (const wb_metric *[]){&wb_krylov},
                          .metric_count = 1,
                          .needs = WB_NEEDS_PI,
                          .solver = &wb_sparse_solver};
    allocations_made = 0;
    ck_assert_int_eq(try_analysing(&request), WB_OK);
    const long total = allocations_made;
    ck_assert_int_gt(total, 10);
    for (long countdown = 0; countdown < total; countdown++) {
        allocations_left = countdown;
        wb_status status = try_analysing(&request);
        ck_assert_msg(status == WB_NO_MEMORY, "allocation %ld of %ld: %s", countdown, total,
                      wb_status_message(status));
        ck_assert_int_eq(blocks_held, 0);
    }
    random_circuit_free(random);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, bad_circuits_are_refused);
    tcase_add_test(tests, bad_requests_are_refused);
    tcase_add_test(tests, what_was_not_analysed_is_not_guessed);
    tcase_add_loop_test(tests, the_workspace_is_never_overrun, 0, 16);
    tcase_add_test(tests, one_metric_failing_to_prepare_spares_the_others);
    tcase_add_test(tests, a_careless_batch_metric_is_held_to_the_rules);
    tcase_add_loop_test(tests, a_lack_of_memory_is_reported_and_leaks_nothing, 0, 2);
}
