/* Moments and pi models: the tree passes, the loop solver and the line's series, each against
 * another method. */
#include "metrics/loops/solver.h"
#include "testcases/support/analysed.h"
#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>

enum { NODES = 12, ORDER = 4 };

static struct analysed analyse_moments(const wb_circuit *circuit, const int32_t *sink, size_t sinks)
{
    const wb_metric *elmore = &wb_elmore;
    return analyse((wb_request){.circuit = circuit,
                                .sinks = sinks,
                                .sink = sink,
                                .metrics = &elmore,
                                .metric_count = 1,
                                .needs = WB_NEEDS_M4 | WB_NEEDS_PI});
}

static wb_pi pi_of(const struct analysed *analysed)
{
    wb_pi pi;
    ck_assert_int_eq(wb_pi_model(analysed->analysis, &pi), WB_OK);
    return pi;
}

static void add(gsl_matrix *matrix, size_t row, size_t column, double value)
{
    *gsl_matrix_ptr(matrix, row, column) += value;
}

/* Unknowns: node voltages, then branch currents. Capacitance and inductance are in femto units. */
static void stamp_branch(gsl_matrix *a, gsl_matrix *b, size_t row, int32_t from, int32_t to,
                         double r, double l)
{
    if (from != WB_SOURCE) {
        add(a, from, row, 1);
        add(a, row, from, -1);
    }
    add(a, to, row, -1);
    add(a, row, to, 1);
    add(a, row, row, r);
    add(b, row, row, l * 1e15);
}

/* (A + sB) x = the source, solved densely. m[p] is in femtoseconds to the power p. */
static void dense_moments(const wb_circuit *x, double m[ORDER + 1][NODES])
{
    size_t n = x->nodes, size = 2 * n + x->loops;
    gsl_matrix *a = gsl_matrix_calloc(size, size), *b = gsl_matrix_calloc(size, size);
    for (size_t i = 0; i < n; i++) {
        add(b, i, i, x->c[i] * 1e15);
        stamp_branch(a, b, n + i, x->parent[i], (int32_t)i, x->r[i], x->l ? x->l[i] : 0);
    }
    for (size_t k = 0; k < x->loops; k++)
        stamp_branch(a, b, 2 * n + k, x->loop_from[k], x->loop_to[k], x->loop_r[k],
                     x->loop_l ? x->loop_l[k] : 0);
    for (size_t k = 0; k < x->couplings; k++) {
        int32_t end[] = {x->coupling_from[k], x->coupling_to[k]};
        for (int j = 0; j < 4; j++)
            add(b, end[j / 2], end[j % 2], (j % 3 ? -1e15 : 1e15) * x->coupling_c[k]);
    }
    gsl_permutation *pivots = gsl_permutation_alloc(size);
    gsl_vector *right = gsl_vector_calloc(size), *solution = gsl_vector_alloc(size);
    int sign;
    gsl_linalg_LU_decomp(a, pivots, &sign);
    gsl_vector_set(right, n, 1);
    for (int p = 0; p <= ORDER; p++) {
        gsl_linalg_LU_solve(a, pivots, right, solution);
        for (size_t i = 0; i < NODES; i++)
            m[p][i] = gsl_vector_get(solution, i);
        gsl_blas_dgemv(CblasNoTrans, -1, b, solution, 0, right);
    }
    gsl_matrix_free(a);
    gsl_matrix_free(b);
    gsl_permutation_free(pivots);
    gsl_vector_free(right);
    gsl_vector_free(solution);
}

/* Every mix of loops, inductance, floating capacitors and other trees. */
START_TEST(moments_match_a_dense_solution)
{
    struct random_circuit *random =
        random_circuit_new((struct random_recipe){.seed = _i + 1,
                                                  .nodes = NODES,
                                                  .loops = _i & 1 ? 4 : 0,
                                                  .inductance = _i & 2 ? 1e-13 : 0,
                                                  .couplings = _i & 4 ? 5 : 0,
                                                  .aggressors = _i & 8 ? 2 : 0});
    double m[ORDER + 1][NODES];
    dense_moments(&random->circuit, m);
    struct analysed ours = analyse_moments(&random->circuit, random->sink, random->sinks);
    for (size_t k = 0; k < ours.sinks; k++)
        for (int p = 0; p <= ORDER; p++)
            assert_close(ours.sink[k].m[p] * pow(1e15, p), m[p][random->sink[k]], 1e-8);
    analysed_free(&ours);
    random_circuit_free(random);
}

/* Each edge of a tree becomes two in parallel, which changes nothing. Resistances span six decades,
 * and some are zero, with or without inductance. */
