/* Large inputs are read, and those past a limit refused, within 2 GiB. Any step that took quadratic
 * time would not end before the suite's time is up. */
#include "netgen/base/text.h"
#include "netgen/limits.h"
#include "testcases/support/reading.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

enum { MANY = 100000 };

/* The sanitizers reserve terabytes of address space, so under them there is no cap. */
static void cap_memory(void)
{
    FILE *sizes = fopen("/proc/self/statm", "r");
    char pages[32] = "";
    ck_assert(sizes && fgets(pages, sizeof pages, sizes));
    fclose(sizes);
    if (strcspn(pages, " ") < strlen("10000000"))
        ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){MIB(2048), MIB(2048)}), 0);
}

static const char *read_and_free(struct text *text)
{
    const char *path = scratch_file("huge", text_string(text));
    text_free(text);
    return reading_of(path, PLAIN_OPTIONS);
}

/* n sections of 1 ohm and 1 fF: 100 n + n (n + 1) / 2 fs. */
START_TEST(a_chain_of_a_million_nodes)
{
    enum { NODES = 1000000 };
    struct text text = {0};
    text_add(&text, _i ? "*\nV1 n0 0 1\n" : SPEF_UNITS "*D_NET n0 *CONN *P n0 I *P n1000000 O\n");
    for (int i = NODES; i > 0; i--)
        text_printf(&text, _i ? "C n%d 0 1f\nR n%d n%d 1\n" : "*CAP 1 n%d 1 *RES 1 n%d n%d 1\n", i,
                    i, i - 1);
    text_add(&text, _i ? "" : "*END");
    ck_assert_str_eq(read_and_free(&text), "n0 n1000000 500100500\n");
}
END_TEST

/* Each leaf has two resistors of 2 kohm and 1 fF. */
START_TEST(a_star)
{
    struct text text = {0};
    text_add(&text, "*\nV1 hub 0 1\n");
    for (int i = 0; i < 2 * MANY; i++)
        text_printf(&text, "R hub n%d 2k\nC n%d 0 0.5f\n", i % MANY, i % MANY);
    ck_assert_uint_eq(count_of(read_and_free(&text), " 10001\n"), MANY);
}
END_TEST

START_TEST(many_tiny_groups_on_one_plate)
{
    struct text text = {0};
    text_add(&text, "*\n.subckt w a p\nV1 a 0 1\nR1 a b 300\nC1 b p 5f\n.ends\n");
    for (int i = 0; i < MANY; i++)
        text_printf(&text, "X%d a%d plate w\n", i, i);
    ck_assert_uint_eq(count_of(read_and_free(&text), ".b 2\n"), MANY);
}
END_TEST

/* After a large net, each small one must not pay for the tables that it left. */
START_TEST(many_nets_after_a_large_one)
{
    struct text text = {0};
    text_add(&text, SPEF_UNITS "*D_NET large *CAP\n");
    for (int i = 0; i < MANY; i++)
        text_printf(&text, "1 n%d 1\n", i);
    for (int i = 0; i < MANY; i++)
        text_add(&text, "*END *D_NET w *CONN *P a I *P b O *L 5 *RES 1 a b 300 ");
    text_add(&text, "*END");
    ck_assert_uint_eq(count_of(read_and_free(&text), "w b 2\n"), MANY);
}
END_TEST

/* Gzip members join end to end, so 4096 copies of one hold 4 GiB. */
START_TEST(a_name_of_four_gibibytes)
{
    static const char *const STARTS[] = {SPEF_UNITS "*D_NET ", SPEF_UNITS "*NAME_MAP *1 ",
                                         SPEF_UNITS "*DESIGN \"", "*\nR1 "};
    assert_status(
        shell("head -c 1048576 /dev/zero | tr '\\0' a | gzip > $T/1 && for i in 1 2 3 4 5 6; do "
              "cat $T/1 $T/1 $T/1 $T/1 > $T/4; mv $T/4 $T/1; done && gzip < %s | cat - $T/1 > "
              "$T/bomb",
              scratch_file("start", STARTS[_i])),
        0);
    ck_assert_str_eq(reading_of(scratch_path("bomb"), PLAIN_OPTIONS),
                     "refused in:2: a name is longer than the limit of 16384 bytes\n");
}
END_TEST

START_TEST(a_name_at_the_limit)
{
    for (int length = LIMIT_NAME_BYTES; length <= LIMIT_NAME_BYTES + 1; length++) {
        struct text text = {0};
        text_printf(&text,
                    _i ? "*\nV1 a 0 1\nR1 a %0*d 1" : SPEF_UNITS "*D_NET w *CAP 1 %0*d 1 *END",
                    length, 1);
        const char *reading = read_and_free(&text);
        assert_has(reading, length > LIMIT_NAME_BYTES ? "a name is longer" : "skip ");
    }
}
END_TEST

START_TEST(subcircuits_past_the_limits)
{
    static const struct {
        int depth, calls;
        const char *expected;
    } NESTS[] = {{LIMIT_SUBCIRCUIT_DEPTH, 1, "in out 2\n"},
                 {LIMIT_SUBCIRCUIT_DEPTH + 1, 1, "deeper than the limit of 64"},
                 {40, 2, "expands past the limit"}};
    struct text text = {0};
    text_printf(&text,
                "*\nV1 in 0 1\nX1 in out s%d\n.subckt s1 a b\nR1 a b 300\nC1 b 0 5f\n.ends\n",
                NESTS[_i].depth);
    for (int level = 2; level <= NESTS[_i].depth; level++) {
        text_printf(&text, ".subckt s%d a b\n", level);
        for (int call = 0; call < NESTS[_i].calls; call++)
            text_printf(&text, "X%d a b s%d\n", call, level - 1);
        text_add(&text, ".ends\n");
    }
    const char *reading = read_and_free(&text);
    assert_has(reading, NESTS[_i].expected);
}
END_TEST

START_TEST(parameters_past_the_limit)
{
    struct text text = {0};
    text_add(&text, "*\nR1 a b p0\n");
    for (int i = 0; i < MANY; i++)
        text_printf(&text, ".param p%d={p%d+p%d}\n", i, i + 1, i + 1);
    const char *reading = read_and_free(&text);
    assert_has(reading, "deeper than the limit of 200");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, cap_memory, NULL);
    tcase_add_loop_test(tests, a_chain_of_a_million_nodes, 0, 2);
    tcase_add_test(tests, a_star);
    tcase_add_test(tests, many_tiny_groups_on_one_plate);
    tcase_add_test(tests, many_nets_after_a_large_one);
    tcase_add_loop_test(tests, a_name_of_four_gibibytes, 0, 4);
    tcase_add_loop_test(tests, a_name_at_the_limit, 0, 2);
    tcase_add_loop_test(tests, subcircuits_past_the_limits, 0, 3);
    tcase_add_test(tests, parameters_past_the_limit);
}
