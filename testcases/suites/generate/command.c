/* `wirebench generate` as a user runs it. */
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

static const char *const FILES[] = {"a.spef", "a.sp", "a.spef.gz", "a.SP.gz"};

START_TEST(a_written_file_gives_the_same_estimates)
{
    assert_status(shell("wirebench generate routed:nets=300 -o $T/%s", FILES[_i]), 0);
    const char *estimate = "wirebench estimate --format csv";
    struct outcome direct = shell("%s routed:nets=300 | cut -d, -f2-", estimate);
    ck_assert_uint_gt(count_of(direct.out, "\n"), 300);
    ck_assert_str_eq(shell("%s $T/%s | cut -d, -f2-", estimate, FILES[_i]).out, direct.out);
    assert_status(shell("gzip -t <$T/%s", FILES[_i]), _i < 2);
}
END_TEST

/* Recorded sums, to be met by every compiler and machine. A change to a seeded net would change
 * every baseline that users have recorded for it. */
START_TEST(a_seed_keeps_its_nets)
{
    struct outcome sums = shell("for input in tree:l=1p,loops=1 routed coupled:secondary=2; do "
                                "wirebench generate $input -o - | grep -v VERSION | cksum; done");
    ck_assert_str_eq(sums.out, "2352933130 434398\n3949913071 123663\n3974472663 204403\n");
}
END_TEST

START_TEST(ngspice_runs_the_netlist)
{
    scratch_file("deck.sp", "* 1 ns\n.include line.sp\nv1 in 0 pwl(0 0 1f 1)\n.tran 1p 3n\n"
                            ".meas tran t50 when v(n1)=0.5\n.end\n");
    struct outcome run =
        shell("cd $T && wirebench generate line:r=1k,c=2p,segments=1 -o line.sp && "
              "ngspice -n -b deck.sp");
    assert_has(run.out, "6.931"); /* ln 2 */
}
END_TEST

static const char *const MISTAKES[][2] = {
    {"line", "needs -o FILE"},
    {"line tree -o $T/a.sp", "one input"},
    {"line -o $T/a.txt", "end the name in .spef or .sp"},
    {"line -o - --format csv", "spef or spice"},
    {"tree --net none -o $T/a.sp", "no net to write"},
    {"testcases/inputs/cut_short.spef -o $T/a.sp", "cut_short.spef:"},
    {"$T/twice.spef -o $T/twice.spef", "would replace the input"},
    {"$T/twice.spef -o $T/a.sp", "which SPICE would join"},
};

START_TEST(a_refusal_leaves_no_file)
{
    shell("wirebench generate line -o - | awk '1; /D_NET/,0 { net = net $0 RS } END { print net }' "
          ">$T/twice.spef");
    struct outcome run = shell("wirebench generate %s", MISTAKES[_i][0]);
    assert_status(run, 2);
    assert_has(run.err, MISTAKES[_i][1]);
    ck_assert_str_eq(shell("ls -A $T | grep 'a\\.'").out, "");
}
END_TEST

START_TEST(what_is_left_out_or_changed_is_said)
{
    assert_has(shell("wirebench generate tline -o -").err, "200 pi sections");
    assert_has(shell("wirebench generate testcases/inputs/open_sink.spef -o -").err, "is left out");
    assert_status(shell("wirebench generate routed -o - >/dev/full"), 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_written_file_gives_the_same_estimates, 0,
                        sizeof FILES / sizeof *FILES);
    tcase_add_test(tests, a_seed_keeps_its_nets);
    tcase_add_test(tests, ngspice_runs_the_netlist);
    tcase_add_loop_test(tests, a_refusal_leaves_no_file, 0, sizeof MISTAKES / sizeof *MISTAKES);
    tcase_add_test(tests, what_is_left_out_or_changed_is_said);
}
