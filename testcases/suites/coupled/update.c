/* An update leaves exactly what a fresh analysis would. */
#include "testcases/support/coupled.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <stdlib.h>
#include <string.h>

enum { NODES = 30, MOST_SOURCES = 4, COUPLINGS = 20, ROUNDS = 60, MOST_CHANGES = 8 };

static bool is_same(const wb_transfer *a, const wb_transfer *b)
{
    return a->m1 == b->m1 && a->m2 == b->m2 && a->zero == b->zero && a->slow == b->slow &&
           a->fast == b->fast && a->stability == b->stability;
}

static void assert_fresh(wb_coupled *updated, const struct random_circuit *random, size_t sources)
{
    wb_transfer kept[NODES * MOST_SOURCES], anew[NODES * MOST_SOURCES];
    void *workspace;
    wb_coupled *fresh = coupled_analysis(&random->circuit, &workspace);
    ck_assert_int_eq(wb_coupled_transfers(updated, random->sink, random->sinks, kept),
                     wb_coupled_transfers(fresh, random->sink, random->sinks, anew));
    for (size_t k = 0; k < random->sinks * sources; k++)
        if (!is_same(&kept[k], &anew[k]))
            ck_abort_msg("transfer %zu: m2 is %.17g, not %.17g", k, kept[k].m2, anew[k].m2);
    free(workspace);
}

/* Values span six decades and often become 0, where corrections by differences would drift. */
START_TEST(random_edits_equal_a_fresh_analysis)
{
    const size_t sources = 1 + _i % MOST_SOURCES, nodes = NODES * sources;
    struct random_circuit *random = random_circuit_new(
        (struct random_recipe){_i + 1, NODES, .harsh = true, .aggressors = sources - 1});
    unsigned short seed[3] = {_i, 3, 4};
    int32_t from[COUPLINGS], to[COUPLINGS];
    double coupling[COUPLINGS];
    for (size_t k = 0; k < COUPLINGS; k++) {
        from[k] = (int32_t)(nrand48(seed) % nodes);
        to[k] = (int32_t)(nrand48(seed) % nodes);
        coupling[k] = 1e-15;
    }
    wb_circuit *circuit = &random->circuit;
    const wb_circuit as_made = *circuit;
    circuit->couplings = _i % 3 == 0 ? 2 : COUPLINGS;
    circuit->coupling_from = from, circuit->coupling_to = to, circuit->coupling_c = coupling;
    void *workspace;
    wb_coupled *coupled = coupled_analysis(circuit, &workspace);

    double *const values[] = {random->r, random->c, coupling};
    for (int round = 0; round < ROUNDS; round++) {
        wb_change changes[MOST_CHANGES];
        size_t count = nrand48(seed) % (MOST_CHANGES + 1);
        for (size_t k = 0; k < count; k++) {
            wb_element element = (wb_element)(nrand48(seed) % 3);
            size_t index = nrand48(seed) % (element == WB_COUPLING ? circuit->couplings : nodes);
            double value = (element == WB_RESISTOR ? 1e-3 : 1e-19) * pow(1e6, erand48(seed));
            changes[k] = (wb_change){element, index, nrand48(seed) % 5 ? value : 0};
            values[element][index] = changes[k].value;
        }
        ck_assert(!wb_coupled_update(coupled, changes, count));
        assert_fresh(coupled, random, sources);
    }
    free(workspace);
    *circuit = as_made;
    random_circuit_free(random);
}
END_TEST

START_TEST(one_bad_change_leaves_everything_as_it_was)
{
    struct random_circuit *random = random_circuit_new((struct random_recipe){.seed = 1, NODES});
    void *workspace;
    wb_coupled *coupled = coupled_analysis(&random->circuit, &workspace);
    const wb_change bad[] = {{WB_RESISTOR, NODES, 1},
                             {WB_COUPLING, 0, 1e-15},
                             {WB_CAPACITOR, 1, -1e-15},
                             {WB_CAPACITOR, 1, NAN},
                             {WB_RESISTOR, 1, INFINITY}};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        const wb_change changes[] = {{WB_RESISTOR, 0, 1234}, bad[k]};
        ck_assert_int_eq(wb_coupled_update(coupled, changes, 2), WB_BAD_ARGUMENT);
        assert_fresh(coupled, random, 1);
    }
    free(workspace);
    random_circuit_free(random);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_edits_equal_a_fresh_analysis, 0, 24);
    tcase_add_test(tests, one_bad_change_leaves_everything_as_it_was);
}
