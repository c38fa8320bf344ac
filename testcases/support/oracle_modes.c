/* The modes of C v' + G v = input, by a dense eigendecomposition.
 *
 * An eigensolver's error is relative to the largest eigenvalue, which would swamp the fast modes
 * of a stiff net. So the pencil is shifted to the geometric middle of its spectrum: with
 * G + shift C = L L', the eigenvalues of L^-1 C L^-T are mu = tau / (1 + shift tau), and each end
 * of the spectrum loses only the square root of its span. All else is done in long double. */
#include "testcases/support/oracle_modes.h"

#include "testcases/support/oracle.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_eigen.h>
#include <stdlib.h>

/* A mode with a smaller shift * mu is rounding error: it belongs to nodes without capacitance. */
static const double NULL_MODE = 1e-13;

enum { HELD = -1 }; /* the row of ground, and of a node shorted to its source */

struct pencil {
    struct oracle_rc *oracle;
    long size, *row;
    long double **g, **c;
    long double **charge; /* [source][row]: C times the final voltages */
};

static void *array(struct oracle_rc *oracle, size_t count, size_t size)
{
    void *memory = arena_zeroed(&oracle->arena, count + 1, size);
    ck_assert_ptr_nonnull(memory);
    return memory;
}

static long double **matrix(struct pencil *p, size_t rows)
{
    long double **m = array(p->oracle, rows, sizeof *m);
    for (size_t i = 0; i < rows; i++)
        m[i] = array(p->oracle, p->size, sizeof **m);
    return m;
}

static void join_rows(struct pencil *p, long a, long b)
{
    for (size_t i = 0; i < p->oracle->nodes; i++)
        if (p->row[i] == (a > b ? a : b))
            p->row[i] = a < b ? a : b;
}

/* Shorted nodes share a row. */
static void number_rows(struct pencil *p, const wb_circuit *circuit)
{
    struct oracle_rc *oracle = p->oracle;
    for (size_t i = 0; i < circuit->nodes; i++) {
        int32_t up = circuit->parent[i];
        oracle->source_of[i] = up == WB_SOURCE ? oracle->sources++ : oracle->source_of[up];
        p->row[i] = circuit->r[i] > 0 ? (long)i : up == WB_SOURCE ? HELD : p->row[up];
    }
    for (size_t k = 0; k < circuit->loops; k++)
        if (circuit->loop_r[k] == 0)
            join_rows(p, p->row[circuit->loop_from[k]], p->row[circuit->loop_to[k]]);
    for (long i = 0; i < (long)circuit->nodes; i++)
        if (p->row[i] != HELD)
            p->row[i] = p->row[i] == i ? p->size++ : p->row[p->row[i]];
}

static void stamp(long double **m, long a, long b, long double value)
{
    if (a == b)
        return;
    if (a != HELD)
        m[a][a] += value;
    if (b != HELD)
        m[b][b] += value;
    if (a != HELD && b != HELD) {
        m[a][b] -= value;
        m[b][a] -= value;
    }
}

static void add_charge(struct pencil *p, int32_t tree_of, int32_t node, double charge)
{
    if (p->row[node] != HELD)
        p->charge[p->oracle->source_of[tree_of]][p->row[node]] += charge;
}

static void stamp_circuit(struct pencil *p, const wb_circuit *circuit)
{
    for (int32_t i = 0; i < (int32_t)circuit->nodes; i++) {
        int32_t up = circuit->parent[i];
        if (circuit->r[i] > 0)
            stamp(p->g, p->row[i], up == WB_SOURCE ? HELD : p->row[up], 1.0L / circuit->r[i]);
        stamp(p->c, p->row[i], HELD, circuit->c[i]);
        add_charge(p, i, i, circuit->c[i]);
    }
    for (size_t k = 0; k < circuit->loops; k++)
        if (circuit->loop_r[k] > 0)
            stamp(p->g, p->row[circuit->loop_from[k]], p->row[circuit->loop_to[k]],
                  1.0L / circuit->loop_r[k]);
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t a = circuit->coupling_from[k], b = circuit->coupling_to[k];
        double c = circuit->coupling_c[k];
        stamp(p->c, p->row[a], p->row[b], c);
        if (p->oracle->source_of[a] == p->oracle->source_of[b])
            continue;
        add_charge(p, a, a, c);
        add_charge(p, a, b, -c);
        add_charge(p, b, b, c);
        add_charge(p, b, a, -c);
    }
}

/* 0 where there is no capacitance. */
static long double middle_rate(const struct pencil *p, const wb_circuit *circuit)
{
    long double fastest = INFINITY, all_r = 0, all_c = 0;
    for (long i = 0; i < p->size; i++) {
        if (p->c[i][i] > 0)
            fastest = fminl(fastest, p->c[i][i] / p->g[i][i]);
        all_c += p->c[i][i];
    }
    for (size_t i = 0; i < circuit->nodes; i++)
        all_r += circuit->r[i];
    return all_c > 0 ? 1 / sqrtl(fastest * all_r * all_c) : 0;
}

