/* What each generator builds, against arithmetic and the rules of `struct net`. */
#include "netgen/generate/random.h"
#include "netgen/generate/steiner.h"
#include "testcases/support/generated.h"
#include "testcases/support/suite.h"

#include <string.h>

static const struct source_options DETAILED = {.coupling_factor = 1, .keep_detail = true};

static const char *const INPUTS[] = {
    "line",
    "tline",
    "tree",
    "routed",
    "htree",
    "bus",
    "coupled",
    "line:segments=1,section=l,l=1n",
    "tree:nodes=1",
    "tree:nodes=2",
    "tree:nodes=3,loops=4,l=1p",
    "tree:nodes=9,sinks=8",
    "routed:tech=asap7,length=0.1um,spread=0,load=0",
    "routed:nets=3,tech=nangate45,fanout=300,length=2mm",
    "htree:levels=1,segments=1",
    "bus:wires=1",
    "bus:wires=4,segments=1",
    "coupled:nodes=3,primary=2,secondary=5,place=all",
    "coupled:primary=4,secondary=1,place=far",
};

static bool is_well_formed(const struct net *net)
{
    bool is_good = net->name && net->driver && !net->skip_reason && net->sinks > 0 &&
                   net->parent[0] == -1 && net->r[0] == 0 && (net->kind == NET_RC) == !net->l &&
                   sum_of(net->c, net->nodes) + net->line_c > 0;
    for (size_t i = 1; i < net->nodes; i++)
        is_good &= net->parent[i] >= 0 && net->parent[i] < (int32_t)i && net->r[i] > 0 &&
                   net->c[i] >= 0 && isfinite(net->r[i] + net->c[i]);
    for (size_t i = 0; i < net->loops; i++)
        is_good &= net->loop_from[i] != net->loop_to[i] && net->loop_r[i] > 0 &&
                   net->parent[net->loop_to[i]] != net->loop_from[i];
    for (size_t i = 0; i < net->sinks; i++)
        is_good &= node_named(net, net->sink[i].name) == net->sink[i].node;
    return is_good && node_named(net, net->driver) == 0;
}

static bool lists_coupling(const struct net *net, const struct net *other,
                           const struct net_coupling *theirs)
{
    for (size_t i = 0; i < net->labels; i++)
        for (size_t k = 0; strcmp(net->label[i].name, theirs->far_node) == 0 && k < net->couplings;
             k++)
            if (net->coupling[k].node == net->label[i].node && net->coupling[k].c == theirs->c &&
                node_named(other, net->coupling[k].far_node) == theirs->node)
                return true;
    return false;
}

START_TEST(every_net_is_well_formed_and_coupling_is_under_both_nets)
{
    struct loaded all;
    load_nets(INPUTS[_i], DETAILED, &all);
    for (const struct net *net = all.net; net < all.net + all.nets; net++) {
        ck_assert_msg(is_well_formed(net), "%s: %s", INPUTS[_i], net->name);
        for (size_t k = 0; k < net->couplings; k++) {
            size_t listings = 0;
            for (size_t i = 0; i < all.nets; i++)
                listings +=
                    &all.net[i] != net && lists_coupling(&all.net[i], net, &net->coupling[k]);
            ck_assert_uint_eq(listings, 1);
        }
    }
    unload_nets(&all);
}
END_TEST

/* With a 100 ohm driver. A pi ladder has the delay of its line, R C / 2; N L-sections add R C / 2N.
 */
static const struct {
    const char *input, *sink;
    double delay;
} DELAYS[] = {
    {"line:r=150,c=1p,segments=50", "n0", 100e-12},
    {"line:r=150,c=1p,segments=50", "n50", 175e-12},
    {"line:r=150,c=1p,segments=10,section=l,load=2p", "n10", (300 + 82.5 + 300) * 1e-12},
    {"line:length=0.2cm,r_per_mm=75,c_per_mm=0.5p", "n50", 175e-12},
    {"line:tech=agarwal,length=2000um", "n50", 101.5 * 352e-15},
    {"bus:r=100,c=1p,cc=0.25p,load=0,wires=2", "wire0_20:A", 150 * 1.25e-12},
    {"bus:r=100,c=1p,length=2mm,cc_per_mm=1p,load=0,wires=2", "wire0_20:A", 150 * 3e-12},
    /* Six arms of 50 ohm and 0.5 pF; one carries two more, and each of those a load. */
    {"htree:levels=1,segments=1,r=100,c=1p,load=1p", "htree_6:A",
     (100 * 7 + 50 * 3.25 + 50 * 1.25) * 1e-12},
};

START_TEST(a_wire_has_the_elmore_delay_of_its_totals)
{
    struct loaded all;
    load_nets(DELAYS[_i].input, DETAILED, &all);
    assert_close(elmore_by_definition(all.net, node_named(all.net, DELAYS[_i].sink), 100),
                 DELAYS[_i].delay, 1e-12);
    unload_nets(&all);
}
END_TEST

START_TEST(a_distributed_line_keeps_its_totals)
{
    struct loaded all;
    load_nets("tline:tech=kavicharan,length=0.2cm,load=50f", DETAILED, &all);
    const struct net *net = all.net;
    ck_assert(net->kind == NET_DISTRIBUTED && net->nodes == 2 && node_named(net, "out") == 1);
    ck_assert(net->r[1] == 17.658 && net->l[1] == 3.076e-9);
    ck_assert(net->line_c == 0.36e-12 && net->c[1] == 50e-15);
    unload_nets(&all);
}
END_TEST

