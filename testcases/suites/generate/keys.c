/* The text that names a generator: its keys, limits and hints. */
#include "netgen/generate/generator.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

static const struct source_options OPTIONS = {.coupling_factor = 1};

static const char *const MISTAKES[][2] = {
    {"tree:node=5", "no key 'node'; did you mean 'nodes'?"},
    {"tree:nodes", "'nodes' is not KEY=VALUE"},
    {"tree:nodes=5,nodes=6", "given twice"},
    {"tree:nodes=0", "at least 1"},
    {"tree:nodes=1g", "limit of 5000000"},
    {"tree:nodes=5,sinks=5", "more nodes"},
    {"tree:nodes=2,loops=1", "3 nodes"},
    {"tree:r_min=9,r_max=2", "r_min is above r_max"},
    {"tree:l_min=0,l_max=1n", "l_min must be above 0"},
    {"tree:nets=1:9:3", "--vary nets=1:9:3"},
    {"line:length=2m", "did you mean '2mm'?"},
    {"line:r=150,c=1", "did you mean '1p'?"},
    {"line:rd=50", "did you mean '--rd'?"},
    {"line:tech=sky13", "did you mean 'sky130'?"},
    {"line:r=1,r_per_mm=1", "not both"},
    {"line:r=150,c=1p,length=2mm", "length changes nothing"},
    {"line:r=0", "needs resistance"},
    {"tline:c=0,load=1f", "needs capacitance"},
    {"routed:tech=agarwal", "asap7"},
    {"htree:levels=10,segments=100", "limit of 5000000"},
    {"coupled:primary=0", "at least 1"},
};

START_TEST(a_mistake_is_refused_with_its_cause)
{
    struct generator *generator;
    struct error error;
    ck_assert_msg(!generator_open(MISTAKES[_i][0], &OPTIONS, &generator, &error), "%s",
                  MISTAKES[_i][0]);
    assert_has(error.message, MISTAKES[_i][1]);
    ck_assert(!error.is_system);
}
END_TEST

START_TEST(a_file_is_not_taken_for_a_generator)
{
    ck_assert(generator_matches("routed") && generator_matches("line:r=1"));
    ck_assert(!generator_matches("line.sp") && !generator_matches("lin") && !generator_matches(""));

    static const char *const HINTS[][2] = {{"routd:nets=1", "; did you mean 'routed'?"},
                                           {"tree,nets=1", "; did you mean 'tree:nets=1'?"},
                                           {"tree.sp", ""}};
    for (size_t i = 0; i < sizeof HINTS / sizeof *HINTS; i++) {
        struct text hint = {0};
        generator_suggest(HINTS[i][0], &hint);
        ck_assert_str_eq(text_string(&hint), HINTS[i][1]);
        text_free(&hint);
    }
}
END_TEST

START_TEST(a_sweep_replaces_its_key_and_no_other)
{
    struct arena arena = {0};
    ck_assert_str_eq(generator_with("tline", "r", "5", &arena), "tline:r=5");
    ck_assert_str_eq(generator_with("line:l=1n,load=2f,length=1mm", "l", "3n", &arena),
                     "line:load=2f,length=1mm,l=3n");
    arena_free(&arena);

    bool is_word;
    enum unit unit;
    struct error error;
    ck_assert(generator_key("bus:wires=2", "length", &is_word, &unit, &error));
    ck_assert(!is_word && unit == UNIT_METRE);
    ck_assert(generator_key("routed", "tech", &is_word, &unit, &error) && is_word);
    ck_assert(!generator_key("line", "lenght", &is_word, &unit, &error));
    assert_has(error.message, "did you mean 'length'?");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_is_refused_with_its_cause, 0,
                        sizeof MISTAKES / sizeof *MISTAKES);
    tcase_add_test(tests, a_file_is_not_taken_for_a_generator);
    tcase_add_test(tests, a_sweep_replaces_its_key_and_no_other);
}
