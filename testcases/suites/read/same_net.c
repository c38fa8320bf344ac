/* However a net is saved, spelled or ordered, it is the same net. */
#include "netgen/base/text.h"
#include "testcases/support/generated.h"
#include "testcases/support/reading.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_randist.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const SAMPLES[] = {"name_map.spef", "driver_count.spef",
                                      "pin_without_direction.spef", "nested_parameters.sp",
                                      "small_net.dspf"};

static const char *const SAVINGS[] = {
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "tr ' ' '\\t'",
    "sed 's/^/  /; s/$/ /'",
    "(printf '\\357\\273\\277'; cat)",
    "(cat; printf '\\032')",
    "head -c -1",
    "iconv -t UTF-16",
    "iconv -t UTF-16BE | gzip",
    "(dd bs=1 count=100 2>/dev/null | gzip; gzip)",
};

START_TEST(saving_changes_nothing)
{
    for (int i = 0; i < COUNT_OF(SAMPLES); i++) {
        assert_status(shell("cp testcases/inputs/%s $T/plain && cat $T/plain | %s > $T/saved",
                            SAMPLES[i], SAVINGS[_i]),
                      0);
        ck_assert_str_eq(reading_of(scratch_path("saved"), PLAIN_OPTIONS),
                         reading_of(scratch_path("plain"), PLAIN_OPTIONS));
    }
}
END_TEST

START_TEST(damage_is_refused)
{
    static const char *const DAMAGE[][2] = {
        {"gzip | head -c -9", "the gzip stream is cut short"},
        {"gzip | (head -c -8; echo 1234567)", "the gzip stream is damaged"},
        {"gzip | gzip", "packed with gzip twice"},
        {"sed '8s/$/\\x00/'", "in:8: a zero byte"},
        {"iconv -t UTF-16 | head -c -1", "broken UTF-16"},
    };
    assert_status(shell("cat testcases/inputs/zero_ohm.spef | %s > $T/damaged", DAMAGE[_i][0]), 0);
    const char *reading = reading_of(scratch_path("damaged"), PLAIN_OPTIONS);
    assert_has(reading, "refused in:");
    assert_has(reading, DAMAGE[_i][1]);
}
END_TEST

START_TEST(no_cut_loses_part_of_a_net_unseen)
{
    char *text = strdup(file_text("testcases/inputs/name_map.spef"));
    for (size_t length = strlen(text) - strlen("D\n"); length > 0; length--) {
        text[length] = '\0';
        assert_has(reading_of_text(text, PLAIN_OPTIONS), "refused in:");
    }
    free(text);
}
END_TEST

/* The window is 128 KiB, so its edge falls on each byte of the second net in turn. */
START_TEST(the_edge_of_the_window_changes_nothing)
{
    enum { WINDOW = 1 << 17 };
    const char *nets = "*D_NET a *END/* \" */ *D_NET \"b //\" // c\n*END\n*R_NET d\\// *END";
    for (size_t shift = 0; shift <= strlen(nets) + 20; shift++) {
        struct text text = {0};
        text_printf(&text, "%-*s%s%40s", (int)(WINDOW - shift), SPEF_UNITS, nets, "");
        const char *reading = reading_of_text(text_string(&text), PLAIN_OPTIONS);
        ck_assert_uint_eq(count_of(reading, "\n"), 3);
        assert_has(reading, "skip \"b_//\":2:");
        assert_has(reading, "skip d\\//:4:");
        text_free(&text);
    }
}
END_TEST

START_TEST(standard_input_is_read)
{
    ck_assert_ptr_nonnull(freopen("testcases/inputs/compressed.spef.gz", "r", stdin));
    ck_assert_str_eq(reading_of("-", PLAIN_OPTIONS), "w q:A 3.61\n");
}
END_TEST

enum { NODES = 40, BRANCHES = NODES + 5 };

/* Few different values, so that many are equal; a zero is a short. */
struct random_net {
    int from[BRANCHES], to[BRANCHES], decohms[BRANCHES], attofarads[NODES];
};

static struct random_net random_net(gsl_rng *random)
{
    struct random_net net;
    for (int k = 0; k < BRANCHES; k++) {
        net.to[k] = k < NODES - 1 ? k + 1 : 1 + (int)gsl_rng_uniform_int(random, NODES - 1);
        net.from[k] = (int)gsl_rng_uniform_int(random, net.to[k]);
        net.decohms[k] = 7 * (int)gsl_rng_uniform_int(random, 8);
    }
    for (int i = 0; i < NODES; i++)
        net.attofarads[i] = 1 + (int)gsl_rng_uniform_int(random, 9999);
    return net;
}

enum spelling { IN_FEMTOFARADS, IN_PICOFARADS, AS_A_DECK };

