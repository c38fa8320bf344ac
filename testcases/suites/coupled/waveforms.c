/* Superposition and its measurements, and the baselines. */
#include "testcases/support/coupled.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <stdlib.h>

enum { SOURCES = 4, SAMPLES = 20000 };
static const double PS = 1e-12;

/* Two capacitors, both on the victim, make two poles whose sum the model knows exactly. */
START_TEST(a_lumped_pair_is_exact_for_any_drive)
{
    unsigned short seed[3] = {_i, 5, 6};
    const int32_t parent[] = {WB_SOURCE, WB_SOURCE};
    const double r[] = {100 + 900 * erand48(seed), 100 + 900 * erand48(seed)};
    const double c[] = {20e-15, 0}, coupling = 15e-15;
    const wb_circuit circuit = {
        2, parent, r, .c = c, .couplings = 1, &(int32_t){0}, &(int32_t){1}, &coupling};
    wb_transfer transfer[2];
    coupled_transfers(&circuit, 0, transfer);
    struct oracle_rc *oracle = oracle_rc_new(&circuit);

    wb_drive drive[2];
    struct oracle_drive same[2];
    for (size_t s = 0; s < 2; s++) {
        drive[s] = (wb_drive){s == 0 || _i % 2 ? 1 : -1, 20 * PS * erand48(seed),
                              _i % 3 ? 60 * PS * erand48(seed) : 0};
        same[s] = (struct oracle_drive){drive[s].swing, drive[s].start, drive[s].ramp};
    }
    const wb_crosstalk crosstalk = {2, transfer, drive};
    for (int tenths = 1; tenths < 10; tenths += 4) {
        double time;
        ck_assert(!wb_crosstalk_crossing(&crosstalk, tenths / 10.0, &time));
        assert_close(time, oracle_rc_crossing(oracle, same, 0, tenths / 10.0), 1e-8);
    }

    drive[0].swing = same[0].swing = 0;
    wb_pulse pulse;
    ck_assert(!wb_crosstalk_pulse(&crosstalk, &pulse));
    struct oracle_pulse exact = oracle_rc_pulse(oracle, same, 0);
    assert_close(pulse.peak, exact.peak, 1e-8);
    assert_close(pulse.peak_time, exact.peak_time, 1e-6);
    assert_close(pulse.quarter_rise, exact.quarter_rise, 1e-8);
    assert_close(pulse.quarter_fall, exact.quarter_fall, 1e-8);
    oracle_rc_free(oracle);
}
END_TEST

START_TEST(no_peak_or_crossing_of_a_sum_is_missed)
{
    static double times[SAMPLES], volts[SAMPLES];
    unsigned short seed[3] = {_i, 7, 8};
    wb_transfer transfer[SOURCES];
    wb_drive drive[SOURCES];
    for (size_t s = 0; s < SOURCES; s++) {
        double slow = PS * pow(30, erand48(seed));
        transfer[s] =
            (wb_transfer){.zero = slow * erand48(seed), slow, slow / pow(10, erand48(seed))};
        drive[s] = (wb_drive){nrand48(seed) % 3 ? 1 : -1, 60 * PS * erand48(seed),
                              nrand48(seed) % 2 ? 30 * PS * erand48(seed) : 0};
    }
    const wb_crosstalk crosstalk = {SOURCES, transfer, drive};
    const double step = 300 * PS / SAMPLES;
    for (size_t k = 0; k < SAMPLES; k++)
        times[k] = (double)k * step;
    wb_pulse pulse;
    double half_time;
    ck_assert(!wb_crosstalk_waveform(&crosstalk, times, SAMPLES, volts));
    ck_assert(!wb_crosstalk_pulse(&crosstalk, &pulse));
    ck_assert(!wb_crosstalk_crossing(&crosstalk, pulse.peak / 2, &half_time));

    double top = 0, first = INFINITY, last = 0, half = INFINITY;
    for (size_t k = 0; k < SAMPLES; k++) {
        top = fabs(volts[k]) > fabs(top) ? volts[k] : top;
        if (volts[k] / pulse.peak >= 0.25)
            first = fmin(first, times[k]), last = times[k];
        if (volts[k] / pulse.peak >= 0.5)
            half = fmin(half, times[k]);
    }
    ck_assert_double_ge(fabs(pulse.peak), fabs(top));
    assert_close(pulse.peak, top, 2e-3);
    ck_assert_double_eq_tol(pulse.quarter_rise, first, step);
    ck_assert_double_eq_tol(pulse.quarter_fall, last, step);
    ck_assert_double_eq_tol(half_time, half, step);
}
END_TEST

/* Equal poles give the pulse (zero t / tau^2) e^(-t/tau). */
START_TEST(poles_may_meet)
{
    const wb_transfer transfer = {.zero = 2 * PS, 10 * PS, 10 * PS * (1 - _i * 1e-13)};
    wb_pulse pulse;
    ck_assert(!wb_crosstalk_pulse(&(wb_crosstalk){1, &transfer, &(wb_drive){.swing = 1}}, &pulse));
    assert_close(pulse.peak, 0.2 * exp(-1), 1e-10);
    assert_close(pulse.peak_time, 10 * PS, 1e-6);
}
END_TEST

