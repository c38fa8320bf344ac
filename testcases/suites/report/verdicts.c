/* The summary, the sweep view and the report say what made-up rows imply. */
#include "harness/report/samples.h"
#include "harness/report/standings.h"
#include "testcases/support/shell.h"
#include "testcases/support/staged_run.h"
#include "testcases/support/suite.h"

#include <stdio.h>
#include <string.h>

enum { FIVE_MEGABYTES = 5000000, MOST_METRICS = 40 };

static struct staged_run run;

static void tidy(void)
{
    staged_free(&run);
}

/* The same scattered values in [0, 1) on every machine. */
static double scattered(size_t i)
{
    return (double)(i * i * 2654435761U % 1000003) / 1000003;
}

static void begin_with_many_metrics(size_t metrics, size_t rds, size_t ramps, const char *varied)
{
    struct text names = {0};
    for (size_t m = 0; m < metrics; m++)
        text_printf(&names, "%sa_long_metric_%02zu", m ? "," : "", m);
    staged_begin(&run, text_string(&names), rds, ramps, varied);
    text_free(&names);
}

static void add_scattered_rows(size_t metrics, size_t sinks)
{
    size_t settings = layout_settings(&run.result.record.layout);
    for (size_t i = 0; i < sinks * settings; i++) {
        double value[MOST_METRICS + 1] = {1 + 1000 * scattered(i)};
        for (size_t m = 1; m <= metrics; m++)
            value[m] = value[0] * (1 + 2 * pow(scattered(i * 41 + m), 3));
        staged_row(&run, (struct row){.setting = i % settings,
                                      .sink_class = i / settings % CLASS_ALL,
                                      .value = value});
    }
}

START_TEST(a_metric_that_dodges_the_hard_sinks_does_not_win)
{
    staged_begin(&run, "picky,steady,poor", 1, 1, "");
    for (int i = 0; i < 20; i++)
        staged_row(&run, (struct row){.sink_class = i % 2 ? CLASS_FAR : CLASS_NEAR,
                                      .value = (double[]){100, i % 2 || i < 4 ? 101 : NAN, 96,
                                                          i % 2 ? 110 : 130}});
    const char *shown = staged_summary(&run, 80);
    ck_assert_str_eq(line_with(shown, "steady"), "steady 4.00* 4.00 4.00* -4.00 -4.00");
    ck_assert_str_eq(line_with(shown, "picky"), "picky 1.00† 1.00* 1.00† +1.00† +1.00");
    ck_assert_str_eq(line_with(shown, "(sinks)"), "(sinks) 10 10 20 10 10");
    assert_has(shown, "picky has 1.00%, but applies to only 2 of 10 sinks");
    const char *html = staged_report(&run);
    assert_has(line_with(html, "Delay, near sinks (10)"), "<strong>steady</strong>");
    assert_has(line_with(html, "Delay, near sinks (10)"), "Next: poor, 30.0% (7.5×)");
    assert_has(line_with(html, "Delay, near sinks (10)"), "only 2 of 10");
    assert_has(line_with(html, "Delay, far sinks (10)"), "<strong>picky</strong>");
}
END_TEST

START_TEST(the_verdict_shows_the_users_metric_or_else_d2m)
{
    staged_begin(&run, _i ? "krylov,gamma,d2m,mine" : "krylov,gamma,d2m,elmore", 1, 1, "");
    for (int i = 0; i < 2; i++)
        staged_row(&run, (struct row){.sink_class = i ? CLASS_FAR : CLASS_NEAR,
                                      .value = (double[]){100, 101, 102, 103, 104}});
    ck_assert_str_eq(line_with(staged_summary(&run, 80), "delay     near"),
                     _i ? "delay near krylov 1.00 gamma 2.00 mine 4.00"
                        : "delay near krylov 1.00 gamma 2.00 d2m 3.00");
    assert_has(staged_report(&run), _i ? "Compare mine, 4.00%." : "Compare d2m, 3.00%.");
}
END_TEST

START_TEST(the_verdict_does_not_compare_with_d2m_where_it_hardly_applies)
{
    staged_begin(&run, "krylov,gamma,d2m", 1, 1, "");
    for (int i = 0; i < 2; i++)
        staged_row(&run, (struct row){.sink_class = i ? CLASS_FAR : CLASS_NEAR,
                                      .value = (double[]){100, 101, 102, i ? 103 : NAN}});
    ck_assert_str_eq(line_with(staged_summary(&run, 80), "delay     far"),
                     "delay far krylov 1.00 gamma 2.00");
}
END_TEST

