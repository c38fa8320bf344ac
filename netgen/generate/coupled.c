/* Clusters of coupled random trees: a victim, primary aggressors that run beside it, and secondary
 * aggressors that run beside a primary one.
 *
 * The first half of each tree's nodes is its trunk, and coupling joins stretches of two trunks,
 * node by node. Each aggressor's stretch has a random stream of its own, so that both nets can work
 * it out without building the other. */
#include "netgen/generate/branches.h"

enum { CLUSTERS = BRANCH_KEY_COUNT, PRIMARY, SECONDARY, CC_MIN, CC_MAX, PLACE };
enum { PLACE_ANY, PLACE_NEAR, PLACE_FAR, PLACE_ALL };
enum { MOST_SIDE_BRANCHES = 4, MOST_AGGRESSORS = 1000 };

static const uint64_t STRETCH_STREAMS = UINT64_C(1) << 63;

/* Member 0 is the victim; the primary aggressors follow, then the secondary ones. */
struct cluster {
    const struct settings *settings;
    size_t number, primary, members;
    size_t trunk; /* nodes 1 to `trunk`; the last is a sink */
};

static const char *place_name(size_t index)
{
    static const char *const NAMES[] = {"any", "near", "far", "all", NULL};
    return NAMES[index];
}

static size_t members_of(const struct settings *settings)
{
    return 1 + setting_count(settings, PRIMARY) + setting_count(settings, SECONDARY);
}

static bool settle(struct settings *settings, struct error *error)
{
    settings->nets = setting_count(settings, CLUSTERS) * members_of(settings);
    if (settings->value[PRIMARY] * settings->value[BRANCH_NODES] > MOST_NODES)
        return refuse(error, "primary times nodes is past the limit of %d", MOST_NODES);
    return branches_settle(settings, error) && settle_range(settings, CC_MIN, "cc", error);
}

/* The member that an aggressor runs beside. */
static size_t target_of(const struct cluster *cluster, size_t aggressor)
{
    return aggressor <= cluster->primary ? 0 : 1 + (aggressor - 1) % cluster->primary;
}

static const char *member_name(const struct cluster *cluster, size_t member, struct arena *arena)
{
    if (member == 0)
        return draft_numbered(arena, "victim", cluster->number);
    bool is_primary = member <= cluster->primary;
    return arena_printf(arena, "%s%zu_%zu", is_primary ? "primary" : "secondary", cluster->number,
                        member - 1 - (is_primary ? 0 : cluster->primary));
}

/* Adds the capacitors between `aggressor` and its target to `member`, which is one of the two. */
static bool add_stretch(const struct cluster *cluster, size_t aggressor, size_t member,
                        struct draft *draft)
{
    const struct settings *settings = cluster->settings;
    struct random random =
        random_stream(setting_count(settings, BRANCH_SEED),
                      STRETCH_STREAMS + cluster->number * cluster->members + aggressor);
    size_t place = setting_count(settings, PLACE), trunk = cluster->trunk;
    size_t longest = place == PLACE_ANY ? trunk : (trunk + 2) / 3;
    size_t length = place == PLACE_ALL ? trunk : 1 + random_below(&random, longest);
    size_t slack = trunk - length;
    size_t on_aggressor = 1 + random_below(&random, slack + 1);
    size_t on_target = 1 + (place == PLACE_ANY   ? random_below(&random, slack + 1)
                            : place == PLACE_FAR ? slack
                                                 : 0);
    bool is_opposed = random_below(&random, 2);

    bool is_aggressor = member == aggressor;
    const char *other = member_name(
        cluster, is_aggressor ? target_of(cluster, aggressor) : aggressor, draft->arena);
    struct log_range cc = log_range(settings->value[CC_MIN], settings->value[CC_MAX]);
    for (size_t i = 0; i < length; i++) {
        size_t ends[] = {on_target + i, on_aggressor + (is_opposed ? length - 1 - i : i)};
        size_t own = ends[is_aggressor], far = ends[!is_aggressor];
        const char *far_node =
            draft_node_name(draft->arena, other, far, far == trunk ? ROLE_SINK : ROLE_INNER);
        if (!far_node)
            return false;
        draft->net.coupling[draft->net.couplings++] =
            (struct net_coupling){(int32_t)own, far_node, branches_draw(&random, cc)};
    }
    return true;
}

static bool add_coupling(const struct cluster *cluster, size_t member, struct draft *draft)
{
    /* Its aggressors are evenly spaced among the members, up to `end`. */
    size_t first = member == 0 ? 1 : member + cluster->primary;
    size_t step = member == 0 ? 1 : cluster->primary;
    size_t end = member == 0                  ? first + cluster->primary
                 : member <= cluster->primary ? cluster->members
                                              : first;
    size_t stretches = 2 + (end > first ? (end - first) / step : 0);
    draft->net.coupling =
        arena_take(draft->arena, stretches * cluster->trunk, sizeof(struct net_coupling));
    if (!draft->net.coupling || (member > 0 && !add_stretch(cluster, member, member, draft)))
        return false;
    for (size_t aggressor = first; aggressor < end; aggressor += step)
        if (!add_stretch(cluster, aggressor, member, draft))
            return false;
    return true;
}

static bool draft_member(const struct settings *settings, size_t index, struct draft *draft)
{
    size_t nodes = setting_count(settings, BRANCH_NODES), members = members_of(settings);
    struct cluster cluster = {settings, index / members, setting_count(settings, PRIMARY), members,
                              nodes / 2};
    const char *name = member_name(&cluster, index % members, draft->arena);
    if (!draft_begin(draft, name, nodes, 1 + MOST_SIDE_BRANCHES))
        return false;
    struct grower grower = branches_grower(settings, index);
    size_t rest = nodes - 1 - cluster.trunk;
    size_t branches =
        1 + random_below(&grower.random, rest < MOST_SIDE_BRANCHES ? rest : MOST_SIDE_BRANCHES);
    branches_grow(&grower, cluster.trunk, 1, draft);
    branches_grow(&grower, rest, branches, draft);
    return add_coupling(&cluster, index % members, draft);
}

const struct family COUPLED_FAMILY = {
    .name = "coupled",
    .summary = "clusters of coupled random trees; the leaves are sinks",
    .keys = {BRANCH_KEYS("20", 2),
             [CLUSTERS] = {"clusters", UNIT_COUNT, "20", .help = "how many, each with one victim",
                           1, MOST_NETS},
             [PRIMARY] = {"primary", UNIT_COUNT, "3", .help = "aggressors coupled to the victim", 1,
                          MOST_AGGRESSORS},
             [SECONDARY] = {"secondary", UNIT_COUNT, "0",
                            .help = "aggressors coupled to a primary one", 0, MOST_AGGRESSORS},
             [CC_MIN] = {"cc_min", UNIT_FARAD, "0.1f", .help = "least coupling between two nodes",
                         1e-21},
             [CC_MAX] = {"cc_max", UNIT_FARAD, "5f", .help = "greatest", 1e-21},
             [PLACE] = {"place", UNIT_NONE, "any",
                        .help = "where along the victim it lies: ", .word = place_name}},
    .settle = settle,
    .draft = draft_member,
};
