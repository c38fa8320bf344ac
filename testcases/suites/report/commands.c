/* The commands that a report prints really run, and give the numbers that stand beside them. */
#include "netgen/base/text.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

/* Its names hold what a shell, a glob, HTML or an option parser might take for their own. */
static const char ODD_NAMES[] =
    "*SPEF \"IEEE 1481-1999\"\n*DELIMITER :\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n"
    "*D_NET -a\\[0\\]'$x?<i>& 9\n*CONN\n*I d:Z O\n*I `u`;v:A I\n*I w:A I\n"
    "*CAP\n1 `u`;v:A 1\n2 w:A 8\n"
    "*RES\n1 d:Z `u`;v:A 50\n2 `u`;v:A w:A 900\n*END\n";

static const char *const runs[] = {
    "validate \"$T/it's here.spef\" --metrics d2m --golden exact --rd 0,33.3333333 --pin-load 2f",
    "validate tree:nets=4,nodes=9 --metrics d2m --formula 'delay_mine=-m1*0.1' --golden exact "
    "--ramp 0.5p --thresholds 20,40,80",
    "sweep line:r=100,c=1p,segments=3 --metrics elmore --golden exact --vary c=1p:2p:4 --vary "
    "rd=5,50",
    "sweep testcases/inputs/escaped_names.spef --metrics elmore --golden exact --vary "
    "pin-load=3f,1f",
};

/* The text of the first cell of class "command" from `html` on. */
static const char *first_command(const char *html, struct text *command)
{
    static const char *const entities[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&#39;", "'"}};
    const char *at = strstr(html, ">wirebench ");
    ck_assert_ptr_nonnull(at);
    for (at++; *at != '<';) {
        size_t i = 0, count = sizeof entities / sizeof *entities;
        while (i < count && strncmp(at, entities[i][0], strlen(entities[i][0])) != 0)
            i++;
        text_append(command, i < count ? entities[i][1] : at, 1);
        at += i < count ? strlen(entities[i][0]) : 1;
    }
    return text_string(command);
}

static const char *section(const char *html, const char *heading)
{
    const char *at = strstr(html, heading);
    ck_assert_msg(at, "no section %s", heading);
    return at;
}

static double next_value(const char **at)
{
    *at = section(*at, "data-v=\"") + strlen("data-v=\"");
    return strtod(*at, NULL);
}

START_TEST(the_worst_sinks_command_gives_its_numbers)
{
    scratch_file("it's here.spef", ODD_NAMES);
    assert_status(shell("wirebench %s --out $T/run", runs[_i]), 0);
    const char *html = file_text(scratch_path("run/report.html"));
    ck_assert_uint_eq(count_of(html, "<i>"), 0);
    const char *at = section(html, "<h2>Worst sinks");
    next_value(&at); /* the error */
    double golden = next_value(&at), estimate = next_value(&at);
    struct text command = {0};
    struct outcome explained = shell("%s", first_command(at, &command));
    assert_status(explained, 0);
    assert_close(strtod(section(explained.out, "\ngolden ") + strlen("\ngolden "), NULL), golden,
                 1e-5);
    const char *metric = _i < 2 ? "\nd2m " : "\nelmore ";
    assert_close(strtod(section(explained.out, metric) + strlen(metric), NULL), estimate, 1e-5);

    text_clear(&command);
    first_command(section(html, "<h2>The run"), &command);
    assert_status(shell("%s --jobs 1 --out $T/again && diff -r $T/run/plots $T/again/plots && "
                        "cmp $T/run/report.html $T/again/report.html",
                        text_string(&command)),
                  0);
    text_free(&command);
}
END_TEST

START_TEST(a_command_can_name_a_net_that_is_not_utf8)
{
    scratch_file("latin.spef", "*SPEF x\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*D_NET caf\xe9's 1\n*CONN\n"
                               "*I p:Z O\n*I q:A I\n*CAP\n1 q:A 1\n*RES\n1 p:Z q:A 1\n*END\n");
    assert_status(shell("wirebench estimate $T/latin.spef --out $T/run"), 0);
    struct text command = {0};
    first_command(file_text(scratch_path("run/report.html")), &command);
    assert_has(text_string(&command), "wirebench explain ");
    assert_status(shell("bash %s", scratch_file("explain.sh", text_string(&command))), 0);
    text_free(&command);
}
END_TEST

static const struct {
    const char *run, *heading, *remark;
} others[] = {{"estimate routed:nets=5", "<h2>Estimates", "nothing was simulated"},
              {"noise bus:wires=2,length=0.2mm --ramp 20p --golden exact", "<h2>Worst sinks",
               "Coupling left out: none"}};

START_TEST(estimate_and_noise_name_a_command_that_runs)
{
    assert_status(shell("wirebench %s --out $T/run", others[_i].run), 0);
    struct text command = {0};
    first_command(section(file_text(scratch_path("run/report.html")), others[_i].heading),
                  &command);
    assert_has(text_string(&command), " --net ");
    assert_has(file_text(scratch_path("run/report.html")), others[_i].remark);
    ck_assert_uint_eq(count_of(file_text(scratch_path("run/report.html")), "Compare "), 0);
    assert_status(shell("%s", text_string(&command)), 0);
    text_free(&command);
}
END_TEST

START_TEST(the_report_is_the_same_from_any_number_of_workers_or_shards)
{
    assert_status(shell("cd $T && run='wirebench validate tree:nets=150,nodes=8 --metrics d2m,s2m "
                        "--golden exact' && "
                        "$run --jobs 1 --out one && $run --jobs 3 --out three && "
                        "$run --shard 0/2 --out a && $run --shard 1/2 --out b && wirebench merge a "
                        "b --out merged && "
                        "for other in three merged; do for file in report.html summary.md "
                        "summary.tex plots; do "
                        "diff -rq one/$file $other/$file || exit 1; done; done"),
                  0);
    assert_has(file_text(scratch_path("a/report.html")), "shard 0/2 alone");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_worst_sinks_command_gives_its_numbers, 0,
                        sizeof runs / sizeof *runs);
    tcase_add_loop_test(tests, estimate_and_noise_name_a_command_that_runs, 0,
                        sizeof others / sizeof *others);
    tcase_add_test(tests, a_command_can_name_a_net_that_is_not_utf8);
    tcase_add_test(tests, the_report_is_the_same_from_any_number_of_workers_or_shards);
}
