/* Pamunuwa's transfer functions: the reference values, exact moments, and stability. */
#include "metrics/core/moments.h"
#include "testcases/support/coupled.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <stdlib.h>

enum { NODES = 12, SOURCES = 4, ALL_NODES = NODES * SOURCES };
static const double SIX_DIGITS = 6e-6;

START_TEST(every_stability_case_matches_the_reference)
{
    struct coupled_row row = coupled_row(_i);
    wb_circuit circuit = coupled_row_circuit(&row);
    wb_transfer transfer[2];
    coupled_transfers(&circuit, row.sink, transfer);
    ck_assert_str_eq(wb_stability_name(transfer[0].stability), row.victim_case);
    ck_assert_str_eq(wb_stability_name(transfer[1].stability), row.aggressor_case);

    double delay;
    wb_pulse pulse;
    const wb_drive victim[2] = {{.swing = 1}}, aggressor[2] = {[1] = {.swing = 1}};
    ck_assert(!wb_crosstalk_crossing(&(wb_crosstalk){2, transfer, victim}, 0.5, &delay));
    ck_assert(!wb_crosstalk_pulse(&(wb_crosstalk){2, transfer, aggressor}, &pulse));
    assert_close(delay, row.model.delay, SIX_DIGITS);
    assert_close(pulse.peak, row.model.peak, SIX_DIGITS);
    assert_close(pulse.peak_time, row.model.peak_time, SIX_DIGITS);
}
END_TEST

/* Against m_p = -G^-1 C m_(p-1), with capacitors within a tree and between two aggressors. */
START_TEST(moments_are_exact_wherever_the_capacitors_lie)
{
    enum { COUPLINGS = 25 };
    struct random_circuit *random = random_circuit_new(
        (struct random_recipe){.seed = _i + 1, .nodes = NODES, .aggressors = SOURCES - 1});
    int32_t from[COUPLINGS], to[COUPLINGS];
    double c[COUPLINGS], moments[3 * ALL_NODES];
    unsigned short seed[3] = {_i, 1, 2};
    for (size_t k = 0; k < COUPLINGS; k++) {
        from[k] = (int32_t)(nrand48(seed) % ALL_NODES);
        to[k] = (int32_t)(nrand48(seed) % ALL_NODES);
        c[k] = 2e-15 * erand48(seed);
    }
    wb_circuit circuit = random->circuit;
    circuit.couplings = COUPLINGS;
    circuit.coupling_from = from, circuit.coupling_to = to, circuit.coupling_c = c;

    for (size_t s = 0; s < SOURCES; s++) {
        for (size_t k = 0; k < ALL_NODES; k++)
            moments[k] = k / NODES == s;
        wb_forest_moments(&circuit, 2, moments, NULL);
        for (int32_t node = 0; node < NODES; node++) {
            wb_transfer transfer[SOURCES];
            coupled_transfers(&circuit, node, transfer);
            assert_close(transfer[s].m1, moments[ALL_NODES + node], 1e-12);
            assert_close(transfer[s].m2, moments[2 * ALL_NODES + node], 1e-9);
        }
    }
    random_circuit_free(random);
}
END_TEST

START_TEST(poles_are_always_real_and_stable)
{
    size_t seen[WB_CASE_COUNT] = {0};
    for (unsigned long seed = 1; seed <= 300; seed++) {
        struct random_circuit *random = random_circuit_new((struct random_recipe){
            seed, NODES, seed % 2, .bare_share = 0.2, .aggressors = SOURCES - 1, .couplings = 3});
        for (int32_t node = 0; node < NODES; node++) {
            wb_transfer transfer[SOURCES];
            coupled_transfers(&random->circuit, node, transfer);
            for (const wb_transfer *h = transfer; h < transfer + SOURCES; h++) {
                if (!(isfinite(h->slow) && h->slow >= h->fast && h->fast >= 0 && h->zero >= 0))
                    ck_abort_msg("seed %lu, node %d", seed, node);
                seen[h->stability]++;
            }
        }
        random_circuit_free(random);
    }
    for (wb_stability c = 0; c < WB_CASE_COUNT; c++)
        ck_assert_msg(seen[c] > 0, "never reached: %s", wb_stability_name(c));
}
END_TEST

/* Two capacitors make two poles and at most one zero, so the victim's model is then exact. */
START_TEST(two_capacitors_are_modelled_exactly)
{
    const int32_t parent[] = {WB_SOURCE, 0, 1}, sink[] = {0, 2}, from[] = {1}, to[] = {2};
    const double r[] = {100, 300, 50}, ramps[] = {0, 20e-12}, bridge[] = {30e-15};
    const double c[2][3] = {{20e-15, 0, 50e-15}, {0, 0, 50e-15}};
    const wb_circuit circuit = {3, parent, r, NULL, c[_i], .couplings = _i, from, to, bridge};
    const wb_metric *metric = &wb_pamunuwa;
    const wb_request request = {&circuit, NULL, 2, sink, &metric, 1, .levels = {0.8, 0.85, 0.9}};
    char workspace[4096];
    const wb_analysis *analysis;
    wb_estimate out[4];
    ck_assert(!wb_analyse(&request, workspace, sizeof workspace, &analysis));
    ck_assert(!wb_evaluate(metric, analysis, ramps, 2, out));

    struct oracle_rc *oracle = oracle_rc_new(&circuit);
    for (size_t k = _i; k < 4; k += 1 + _i) {
        wb_stimulus stimulus = {ramps[k / 2], request.levels};
        struct oracle_timing exact = oracle_rc_timing(oracle, sink[k % 2], stimulus);
        assert_close(out[k].value[WB_DELAY], exact.delay, 1e-8);
        assert_close(out[k].value[WB_SLEW], exact.slew, 1e-8);
        double time = 15e-12, volts;
        ck_assert(!wb_waveform(metric, analysis, k % 2, stimulus.ramp, &time, 1, &volts));
        assert_close(volts, oracle_rc_value(oracle, 0, sink[k % 2], stimulus.ramp, time), 1e-8);
    }
    oracle_rc_free(oracle);
}
END_TEST

