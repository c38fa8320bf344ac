/* Seeded random circuits. */
#include "testcases/support/oracle.h"

#include "netgen/base/arena.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_rng.h>
#include <stdlib.h>

struct builder {
    struct random_circuit made; /* first, so that its address is the builder's */
    struct random_recipe recipe;
    struct arena arena;
    gsl_rng *rng;
};

static void *array(struct builder *b, size_t count, size_t size)
{
    void *memory = arena_zeroed(&b->arena, count + 1, size);
    ck_assert_ptr_nonnull(memory);
    return memory;
}

static double log_uniform(struct builder *b, double low, double high)
{
    return low * pow(high / low, gsl_rng_uniform(b->rng));
}

static double resistance(struct builder *b)
{
    return b->recipe.harsh ? log_uniform(b, 1e-3, 1e3) : log_uniform(b, 0.5, 50);
}

static double capacitance(struct builder *b)
{
    return b->recipe.harsh ? log_uniform(b, 1e-18, 1e-13) : log_uniform(b, 5e-17, 5e-15);
}

static double inductance(struct builder *b, double r)
{
    return r * b->recipe.inductance * log_uniform(b, 1.0 / 3, 3);
}

static int32_t below(struct builder *b, size_t count)
{
    return (int32_t)gsl_rng_uniform_int(b->rng, count);
}

static int32_t other_than(struct builder *b, int32_t node)
{
    return (node + 1 + below(b, b->recipe.nodes - 1)) % (int32_t)b->recipe.nodes;
}

static void grow_tree(struct builder *b, int32_t root)
{
    struct random_circuit *made = &b->made;
    int32_t *parent = made->parent;
    double chain_share = gsl_rng_uniform(b->rng); /* 0 is a bush, 1 a line */
    parent[root] = WB_SOURCE;
    made->r[root] = below(b, 4) == 0 ? 0 : 200 * gsl_rng_uniform_pos(b->rng);
    made->c[root] = capacitance(b);
    for (size_t k = 1; k < b->recipe.nodes; k++) {
        int32_t i = root + (int32_t)k;
        parent[i] = gsl_rng_uniform(b->rng) < chain_share ? i - 1 : root + below(b, k);
        made->r[i] = resistance(b);
        made->l[i] = inductance(b, made->r[i]);
        bool bare = gsl_rng_uniform(b->rng) < b->recipe.bare_share && k + 1 < b->recipe.nodes;
        made->c[i] = bare ? 0 : capacitance(b);
    }
}

static void add_loops(struct builder *b)
{
    size_t count = b->recipe.loops;
    int32_t *from = array(b, count, sizeof *from), *to = array(b, count, sizeof *to);
    double *r = array(b, count, sizeof *r), *l = array(b, count, sizeof *l);
    for (size_t k = 0; k < count; k++) {
        from[k] = below(b, b->recipe.nodes);
        to[k] = other_than(b, from[k]);
        r[k] = resistance(b);
        l[k] = inductance(b, r[k]);
    }
    wb_circuit *circuit = &b->made.circuit;
    circuit->loops = count;
    circuit->loop_from = from;
    circuit->loop_to = to;
    circuit->loop_r = r;
    circuit->loop_l = b->recipe.inductance > 0 ? l : NULL;
}

static void add_couplings(struct builder *b)
{
    size_t nodes = b->recipe.nodes, aggressors = b->recipe.aggressors;
    size_t count = b->recipe.couplings * (aggressors ? aggressors : 1);
    int32_t *from = array(b, count, sizeof *from), *to = array(b, count, sizeof *to);
    double *c = array(b, count, sizeof *c);
    for (size_t k = 0; k < count; k++) {
        from[k] = below(b, nodes);
        to[k] = aggressors ? (int32_t)((1 + k % aggressors) * nodes) + below(b, nodes)
                           : other_than(b, from[k]);
        c[k] = capacitance(b);
    }
    wb_circuit *circuit = &b->made.circuit;
    circuit->couplings = count;
    circuit->coupling_from = from;
    circuit->coupling_to = to;
    circuit->coupling_c = c;
}

struct random_circuit *random_circuit_new(struct random_recipe recipe)
{
    ck_assert_uint_ge(recipe.nodes, 2);
    struct builder *b = calloc(1, sizeof *b);
    ck_assert_ptr_nonnull(b);
    b->recipe = recipe;
    b->rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(b->rng, recipe.seed + 1); /* 0 would stand for GSL's default seed */

    struct random_circuit *made = &b->made;
    size_t nodes = recipe.nodes * (1 + recipe.aggressors);
    made->parent = array(b, nodes, sizeof *made->parent);
    made->r = array(b, nodes, sizeof *made->r);
    made->l = array(b, nodes, sizeof *made->l);
    made->c = array(b, nodes, sizeof *made->c);
    for (size_t root = 0; root < nodes; root += recipe.nodes)
        grow_tree(b, (int32_t)root);
    made->circuit =
        (wb_circuit){.nodes = nodes, .parent = made->parent, .r = made->r, .c = made->c};
    made->circuit.l = recipe.inductance > 0 ? made->l : NULL;
    add_loops(b);
    add_couplings(b);

    made->sinks = recipe.nodes - 1;
    made->sink = array(b, made->sinks, sizeof *made->sink);
    for (size_t k = 0; k < made->sinks; k++)
        made->sink[k] = (int32_t)k + 1;
    gsl_rng_free(b->rng);
    return made;
}

void random_circuit_free(struct random_circuit *random)
{
    struct builder *b = (struct builder *)random;
    arena_free(&b->arena);
    free(b);
}

struct random_circuit *uniform_chain_new(size_t sections, double r, double c)
{
    struct random_circuit *chain =
        random_circuit_new((struct random_recipe){.nodes = sections + 1});
    for (size_t i = 0; i <= sections; i++) {
        chain->parent[i] = (int32_t)i - 1;
        chain->r[i] = i == 0 ? 0 : r / (double)sections;
        chain->c[i] = (i == 0 || i == sections ? 0.5 : 1) * c / (double)sections;
    }
    return chain;
}
