#include "netgen/generate/branches.h"

#include "netgen/decimal.h"

bool branches_settle(struct settings *settings, struct error *error)
{
    return settle_range(settings, BRANCH_R_MIN, "r", error) &&
           settle_range(settings, BRANCH_C_MIN, "c", error);
}

struct grower branches_grower(const struct settings *settings, size_t index)
{
    const double *value = settings->value;
    return (struct grower){.random = random_stream(setting_count(settings, BRANCH_SEED), index),
                           .r = log_range(value[BRANCH_R_MIN], value[BRANCH_R_MAX]),
                           .c = log_range(value[BRANCH_C_MIN], value[BRANCH_C_MAX])};
}

double branches_draw(struct random *random, struct log_range range)
{
    return range.low > 0 ? decimal_round(random_in(random, range), DRAFT_DIGITS) : 0;
}

/* A branch is a run of consecutive nodes, so a node is a sink unless the next one hangs from it. */
static int32_t branch_point(struct random *random, const struct net *net)
{
    size_t node = random_below(random, net->nodes);
    bool is_sink = node + 1 == net->nodes || net->parent[node + 1] != (int32_t)node;
    return is_sink && node > 0 ? net->parent[node] : (int32_t)node;
}

void branches_grow(struct grower *grower, size_t nodes, size_t branches, struct draft *draft)
{
    struct random *random = &grower->random;
    if (draft->net.nodes == 1)
        draft->net.c[0] = branches_draw(random, grower->c);
    int32_t tip = -1;
    for (size_t left = nodes; left > 0; left--) {
        if (tip < 0)
            tip = branch_point(random, &draft->net);
        double r = branches_draw(random, grower->r);
        double l = branches_draw(random, grower->l);
        tip = draft_add_node(draft, tip, r, l, branches_draw(random, grower->c));

        /* The last node ends a branch; the other ends fall evenly among the other nodes. */
        if (left == 1 || random_below(random, left - 1) < branches - 1) {
            draft_add_sink(draft, tip);
            branches--;
            tip = -1;
        }
    }
}
