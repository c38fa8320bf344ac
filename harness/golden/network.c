/* The time scales come from sums over the spanning trees. They place the time grid and check the
 * result; no golden is computed from them. */
#include "harness/golden/network.h"

#include <math.h>
#include <string.h>

/* A resistor below this part of the resistance between it and the source is a short. Keeping it
 * would lose more to rounding, in the nodal equations, than merging it does. */
static const double NEGLIGIBLE_R = 1e-9;

/* ---- Checking ---- */

static bool are_values(const double *values, size_t count)
{
    for (size_t i = 0; values && i < count; i++)
        if (!(values[i] >= 0 && values[i] < INFINITY))
            return false;
    return true;
}

static bool are_nodes(const int32_t *nodes, size_t count, const wb_circuit *circuit)
{
    for (size_t i = 0; i < count; i++)
        if (nodes[i] < 0 || (size_t)nodes[i] >= circuit->nodes)
            return false;
    return true;
}

static bool has_good_values(const struct golden_subject *subject)
{
    const wb_line *line = subject->line;
    if (line)
        return are_values((double[]){line->rd, line->r, line->l, line->c, line->load}, 5);
    const wb_circuit *c = subject->circuit;
    return are_values(c->r, c->nodes) && are_values(c->l, c->nodes) && are_values(c->c, c->nodes) &&
           are_values(c->loop_r, c->loops) && are_values(c->loop_l, c->loops) &&
           are_values(c->coupling_c, c->couplings);
}

static bool has_good_nodes(const struct golden_subject *subject)
{
    const wb_circuit *c = subject->circuit;
    if (subject->line)
        return subject->probes == 1;
    for (size_t i = 0; i < c->nodes; i++)
        if (c->parent[i] < WB_SOURCE || c->parent[i] >= (int64_t)i)
            return false;
    return c->nodes > 0 && are_nodes(subject->probe, subject->probes, c) &&
           are_nodes(c->loop_from, c->loops, c) && are_nodes(c->loop_to, c->loops, c) &&
           are_nodes(c->coupling_from, c->couplings, c) &&
           are_nodes(c->coupling_to, c->couplings, c);
}

bool subject_check(const struct golden_subject *subject, struct error *error)
{
    if (!subject->circuit == !subject->line)
        return refuse(error, "a subject is either a circuit or a line");
    if (!has_good_values(subject))
        return refuse(error, "a value is negative or not finite");
    if (!has_good_nodes(subject))
        return refuse(error, "a node number is out of range");
    return true;
}

struct golden_subject subject_with_one_probe(const struct golden_subject *subject, size_t probe)
{
    return (struct golden_subject){subject->circuit, subject->line, 1,
                                   subject->line ? NULL : &subject->probe[probe]};
}

/* ---- Merging shorts ---- */

/* Union-find over slot 0, the sources, and slot i + 1, node i. A set's leader is its lowest slot.
 */
static int32_t leader_of(int32_t *leader, int32_t slot)
{
    while (leader[slot] != slot)
        slot = leader[slot] = leader[leader[slot]];
    return slot;
}

static void join(int32_t *leader, int32_t node_a, int32_t node_b)
{
    int32_t a = leader_of(leader, node_a + 1), b = leader_of(leader, node_b + 1);
    leader[a > b ? a : b] = a > b ? b : a;
}

static bool shorten_across(double *path_r, int32_t a, int32_t b, double r)
{
    double *nearer = &path_r[path_r[a] < path_r[b] ? a : b];
    double *further = &path_r[path_r[a] < path_r[b] ? b : a];
    bool halved = *nearer + r < *further / 2;
    *further = fmin(*further, *nearer + r);
    return halved;
}

/* A loop may bypass a huge resistor of the tree. One sweep towards each node's least resistance to
 * its source; true while that still matters. */
