/* `noise` as a user meets it: which nets join a cluster, what is grounded, and what is refused. */
#include "testcases/support/noise.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define HEADER "*SPEF \"IEEE 1481-1999\"\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*L_UNIT 1 UH\n"

/* 100 ohm to the sink NAMEs:A, which has 10 fF. `more` may go on with more resistors. */
#define NET(name, capacitors, more)                                                                \
    "*D_NET " name " 1\n*CONN\n*I " name "d:Z O\n*I " name "s:A I\n*CAP\n1 " name                  \
    "s:A 10\n" capacitors "*RES\n1 " name "d:Z " name "s:A 100\n" more "*END\n"

static struct outcome noise(const char *spef, const char *options)
{
    scratch_file("a.spef", spef);
    return shell("cd $T && wirebench noise a.spef --jobs 1 --out run %s", options);
}

static const char *run_file(const char *name)
{
    return file_text(scratch_path(name));
}

/* Coupling of 1, 3 and 2 fF to a, b and c, 4 fF to no net, and 5 fF to one with no driver. */
static const char CROWD[] = HEADER NET("v",
                                       "2 vs:A as:A 1\n3 bs:A vs:A 1\n4 bs:A vs:A 2\n"
                                       "5 vs:A gone:1 4\n6 vs:A zs:A 5\n",
                                       "") NET("a", "2 vs:A as:A 1\n", "")
    NET("b", "2 vs:A bs:A 3\n3 bs:A fs:A 6\n", "") NET("c", "2 vs:A cs:A 2\n", "") NET("f", "", "")
        NET("alone", "", "") "*D_NET z 1\n*CONN\n*I zs:A I\n*CAP\n1 zs:A 1\n*END\n";

START_TEST(the_strongest_are_kept_and_the_rest_is_grounded_and_told)
{
    struct outcome outcome = noise(CROWD, "--net v --aggressors 2 --ramp 1n");
    assert_status(outcome, 0);
    assert_has(outcome.out, "66.7%");
    ck_assert_uint_eq(count_of(run_file("run/noise.csv"), "\n"), 4);
    assert_close(run_cell("noise.csv", "vs:A,b,", "coupling_ff"), 3, 1e-9);
    assert_close(run_cell("noise.csv", "vs:A,c,", "coupling_ff"), 2, 1e-9);
    assert_close(run_cell("sinks.csv", ",v,", "aggressors_grounded"), 1, 0);
    assert_close(run_cell("sinks.csv", ",v,", "coupling_weaker_ff"), 1, 1e-9);
    assert_close(run_cell("sinks.csv", ",v,", "coupling_unknown_ff"), 9, 1e-9);

    /* Under so slow a ramp the sums of R C are exact: 200 ohm, with 25 fF in all and 5 fF kept. */
    const char *const columns[] = {"delay_aiding_golden_ps",    "delay_golden_ps",
                                   "delay_opposing_golden_ps",  "delay_aiding_switch_factor_ps",
                                   "delay_switch_factor_ps",    "delay_opposing_switch_factor_ps",
                                   "delay_aiding_pamunuwa_ps",  "delay_pamunuwa_ps",
                                   "delay_opposing_pamunuwa_ps"};
    for (int k = 0; k < 9; k++)
        assert_close(run_cell("sinks.csv", ",v,", columns[k]), 4 + k % 3, 1e-4);
    assert_close(run_cell("noise.csv", "vs:A,all,", "peak_golden_v"), 1e-3, 5e-4);
    assert_close(run_cell("noise.csv", "vs:A,all,", "peak_devgan_v"), 1e-3, 1e-8);
}
END_TEST

START_TEST(one_pole_with_the_switch_factor_is_ln2_of_elmore)
{
    assert_status(noise(CROWD, "--net v"), 0);
    assert_close(run_cell("sinks.csv", ",v,", "delay_opposing_scaled_switch_factor_ps"),
                 log(2) * 6.2, 1e-8);
    ck_assert(isnan(run_cell("noise.csv", "vs:A,all,", "peak_devgan_v")));
}
END_TEST

