/* ngspice's RC goldens, against an eigendecomposition, reference values and arithmetic. */
#include "testcases/support/analysed.h"
#include "testcases/support/csv_table.h"
#include "testcases/support/oracle_trial.h"
#include "testcases/support/shell.h"
#include "testcases/support/simulated.h"
#include "testcases/support/suite.h"

#include <string.h>

static const double TOLERANCE = 1e-4, PS = 1e-12;
enum { MOST_SINKS = 40 };

static const int32_t CHAIN[] = {WB_SOURCE, 0, 1, 2};

/* The trials go as one call, so they share decks. */
START_TEST(every_sink_of_any_circuit_matches_the_modes)
{
    struct trial trial[TRIAL_KINDS];
    struct golden_job job[TRIAL_KINDS];
    static struct golden_point point[TRIAL_KINDS][TRIAL_RAMPS * MOST_SINKS];
    for (int k = 0; k < TRIAL_KINDS; k++) {
        trial[k] = trial_new(_i * TRIAL_KINDS + k);
        job[k] = (struct golden_job){every_sink(trial[k].net), TRIAL_RAMPS, trial[k].ramp,
                                     trial[k].levels, .point = point[k]};
    }
    golden_measure(ngspice, job, TRIAL_KINDS);
    for (int k = 0; k < TRIAL_KINDS; k++) {
        assert_simulated(&job[k].outcome);
        size_t sinks = trial[k].net->sinks;
        for (size_t i = 0; i < TRIAL_RAMPS * sinks; i++) {
            trial_check(&trial[k], i / sinks, i % sinks, point[k][i].value, TOLERANCE);
            ck_assert(point[k][i].value[WB_PEAK] == 1);
        }
        trial_free(&trial[k]);
    }
}
END_TEST

START_TEST(the_reference_circuits_match)
{
    enum { SECTIONS = 50 };
    int32_t parent[SECTIONS + 1];
    double r[SECTIONS + 1], c[SECTIONS + 1];
    for (int i = 0; i <= SECTIONS; i++) {
        parent[i] = i - 1;
        r[i] = i ? 150.0 / SECTIONS : 50;
        c[i] = (i % SECTIONS ? 1e-12 : 0.5e-12) / SECTIONS;
    }
    const wb_circuit line = {.nodes = SECTIONS + 1, .parent = parent, .r = r, .c = c};
    const wb_circuit tree = {.nodes = 7,
                             .parent = (int32_t[]){WB_SOURCE, 0, 1, 0, 3, 4, 5},
                             .r = (double[]){80, 60, 60, 60, 60, 60, 60},
                             .c =
                                 (double[]){0.5e-12, 1e-12, 1.2e-12, 1e-12, 1e-12, 1e-12, 1.2e-12}};
    struct csv_table table = csv_of(file_text("testcases/reference/rc.csv"));
    int checked = 0;
    for (size_t row = 0; row < table.rows; row++) {
        const char *column = csv_cell(&table, row, "column");
        if (!strstr(column, "golden"))
            continue;
        bool is_tree = strcmp(csv_cell(&table, row, "circuit"), "tree7") == 0;
        int32_t node = (int32_t)csv_number(&table, row, "node") - is_tree;
        struct oracle_timing timing = simulated(one_node(is_tree ? &tree : &line, &node),
                                                csv_number(&table, row, "ramp_ps") * PS);
        assert_close(strstr(column, "delay") ? timing.delay : timing.slew,
                     csv_number(&table, row, "value") * PS, TOLERANCE);
        checked++;
    }
    ck_assert_int_eq(checked, 48);
}
END_TEST

START_TEST(delay_climbs_to_elmore_as_the_ramp_lengthens)
{
    enum { RAMPS = 3 };
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.seed = _i, .nodes = MOST_SINKS, .harsh = true});
    net->r[0] *= _i % 2;
    struct golden_point point[RAMPS * MOST_SINKS];
    struct golden_job job = {every_sink(net), RAMPS, (double[]){0, 1e-6, 1}, STEP.levels,
                             .point = point};
    golden_measure(ngspice, &job, 1);
    assert_simulated(&job.outcome);
    struct analysed moments =
        analyse((wb_request){.circuit = &net->circuit, .sinks = net->sinks, .sink = net->sink});
    for (size_t s = 0; s < net->sinks; s++) {
        double elmore = -moments.sink[s].m[1];
        ck_assert(point[s].value[WB_DELAY] < elmore);
        assert_close(point[net->sinks + s].value[WB_DELAY], elmore, TOLERANCE);
        assert_close(point[2 * net->sinks + s].value[WB_DELAY], elmore, TOLERANCE);
    }
    analysed_free(&moments);
    random_circuit_free(net);
}
END_TEST