START_TEST(a_distributed_line_has_only_its_far_end_as_a_sink)
{
    struct loaded all;
    load_nets("tline", (struct source_options){.sinks = "all"}, &all);
    ck_assert(!all.net->skip_reason && all.net->sinks == 1 && all.net->sink[0].node == 1);
    unload_nets(&all);
    load_nets("tline", (struct source_options){.sinks = "in,out"}, &all);
    ck_assert_ptr_nonnull(all.net->skip_reason);
    unload_nets(&all);
}
END_TEST

START_TEST(every_leaf_of_an_h_tree_has_one_delay)
{
    struct loaded all;
    load_nets("htree:levels=3,r=100,c=1p,load=0", DETAILED, &all);
    ck_assert_uint_eq(all.net->sinks, 64);
    assert_close(sum_of(all.net->r, all.net->nodes), 300 + 600 + 1200, 1e-12);
    for (size_t i = 1; i < 64; i++)
        assert_close(elmore_by_definition(all.net, all.net->sink[i].node, 0),
                     elmore_by_definition(all.net, all.net->sink[0].node, 0), 1e-12);
    unload_nets(&all);
}
END_TEST

START_TEST(a_tree_has_the_nodes_asked_for_and_its_leaves_are_its_sinks)
{
    struct loaded all;
    load_nets("tree:nets=100,nodes=40,r_min=1,r_max=100", DETAILED, &all);
    size_t below_middle = 0;
    for (const struct net *net = all.net; net < all.net + all.nets; net++) {
        ck_assert(net->nodes == 40 && net->sinks >= 5 && net->sinks <= 20);
        int role[40] = {0};
        for (size_t i = 1; i < 40; i++) {
            role[net->parent[i]] = 1;
            ck_assert(net->r[i] >= 1 && net->r[i] <= 100 && net->c[i] >= 5e-17 &&
                      net->c[i] <= 5e-15);
            below_middle += net->r[i] < 10;
        }
        for (size_t i = 0; i < net->sinks; i++)
            role[net->sink[i].node]++;
        for (size_t i = 0; i < 40; i++)
            ck_assert_int_eq(role[i], 1);
    }
    assert_close((double)below_middle, 3900 / 2.0, 0.05);
    unload_nets(&all);
}
END_TEST

START_TEST(a_route_takes_a_steiner_point_and_no_detour)
{
    const struct place pin[] = {{0, 0}, {10, 0}, {4, 9}};
    struct arena arena = {0};
    struct random random = random_stream(1, 0);
    struct route route;
    ck_assert(steiner_route(pin, 3, &random, &arena, &route));
    double length = 0;
    for (size_t i = 1; i < route.points; i++) {
        struct place to = route.point[i].at, from = route.point[route.point[i].parent].at;
        ck_assert(to.x == from.x || to.y == from.y);
        length += fabs(to.x - from.x) + fabs(to.y - from.y);
    }
    ck_assert(length == 19); /* the shortest spanning tree is 23 long */
    arena_free(&arena);
}
END_TEST

/* SplitMix64's first output from a state of 0 is 0xe220a8397b1dcdaf. */
START_TEST(the_random_stream_is_splitmix64_and_its_series_match_libm)
{
    ck_assert(random_uniform(&(struct random){0}) == (0xe220a8397b1dc + 0.5) * 0x1p-52);
    struct random random = random_stream(3, 4);
    for (int i = 0; i < 300; i++) {
        struct random first = random, second = random;
        double uniform = random_uniform(&random);
        assert_close(random_in(&first, log_range(1e-3, 1e9)), 1e-3 * pow(1e12, uniform), 1e-6);
        assert_close(random_pareto(&second, 1.5), pow(uniform, -1 / 1.5), 1e-6);
    }
}
END_TEST

START_TEST(a_net_depends_on_its_seed_and_index_alone)
{
    static const char *const SEEDED[][3] = {
        {"tree:nets=6", "tree:nets=90", "tree:nets=6,seed=2"},
        {"routed:nets=6", "routed:nets=90", "routed:nets=6,seed=2"},
        {"coupled:clusters=2", "coupled:clusters=9", "coupled:clusters=2,seed=2"}};
    double total[3];
    for (int i = 0; i < 3; i++) {
        struct loaded all;
        load_nets(SEEDED[_i][i], DETAILED, &all);
        total[i] = sum_of(all.net[5].c, all.net[5].nodes);
        unload_nets(&all);
    }
    ck_assert(total[0] == total[1] && total[0] != total[2]);
}
END_TEST

START_TEST(the_pin_load_goes_only_to_sinks_without_one)
{
    struct loaded all;
    load_nets("line:r=1,c=1p,segments=4,load=3p", (struct source_options){.pin_load = 1e-13}, &all);
    assert_close(sum_of(all.net->c, 5), 4.4e-12, 1e-12);
    unload_nets(&all);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_net_is_well_formed_and_coupling_is_under_both_nets, 0,
                        sizeof INPUTS / sizeof *INPUTS);
    tcase_add_loop_test(tests, a_wire_has_the_elmore_delay_of_its_totals, 0,
                        sizeof DELAYS / sizeof *DELAYS);
    tcase_add_test(tests, a_distributed_line_keeps_its_totals);
    tcase_add_test(tests, a_distributed_line_has_only_its_far_end_as_a_sink);
    tcase_add_test(tests, every_leaf_of_an_h_tree_has_one_delay);
    tcase_add_test(tests, a_tree_has_the_nodes_asked_for_and_its_leaves_are_its_sinks);
    tcase_add_test(tests, a_route_takes_a_steiner_point_and_no_detour);
    tcase_add_test(tests, the_random_stream_is_splitmix64_and_its_series_match_libm);
    tcase_add_loop_test(tests, a_net_depends_on_its_seed_and_index_alone, 0, 3);
    tcase_add_test(tests, the_pin_load_goes_only_to_sinks_without_one);
}
