/* What is written reads back as the same nets, under the same names. */
#include "netgen/write/writer.h"
#include "testcases/support/generated.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <gsl/gsl_linalg.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static const struct source_options AS_WRITTEN = {.keep_detail = true};
static const struct source_options AS_ANALYSED = {.coupling_factor = 1, .keep_detail = true};

/* The path of the file. */
static const char *written(const char *input, enum file_format format)
{
    struct loaded all;
    load_nets(input, AS_WRITTEN, &all);
    struct writer writer = {.format = format};
    struct error error;
    writer_begin(&writer, input);
    for (size_t i = 0; i < all.nets; i++)
        ck_assert_msg(writer_add(&writer, &all.net[i], &error), "%s", error.message);
    ck_assert(writer_end(&writer, &error));
    const char *path = scratch_file("written", text_string(&writer.text));
    writer_free(&writer);
    unload_nets(&all);
    return path;
}

static void stamp(gsl_matrix *matrix, int32_t a, int32_t b, double admittance)
{
    *gsl_matrix_ptr(matrix, a, a) += admittance;
    *gsl_matrix_ptr(matrix, b, b) += admittance;
    *gsl_matrix_ptr(matrix, a, b) -= admittance;
    *gsl_matrix_ptr(matrix, b, a) -= admittance;
}

/* Every node's H(s) behind 100 ohms, at a real s at which every kind of element counts. */
static gsl_vector *transfer(const struct net *net)
{
    const double s = 2e10, driver = 1.0 / 100;
    gsl_matrix *matrix = gsl_matrix_calloc(net->nodes, net->nodes);
    gsl_vector *voltage = gsl_vector_calloc(net->nodes);
    gsl_matrix_set(matrix, 0, 0, driver);
    gsl_vector_set(voltage, 0, driver);
    for (int32_t i = 0; i < (int32_t)net->nodes; i++) {
        *gsl_matrix_ptr(matrix, i, i) += s * net->c[i];
        if (i > 0)
            stamp(matrix, i, net->parent[i], 1 / (net->r[i] + (net->l ? s * net->l[i] : 0)));
    }
    for (size_t i = 0; i < net->loops; i++)
        stamp(matrix, net->loop_from[i], net->loop_to[i],
              1 / (net->loop_r[i] + (net->loop_l ? s * net->loop_l[i] : 0)));
    for (size_t i = 0; i < net->bridges; i++)
        stamp(matrix, net->bridge_from[i], net->bridge_to[i], s * net->bridge_c[i]);
    gsl_linalg_cholesky_decomp1(matrix);
    gsl_linalg_cholesky_svx(matrix, voltage);
    gsl_matrix_free(matrix);
    return voltage;
}

static void assert_same_net(const struct net *net, const struct net *expected)
{
    ck_assert_str_eq(net->name, expected->name);
    ck_assert_msg(!net->skip_reason && !net->warning, "%s: %s", net->name,
                  net->skip_reason ? net->skip_reason : net->warning);
    ck_assert_str_eq(net->driver, expected->driver);
    ck_assert(net->kind == expected->kind && net->sinks == expected->sinks);
    ck_assert_uint_eq(net->couplings, expected->couplings);
    gsl_vector *ours = transfer(net), *theirs = transfer(expected);
    for (size_t i = 0; i < net->sinks; i++) {
        ck_assert_str_eq(net->sink[i].name, expected->sink[i].name);
        assert_close(gsl_vector_get(ours, net->sink[i].node),
                     gsl_vector_get(theirs, expected->sink[i].node), 1e-10);
    }
    gsl_vector_free(ours);
    gsl_vector_free(theirs);
}

static void assert_reads_back(const char *input, enum file_format format,
                              struct source_options options)
{
    struct loaded original, copy;
    load_nets(input, options, &original);
    load_nets(written(input, format), options, &copy);
    ck_assert_uint_eq(copy.nets, original.nets);
    for (size_t i = 0; i < copy.nets; i++)
        assert_same_net(&copy.net[i], &original.net[i]);
    unload_nets(&original);
    unload_nets(&copy);
}

static const char *const INPUTS[] = {
    "line:r=100,c=1p,segments=7",
    "line:tech=agarwal,section=l,load=1p",
    "line:r=0,l=1n,c=1p,segments=3",
    "tree:nets=5,nodes=1",
    "tree:nets=20,nodes=20,loops=3",
    "tree:nets=20,nodes=12,loops=2,l=50p",
    "routed:nets=40",
    "htree:levels=2",
    "bus:wires=4,segments=5",
    "coupled:clusters=3,secondary=4",
    "testcases/inputs/coupling_either_order.spef",
    "testcases/inputs/downstream_pin_load.spef",
    "testcases/inputs/escaped_names.spef",
    "testcases/inputs/inductance.spef",
    "testcases/inputs/resistor_ring.spef",
    "testcases/inputs/zero_ohm.spef",
    "testcases/inputs/small_net.dspf",
};