static bool shorten_paths(const wb_circuit *circuit, double *path_r)
{
    bool changed = false;
    for (size_t k = 0; k < circuit->loops; k++)
        changed |=
            shorten_across(path_r, circuit->loop_from[k], circuit->loop_to[k], circuit->loop_r[k]);
    for (size_t step = 0; step < 2 * circuit->nodes; step++) {
        size_t i = step < circuit->nodes ? circuit->nodes - 1 - step : step - circuit->nodes;
        if (circuit->parent[i] != WB_SOURCE)
            changed |= shorten_across(path_r, (int32_t)i, circuit->parent[i], circuit->r[i]);
    }
    return changed;
}

/* Notes one branch, and says whether it is a short. */
static bool is_short(struct network *network, double r, double l, double r_to_source)
{
    if (l == 0 && r <= NEGLIGIBLE_R * r_to_source)
        return true;
    network->has_inductance |= l > 0;
    if (r > 0)
        network->least_r = fmin(network->least_r, r);
    return false;
}

static void merge_shorts(struct network *network, const double *path_r, int32_t *leader)
{
    const wb_circuit *circuit = network->circuit;
    network->least_r = INFINITY;
    for (int32_t i = 0; (size_t)i < circuit->nodes; i++) {
        leader[i + 1] = i + 1;
        if (is_short(network, circuit->r[i], value_or_zero(circuit->l, i), path_r[i]))
            join(leader, i, circuit->parent[i]);
    }
    for (size_t k = 0; k < circuit->loops; k++) {
        int32_t from = circuit->loop_from[k], to = circuit->loop_to[k];
        if (is_short(network, circuit->loop_r[k], value_or_zero(circuit->loop_l, k),
                     fmin(path_r[from], path_r[to])))
            join(leader, from, to);
    }
    if (isinf(network->least_r))
        network->least_r = 1;
    for (int32_t i = 0; (size_t)i < circuit->nodes; i++) {
        int32_t first = leader_of(leader, i + 1) - 1;
        network->merged[i] = first == i ? ++network->nodes : first < 0 ? 0 : network->merged[first];
    }
}

/* ---- Time scales ---- */

/* Turns a value at each node into the sum of the values from its root down to it. */
static void sum_along_paths(const wb_circuit *circuit, double *value)
{
    for (size_t i = 0; i < circuit->nodes; i++)
        if (circuit->parent[i] != WB_SOURCE)
            value[i] += value[circuit->parent[i]];
}

/* Turns the charge at each node into the drop that it leaves across `impedance` on its way there.
 */
static void sum_drops(const wb_circuit *circuit, const double *impedance, double *charge)
{
    for (size_t i = circuit->nodes; i-- > 0;) {
        if (circuit->parent[i] != WB_SOURCE)
            charge[circuit->parent[i]] += charge[i];
        charge[i] *= impedance[i];
    }
    sum_along_paths(circuit, charge);
}

static void total_capacitance(const wb_circuit *circuit, double coupling_weight, double *c)
{
    memcpy(c, circuit->c, circuit->nodes * sizeof *c);
    for (size_t k = 0; k < circuit->couplings; k++) {
        c[circuit->coupling_from[k]] += coupling_weight * circuit->coupling_c[k];
        c[circuit->coupling_to[k]] += coupling_weight * circuit->coupling_c[k];
    }
}

/* The largest row sum of Z |C|, which bounds its eigenvalues. Loops only lower them. */
static double largest_drop(const wb_circuit *circuit, const double *impedance, double *work)
{
    total_capacitance(circuit, 2, work);
    sum_drops(circuit, impedance, work);
    double largest = 0;
    for (size_t i = 0; i < circuit->nodes; i++)
        largest = work[i] > largest ? work[i] : largest;
    return largest;
}

static double least_positive(const double *values, size_t count, double least)
{
    for (size_t i = 0; values && i < count; i++)
        if (values[i] > 0 && values[i] < least)
            least = values[i];
    return least;
}