START_TEST(loops_lose_no_digits)
{
    enum { SIZE = 40 };
    struct random_circuit *random = random_circuit_new((struct random_recipe){
        .seed = _i + 1, .nodes = SIZE, .harsh = true, .inductance = _i & 1 ? 1e-12 : 0});
    double *r = random->r, *l = random->circuit.l ? random->l : NULL;
    for (int i = _i % 5; (_i & 2) && i < SIZE; i += 1 + i % 3)
        r[i] = 0;
    struct analysed tree = analyse_moments(&random->circuit, random->sink, random->sinks);

    double loop_r[SIZE], loop_l[SIZE];
    for (int i = 1; i < SIZE; i++) {
        loop_r[i - 1] = 4 * r[i];
        r[i] *= 4.0 / 3;
        loop_l[i - 1] = l ? 4 * l[i] : 0;
        if (l)
            l[i] *= 4.0 / 3;
    }
    int32_t child[SIZE];
    for (int i = 1; i < SIZE; i++)
        child[i - 1] = i;
    wb_circuit doubled = random->circuit;
    doubled.loops = SIZE - 1;
    doubled.loop_from = doubled.parent + 1;
    doubled.loop_to = child;
    doubled.loop_r = loop_r;
    doubled.loop_l = loop_l;
    struct analysed mesh = analyse_moments(&doubled, random->sink, random->sinks);
    for (size_t k = 0; k < tree.sinks; k++)
        for (int p = 1; p <= ORDER; p++)
            assert_close(mesh.sink[k].m[p], tree.sink[k].m[p], 1e-9);
    assert_close(pi_of(&mesh).r, pi_of(&tree).r, 1e-9);
    analysed_free(&tree);
    analysed_free(&mesh);
    random_circuit_free(random);
}

/* A ring of tiny resistors, such as extractors write for shorts, behind 1 kilohm. */
START_TEST(a_near_short_in_a_loop_is_solved)
{
    const int32_t parent[] = {WB_SOURCE, 0, 1}, from = 0, to = 2;
    const double tiny = pow(10, -_i), r[] = {1e3, tiny, tiny}, c[] = {0, 0, 1e-12};
    wb_circuit ring = {3, parent, r, NULL, c, 1, &from, &to, &tiny, .couplings = 0};
    struct analysed ours = analyse_moments(&ring, &to, 1);
    assert_close(ours.sink->m[1], -(1e3 + tiny * 2 / 3) * 1e-12, 1e-9);
    analysed_free(&ours);
}

/* The tree reaches node 1 through 1e15 ohm, and the loop through 1 ohm. */
START_TEST(a_leak_in_the_tree_does_not_short_what_lies_beyond_it)
{
    const int32_t parent[] = {WB_SOURCE, 0, 1}, from = 0, to = 1, sink = 2;
    const double r[] = {1, 1e15, 1}, c[] = {0, 0, 1e-12}, loop_r = 1;
    wb_circuit ring = {3, parent, r, NULL, c, 1, &from, &to, &loop_r, .couplings = 0};
    struct analysed ours = analyse_moments(&ring, &sink, 1);
    assert_close(ours.sink->m[1], -3e-12, 1e-9);
    analysed_free(&ours);
}

/* 100 ohm, then 1 + 2 nH beside 6 nH, which is 2 nH, into 1 pF: H = 1/(1 + sRC + s^2 LC). */
START_TEST(a_ring_of_pure_inductors_shares_its_current)
{
    const int32_t parent[] = {WB_SOURCE, 0, 1}, from = 0, to = 2;
    const double r[] = {100, 0, 0}, l[] = {0, 1e-9, 2e-9}, c[] = {0, 0, 1e-12};
    const double loop_r = 0, loop_l = 6e-9, rc = 1e-10, lc = 2e-21;
    wb_circuit ring = {3, parent, r, l, c, 1, &from, &to, &loop_r, &loop_l, .couplings = 0};
    struct analysed ours = analyse_moments(&ring, &to, 1);
    assert_close(ours.sink->m[2], rc * rc - lc, 1e-12);
    assert_close(ours.sink->m[4], pow(rc, 4) - 3 * rc * rc * lc + lc * lc, 1e-12);
    analysed_free(&ours);
}

/* Two nodes, 1 ohm from ground and from each other, 1 F on each, 2 F between: at s = 3 the matrix
 * is [11 -7; -7 10]. */
START_TEST(a_factor_solves_at_any_real_frequency)
{
    const int32_t parent[] = {WB_SOURCE, 0}, from = 0, to = 1;
    const double r[] = {1, 1}, c[] = {1, 1}, between = 2;
    wb_circuit pair = {.nodes = 2,
                       .parent = parent,
                       .r = r,
                       .c = c,
                       .couplings = 1,
                       .coupling_from = &from,
                       .coupling_to = &to,
                       .coupling_c = &between};
    wb_factor *factor;
    double volts[2], current[] = {0, 1};
    ck_assert_int_eq(wb_sparse_solver.factor(&pair, 0, &factor), WB_OK);
    ck_assert_int_eq(wb_sparse_solver.solve(factor, current, volts), WB_OK);
    assert_close(volts[1], 2, 1e-14);
    ck_assert_int_eq(wb_sparse_solver.refactor(factor, 3), WB_OK);
    ck_assert_int_eq(wb_sparse_solver.solve(factor, current, current), WB_OK);
    assert_close(current[0], 7.0 / 61, 1e-14);
    assert_close(current[1], 11.0 / 61, 1e-14);
    wb_sparse_solver.release(factor);
}