START_TEST(each_kind_of_net_reads_back_from_each_format)
{
    assert_reads_back(INPUTS[_i / 2], _i % 2, AS_ANALYSED);
}
END_TEST

#define SPEF_HEADER "*SPEF \"x\"\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n"

/* Net a has a bridge, and numbers for names. The coupling is on a:1, which is shorted to a:0. */
START_TEST(bridges_and_coupling_on_a_shorted_node_are_written_once)
{
    const char *path =
        scratch_file("odd.spef", SPEF_HEADER
                     "*D_NET a 1\n*CONN\n*P 1 I\n*P 2 O\n*CAP\n1 2 30.0\n2 1 2 20.0\n3 a:0 1.0\n4 "
                     "a:1 b[0] 50.0\n"
                     "*RES\n1 1 a:0 70\n2 a:0 a:1 0\n3 a:1 2 90\n*END\n"
                     "*D_NET b 1\n*CONN\n*I top/u.1:Z O\n*P b[0] O\n*CAP\n1 a:1 b[0] 50.0\n"
                     "*RES\n1 top/u.1:Z b[0] 10\n*END\n");
    assert_reads_back(path, _i, AS_ANALYSED);
}
END_TEST

START_TEST(a_name_that_spice_would_misread_is_respelled_with_a_warning)
{
    const char *path = scratch_file("odd.spef", SPEF_HEADER
                                    "*D_NET a 1\n*CONN\n*P in I\n*P gnd O\n*P a;b O\n*P d(3) O\n"
                                    "*P e\\,f O\n*CAP\n1 gnd 1.0\n*RES\n1 in gnd 1\n2 in a;b 1\n"
                                    "3 in d(3) 1\n4 in e\\,f 1\n*END\n");
    struct loaded copy;
    load_nets(written(path, FILE_SPICE), AS_ANALYSED, &copy);
    static const char *const NAMES[] = {"_gnd", "a\\;b", "d(3)", "e\\,f"};
    ck_assert_uint_eq(copy.net->sinks, COUNT(NAMES));
    for (int i = 0; i < COUNT(NAMES); i++)
        ck_assert_str_eq(copy.net->sink[i].name, NAMES[i]);
    unload_nets(&copy);
    assert_has(shell("wirebench generate %s -o $T/a.sp", path).err, "respelled");
    ck_assert_str_eq(shell("wirebench generate coupled -o $T/a.sp").err, "");
}
END_TEST

START_TEST(a_chosen_driver_or_sink_acts_as_it_does_on_a_file)
{
    static const char *const CHOICES[][2] = {
        {"net1:4", NULL}, {"net0_19:A", NULL}, {NULL, "net2:4,net2_0:Z"}, {"net2_19:A", "net2:4"}};
    struct source_options options = AS_ANALYSED;
    options.driver = CHOICES[_i][0];
    options.sinks = CHOICES[_i][1];
    struct loaded generated, read;
    const char *input = "tree:nets=3,nodes=20,sinks=2,loops=2";
    load_nets(input, options, &generated);
    load_nets(written(input, FILE_SPEF), options, &read);
    ck_assert_uint_eq(generated.nets, options.sinks ? 1 : 3);
    ck_assert_uint_eq(read.nets, generated.nets);
    size_t chosen_drivers = 0;
    for (size_t i = 0; i < read.nets; i++) {
        assert_same_net(&generated.net[i], &read.net[i]);
        chosen_drivers += options.driver && strcmp(read.net[i].driver, options.driver) == 0;
    }
    ck_assert_uint_eq(chosen_drivers, options.driver != NULL);
    unload_nets(&generated);
    unload_nets(&read);
}
END_TEST

/* H = 1/((1 + s Rs Cl) cosh x + (Rs s C + s Cl Z) sinh(x)/x), with Z = R + sL and x^2 = Z s C. */
START_TEST(a_distributed_line_becomes_a_ladder_that_is_close_to_it)
{
    struct loaded all;
    load_nets(written("tline:r=20,l=3n,c=0.4p,load=50f", _i), AS_ANALYSED, &all);
    double s = 2e10, z = 20 + s * 3e-9, y = s * 0.4e-12, load = s * 50e-15, x = sqrt(z * y);
    gsl_vector *voltage = transfer(all.net);
    assert_close(gsl_vector_get(voltage, node_named(all.net, "out")),
                 1 / ((1 + 100 * load) * cosh(x) + (100 * y + load * z) * sinh(x) / x), 1e-5);
    gsl_vector_free(voltage);
    unload_nets(&all);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_kind_of_net_reads_back_from_each_format, 0, 2 * COUNT(INPUTS));
    tcase_add_loop_test(tests, bridges_and_coupling_on_a_shorted_node_are_written_once, 0, 2);
    tcase_add_test(tests, a_name_that_spice_would_misread_is_respelled_with_a_warning);
    tcase_add_loop_test(tests, a_chosen_driver_or_sink_acts_as_it_does_on_a_file, 0, 4);
    tcase_add_loop_test(tests, a_distributed_line_becomes_a_ladder_that_is_close_to_it, 0, 2);
}