/* Leaves L in the lower triangle of g. */
static void factor(struct pencil *p, long double shift)
{
    long double **l = p->g;
    for (long i = 0; i < p->size; i++)
        for (long j = 0; j <= i; j++) {
            long double sum = l[i][j] + shift * p->c[i][j];
            for (long k = 0; k < j; k++)
                sum -= l[i][k] * l[j][k];
            l[i][j] = i == j ? sqrtl(sum) : sum / l[j][j];
        }
}

static void solve_lower(const struct pencil *p, long double *x)
{
    for (long i = 0; i < p->size; i++) {
        long double sum = x[i];
        for (long k = 0; k < i; k++)
            sum -= p->g[i][k] * x[k];
        x[i] = sum / p->g[i][i];
    }
}

static void solve_upper(const struct pencil *p, long double *x)
{
    for (long i = p->size - 1; i >= 0; i--) {
        x[i] /= p->g[i][i];
        for (long k = 0; k < i; k++)
            x[k] -= p->g[i][k] * x[i];
    }
}

/* Of L^-1 C L^-T, largest first. */
static void decompose(struct pencil *p, gsl_vector *values, gsl_matrix *vectors)
{
    gsl_matrix *a = gsl_matrix_alloc(p->size, p->size);
    long double *column = array(p->oracle, p->size, sizeof *column);
    for (long i = 0; i < p->size; i++)
        solve_lower(p, p->c[i]);
    for (long j = 0; j < p->size; j++) {
        for (long i = 0; i < p->size; i++)
            column[i] = p->c[i][j];
        solve_lower(p, column);
        for (long i = 0; i < p->size; i++)
            gsl_matrix_set(a, i, j, (double)column[i]);
    }
    gsl_eigen_symmv_workspace *work = gsl_eigen_symmv_alloc(p->size);
    gsl_eigen_symmv(a, values, vectors, work);
    gsl_eigen_symmv_sort(values, vectors, GSL_EIGEN_SORT_VAL_DESC);
    gsl_eigen_symmv_free(work);
    gsl_matrix_free(a);
}

static void find_modes(struct pencil *p, long double shift)
{
    struct oracle_rc *oracle = p->oracle;
    gsl_vector *values = gsl_vector_alloc(p->size);
    gsl_matrix *vectors = gsl_matrix_alloc(p->size, p->size);
    long double *x = array(oracle, p->size, sizeof *x);
    factor(p, shift);
    decompose(p, values, vectors);
    for (long m = 0; m < p->size && shift * gsl_vector_get(values, m) > NULL_MODE; m++) {
        long double mu = gsl_vector_get(values, m);
        for (long i = 0; i < p->size; i++)
            x[i] = gsl_matrix_get(vectors, i, m);
        solve_upper(p, x);
        oracle->tau[oracle->modes++] = (double)(mu / (1 - shift * mu));
        for (size_t i = 0; i < oracle->nodes; i++)
            oracle->shape[i][m] = p->row[i] == HELD ? 0 : (double)x[p->row[i]];
        for (size_t j = 0; j < oracle->sources; j++)
            for (long i = 0; i < p->size; i++)
                oracle->weight[j][m] += (double)(x[i] * p->charge[j][i] / mu);
    }
    gsl_matrix_free(vectors);
    gsl_vector_free(values);
}

static double **rows_of_modes(const struct pencil *p, size_t rows)
{
    double **m = array(p->oracle, rows, sizeof *m);
    for (size_t i = 0; i < rows; i++)
        m[i] = array(p->oracle, p->size, sizeof **m);
    return m;
}

struct oracle_rc *oracle_rc_new(const wb_circuit *circuit)
{
    struct oracle_rc *oracle = calloc(1, sizeof *oracle);
    ck_assert_ptr_nonnull(oracle);
    oracle->nodes = circuit->nodes;
    oracle->source_of = array(oracle, circuit->nodes, sizeof *oracle->source_of);
    struct pencil p = {.oracle = oracle, .row = array(oracle, circuit->nodes, sizeof *p.row)};
    number_rows(&p, circuit);
    p.g = matrix(&p, p.size);
    p.c = matrix(&p, p.size);
    p.charge = matrix(&p, oracle->sources);
    stamp_circuit(&p, circuit);

    oracle->tau = array(oracle, p.size, sizeof *oracle->tau);
    oracle->shape = rows_of_modes(&p, oracle->nodes);
    oracle->weight = rows_of_modes(&p, oracle->sources);
    long double shift = middle_rate(&p, circuit);
    if (shift > 0)
        find_modes(&p, shift);
    return oracle;
}

void oracle_rc_free(struct oracle_rc *oracle)
{
    arena_free(&oracle->arena);
    free(oracle);
}
