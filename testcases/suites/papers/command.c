/* `wirebench reproduce` as a user runs it. A few small nets stand in, to keep it quick. */
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <jansson.h>
#include <string.h>

#define FEW_NETS "--nets tree:nets=3,nodes=8"

START_TEST(every_number_of_agarwal_is_reproduced)
{
    struct outcome run = shell("wirebench reproduce agarwal --format csv " FEW_NETS);
    assert_status(run, 0);
    const char *header = "paper,table,row,column,published,ours,verdict\n";
    ck_assert(strncmp(run.out, header, strlen(header)) == 0);
    ck_assert_uint_eq(count_of(run.out, "\nagarwal,I,"), 40);
    ck_assert_uint_eq(count_of(run.out, "\nagarwal,II,"), 56);
    ck_assert_uint_eq(count_of(run.out, "\nagarwal,III,"), 28);
    ck_assert_uint_eq(count_of(run.out, ",reproduced\n"), 124);
    ck_assert_uint_eq(count_of(run.out, ",stand-in\n"), count_of(run.out, "\n") - 125);
    assert_has(run.out, ",underdamped,underdamped,reproduced\n");
}
END_TEST

START_TEST(seven_cells_of_kavicharan_differ_each_with_its_reason)
{
    struct outcome run = shell("wirebench reproduce kavicharan --format json");
    assert_status(run, 0);
    json_t *document = json_loads(run.out, 0, NULL);
    int reproduced, differs, failed;
    ck_assert(json_unpack(document, "{s:{s:i,s:i,s:i}}", "tally", "reproduced", &reproduced,
                          "differs", &differs, "failed", &failed) == 0);
    json_decref(document);
    ck_assert_int_eq(reproduced, 41);
    ck_assert_int_eq(differs, 7);
    ck_assert_int_eq(failed, 0);
    ck_assert_uint_eq(count_of(run.out, "\"reason\": \"the "), 7);
}
END_TEST

START_TEST(the_folder_gets_the_tables_the_figures_and_a_report)
{
    struct outcome run = shell(
        "wirebench reproduce agarwal kavicharan --golden exact --out $T/out --format markdown "
        "--nets routed:nets=5,length=3mm,fanout=8");
    assert_status(run, 0);
    assert_has(run.out, "# tally");
    struct outcome files = shell("cd $T/out && ls * | tr '\\n' ' '");
    assert_has(files.out, "agarwal.csv agarwal.md agarwal.tex kavicharan.csv");
    assert_has(files.out, "agarwal-fig3.svg agarwal-fig6.svg agarwal-fig7.svg agarwal-fig8.svg "
                          "kavicharan-fig2.svg kavicharan-fig3.svg kavicharan-fig4.svg "
                          "kavicharan-fig5.svg");
    assert_has(file_text(scratch_path("out/report.html")), "Kavicharan, Fig. 4");
    assert_has(file_text(scratch_path("out/kavicharan.tex")), "(differs) 79.75");
}
END_TEST

START_TEST(nets_that_fit_no_selection_get_a_message_and_no_failure)
{
    const char *nets = _i ? "testcases/inputs/zero_ohm.spef" : "line:r=1,c=1f";
    struct outcome run = shell("wirebench reproduce kar --nets %s", nets);
    assert_status(run, 0);
    assert_has(run.out, "No net of");
    run = shell("wirebench reproduce kar --nets %s --format csv", nets);
    assert_status(run, 0);
    assert_has(run.err, "fits the paper's selection");
    assert_has(run.out, "kar,1,0 ohm far mean,wbd,1.03,,stand-in\n");
}
END_TEST

START_TEST(the_number_of_workers_changes_nothing)
{
    assert_status(
        shell("for jobs in 1 2; do wirebench reproduce kar --format csv --jobs $jobs "
              "--nets tree:nets=40,nodes=6,r_min=100,r_max=10k --nets line:r=1k,c=1p,segments=9 "
              "> $T/$jobs.csv || exit; done; cmp $T/1.csv $T/2.csv && "
              "grep -q 'far mean,wbd,1.03,[0-9]' $T/1.csv"),
        0);
}
END_TEST

START_TEST(a_driver_is_named_for_the_users_deck_and_not_for_the_papers_circuits)
{
    struct outcome run =
        shell("wirebench reproduce agarwal --format csv --golden exact "
              "--nets testcases/inputs/inline_comments.sp --driver in --pin-load 1p");
    assert_status(run, 0);
    assert_has(run.err, " of inline_comments.sp stand in");
    ck_assert_uint_eq(count_of(run.out, ",reproduced\n"), 124);
}
END_TEST

static const char *const mistakes[][2] = {
    {"agrawal", "did you mean 'agarwal'?"},
    {"design.spef", "goes after --nets"},
    {"kar --nets nowhere.spef", "nowhere.spef"},
    {"kar --nets -", "not a pipe"},
    {"kar --nets testcases/inputs/cut_short.spef", "cut_short.spef:"},
    {"--golden sinks.csv", "ngspice or exact"},
    {"--format cvs", "cvs"}};

START_TEST(a_mistake_is_named_and_prints_no_result)
{
    struct outcome run = shell("wirebench reproduce %s", mistakes[_i][0]);
    assert_status(run, 2);
    assert_has(run.err, mistakes[_i][1]);
    ck_assert_str_eq(run.out, "");
}
END_TEST

START_TEST(a_report_that_is_not_ours_is_left_alone)
{
    scratch_file("report.html", "mine");
    assert_status(shell("wirebench reproduce --out $T"), 2);
    ck_assert_str_eq(file_text(scratch_path("report.html")), "mine");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_number_of_agarwal_is_reproduced);
    tcase_add_test(tests, seven_cells_of_kavicharan_differ_each_with_its_reason);
    tcase_add_test(tests, the_folder_gets_the_tables_the_figures_and_a_report);
    tcase_add_loop_test(tests, nets_that_fit_no_selection_get_a_message_and_no_failure, 0, 2);
    tcase_add_test(tests, a_driver_is_named_for_the_users_deck_and_not_for_the_papers_circuits);
    tcase_add_test(tests, the_number_of_workers_changes_nothing);
    tcase_add_loop_test(tests, a_mistake_is_named_and_prints_no_result, 0,
                        sizeof mistakes / sizeof *mistakes);
    tcase_add_test(tests, a_report_that_is_not_ours_is_left_alone);
}