START_TEST(a_flat_top_peaks_at_its_end)
{
    const wb_transfer transfer[] = {{.zero = PS, 2 * PS, PS}, {.zero = 2 * PS, 3 * PS, PS}};
    const wb_drive drive[] = {{1, 0, 1e6 * PS}, {1, 0, 1e6 * PS}};
    wb_pulse pulse;
    ck_assert(!wb_crosstalk_pulse(&(wb_crosstalk){1 + _i, transfer, drive}, &pulse));
    assert_close(pulse.peak, _i ? 3e-6 : 1e-6, 1e-10);
    assert_close(pulse.peak_time, 1e6 * PS, 1e-9);
}
END_TEST

START_TEST(silence_and_bad_drives_are_told_apart)
{
    const wb_transfer transfer[] = {
        {.gain = 1}, {.zero = PS, 2 * PS, PS}, {.zero = PS, 2 * PS, PS}};
    wb_drive drive[] = {{.swing = 0}, {.swing = 1}, {.swing = -1}};
    const wb_crosstalk crosstalk = {3, transfer, drive};
    wb_pulse pulse;
    double time;
    ck_assert(!wb_crosstalk_pulse(&crosstalk, &pulse));
    ck_assert(pulse.peak == 0 && pulse.peak_time == 0 && pulse.quarter_fall == 0);
    ck_assert_int_eq(wb_crosstalk_crossing(&crosstalk, 0.5, &time), WB_UNDEFINED);

    drive[0] = (wb_drive){1, 5 * PS, 0};
    ck_assert(!wb_crosstalk_crossing(&crosstalk, 0.5, &time));
    assert_close(time, 5 * PS, 1e-12);
    ck_assert_int_eq(wb_crosstalk_pulse(&crosstalk, &pulse), WB_BAD_ARGUMENT);
    drive[1].ramp = -PS;
    ck_assert_int_eq(wb_crosstalk_crossing(&crosstalk, 0.5, &time), WB_BAD_ARGUMENT);
}
END_TEST

/* The first reference row at v2: 200 and 500 ohm; 20 and 50 fF to ground; 100 and 10 fF coupled. */
START_TEST(baselines_are_their_sums_of_rc)
{
    struct coupled_row row = coupled_row(0);
    wb_circuit circuit = coupled_row_circuit(&row);
    wb_transfer transfer[2];
    coupled_transfers(&circuit, 1, transfer);
    wb_drive drive[2] = {{.swing = 1}};
    const wb_crosstalk crosstalk = {2, transfer, drive};
    double value;
    for (int factor = 0; factor <= 2; factor++) {
        drive[1].swing = 1 - factor;
        ck_assert(!wb_switch_factor_delay(&crosstalk, &value));
        assert_close(value, (39 + 27 * factor) * PS, 1e-12);
    }
    ck_assert_int_eq(wb_devgan_peak(&crosstalk, &value), WB_NEEDS_RAMP);
    drive[1].ramp = 100 * PS;
    ck_assert(!wb_devgan_peak(&crosstalk, &value));
    assert_close(value, 0.27, 1e-12);
}
END_TEST

START_TEST(devgan_bounds_the_true_peak_and_meets_it_under_a_slow_ramp)
{
    struct random_circuit *random =
        random_circuit_new((struct random_recipe){_i + 1, 10, .aggressors = 1, .couplings = 4});
    random->r[0] = 100;
    wb_transfer transfer[2];
    coupled_transfers(&random->circuit, 9, transfer);
    struct oracle_rc *oracle = oracle_rc_new(&random->circuit);
    for (int slow = 0; slow < 2; slow++) {
        double ramp = slow ? 1000 * PS : PS, bound;
        const wb_drive drive[2] = {[1] = {1, 0, ramp}};
        ck_assert(!wb_devgan_peak(&(wb_crosstalk){2, transfer, drive}, &bound));
        double peak = oracle_rc_pulse(oracle, (struct oracle_drive[2]){[1] = {1, 0, ramp}}, 9).peak;
        if (slow)
            assert_close(bound, peak, 1e-6);
        else
            ck_assert_double_gt(bound, peak);
    }
    oracle_rc_free(oracle);
    random_circuit_free(random);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_lumped_pair_is_exact_for_any_drive, 0, 18);
    tcase_add_loop_test(tests, no_peak_or_crossing_of_a_sum_is_missed, 0, 40);
    tcase_add_loop_test(tests, poles_may_meet, 0, 2);
    tcase_add_loop_test(tests, a_flat_top_peaks_at_its_end, 0, 2);
    tcase_add_test(tests, silence_and_bad_drives_are_told_apart);
    tcase_add_test(tests, baselines_are_their_sums_of_rc);
    tcase_add_loop_test(tests, devgan_bounds_the_true_peak_and_meets_it_under_a_slow_ramp, 0, 5);
}
