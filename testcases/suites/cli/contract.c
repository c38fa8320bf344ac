/* What scripts rely on: columns, values, exit statuses and messages. */
#include "harness/base/json.h"
#include "testcases/support/csv_table.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <string.h>

START_TEST(the_files_have_their_promised_columns)
{
    assert_status(
        shell(
            "wirebench validate testcases/inputs/open_sink.spef --metrics d2m,scaled_s2m --out $T"),
        0);
    ck_assert_str_eq(shell("cd $T; head -qn 1 sinks.csv summary.csv skipped.csv").out,
                     "input,net,sink,rd_ohm,ramp_ps,class,delay_golden_ps,slew_golden_ps,delay_d2m_"
                     "ps,slew_d2m_ps,slew_scaled_s2m_ps\n"
                     "rd_ohm,ramp_ps,quantity,metric,class,nets,sinks,not_applicable,mean_abs_pct,"
                     "std_abs_pct,mean_pct,median_abs_pct,p99_abs_pct,"
                     "max_over_pct,max_under_pct,within_1_pct,within_2_pct,within_5_pct,within_10_"
                     "pct,within_15_pct,mean_abs_ps,max_abs_ps\n"
                     "input,line,net,reason\n");
    struct csv_table skipped = csv_in("skipped.csv");
    assert_has(csv_cell(&skipped, csv_row(&skipped, "line=16 net=cut"), "reason"), "r:A");
}
END_TEST

START_TEST(validate_gives_the_reference_values_of_the_line)
{
    assert_status(
        shell("wirebench validate line:r=150,c=1p,segments=50 --rd 50 --ramp 0,100p --out $T"), 0);
    struct csv_table ours = csv_in("sinks.csv"),
                     reference = csv_of(file_text("testcases/reference/rc.csv"));
    size_t first = csv_row(&reference, "circuit=line50");
    ck_assert_uint_eq(reference.rows - first, 175);
    for (size_t i = first; i < reference.rows; i++) {
        const char *column = csv_cell(&reference, i, "column");
        size_t row = csv_row(&ours, "sink=n%s ramp_ps=%s", csv_cell(&reference, i, "node"),
                             csv_cell(&reference, i, "ramp_ps"));
        assert_close(csv_number(&ours, row, column), csv_number(&reference, i, "value"),
                     strstr(column, "golden") ? 1e-4 : 1e-6);
    }
    ck_assert_str_eq(csv_cell(&ours, csv_row(&ours, "sink=n0 ramp_ps=0"), "class"), "near");
    ck_assert_str_eq(csv_cell(&ours, csv_row(&ours, "sink=n0 ramp_ps=100"), "class"), "mid");
    ck_assert_str_eq(csv_cell(&ours, csv_row(&ours, "sink=n30 ramp_ps=0"), "class"), "far");
}
END_TEST

START_TEST(every_small_input_has_its_expected_outcome)
{
    struct csv_table expected = csv_of(file_text("testcases/inputs/expected.csv"));
    ck_assert_uint_ge(expected.rows, 40);
    for (size_t i = 0; i < expected.rows; i++) {
        const char *file = csv_cell(&expected, i, "file"),
                   *outcome = csv_cell(&expected, i, "outcome"),
                   *net = csv_cell(&expected, i, "net");
        bool is_deck = strcmp(strrchr(file, '.'), ".sp") == 0;
        struct outcome run =
            shell("wirebench estimate testcases/inputs/%s --format csv %s%s", file,
                  is_deck ? "--driver in --sinks out" : "", strstr(file, "port_not") ? ",tap" : "");
        assert_status(run, strcmp(outcome, "refuse") == 0 || strstr(file, "port_not") ? 2 : 0);
        if (strcmp(outcome, "ok") == 0) {
            struct csv_table rows = csv_of(run.out);
            size_t row = csv_row(&rows, "net=%s sink=%s", net, csv_cell(&expected, i, "sink"));
            assert_close(csv_number(&rows, row, "delay_elmore_ps"),
                         csv_number(&expected, i, "elmore_ps"), 1e-8);
        } else if (strcmp(outcome, "skip") == 0) {
            char listed[64];
            snprintf(listed, sizeof listed, "net %s skipped: ", net);
            assert_has(run.err, listed);
        } else {
            assert_has(run.err, file);
            ck_assert_str_eq(run.out, "");
        }
    }
}
END_TEST