START_TEST(a_sink_on_the_source_has_no_delay_and_the_sources_slew)
{
    const wb_circuit circuit = {.nodes = 3,
                                .parent = CHAIN,
                                .r = (double[]){0, 0, 1e3},
                                .c = (double[]){1e-15, 1e-15, 1e-15}};
    struct golden_point point[2 * 2];
    struct golden_job job = {{&circuit, NULL, 1 + _i, (int32_t[]){1, 2}},
                             2,
                             (double[]){0, 50 * PS},
                             STEP.levels,
                             .point = point};
    golden_measure(ngspice, &job, 1);
    assert_simulated(&job.outcome);
    const struct golden_point *step = &point[0], *ramp = &point[job.subject.probes];
    ck_assert(step->value[WB_DELAY] == 0 && step->value[WB_SLEW] == 0 &&
              ramp->value[WB_DELAY] == 0);
    assert_close(ramp->value[WB_SLEW], 40 * PS, 1e-15);
}
END_TEST

/* Each is one resistor of 1 kilohm and one capacitor of 1 fF in disguise. */
START_TEST(odd_elements_leave_one_time_constant)
{
    const int32_t from = 0, to = 1, last = 2;
    const wb_circuit circuits[] = {
        {3, CHAIN, (double[]){1e3, 0, 1e-12}, NULL, (double[]){2e-16, 3e-16, 5e-16}, .loops = 0},
        {3, CHAIN, (double[]){400, 600, 1e6}, NULL, (double[]){0, 1e-15, 0}, .loops = 0},
        {3, CHAIN, (double[]){1e3, 50, 0}, NULL, (double[]){5e-16, 0, 5e-16}, 1, &from, &to,
         (double[]){0}, .couplings = 0},
        {3, CHAIN, (double[]){100, 1e14, 500}, NULL, (double[]){0, 0, 1e-15}, 1, &from, &to,
         (double[]){400}, .couplings = 0},
    };
    struct oracle_timing timing = simulated(one_node(&circuits[_i], &last), 0);
    assert_close(timing.delay, log(2) * PS, TOLERANCE);
    assert_close(timing.slew, log(9) * PS, TOLERANCE);
}
END_TEST

/* The floating capacitor lifts the sink past half within attoseconds; it then sags, and rises
 * again. */
START_TEST(an_early_spike_is_the_first_crossing)
{
    const int32_t root = 0, sink = 1;
    const wb_circuit circuit = {.nodes = 3,
                                .parent = CHAIN,
                                .r = (double[]){1e-3, 1e3, 1},
                                .c = (double[]){1e-16, 1e-15, 1e-12},
                                .couplings = 1,
                                .coupling_from = &root,
                                .coupling_to = &sink,
                                .coupling_c = (double[]){3e-15}};
    struct oracle_rc *oracle = oracle_rc_new(&circuit);
    double delay = oracle_rc_timing(oracle, sink, STEP).delay;
    ck_assert(delay < 1e-17 && oracle_rc_value(oracle, 0, sink, 0, PS) < 0.1);
    assert_close(simulated(one_node(&circuit, &sink), 0).delay, delay, TOLERANCE);
    oracle_rc_free(oracle);
}
END_TEST

START_TEST(a_waveform_matches_the_modes)
{
    enum { SAMPLES = 40 };
    struct trial trial = trial_new(3 * _i);
    struct golden_subject subject = every_sink(trial.net);
    double ramp = trial.ramp[_i % 2], times[SAMPLES], volts[SAMPLES];
    for (int k = 0; k < SAMPLES; k++)
        times[k] = 1e-19 * pow(2, k);
    struct golden_outcome outcome =
        golden_waveform(ngspice, &subject, 2, ramp, times, SAMPLES, volts);
    assert_simulated(&outcome);
    for (int k = 0; k < SAMPLES; k++)
        ck_assert_double_eq_tol(
            volts[k], oracle_rc_value(trial.oracle, 0, subject.probe[2], ramp, times[k]), 2e-5);
    trial_free(&trial);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_ngspice, close_ngspice);
    tcase_add_loop_test(tests, every_sink_of_any_circuit_matches_the_modes, 0, 3);
    tcase_add_test(tests, the_reference_circuits_match);
    tcase_add_loop_test(tests, delay_climbs_to_elmore_as_the_ramp_lengthens, 0, 6);
    tcase_add_loop_test(tests, a_sink_on_the_source_has_no_delay_and_the_sources_slew, 0, 2);
    tcase_add_loop_test(tests, odd_elements_leave_one_time_constant, 0, 4);
    tcase_add_test(tests, an_early_spike_is_the_first_crossing);
    tcase_add_loop_test(tests, a_waveform_matches_the_modes, 0, 7);
}