START_TEST(a_pi_is_its_own_model_whatever_the_driver)
{
    const int32_t parent[] = {WB_SOURCE, 0}, far = 1;
    const double r[] = {1e9, 0.01}, c[] = {2e-15, 5e-15};
    struct analysed ours =
        analyse_moments(&(wb_circuit){.nodes = 2, .parent = parent, .r = r, .c = c}, &far, 1);
    assert_close(pi_of(&ours).c_near, 2e-15, 1e-12);
    assert_close(pi_of(&ours).r, 0.01, 1e-12);
    assert_close(pi_of(&ours).c_far, 5e-15, 1e-12);
    assert_close(ours.sink->c_total, 7e-15, 1e-12);
    ck_assert_double_eq(ours.sink->rd, 1e9);
    analysed_free(&ours);
}

/* It also shows that a very deep tree needs no stack. */
START_TEST(a_line_is_the_limit_of_a_ladder)
{
    const int32_t sections = 200000;
    const wb_line line = {50, 300, 4e-9, 1e-12, 0.2e-12};
    int32_t *parent = malloc((sections + 1) * sizeof *parent);
    double *r = malloc(3 * sizeof *r * (sections + 1)), *l = r + sections + 1,
           *c = l + sections + 1;
    for (int32_t i = 0; i <= sections; i++) {
        parent[i] = i - 1;
        r[i] = i == 0 ? line.rd : line.r / sections;
        l[i] = i == 0 ? 0 : line.l / sections;
        c[i] = (i % sections == 0 ? 0.5 : 1) * line.c / sections + (i == sections ? line.load : 0);
    }
    wb_circuit chain = {.nodes = sections + 1, .parent = parent, .r = r, .l = l, .c = c};
    struct analysed ladder = analyse_moments(&chain, &sections, 1);
    struct analysed exact = analyse((wb_request){.line = &line, .needs = WB_NEEDS_PI});
    for (int p = 1; p <= ORDER; p++)
        assert_close(exact.sink->m[p], ladder.sink->m[p], 1e-8);
    assert_close(pi_of(&exact).c_near, pi_of(&ladder).c_near, 1e-8);
    assert_close(pi_of(&exact).r, pi_of(&ladder).r, 1e-8);
    analysed_free(&ladder);
    analysed_free(&exact);
    free(parent);
    free(r);
}

START_TEST(plain_arrays_agree_with_the_descriptors)
{
    struct random_circuit *random =
        random_circuit_new((struct random_recipe){.seed = 5, .nodes = NODES});
    random->r[0] = 0;
    double m[3][NODES], elmore[NODES], d2m[NODES], s2m[NODES];
    ck_assert_int_eq(wb_tree_moments(&random->circuit, 2, m[0], NULL), WB_OK);
    wb_elmore_delays(NODES, m[1], elmore);
    wb_d2m_delays(NODES, m[1], m[2], d2m);
    wb_scaled_s2m_slews(NODES, m[1], m[2], s2m);
    double both[2][NODES];
    wb_d2m_and_scaled_s2m(NODES, m[1], m[2], both[0], both[1]);
    for (int32_t i = 0; i < NODES; i++) {
        ck_assert(both[0][i] == d2m[i] && both[1][i] == s2m[i]);
        const wb_circuit *tree = &random->circuit;
        assert_close(elmore[i], estimate_node(&wb_elmore, tree, i, STEP).value[WB_DELAY], 1e-14);
        assert_close(d2m[i], estimate_node(&wb_d2m, tree, i, STEP).value[WB_DELAY], 1e-14);
        assert_close(s2m[i], estimate_node(&wb_scaled_s2m, tree, i, STEP).value[WB_SLEW], 1e-14);
    }
    random_circuit_free(random);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, moments_match_a_dense_solution, 0, 32);
    tcase_add_loop_test(tests, loops_lose_no_digits, 0, 80);
    tcase_add_loop_test(tests, a_near_short_in_a_loop_is_solved, 0, 31);
    tcase_add_test(tests, a_leak_in_the_tree_does_not_short_what_lies_beyond_it);
    tcase_add_test(tests, a_ring_of_pure_inductors_shares_its_current);
    tcase_add_test(tests, a_factor_solves_at_any_real_frequency);
    tcase_add_test(tests, a_pi_is_its_own_model_whatever_the_driver);
    tcase_add_test(tests, a_line_is_the_limit_of_a_ladder);
    tcase_add_test(tests, plain_arrays_agree_with_the_descriptors);
}
