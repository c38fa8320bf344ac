/* The oracles themselves, against reference values, arithmetic and each other. */
#include "testcases/support/oracle.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

static const wb_levels USUAL = {0.1, 0.5, 0.9};
static const double PS = 1e-12, FF = 1e-15;

/* Field `index` of the CSV row that starts at `row`. */
static const char *field(const char *row, int index)
{
    while (index-- > 0)
        row = strchr(row, ',') + 1;
    return row;
}

static double number(const char *row, int index)
{
    return strtod(field(row, index), NULL);
}

static bool field_is(const char *row, int index, const char *start)
{
    return strncmp(field(row, index), start, strlen(start)) == 0;
}

static const char *next_row(const char *row)
{
    row = strchr(row, '\n') + 1;
    return *row ? row : NULL;
}

#define EACH_ROW(row, path) for (const char *(row) = file_text(path); ((row) = next_row(row));)

START_TEST(modes_match_the_reference_tree)
{
    struct oracle_rc *oracle = oracle_rc_new(
        &(wb_circuit){.nodes = 7,
                      .parent = (int32_t[]){WB_SOURCE, 0, 1, 0, 3, 4, 5},
                      .r = (double[]){80, 60, 60, 60, 60, 60, 60},
                      .c = (double[]){0.5e-12, 1e-12, 1.2e-12, 1e-12, 1e-12, 1e-12, 1.2e-12}});
    int checked = 0;
    EACH_ROW(row, "testcases/reference/rc.csv")
    {
        bool is_delay = field_is(row, 3, "delay_golden");
        if (!field_is(row, 0, "tree7") || !(is_delay || field_is(row, 3, "slew_golden")))
            continue;
        struct oracle_timing timing = oracle_rc_timing(oracle, (int32_t)number(row, 1) - 1,
                                                       (wb_stimulus){number(row, 2) * PS, USUAL});
        assert_close(is_delay ? timing.delay : timing.slew, number(row, 4) * PS, 1e-7);
        checked++;
    }
    ck_assert_int_eq(checked, 28);
    oracle_rc_free(oracle);
}
END_TEST

START_TEST(modes_match_the_reference_coupled_trees)
{
    int checked = 0;
    EACH_ROW(row, "testcases/reference/coupled.csv")
    {
        double value[10];
        for (int k = 0; k < 10; k++)
            value[k] = number(row, k) * (k < 4 ? 1 : FF);
        struct oracle_rc *oracle =
            oracle_rc_new(&(wb_circuit){.nodes = 4,
                                        .parent = (int32_t[]){WB_SOURCE, 0, WB_SOURCE, 2},
                                        .r = value,
                                        .c = value + 4,
                                        .couplings = 2,
                                        .coupling_from = (int32_t[]){0, 1},
                                        .coupling_to = (int32_t[]){2, 3},
                                        .coupling_c = value + 8});
        int32_t sink = field_is(row, 10, "v2");
        assert_close(oracle_rc_timing(oracle, sink, (wb_stimulus){0, USUAL}).delay,
                     number(row, 14) * PS, 1e-5);
        struct oracle_drive attack[2] = {{.swing = 0}, {.swing = 1}};
        struct oracle_pulse pulse = oracle_rc_pulse(oracle, attack, sink);
        assert_close(pulse.peak, number(row, 16), 1e-5);
        assert_close(pulse.peak_time, number(row, 18) * PS, 1e-4);
        ck_assert(pulse.quarter_rise < pulse.peak_time && pulse.peak_time < pulse.quarter_fall);
        assert_close(oracle_rc_driven(oracle, attack, sink, pulse.quarter_fall), pulse.peak / 4,
                     1e-9);
        oracle_rc_free(oracle);
        checked++;
    }
    ck_assert_int_eq(checked, 8);
}
END_TEST

START_TEST(fourier_series_matches_the_reference_lines)
{
    int checked = 0;
    EACH_ROW(row, "testcases/reference/rlc-line.csv")
    {
        if (!field_is(row, 4, "exact"))
            continue;
        double cm = number(row, 0), ramp = field_is(row, 3, "ramp") ? 100 * PS : 0;
        wb_line line = {number(row, 1), 88.29 * cm, 15.38e-9 * cm, 1.8e-12 * cm,
                        number(row, 2) * FF};
        struct oracle_timing timing = oracle_line_timing(&line, (wb_stimulus){ramp, USUAL});
        assert_close(timing.delay + ramp / 2, number(row, 5) * PS, 2e-5);
        assert_close(timing.peak, number(row, 6), 1e-4);
        checked++;
    }
    ck_assert_int_eq(checked, 12);
}
END_TEST

START_TEST(series_rlc_overshoots_as_its_damping_says)
{
    double r = 20, l = 1e-9, c = 1e-13, damping = r / 2 * sqrt(c / l);
    wb_circuit circuit = {.nodes = 1, .parent = (int32_t[]){WB_SOURCE}, .r = &r, .l = &l, .c = &c};
    assert_close(oracle_rlc_timing(&circuit, 0, (wb_stimulus){0, USUAL}).peak,
                 1 + exp(-M_PI * damping / sqrt(1 - damping * damping)), 1e-6);
}
END_TEST

START_TEST(stiff_nets_keep_their_fastest_sink)
{
    struct random_circuit *net = random_circuit_new((struct random_recipe){
        .seed = _i, .nodes = 30, .harsh = true, .bare_share = 0.1 * (_i % 2)});
    net->r[0] = 0;
    net->r[1] = 1e-3;
    net->c[1] = 1e-18;
    struct oracle_rc *oracle = oracle_rc_new(&net->circuit);
    wb_stimulus step = {0, USUAL};
    struct oracle_timing modal = oracle_rc_timing(oracle, 1, step);
    struct oracle_timing fourier = oracle_rlc_timing(&net->circuit, 1, step);
    assert_close(modal.delay, fourier.delay, 1e-6);
    assert_close(modal.slew, fourier.slew, 1e-6);
    oracle_rc_free(oracle);
    random_circuit_free(net);
}
END_TEST

START_TEST(a_very_long_ramp_gives_elmore)
{
    enum { NODES = 60 };
    struct random_circuit *net =
        random_circuit_new((struct random_recipe){.seed = _i, .nodes = NODES, .harsh = true});
    const int32_t *parent = net->circuit.parent;
    double below[NODES] = {0}, elmore[NODES];
    for (int32_t i = 0; i < NODES; i++)
        for (int32_t k = i; k != WB_SOURCE; k = parent[k])
            below[k] += net->c[i];
    struct oracle_rc *oracle = oracle_rc_new(&net->circuit);
    for (int32_t i = 0; i < NODES; i++) {
        elmore[i] = net->r[i] * below[i] + (i ? elmore[parent[i]] : 0);
        assert_close(oracle_rc_timing(oracle, i, (wb_stimulus){1e-3, USUAL}).delay, elmore[i],
                     1e-7);
    }
    oracle_rc_free(oracle);
    random_circuit_free(net);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, modes_match_the_reference_tree);
    tcase_add_test(tests, modes_match_the_reference_coupled_trees);
    tcase_add_test(tests, fourier_series_matches_the_reference_lines);
    tcase_add_test(tests, series_rlc_overshoots_as_its_damping_says);
    tcase_add_loop_test(tests, stiff_nets_keep_their_fastest_sink, 0, 4);
    tcase_add_loop_test(tests, a_very_long_ramp_gives_elmore, 0, 12);
}