/* With no aggressor, the random capacitors lie within the victim. */
START_TEST(the_metric_is_the_victim_model)
{
    struct random_circuit *random = random_circuit_new(
        (struct random_recipe){_i + 1, NODES, .aggressors = _i % SOURCES, .couplings = 3});
    const wb_metric *metric = &wb_pamunuwa;
    const wb_request request = {&random->circuit, .sinks = 1, &(int32_t){NODES - 1}, &metric, 1};
    char workspace[8192];
    const wb_analysis *analysis;
    wb_estimate out;
    ck_assert(!wb_analyse(&request, workspace, sizeof workspace, &analysis));
    ck_assert(!wb_evaluate(metric, analysis, &(double){0}, 1, &out));

    wb_transfer transfer[SOURCES];
    double delay;
    coupled_transfers(&random->circuit, NODES - 1, transfer);
    ck_assert(
        !wb_crosstalk_crossing(&(wb_crosstalk){1, transfer, &(wb_drive){.swing = 1}}, 0.5, &delay));
    assert_close(out.value[WB_DELAY], delay, 1e-9);
    random_circuit_free(random);
}
END_TEST

START_TEST(a_chain_of_a_million_sinks_takes_linear_time)
{
    enum { LONG = 1000000 };
    int32_t *parent = malloc((LONG + 1) * sizeof *parent);
    double *one = malloc(LONG * sizeof *one);
    wb_transfer *transfer = malloc(LONG * sizeof *transfer);
    ck_assert(parent && one && transfer);
    for (int32_t k = 0; k <= LONG; k++)
        parent[k] = k - 1;
    for (size_t k = 0; k < LONG; k++)
        one[k] = 1;
    void *workspace;
    wb_coupled *coupled = coupled_analysis(&(wb_circuit){LONG, parent, one, .c = one}, &workspace);
    ck_assert(!wb_coupled_transfers(coupled, parent + 1, LONG, transfer));
    assert_close(transfer[LONG - 1].m1, -0.5 * LONG * (LONG + 1), 1e-12);
    assert_close(transfer[LONG - 1].m2, 5.0 / 24 * pow(LONG, 4), 1e-5);
    free(parent), free(one), free(transfer), free(workspace);
}
END_TEST

START_TEST(what_the_model_cannot_take_is_refused)
{
    struct coupled_row row = coupled_row(0);
    const wb_circuit good = coupled_row_circuit(&row);
    char workspace[4096];
    wb_coupled *coupled;
    wb_circuit loop = good, inductive = good;
    loop.loops = 1, loop.loop_from = &(int32_t){0}, loop.loop_to = &(int32_t){1};
    loop.loop_r = inductive.l = row.r;
    ck_assert_int_eq(wb_coupled_analyse(&loop, workspace, 4096, &coupled), WB_ONLY_TREE);
    ck_assert_int_eq(wb_coupled_analyse(&inductive, workspace, 4096, &coupled), WB_ONLY_RC);
    ck_assert_int_eq(wb_coupled_analyse(&good, workspace, 100, &coupled), WB_SMALL_WORKSPACE);
    ck_assert_int_eq(wb_coupled_analyse(NULL, workspace, 4096, &coupled), WB_BAD_ARGUMENT);

    wb_transfer transfer[2];
    ck_assert(!wb_coupled_analyse(&good, workspace + 1, wb_coupled_bytes(&good), &coupled));
    ck_assert_int_eq(wb_coupled_transfers(coupled, &(int32_t){2}, 1, transfer), WB_BAD_ARGUMENT);
    row.coupling[1] = -1;
    ck_assert_int_eq(wb_coupled_analyse(&good, workspace, 4096, &coupled), WB_BAD_ARGUMENT);
    ck_assert_ptr_null(coupled);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_stability_case_matches_the_reference, 0, COUPLED_ROWS);
    tcase_add_loop_test(tests, moments_are_exact_wherever_the_capacitors_lie, 0, 10);
    tcase_add_test(tests, poles_are_always_real_and_stable);
    tcase_add_loop_test(tests, two_capacitors_are_modelled_exactly, 0, 2);
    tcase_add_loop_test(tests, the_metric_is_the_victim_model, 0, 8);
    tcase_add_test(tests, a_chain_of_a_million_sinks_takes_linear_time);
    tcase_add_test(tests, what_the_model_cannot_take_is_refused);
}
