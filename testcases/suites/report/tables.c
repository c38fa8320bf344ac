/* Tables keep their shape in every medium, whatever a name holds. */
#include "harness/report/figures.h"
#include "harness/report/table.h"
#include "testcases/support/shell.h"
#include "testcases/support/staged_run.h"
#include "testcases/support/suite.h"

static struct table table;
static struct text out;

static void tidy(void)
{
    table_free(&table);
    text_free(&out);
}

static void fill(const char *name)
{
    table_field(&table, NULL, "net", FIELD_NAME);
    table_field(&table, "delay", "ps", FIELD_NUMBER);
    table_field(&table, "delay", "%", FIELD_NUMBER);
    table_text(&table, "%s", name);
    table_number(&table, 1234.5678, 1);
    table_emphasise(&table, EMPHASIS_BEST);
    table_number(&table, NAN, 1);
}

static const struct {
    void (*render)(struct text *, const struct table *);
    const char *name, *expected;
} media[] = {
    {table_html, "<b>&\"x",
     ">&lt;b&gt;&amp;&quot;x</td><td class=\"n best g\" data-v=\"1234.568\">1234.6<"},
    {table_markdown, "a|b\\[0\\]*<i>_\n",
     "| a\\|b\\\\\\[0\\\\\\]\\*&lt;i\\>\\_\\\\x0a | **1234.6** | - |\n"},
    {table_markdown, "scaled_s2m", "| net | delay: ps | delay: % |\n|---|--:|--:|\n| scaled_s2m |"},
    {table_latex, "a_b\\x{$%&#}[0]",
     "\\texttt{a\\_b\\textbackslash{}x\\{\\$\\%\\&\\#\\}{[}0{]}} & \\textbf{1234.6} & - \\\\\n"},
    {table_latex, "n", "\\multicolumn{2}{c}{delay} \\\\\n\\cmidrule(lr){2-3}\nnet & ps & \\% \\\\"},
    {table_latex, "网", "\\texttt{\\textbackslash{}xe7\\textbackslash{}xbd\\textbackslash{}x91} &"},
    {table_latex, "r=1,000,c=1p", "{r=1,000,\\allowbreak{}c=1p}"},
    {table_csv, "=a,\"b\"", "net,delay ps,delay %\n\"'=a,\"\"b\"\"\",1234.5678,\n"},
};

START_TEST(names_stay_text)
{
    fill(media[_i].name);
    media[_i].render(&out, &table);
    assert_has(text_string(&out), media[_i].expected);
}
END_TEST

START_TEST(a_terminal_gets_no_control_codes_from_a_name)
{
    fill("é\033[2J");
    table_terminal(&out, &table, &(struct terminal){80, false});
    ck_assert_str_eq(text_string(&out), "          ─ delay ──\n"
                                        "net            ps  %\n"
                                        "────────────────────\n"
                                        "é\\x1b[2J   1234.6* -\n");
}
END_TEST

START_TEST(a_wide_table_is_split_and_loses_nothing)
{
    enum { FIELDS = 30 };
    table_field(&table, NULL, "metric", FIELD_NAME);
    for (int i = 0; i < FIELDS; i++)
        table_field(&table, figure_count(i / 3).text, "value", FIELD_NUMBER);
    table_field(&table, NULL, "why", FIELD_TEXT);
    table_text(&table, "label");
    for (int i = 0; i < FIELDS; i++)
        table_number(&table, 700 + i, 0);
    table_text(&table, "a reason that goes on for far longer than any terminal is wide, and then "
                       "goes on some more, so that it has to be wrapped before its end");
    size_t width = 40 + 13 * _i;
    table_terminal(&out, &table, &(struct terminal){width, false});
    const char *shown = text_string(&out);
    ck_assert_uint_le(longest_line(shown), width);
    for (int i = 0; i < FIELDS; i++)
        ck_assert_uint_eq(count_of(shown, figure_count(700 + i).text), 1);
    ck_assert_uint_eq(count_of(shown, "label"), count_of(shown, "\n\n") + 1);
    assert_has(shown, "end\n");
}
END_TEST

START_TEST(a_long_table_keeps_each_row_on_one_line)
{
    enum { ROWS = 100, FIELDS = 12 };
    table_field(&table, NULL, "net", FIELD_NAME);
    for (int f = 0; f < FIELDS; f++)
        table_field(&table, NULL, "a_heading", FIELD_NUMBER);
    for (int row = 0; row < ROWS; row++) {
        table_text(&table, "n%0*d", row ? 1 : 300, 0); /* one endless name widens no other row */
        for (int f = 0; f < FIELDS; f++)
            table_number(&table, f, 0);
    }
    table_terminal(&out, &table, &(struct terminal){80, false});
    ck_assert_uint_eq(count_of(text_string(&out), "\n"), 2 + ROWS);
    assert_has(text_string(&out), "\nn0           0 ");
}
END_TEST

START_TEST(latex_wraps_prose_and_fits_the_line)
{
    table_field(&table, NULL, "times", FIELD_NUMBER);
    table_field(&table, NULL, "why", FIELD_TEXT);
    table_count(&table, 1);
    table_text(&table, "a reason that is too long for an l column");
    table_latex(&out, &table);
    assert_has(text_string(&out), "\\fi}{!}{%\n\\begin{tabular}{rp{0.6\\linewidth}}");
    ck_assert_uint_eq(count_of(text_string(&out), "{"), count_of(text_string(&out), "}"));
}
END_TEST

START_TEST(figures_round_across_a_power_of_ten)
{
    ck_assert_str_eq(figure_digits(9.996, 3).text, "10.0");
    ck_assert_str_eq(figure_digits(9.97, 3).text, "9.97");
    ck_assert_str_eq(figure_digits(-0.012, 3).text, "-0.0120");
    ck_assert_str_eq(figure_digits(1.2e-7, 3).text, "1.20e-07");
    ck_assert_str_eq(figure_percent(99.96).text, "100");
    ck_assert_str_eq(figure_percent(1e300).text, "1.0e+300");
    ck_assert_str_eq(figure_brief(-0.001).text, "0.00");
    ck_assert_str_eq(figure_count(1234567).text, "1,234,567");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tidy);
    tcase_add_loop_test(tests, names_stay_text, 0, sizeof media / sizeof *media);
    tcase_add_test(tests, a_terminal_gets_no_control_codes_from_a_name);
    tcase_add_loop_test(tests, a_wide_table_is_split_and_loses_nothing, 0, 6);
    tcase_add_test(tests, a_long_table_keeps_each_row_on_one_line);
    tcase_add_test(tests, latex_wraps_prose_and_fits_the_line);
    tcase_add_test(tests, figures_round_across_a_power_of_ten);
}