static void write_shuffled(const struct random_net *net, enum spelling spelling, gsl_rng *random,
                           struct text *text)
{
    static const char *const STARTS[] = {
        SPEF_UNITS "*D_NET n0 *CONN *P n0 I *P n39 O\n",
        "*C_UNIT 1 PF *R_UNIT 10 OHM *D_NET n0 *CONN *P n39 O *P n0 I\n", "*\n"};
    int order[BRANCHES + NODES];
    for (int k = 0; k < BRANCHES + NODES; k++)
        order[k] = k;
    gsl_ran_shuffle(random, order, BRANCHES + NODES, sizeof *order);
    text_add(text, STARTS[spelling]);
    for (int i = 0; i < BRANCHES + NODES; i++) {
        int k = order[i], node = k - BRANCHES;
        bool is_turned = gsl_rng_uniform_int(random, 2), is_deck = spelling == AS_A_DECK;
        char letter = is_deck && gsl_rng_uniform_int(random, 2) ? 'N' : 'n';
        if (node < 0)
            text_printf(text, "%s%d %c%d n%d %d%s\n", is_deck ? "R" : "*RES ", i, letter,
                        is_turned ? net->to[k] : net->from[k],
                        is_turned ? net->from[k] : net->to[k], net->decohms[k],
                        spelling == IN_PICOFARADS ? "" : "0");
        else
            text_printf(text, "%s%d %c%d %s%de-%s\n", is_deck ? "c" : "*CAP ", i, letter, node,
                        is_deck ? "0 " : "", net->attofarads[node],
                        is_deck                     ? "3fF"
                        : spelling == IN_PICOFARADS ? "6"
                                                    : "3");
    }
    text_add(text, spelling == AS_A_DECK ? ".end" : "*END");
}

static void assert_same_tree(const struct net *a, const struct net *b)
{
    ck_assert(!a->skip_reason && !b->skip_reason);
    ck_assert(a->nodes == b->nodes && a->loops == b->loops && a->sink->node == b->sink->node);
    ck_assert_mem_eq(a->parent, b->parent, a->nodes * sizeof *a->parent);
    for (size_t i = 0; i < a->nodes; i++) {
        assert_close(a->r[i], b->r[i], 1e-15); /* sums of three or more may round differently */
        assert_close(a->c[i], b->c[i], 1e-15);
    }
    for (size_t k = 0; k < a->loops; k++) {
        ck_assert(a->loop_from[k] == b->loop_from[k] && a->loop_to[k] == b->loop_to[k]);
        assert_close(a->loop_r[k], b->loop_r[k], 1e-15);
    }
}

START_TEST(order_units_and_format_give_the_same_tree)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int trial = 0; trial < 40; trial++) {
        struct random_net net = random_net(random);
        struct loaded loaded[AS_A_DECK + 1];
        for (enum spelling spelling = 0; spelling <= AS_A_DECK; spelling++) {
            struct text text = {0};
            write_shuffled(&net, spelling, random, &text);
            load_nets(scratch_file("net", text_string(&text)),
                      (struct source_options){.driver = "n0", .sinks = "n39"}, &loaded[spelling]);
            assert_same_tree(loaded[0].net, loaded[spelling].net);
            text_free(&text);
        }
        for (enum spelling spelling = 0; spelling <= AS_A_DECK; spelling++)
            unload_nets(&loaded[spelling]);
    }
    gsl_rng_free(random);
}
END_TEST

/* The locale is built here, since few machines have one with a decimal comma. */
START_TEST(a_decimal_comma_locale_changes_nothing)
{
    scratch_file("charmap",
                 "<code_set_name> FEW\nCHARMAP\n<U002C> \\x2c\n<U002E> \\x2e\nEND CHARMAP\n");
    scratch_file("definition", "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep "
                               "\"<U002E>\"\ngrouping 3\nEND LC_NUMERIC\n");
    shell("localedef -c -f $T/charmap -i $T/definition $T/comma");
    setenv("LOCPATH", scratch_path(""), true);
    ck_assert_ptr_nonnull(setlocale(LC_NUMERIC, "comma"));
    ck_assert_str_eq(reading_of("testcases/inputs/name_map.spef", PLAIN_OPTIONS),
                     "clock tap 4,2\nclock core\\/u1:D 3,4\n");
    const char *deck =
        "*\nV1 a 0 1\nR1 a b {max(0.15k, 1.5) * 2.0}\nC1 b 0 5.50000000000000000000001f";
    ck_assert_str_eq(reading_of_text(deck, PLAIN_OPTIONS), "a b 2,2\n");
    setlocale(LC_NUMERIC, "C");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, saving_changes_nothing, 0, COUNT_OF(SAVINGS));
    tcase_add_loop_test(tests, damage_is_refused, 0, 5);
    tcase_add_test(tests, no_cut_loses_part_of_a_net_unseen);
    tcase_add_test(tests, the_edge_of_the_window_changes_nothing);
    tcase_add_test(tests, standard_input_is_read);
    tcase_add_test(tests, order_units_and_format_give_the_same_tree);
    tcase_add_test(tests, a_decimal_comma_locale_changes_nothing);
}