/* A probe's Elmore delay without the side branches, which only slow it. */
static double quickest_probe(const struct network *network, const double *path_r, double *work)
{
    const wb_circuit *circuit = network->circuit;
    total_capacitance(circuit, 1, work);
    for (size_t i = 0; i < circuit->nodes; i++)
        work[i] *= path_r[i];
    sum_along_paths(circuit, work);
    double quickest = network->slowest_rc;
    for (size_t p = 0; p < network->probes; p++)
        if (network->merged[network->probe[p]])
            quickest = fmin(quickest, fmax(work[network->probe[p]], network->fastest_rc));
    return quickest;
}

static void estimate_time_scales(struct network *network, const double *path_r, double *work)
{
    const wb_circuit *circuit = network->circuit;
    double least_c = least_positive(circuit->c, circuit->nodes, INFINITY);
    least_c = least_positive(circuit->coupling_c, circuit->couplings, least_c);
    network->least_c = least_c;
    network->slowest_rc = largest_drop(circuit, circuit->r, work);
    network->fastest_rc = fmin(network->least_r * least_c / 4, network->slowest_rc);
    network->probe_delay = quickest_probe(network, path_r, work);
    if (!network->has_inductance)
        return;

    double least_l = least_positive(circuit->l, circuit->nodes, INFINITY);
    least_l = least_positive(circuit->loop_l, circuit->loops, least_l);
    double squared = circuit->l ? largest_drop(circuit, circuit->l, work) : 0;
    total_capacitance(circuit, 2, work);
    double all_c = 0;
    for (size_t i = 0; i < circuit->nodes; i++)
        all_c += work[i];
    for (size_t k = 0; k < circuit->loops; k++)
        squared = fmax(squared, value_or_zero(circuit->loop_l, k) * all_c);
    network->slowest_lc = sqrt(squared);
    network->fastest_lc = fmin(sqrt(least_l * least_c) / 2, network->slowest_lc);
}

bool network_prepare(const struct golden_subject *subject, struct arena *arena,
                     struct network *network)
{
    const wb_circuit *circuit = subject->circuit;
    size_t nodes = circuit->nodes;
    *network = (struct network){
        .circuit = circuit,
        .probes = subject->probes,
        .probe = subject->probe,
        .merged = ARENA_NEW(arena, int32_t, nodes),
        .source = ARENA_NEW(arena, int32_t, nodes),
    };
    int32_t *leader = ARENA_NEW(arena, int32_t, nodes + 1);
    double *path_r = ARENA_NEW(arena, double, nodes), *work = ARENA_NEW(arena, double, nodes);
    if (!network->merged || !network->source || !leader || !path_r || !work)
        return false;

    for (size_t i = 0; i < nodes; i++) {
        int32_t parent = circuit->parent[i];
        network->source[i] =
            parent == WB_SOURCE ? (int32_t)network->sources++ : network->source[parent];
        path_r[i] = circuit->r[i];
    }
    sum_along_paths(circuit, path_r);
    while (circuit->loops && shorten_paths(circuit, path_r))
        continue;
    merge_shorts(network, path_r, leader);
    estimate_time_scales(network, path_r, work);
    return true;
}

double *network_areas(const struct network *network, size_t source, struct arena *arena)
{
    const wb_circuit *circuit = network->circuit;
    double *charge = ARENA_NEW(arena, double, circuit->nodes);
    if (!charge)
        return NULL;
    for (size_t i = 0; i < circuit->nodes; i++)
        charge[i] = (size_t)network->source[i] == source ? circuit->c[i] : 0;
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        int swing =
            ((size_t)network->source[from] == source) - ((size_t)network->source[to] == source);
        charge[from] += swing * circuit->coupling_c[k];
        charge[to] -= swing * circuit->coupling_c[k];
    }
    sum_drops(circuit, circuit->r, charge);
    return charge;
}
