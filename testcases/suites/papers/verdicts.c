/* The verdict on a cell, on a made-up paper whose numbers the test supplies. */
#include "harness/papers/present.h"
#include "harness/papers/published.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <string.h>

static const char data[] =
    "{\"citation\": \"None\", \"tables\": ["
    " {\"name\": \"I\", \"tolerance\": {\"last_digit\": true, \"pct\": 0.1, \"pct_in\": "
    "{\"loose\": 0.4}},"
    "  \"columns\": [\"digit\", \"pct\", \"loose\", \"word\", \"wrong\", \"zeros\"],"
    "  \"rows\": {\"r\": [\"77.6\", \"2000\", \"2000\", \"underdamped\", \"1.00\", \"10.00\"]},"
    "  \"differs\": [{\"row\": \"r\", \"column\": \"wrong\", \"independent\": 1.08,"
    "                 \"reason\": \"it misses the peak\"}]},"
    " {\"name\": \"II\", \"columns\": [\"far\"], \"rows\": {\"r\": [\"-1.5\"]}}]}";

static const struct trial {
    const char *table, *column;
    double ours;
    const char *word;
    enum verdict verdict;
} trials[] = {
    {"I", "digit", 77.7, NULL, VERDICT_REPRODUCED},
    {"I", "digit", 77.5, NULL, VERDICT_REPRODUCED},
    {"I", "digit", 77.71, NULL, VERDICT_FAILED},
    {"I", "digit", 77.49, NULL, VERDICT_FAILED},
    {"I", "digit", NAN, NULL, VERDICT_FAILED},
    {"I", "digit", INFINITY, NULL, VERDICT_FAILED},
    {"I", "digit", NAN, "underdamped", VERDICT_FAILED},
    {"I", "zeros", 10.02, NULL, VERDICT_FAILED}, /* trailing zeros are printed digits */
    {"I", "pct", 2001.9, NULL, VERDICT_REPRODUCED},
    {"I", "pct", 2002.1, NULL, VERDICT_FAILED},
    {"I", "loose", 2007.9, NULL, VERDICT_REPRODUCED},
    {"I", "loose", 2008.1, NULL, VERDICT_FAILED},
    {"I", "word", NAN, "underdamped", VERDICT_REPRODUCED},
    {"I", "word", NAN, "unstable", VERDICT_FAILED},
    {"I", "word", 40, NULL, VERDICT_FAILED},
    {"I", "wrong", 1.0805, NULL, VERDICT_DIFFERS},
    {"I", "wrong", 1.083, NULL, VERDICT_FAILED},
    {"I", "wrong", 1.00, NULL, VERDICT_FAILED}, /* to agree with a wrong number is to be wrong */
    {"I", "wrong", NAN, NULL, VERDICT_FAILED},
    {"I", "extra", 5, NULL, VERDICT_STAND_IN},
    {"II", "far", 900, NULL, VERDICT_STAND_IN},
    {"II", "far", NAN, NULL, VERDICT_STAND_IN},
};

static struct trial current;

static bool supply(struct reproduction *work, struct error *error)
{
    (void)error;
    if (current.word)
        paper_word(work, current.table, "r", current.column, current.word);
    else
        paper_cell(work, current.table, "r", current.column, current.ours);
    paper_claim(work, "it is low, always", "bias", "-2", current.ours, false);
    return true;
}

static bool reproduce(struct trial trial, struct reproduction *work, struct error *error)
{
    static const struct paper paper = {"made-up", data, supply};
    static const struct paper_options options = {0};
    current = trial;
    return paper_reproduce(&paper, &options, work, error);
}

START_TEST(a_cell_gets_the_verdict_that_its_number_deserves)
{
    struct reproduction work;
    struct error error;
    ck_assert(reproduce(trials[_i], &work, &error));
    const struct paper_table *table = &work.table[strcmp(current.table, "II") == 0];
    const struct paper_cell *cell = published_cell(table, "r", current.column);
    ck_assert_str_eq(verdict_name(cell->verdict), verdict_name(current.verdict));
    ck_assert_int_eq(cell->reason != NULL,
                     cell->verdict == VERDICT_FAILED || cell->verdict == VERDICT_DIFFERS);
    ck_assert_int_eq(work.claim[0].finding,
                     isnan(current.ours) ? CLAIM_UNTESTED : CLAIM_DOES_NOT_HOLD);
    reproduction_free(&work);
}
END_TEST

START_TEST(cells_that_were_never_computed_fail_in_plain_sight)
{
    struct reproduction work;
    struct error error;
    ck_assert(reproduce((struct trial){"II", "far", .ours = -3}, &work, &error));
    ck_assert_uint_eq(count_verdicts(&work, 1).verdicts[VERDICT_FAILED], 6);

    struct text out = {0};
    struct document document = {&out, MEDIUM_TERMINAL, {.width = 100}};
    present_paper(&document, &work);
    present_tally(&document, &work, 1);
    assert_has(text_string(&out), "r, digit: we have no number for it.");
    assert_has(text_string(&out), "FAILED: 6 of the 6 cells");

    text_clear(&out);
    present_csv_rows(&out, &work);
    assert_has(text_string(&out), "made-up,I,r,digit,77.6,,failed\n");
    assert_has(text_string(&out), "made-up,II,r,far,-1.5,-3,stand-in\n");
    assert_has(text_string(&out),
               "made-up,claims,\"it is low, always (bias)\",does not hold,-2,-3,stand-in\n");
    text_free(&out);
    reproduction_free(&work);
}
END_TEST

START_TEST(a_number_for_a_table_that_does_not_exist_is_an_error)
{
    struct reproduction work;
    struct error error;
    ck_assert(!reproduce((struct trial){"IX", "far", .ours = 1}, &work, &error));
    assert_has(error.message, "made-up: its data has no table 'IX'");
    reproduction_free(&work);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_cell_gets_the_verdict_that_its_number_deserves, 0,
                        sizeof trials / sizeof *trials);
    tcase_add_test(tests, cells_that_were_never_computed_fail_in_plain_sight);
    tcase_add_test(tests, a_number_for_a_table_that_does_not_exist_is_an_error);
}
