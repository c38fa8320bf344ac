/* Random RC and RLC trees, to which loops can be added. */
#include "netgen/generate/branches.h"

enum { NETS = BRANCH_KEY_COUNT, SINKS, L, L_MIN, L_MAX, LOOPS };
enum { FEWEST_SINKS = 5, MOST_SINKS = 20 };

/* `l` alone spreads like the default R and C: a hundredfold. */
static const double L_SPREAD = 10;

static bool settle(struct settings *settings, struct error *error)
{
    double *value = settings->value;
    const bool *is_given = settings->is_given;
    if (is_given[L] && (is_given[L_MIN] || is_given[L_MAX]))
        return refuse(error, "give l, or l_min and l_max, not both");
    if (!is_given[L_MIN])
        value[L_MIN] = is_given[L] ? value[L] / L_SPREAD : value[L_MAX] / (L_SPREAD * L_SPREAD);
    if (!is_given[L_MAX])
        value[L_MAX] = value[L_MIN] * L_SPREAD * L_SPREAD;
    if (value[SINKS] > 1 && value[SINKS] >= value[BRANCH_NODES])
        return refuse(error, "%.0f sinks need more nodes than that", value[SINKS]);
    if (value[LOOPS] > 0 && value[BRANCH_NODES] < 3)
        return refuse(error, "a loop needs 3 nodes or more");
    settings->nets = setting_count(settings, NETS);
    settings->kind = value[L_MAX] > 0 && value[BRANCH_NODES] > 1 ? NET_RLC : NET_RC;
    return branches_settle(settings, error) && settle_range(settings, L_MIN, "l", error);
}

static size_t sinks_for(const struct settings *settings, struct random *random)
{
    if (settings->is_given[SINKS])
        return setting_count(settings, SINKS);
    size_t sinks = FEWEST_SINKS + random_below(random, MOST_SINKS - FEWEST_SINKS + 1);
    size_t most = (setting_count(settings, BRANCH_NODES) + 1) / 2;
    return sinks < most ? sinks : most;
}

/* Each joins two nodes that the tree does not join directly. */
static bool add_loops(struct grower *grower, size_t loops, struct draft *draft)
{
    struct net *net = &draft->net;
    net->loop_from = ARENA_NEW(draft->arena, int32_t, loops);
    net->loop_to = ARENA_NEW(draft->arena, int32_t, loops);
    net->loop_r = ARENA_NEW(draft->arena, double, loops);
    if (net->l && !(net->loop_l = ARENA_NEW(draft->arena, double, loops)))
        return false;
    if (!net->loop_from || !net->loop_to || !net->loop_r)
        return false;
    for (; net->loops < loops; net->loops++) {
        size_t to = 2 + random_below(&grower->random, net->nodes - 2);
        int32_t from = (int32_t)random_below(&grower->random, to - 1);
        net->loop_from[net->loops] = from + (from >= net->parent[to]);
        net->loop_to[net->loops] = (int32_t)to;
        net->loop_r[net->loops] = branches_draw(&grower->random, grower->r);
        if (net->l)
            net->loop_l[net->loops] = branches_draw(&grower->random, grower->l);
    }
    return true;
}

static bool draft_tree(const struct settings *settings, size_t index, struct draft *draft)
{
    struct grower grower = branches_grower(settings, index);
    grower.l = log_range(settings->value[L_MIN], settings->value[L_MAX]);
    size_t nodes = setting_count(settings, BRANCH_NODES), loops = setting_count(settings, LOOPS);
    size_t sinks = sinks_for(settings, &grower.random);
    if (!draft_begin(draft, draft_numbered(draft->arena, "net", index), nodes, sinks))
        return false;
    branches_grow(&grower, nodes - 1, sinks, draft);
    if (nodes == 1)
        draft_add_sink(draft, 0);
    return loops == 0 || add_loops(&grower, loops, draft);
}

const struct family TREE_FAMILY = {
    .name = "tree",
    .summary = "random trees; the leaves are sinks",
    .keys = {BRANCH_KEYS("50", 1),
             [NETS] = {"nets", UNIT_COUNT, "100", .help = "how many", 1, MOST_NETS},
             [SINKS] = {"sinks", UNIT_COUNT, NULL,
                        .help = "in each; else 5 to 20, at most half the nodes", 1},
             [L] = {"l", UNIT_HENRY, "0",
                    .help = "typical inductance between two nodes: l/10 to 10 l"},
             [L_MIN] = {"l_min", UNIT_HENRY, NULL, .help = "in place of l, the least"},
             [L_MAX] = {"l_max", UNIT_HENRY, NULL, .help = "and the greatest"},
             [LOOPS] = {"loops", UNIT_COUNT, "0", .help = "extra branches, each closing a loop", 0,
                        100000}},
    .settle = settle,
    .draft = draft_tree,
};