/* For eq. 9 as printed, a capacitor between two aggressors might as well lead to no net. */
START_TEST(the_printed_equation_misses_coupling_between_aggressors)
{
    assert_status(noise(HEADER NET("v", "2 vs:A as:A 2\n3 vs:A bs:A 3\n", "")
                            NET("a", "2 as:A gone:1 9\n", "") NET("b", "", ""),
                        "--net v"),
                  0);
    double apart = run_cell("noise.csv", "vs:A,a,", "peak_pamunuwa_v");
    assert_status(noise(HEADER NET("v", "2 vs:A as:A 2\n3 vs:A bs:A 3\n", "")
                            NET("a", "2 as:A bs:A 9\n", "") NET("b", "", ""),
                        "--net v"),
                  0);
    assert_close(run_cell("noise.csv", "vs:A,a,", "peak_pamunuwa_eq9_v"), apart, 1e-8);
    ck_assert_double_gt(run_cell("noise.csv", "vs:A,a,", "peak_pamunuwa_v"), 1.05 * apart);
}
END_TEST

/* 30 fF from an ideal source, against 10 fF to ground: the sink jumps to 0.75 V. */
START_TEST(a_jump_takes_no_time)
{
    assert_status(noise(HEADER NET("v", "2 vs:A ad:Z 30\n", "") NET("a", "", ""), "--net v --rd 0"),
                  0);
    assert_close(run_cell("noise.csv", "vs:A,a,", "peak_golden_v"), 0.75, 5e-4);
    assert_close(run_cell("noise.csv", "vs:A,a,", "width_golden_ps"), 4 * log(4), 5e-4);
    ck_assert_double_eq(run_cell("noise.csv", "vs:A,a,", "peak_time_golden_ps"), 0);
    ck_assert_double_eq(run_cell("sinks.csv", ",v,", "delay_aiding_golden_ps"), 0);
}
END_TEST

START_TEST(every_net_is_scored_or_listed)
{
    assert_status(noise(CROWD, ""), 0);
    ck_assert_uint_eq(count_of(run_file("run/sinks.csv"), "\n"), 1 + 5);
    assert_has(run_file("run/skipped.csv"), "alone,no coupling");
    assert_has(run_file("run/skipped.csv"), ",z,");
    assert_status(noise(HEADER NET("v", "", ""), ""), 2);
}
END_TEST

START_TEST(a_secondary_aggressor_has_a_golden_pulse_and_none_in_the_model)
{
    assert_status(noise(CROWD, "--net v --secondary 4"), 0);
    ck_assert_double_gt(run_cell("noise.csv", "vs:A,f,", "peak_golden_v"), 1e-3);
    ck_assert_double_eq(run_cell("noise.csv", "vs:A,f,", "peak_pamunuwa_v"), 0);
    ck_assert_uint_eq(count_of(run_file("run/noise.csv"), "\n"), 1 + 5);
}
END_TEST

START_TEST(nets_without_the_chosen_sinks_are_still_aggressors)
{
    assert_status(noise(CROWD, "--sinks vs:A"), 0);
    assert_close(run_cell("sinks.csv", ",v,", "aggressors_kept"), 3, 0);
}
END_TEST

START_TEST(repeated_names_keep_their_own_coupling)
{
    assert_status(noise(HEADER NET("v", "2 vs:A as:A 1\n", "") NET("a", "", "") NET("b", "", "")
                            NET("v", "2 vs:A bs:A 7\n", ""),
                        "--net v"),
                  0);
    ck_assert_uint_eq(count_of(run_file("run/noise.csv"), "\n"), 1 + 4);
    assert_close(run_cell("noise.csv", "vs:A,a,", "coupling_ff"), 1, 1e-9);
    assert_close(run_cell("noise.csv", "vs:A,b,", "coupling_ff"), 7, 1e-9);
}
END_TEST

START_TEST(loops_get_a_golden_and_inductance_a_reason)
{
    struct outcome outcome = noise(HEADER NET("v", "2 vs:A rs:A 1\n3 vs:A ls:A 2\n", "")
                                       NET("r", "2 r:1 1\n", "2 rd:Z r:1 50\n3 r:1 rs:A 50\n")
                                           NET("l", "", "2 ls:A l:1 5\n*INDUC\n1 l:1 ld:Z 0.001\n"),
                                   "--ramp 10p");
    assert_status(outcome, 0);
    assert_has(outcome.out, "loops");
    assert_has(run_file("run/skipped.csv"), "inductive");
    assert_close(run_cell("sinks.csv", ",v,", "coupling_unknown_ff"), 2, 1e-9);
    ck_assert_double_gt(run_cell("noise.csv", "vs:A,r,", "peak_golden_v"), 0);
    ck_assert(isnan(run_cell("noise.csv", "vs:A,r,", "peak_pamunuwa_v")));
    assert_close(run_cell("noise.csv", "vs:A,r,", "peak_devgan_v"), 0.02, 1e-8);
    ck_assert(isnan(run_cell("noise.csv", "rs:A,v,", "peak_devgan_v")));
}
END_TEST