START_TEST(one_sink_has_one_error_with_its_sign)
{
    staged_begin(&run, "low,high", 1, 1, "");
    staged_row(&run, (struct row){.value = (double[]){100, 98, 105}});
    run.result.record.counts.sinks = 1;
    ck_assert_str_eq(line_with(staged_summary(&run, 80), "low "), "low -2.00*");
}
END_TEST

START_TEST(a_histogram_counts_errors_past_its_widest_scale)
{
    staged_begin(&run, "m", 1, 1, "");
    static const double estimate[] = {100, 110, 900, -50};
    for (size_t i = 0; i < 4; i++)
        staged_row(&run, (struct row){.value = (double[]){100, estimate[i]}});
    assert_has(staged_report(&run), "m (50% off scale)");
}
END_TEST

START_TEST(joined_settings_equal_one_pass_over_all_their_rows)
{
    staged_begin(&run, "m", 3, 2, "");
    struct errors direct = {0};
    for (size_t i = 0; i < 500; i++) {
        size_t setting = i * i % 6; /* uneven, and two of them stay empty */
        double value[] = {1 + scattered(i), i % 7 && setting ? 1 + scattered(i + 999) : NAN};
        staged_row(&run, (struct row){.setting = setting, .value = value});
        errors_add(&direct, 1, value[0], value[1]);
    }
    struct standings standings;
    ck_assert(standings_open(&standings, &run.result));
    struct statistics joined = standings_get(&standings, EVERY_SETTING, 0, CLASS_ALL),
                      whole = errors_statistics(&direct);
    ck_assert(joined.sinks == whole.sinks && joined.not_applicable == whole.not_applicable);
    assert_close(joined.mean_abs_pct, whole.mean_abs_pct, 1e-12);
    assert_close(joined.std_abs_pct, whole.std_abs_pct, 1e-12);
    assert_close(joined.mean_pct, whole.mean_pct, 1e-12);
    assert_close(joined.mean_golden, whole.mean_golden, 1e-12);
    assert_close(joined.within_pct[3], whole.within_pct[3], 1e-12);
    assert_close(joined.max_under_pct, whole.max_under_pct, 0);
    standings_close(&standings);
    errors_free(&direct);
}
END_TEST

START_TEST(twenty_metrics_at_six_settings_fit_80_columns)
{
    begin_with_many_metrics(20, 3, 2, "");
    add_scattered_rows(20, 30);
    const char *shown = staged_summary(&run, 80);
    ck_assert_uint_le(longest_line(shown), 80);
    ck_assert_str_eq(line_with(shown, "rd 10 Ω"),
                     "──── rd 10 Ω ──── ──── rd 20 Ω ──── ──── rd 30 Ω ────");
}
END_TEST

START_TEST(what_was_left_out_is_said)
{
    staged_begin(&run, "m", 1, 1, "");
    struct run_record *record = &run.result.record;
    record->counts = (struct run_counts){.skipped = 1200, .failed = 1, .by_ngspice = 7};
    record->disagreement = (struct disagreement){10, 0.0034, "net b"};
    record->tallies = (struct tallies){1, &(struct tally){"delay_m_ps", "it is unstable", 12}};
    ck_assert(pairs_add(&record->options, &run.result.arena, "golden", "exact"));
    const char *shown = staged_summary(&run, 120);
    assert_has(shown, "This run is incomplete. 1 net failed to simulate; 1,200 nets skipped.");
    assert_has(shown, "7 nets went to ngspice");
    assert_has(shown, "0.0034%");
    ck_assert_str_eq(line_with(shown, "unstable"), "12 m: it is unstable");
    assert_has(staged_report(&run), "This run is incomplete.");
}
END_TEST

START_TEST(a_sweep_says_where_it_rings_and_what_stops_applying)
{
    staged_begin(&run, "calm,wave", 8, 1, "rd");
    for (size_t i = 0; i < 8; i++)
        staged_row(&run,
                   (struct row){.setting = i,
                                .value = (double[]){100, i < 3 ? NAN : 105, 98},
                                .notes = i < 2   ? "underdamped; before the time of flight: wave"
                                         : i < 3 ? "underdamped"
                                                 : NULL});
    run.result.record.tallies =
        (struct tallies){1, &(struct tally){"delay_calm_ps", "it rings", 3}};
    const char *shown = staged_sweep(&run, 80);
    ck_assert_str_eq(line_with(shown, " 30 "), "30 yes 100.0 98.00 -2.00 - -");
    ck_assert_str_eq(line_with(shown, " 40 "), "40 no 100.0 98.00 -2.00 105.0 +5.00");
    assert_has(shown, "between rd = 30 and 40 Ω");
    ck_assert_str_eq(line_with(shown, "flight"), "rd 10 to 20 Ω before the time of flight: wave");
    ck_assert_str_eq(line_with(shown, "it rings"), "rd 10 to 30 Ω no value (it rings): calm");
}
END_TEST