START_TEST(a_sink_on_the_source_keeps_its_row_and_is_not_scored)
{
    assert_status(
        shell("wirebench validate testcases/inputs/zero_ohm.spef --rd 0 --metrics d2m --out $T"),
        0);
    struct csv_table sinks = csv_in("sinks.csv"), summary = csv_in("summary.csv");
    csv_row(&sinks, "sink=r:A class=near delay_golden_ps=0 delay_d2m_ps=0");
    csv_row(&summary, "quantity=delay class=all sinks=1 not_applicable=0");
}
END_TEST

START_TEST(a_sweep_adds_its_key_and_notes_where_the_line_rings)
{
    struct csv_table rows =
        csv_of(shell("wirebench sweep line:r_per_mm=10,c_per_mm=100f,segments=1,section=l --sinks "
                     "n1 --vary length=1mm:3mm:3 "
                     "--vary rd=0,50 --metrics elmore --format csv")
                   .out);
    ck_assert_uint_eq(rows.rows, 6);
    assert_close(csv_number(&rows, csv_row(&rows, "length_um=2000 rd_ohm=50"), "delay_elmore_ps"),
                 70 * 0.2, 1e-8);
    rows = csv_of(shell("wirebench sweep line:r=3,l=492p,c=352f,load=1p,segments=30,section=l "
                        "--sinks n30 --vary rd=25,35 --metrics s2m --format csv")
                      .out);
    csv_row(&rows, "rd_ohm=25 slew_s2m_ps= notes=underdamped");
    assert_close(csv_number(&rows, csv_row(&rows, "rd_ohm=35 notes="), "slew_s2m_ps"), 81.72,
                 1e-4); /* Agarwal's Table III */
}
END_TEST

START_TEST(standard_input_is_read_and_json_is_valid)
{
    const char *const commands[][2] = {{"validate", "mean_abs_pct"}, {"estimate", "delay_d2m_ps"}};
    struct outcome run = shell(
        "cat testcases/inputs/compressed.spef.gz | wirebench %s - --format json", commands[_i][0]);
    assert_status(run, 0);
    json_t *rows = json_loads(run.out, 0, NULL);
    ck_assert(json_is_number(json_object_get(json_array_get(rows, 0), commands[_i][1])));
    json_decref(rows);
}
END_TEST

START_TEST(names_stay_text)
{
    scratch_file("odd.spef",
                 "*SPEF x\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n*D_NET =a,\033[2J\xff 1\n*CONN\n*I p:Z "
                 "O\n*I -q:A I\n*CAP\n1 -q:A 1\n*RES\n1 p:Z -q:A 1\n*END\n");
    assert_status(shell("wirebench validate $T/odd.spef --out $T/run"), 0);
    assert_has(file_text(scratch_path("run/sinks.csv")), ",\"'=a,\033[2J\xff\",'-q:A,");
    struct outcome again = shell("wirebench validate $T/odd.spef --golden $T/run/sinks.csv");
    assert_status(again, 0);
    assert_has(shell("wirebench estimate $T/odd.spef").out, "=a,\\x1b[2J\\xff");
    assert_has(shell("wirebench estimate $T/odd.spef --format json").out,
               "\"net\": \"=a,\\\\x1b[2J\\\\xff\", \"sink\": \"-q:A\"");
}
END_TEST