START_TEST(a_deck_gives_what_its_generator_does)
{
    assert_status(shell("cd $T && wirebench generate bus:segments=4 -o bus.sp && "
                        "wirebench noise bus:segments=4 --jobs 1 --out run"),
                  0);
    double peak = run_cell("noise.csv", ",wire1,wire1_4:A,all,", "peak_golden_v");
    assert_close(peak, 2 * run_cell("noise.csv", ",wire1,wire1_4:A,wire0,", "peak_golden_v"), 1e-5);
    assert_status(shell("cd $T && wirebench noise - --jobs 1 --out run < bus.sp"), 0);
    assert_close(run_cell("noise.csv", ",wire1,wire1_4:A,all,", "peak_golden_v"), peak, 1e-5);
}
END_TEST

START_TEST(workers_and_shards_change_no_byte)
{
    assert_status(
        shell("cd $T && run() { wirebench noise coupled:clusters=40,nodes=4,primary=1 --rd 0,100 "
              "--golden exact \"$@\"; } && "
              "run --jobs 1 --out one && run --jobs 2 --shard 0/2 --out a && run --shard 1/2 --out "
              "b && "
              "wirebench merge a b --out both && "
              "for f in noise sinks summary; do cmp one/$f.csv both/$f.csv || exit 1; done"),
        0);
}
END_TEST

START_TEST(the_solvers_can_be_cross_checked)
{
    assert_status(noise(CROWD, "--cross-check --aggressor-start nobody=1p"), 0);
    assert_has(run_file("run/run.json"), " of net ");
    assert_has(noise(CROWD, "--aggressor-start nobody=1p").err, "no aggressor is named 'nobody'");
}
END_TEST

START_TEST(a_cluster_past_the_limit_is_refused_at_once)
{
    struct outcome outcome =
        shell("wirebench noise coupled:clusters=1,primary=400 --net victim0 --aggressors all");
    assert_status(outcome, 2);
    assert_has(outcome.err, "8020 nodes times 401 nets is past the limit");
}
END_TEST

START_TEST(bad_options_name_their_cause)
{
    static const char *const cases[][2] = {
        {"--aggressors 0", "from 1 to"},
        {"--aggressor-direction a=fal", "did you mean 'fall'"},
        {"--aggressor-ramp 50", "50p"},
        {"--golden a.spef", "ngspice or exact"},
    };
    struct outcome outcome = noise(CROWD, cases[_i][0]);
    assert_status(outcome, 2);
    assert_has(outcome.err, cases[_i][1]);
}
END_TEST

START_TEST(the_test_beds_reach_the_papers_cases)
{
    struct outcome outcome = shell("wirebench reproduce pamunuwa --format csv --nets "
                                   "testcases/inputs/coupling_either_order.spef");
    assert_status(outcome, 0);
    assert_has(outcome.out, "arbitrary (B)");
    assert_has(outcome.out, "far-end primary0_0 (A)");
    assert_has(outcome.out, "distributed primary0_3");
    outcome = shell("wirebench reproduce pamunuwa --nets testcases/inputs/triplets.spef");
    assert_status(outcome, 0);
    assert_has(outcome.out, "untested");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_strongest_are_kept_and_the_rest_is_grounded_and_told);
    tcase_add_test(tests, one_pole_with_the_switch_factor_is_ln2_of_elmore);
    tcase_add_test(tests, the_printed_equation_misses_coupling_between_aggressors);
    tcase_add_test(tests, a_jump_takes_no_time);
    tcase_add_test(tests, every_net_is_scored_or_listed);
    tcase_add_test(tests, a_secondary_aggressor_has_a_golden_pulse_and_none_in_the_model);
    tcase_add_test(tests, nets_without_the_chosen_sinks_are_still_aggressors);
    tcase_add_test(tests, repeated_names_keep_their_own_coupling);
    tcase_add_test(tests, loops_get_a_golden_and_inductance_a_reason);
    tcase_add_test(tests, a_deck_gives_what_its_generator_does);
    tcase_add_test(tests, workers_and_shards_change_no_byte);
    tcase_add_test(tests, the_solvers_can_be_cross_checked);
    tcase_add_test(tests, a_cluster_past_the_limit_is_refused_at_once);
    tcase_add_loop_test(tests, bad_options_name_their_cause, 0, 4);
    tcase_add_test(tests, the_test_beds_reach_the_papers_cases);
}
