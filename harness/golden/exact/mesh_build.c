/* The order of elimination, the pattern that it fills, and the values in that pattern. */
#include "harness/golden/exact/mesh.h"

#include <cs.h>

/* Products in one elimination: beyond this a net would take minutes. */
static const double MOST_WORK = 2e8;

enum { GROUND = -1, ORDER_BY_AMD = 1 };

/* Each end is a merged node; where that is 0, the terminal says which source, or GROUND. */
struct element {
    int32_t node[2], terminal[2];
    struct admittance y;
};

static size_t element_count(const wb_circuit *circuit)
{
    return 2 * circuit->nodes + circuit->loops + circuit->couplings;
}

static inline struct element between(const struct network *network, int32_t a, int32_t b, double r,
                                     double c)
{
    return (struct element){{network->merged[a], b == WB_SOURCE ? 0 : network->merged[b]},
                            {network->source[a], network->source[b == WB_SOURCE ? a : b]},
                            {r > 0 ? 1 / r : 0, c}};
}

static inline struct element element_at(const struct network *network, size_t k)
{
    const wb_circuit *circuit = network->circuit;
    if (k < circuit->nodes)
        return between(network, (int32_t)k, circuit->parent[k], circuit->r[k], 0);
    if ((k -= circuit->nodes) < circuit->nodes)
        return (struct element){{network->merged[k], 0}, {0, GROUND}, {0, circuit->c[k]}};
    if ((k -= circuit->nodes) < circuit->loops)
        return between(network, circuit->loop_from[k], circuit->loop_to[k], circuit->loop_r[k], 0);
    k -= circuit->loops;
    return between(network, circuit->coupling_from[k], circuit->coupling_to[k], 0,
                   circuit->coupling_c[k]);
}

static bool is_branch(struct element element)
{
    return element.node[0] && element.node[1] && element.node[0] != element.node[1];
}

/* Merged nodes come after their parents, so the last is a leaf. */
static bool order_tree(const struct network *network, struct arena *arena, struct mesh *mesh)
{
    if (!(mesh->neighbour = ARENA_NEW(arena, int32_t, mesh->rows)))
        return false;
    for (int32_t node = 1; node <= mesh->rows; node++)
        mesh->row[node] = mesh->rows - node;
    int32_t count = 0;
    for (size_t i = network->circuit->nodes; i-- > 0;) {
        struct element up = element_at(network, i);
        if (up.node[0] == up.node[1])
            continue;
        if (up.node[1])
            mesh->neighbour[count++] = mesh->row[up.node[1]];
        mesh->start[mesh->row[up.node[0]] + 1] = count;
    }
    return true;
}

/* The upper triangle of the identity, with a stored zero for each branch. */
static cs_di *pattern_of(const struct network *network)
{
    size_t count = element_count(network->circuit);
    if (count > INT32_MAX / 2)
        return NULL;
    cs_di *entries = cs_di_spalloc(network->nodes, network->nodes, (int)count, true, true);
    if (!entries)
        return NULL;
    for (int i = 0; i < network->nodes; i++)
        cs_di_entry(entries, i, i, 1);
    for (size_t k = 0; k < count; k++) {
        struct element element = element_at(network, k);
        int a = element.node[0] - 1, b = element.node[1] - 1;
        if (is_branch(element))
            cs_di_entry(entries, a < b ? a : b, a < b ? b : a, 0);
    }
    cs_di *matrix = cs_di_compress(entries);
    cs_di_spfree(entries);
    return matrix && cs_di_dupl(matrix) ? matrix : cs_di_spfree(matrix);
}

static bool is_affordable(const cs_dis *ordering, int32_t rows)
{
    double work = 0;
    for (int32_t j = 0; j < rows; j++) {
        double branches = ordering->cp[j + 1] - ordering->cp[j] - 1;
        work += branches * (branches + 1) / 2;
    }
    return work <= MOST_WORK;
}

/* A Cholesky factor has the pattern that the elimination fills, below its diagonal. */
static bool copy_pattern(const cs_dis *ordering, const cs_di *factor, struct arena *arena,
                         struct mesh *mesh)
{
    if (!(mesh->neighbour = ARENA_NEW(arena, int32_t, factor->p[mesh->rows])))
        return false;
    int32_t count = 0;
    for (int32_t j = 0; j < mesh->rows; j++) {
        mesh->row[j + 1] = ordering->pinv[j];
        for (int k = factor->p[j] + 1; k < factor->p[j + 1]; k++)
            mesh->neighbour[count++] = factor->i[k];
        mesh->start[j + 1] = count;
    }
    return true;
}

static bool order_graph(const struct network *network, struct arena *arena, struct mesh *mesh)
{
    cs_di *pattern = pattern_of(network);
    cs_dis *ordering = pattern ? cs_di_schol(ORDER_BY_AMD, pattern) : NULL;
    cs_din *factors =
        ordering && is_affordable(ordering, mesh->rows) ? cs_di_chol(pattern, ordering) : NULL;
    bool ordered = factors && copy_pattern(ordering, factors->L, arena, mesh);
    cs_di_nfree(factors);
    cs_di_sfree(ordering);
    cs_di_spfree(pattern);
    return ordered;
}

static void add(struct admittance *sum, double sign, struct admittance y)
{
    sum->g += sign * y.g;
    sum->c += sign * y.c;
}

static void place(struct mesh *mesh, size_t sources, struct element element)
{
    int32_t a = mesh->row[element.node[0]], b = mesh->row[element.node[1]];
    if (a == b)
        return;
    int32_t first = a < b ? a : b, second = a < b ? b : a;
    if (first != MESH_HELD) {
        int32_t k = mesh->start[first];
        while (mesh->neighbour[k] != second)
            k++;
        add(&mesh->branch[k], 1, element.y);
        return;
    }
    int32_t terminal = element.terminal[b == MESH_HELD];
    add(&mesh->shunt[second], 1, element.y);
    if (terminal != 0)
        add(&mesh->drive[second], 1, element.y);
    if (terminal > 0 && (size_t)terminal < sources)
        add(&mesh->drive[(size_t)terminal * mesh->rows + second], -1, element.y);
}

bool mesh_build(const struct network *network, size_t sources, struct arena *arena,
                struct mesh *mesh)
{
    const wb_circuit *circuit = network->circuit;
    const size_t rows = network->nodes;
    *mesh = (struct mesh){
        .rows = network->nodes,
        .row = ARENA_NEW(arena, int32_t, rows + 1),
        .start = ARENA_NEW(arena, int32_t, rows + 1),
        .shunt = ARENA_NEW(arena, struct admittance, rows),
        .drive = ARENA_NEW(arena, struct admittance, sources * rows),
        .pivot = arena_take(arena, rows, sizeof(struct lanes)),
        .volts = arena_take(arena, rows, sizeof(struct lanes)),
    };
    if (!mesh->row || !mesh->start || !mesh->shunt || !mesh->drive || !mesh->pivot || !mesh->volts)
        return false;
    mesh->row[0] = MESH_HELD;
    bool is_tree = circuit->loops == 0 && circuit->couplings == 0;
    if (!(is_tree ? order_tree(network, arena, mesh) : order_graph(network, arena, mesh)))
        return false;

    size_t branches = mesh->start[rows];
    mesh->branch = ARENA_NEW(arena, struct admittance, branches + 1);
    mesh->ratio = arena_take(arena, branches + 1, sizeof(struct lanes));
    if (!mesh->branch || !mesh->ratio)
        return false;
    for (size_t k = 0, count = element_count(circuit); k < count; k++)
        place(mesh, sources, element_at(network, k));
    return true;
}