START_TEST(a_spiceinit_and_a_decimal_comma_locale_change_nothing)
{
    const char *run =
        "wirebench validate line:r=150.5,c=1.5p --formula 'delay_a=-0.7*m1' --format csv";
    const char *plain = shell("%s", run).out;
    scratch_file(".spiceinit", "option method=gear rshunt=1\n");
    assert_status(shell("localedef -i de_DE -f ISO-8859-1 $T/de_DE"), 0);
    ck_assert_str_eq(shell("export LOCPATH=$T LC_ALL=de_DE; locale decimal_point").out, ",\n");
    assert_has(plain, "delay,a,far");
    ck_assert(strcmp(shell("cd $T; LOCPATH=$T LC_ALL=de_DE HOME=$T %s", run).out, plain) == 0);
}
END_TEST

static const char *const slips[][2] = {
    {"validte", "did you mean 'validate'?"},
    {"validate --rmap 5p", "did you mean '--ramp'?"},
    {"validate --ramp 50", "50p"},
    {"noise bus --metrics d2m", "no option --metrics; see `wirebench noise --help`"},
    {"validate --rd", "--rd needs a value"},
    {"validate --metrics d2n", "did you mean 'd2m'?"},
    {"validate --golden exat", "did you mean 'exact'?"},
    {"validate --format cvs", "did you mean 'csv'?"},
    {"validate --thresholds 0.1,0.5,0.9", "did you mean 10,50,90?"},
    {"validate --shard 4/4", "count from 0"},
    {"validate --resume", "--out"},
    {"validate line --net other", "no net matches"},
    {"validate line --min-delay 1u", "--min-delay"},
    {"validate testcases/inputs/open_sink.spef --strict", "1 of 2 nets skipped"},
    {"estimate", "needs an input"},
    {"sweep line", "--vary"},
    {"sweep line --vary lenght=1mm,2mm", "did you mean 'length'?"},
    {"sweep line --vary rd=1:2:200 --vary ramp=1p:2p:200", "limit of 20000"},
    {"sweep testcases/inputs/triplets.spef --vary length=1mm", "for a file"},
    {"merge", "--out"},
};

START_TEST(a_slip_is_status_2_with_its_cause)
{
    struct outcome run = shell("wirebench %s", slips[_i][0]);
    assert_status(run, 2);
    assert_has(run.err, slips[_i][1]);
}
END_TEST

START_TEST(every_command_has_help_with_examples)
{
    struct outcome run = shell("for c in $(wirebench --help | sed -n '/^Commands/,/^$/s/^  "
                               "\\([a-z]*\\) .*/\\1/p'); do wirebench $c --help || exit; done");
    assert_status(run, 0);
    ck_assert_uint_eq(count_of(run.out, "Examples:\n  wirebench "), 10);
    ck_assert_uint_eq(count_of(run.out, "Mandatory or optional"), 0);
}
END_TEST

START_TEST(every_metric_of_a_noise_run_is_described)
{
    struct outcome run =
        shell("wirebench metrics > $T/list && wirebench noise bus:wires=2,segments=2 --golden "
              "exact --format csv | tail -n +2 | cut -d, -f4 | sort -u | while read -r name; do "
              "grep -qw $name $T/list && echo found || echo $name; done");
    ck_assert_str_eq(run.out, "found\nfound\nfound\nfound\nfound\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_files_have_their_promised_columns);
    tcase_add_test(tests, validate_gives_the_reference_values_of_the_line);
    tcase_add_test(tests, every_small_input_has_its_expected_outcome);
    tcase_add_test(tests, a_sink_on_the_source_keeps_its_row_and_is_not_scored);
    tcase_add_test(tests, a_sweep_adds_its_key_and_notes_where_the_line_rings);
    tcase_add_loop_test(tests, standard_input_is_read_and_json_is_valid, 0, 2);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, a_spiceinit_and_a_decimal_comma_locale_change_nothing);
    tcase_add_loop_test(tests, a_slip_is_status_2_with_its_cause, 0, sizeof slips / sizeof *slips);
    tcase_add_test(tests, every_metric_of_a_noise_run_is_described);
    tcase_add_test(tests, every_command_has_help_with_examples);
}