START_TEST(a_sweep_of_one_point_still_shows_its_values)
{
    staged_begin(&run, "m", 1, 1, "rd");
    staged_row(&run, (struct row){.value = (double[]){100, 98}});
    ck_assert_str_eq(line_with(staged_sweep(&run, 80), "98.00"), "10 100.0 98.00 -2.00");
    assert_has(staged_report(&run), "Delay against rd");
}
END_TEST

START_TEST(a_heat_map_has_the_first_key_across)
{
    staged_begin(&run, "m", 3, 2, _i ? "ramp,rd" : "rd,ramp");
    static const double estimate[] = {100.5, 102, 105, 120, 150, NAN};
    for (size_t i = 0; i < 6; i++)
        staged_row(&run, (struct row){.setting = i, .value = (double[]){100, estimate[i]}});
    const char *shown = staged_sweep(&run, 80);
    ck_assert_str_eq(line_with(shown, "0.50"), _i ? "10 0.50· 2.00░" : "0 0.50· 5.00▒ 50.0█");
    ck_assert_str_eq(line_with(shown, "20.0"), _i ? "20 5.00▒ 20.0▓" : "5 2.00░ 20.0▓ x");
}
END_TEST

START_TEST(the_worst_sinks_are_kept_once_each_and_in_order)
{
    staged_begin(&run, "m", 2, 1, "");
    struct samples samples = {0};
    ck_assert(samples_begin(&samples, &run.result));
    for (size_t i = 0; i < 2000; i++) {
        size_t sink = i * 37 % 1000, setting = i / 1000;
        char name[16];
        snprintf(name, sizeof name, "s%zu", sink);
        double estimate = 1000 + (sink % 2 == setting ? -1 : 0.5) * (double)sink;
        samples_add(&samples, &(struct row){.input = "f",
                                            .net = "n",
                                            .sink = name,
                                            .setting = setting,
                                            .value = (double[]){1000, estimate}});
    }
    const struct extremes *worst = &samples.series[0].worst;
    ck_assert_uint_eq(worst->count, MOST_WORST);
    for (size_t k = 0; k < MOST_WORST; k++)
        ck_assert(worst->item[k].estimate == (double)(1 + k) &&
                  worst->item[k].setting == (999 - k) % 2);
    ck_assert_str_eq(worst->item[0].sink, "s999");
    ck_assert_uint_eq(samples.series[0].bin[CLASS_NEAR][ZERO_BIN + 10 * BINS_PER_PCT],
                      2); /* s200, s201 */
    ck_assert_uint_ge(samples.series[0].dots[CLASS_NEAR].count, MOST_DOTS / 3);
    samples_free(&samples);
}
END_TEST

static const struct {
    size_t metrics, rds, ramps, sinks;
    const char *varied;
} large[] = {{2, 1, 1, 1000000, ""},
             {21, 200, 100, 1, "rd,ramp"},
             {6, 20000, 1, 1, "rd"},
             {40, 3, 2, 300, ""}};

START_TEST(a_large_run_makes_a_small_report)
{
    begin_with_many_metrics(large[_i].metrics, large[_i].rds, large[_i].ramps, large[_i].varied);
    add_scattered_rows(large[_i].metrics, large[_i].sinks);
    ck_assert_uint_lt(strlen(staged_report(&run)), FIVE_MEGABYTES / 3); /* one quantity of three */
    if (*large[_i].varied)
        ck_assert_uint_le(longest_line(staged_sweep(&run, 80)), 80);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tidy);
    tcase_add_test(tests, a_metric_that_dodges_the_hard_sinks_does_not_win);
    tcase_add_loop_test(tests, the_verdict_shows_the_users_metric_or_else_d2m, 0, 2);
    tcase_add_test(tests, the_verdict_does_not_compare_with_d2m_where_it_hardly_applies);
    tcase_add_test(tests, one_sink_has_one_error_with_its_sign);
    tcase_add_test(tests, a_histogram_counts_errors_past_its_widest_scale);
    tcase_add_test(tests, joined_settings_equal_one_pass_over_all_their_rows);
    tcase_add_test(tests, twenty_metrics_at_six_settings_fit_80_columns);
    tcase_add_test(tests, what_was_left_out_is_said);
    tcase_add_test(tests, a_sweep_says_where_it_rings_and_what_stops_applying);
    tcase_add_test(tests, a_sweep_of_one_point_still_shows_its_values);
    tcase_add_loop_test(tests, a_heat_map_has_the_first_key_across, 0, 2);
    tcase_add_test(tests, the_worst_sinks_are_kept_once_each_and_in_order);
    tcase_add_loop_test(tests, a_large_run_makes_a_small_report, 0, sizeof large / sizeof *large);
}
