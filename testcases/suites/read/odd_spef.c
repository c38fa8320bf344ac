/* SPEF as it is met. Most rows spell one net, 5 fF behind 300 ohm, which has 2 ps behind 100 more.
 */
#include "testcases/support/generated.h"
#include "testcases/support/reading.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define PINS "*D_NET w 5 *CONN *I p:Z O *I q:A I "
#define WIRE " *RES 1 p:Z q:A 300 *END\n"
#define NET PINS "*CAP 1 q:A 5" WIRE
#define READ "w q:A 2\n"

/* Each follows a header of one line. */
static const struct reading_case NETS[] = {
    {NET NET, READ READ},
    {NET "*LATER 1 2\n" NET, READ READ},
    {PINS "*CAP\n1 q:A 1 *X 4 5\n* 7 q:A 9\n*\n2 q:A 4\n" WIRE, READ},
    {"*d_net w\n*conn *i p:Z o *i q:A i *cap 1 q:A 5 *res 1 p:Z q:A 300 *end", READ},
    {"*D_NET\nw\n5\n*CONN\n*I\np:Z\nO\n*I\nq:A\nI\n*CAP\n1\nq:A\nx:1\n2\n2\nq:A\n3\n" WIRE, READ},
    {"*D_PNET w 5 *V 3 *CONN *I p:Z O *D x *I q:A I *S 1 2 3 4 *N w:1 *C 1 2 *CAP 1 q:A 5" WIRE,
     READ},
    {PINS "*CAP 1 q:A +.5e1//a\n/* *END\n*D_NET x */" WIRE "// \"", READ},
    {PINS "*CAP 1 q:A 4 : 5 : 6 *SC 1:0.5 *RES 1 p:Z q:A 300 *SC 2:1 *END", READ},
    {PINS "*CAP 1 q:A 0 2.0\n2 q:A 0 3\n" WIRE, READ},
    {PINS "*I q:A I *CAP 1 q:A 2 2 q:A 3" WIRE, READ},
    {PINS "*RES 1 p:Z q:A 900 2 q:A p:Z 450 3 q:A q:A 7 *CAP 1 q:A 5 *END", READ},
    {PINS "*CAP 1 q:A 5 2 p:Z q:A 70" WIRE, READ},
    {"*D_NET a\\//b\\\" 5 *CONN *P 7 I *P 8 O *CAP 1 8 5 *RES 1 7 8 300 *END", "a\\//b\\\" 8 2\n"},
    {"*D_NET \x1b[2J\xc3\xa9 5 *CONN *I p:Z O *I q:A I *CAP 1 q:A 5" WIRE,
     "\x1b[2J\xc3\xa9 q:A 2\n"},
    {"*NAME_MAP *1 w *2 q *3 A\n*D_NET *1 5 *CONN *I p:Z O *I *2/*3 I *CAP 1 q/A 5 *RES 1 p:Z *2/A "
     "300 *END",
     "w q/A 2\n"},
    {"*NAME_MAP *3 A\n*D_NET w 5 *CONN *I p:Z O *I q:*3 I *CAP 1 q:*3 5" WIRE, READ},
    {"*NAME_MAP *1 *Logic0*\n*D_NET *1 0 *END *D_NET *Logic1* 0 *END " NET,
     "skip *Logic0*:3: no pins...skip *Logic1*:3: no pins...\n" READ},
    {"*PHYSICAL_PORTS q:A O *L 2 *D_PNET w 5 *CONN *P p:Z I *P q:A O *CAP 1 q:A 3" WIRE, READ},
    {PINS "*I q:A I *L 2 *I q:A I *L 2 *CAP 1 q:A 3" WIRE, READ},
    {"*NAME_MAP *1 w\n*D_NET *1 5 *CONN *I p:Z O *I q:A I *CAP 1 q:A 5 *RES 1 p:Z *1:1 100 2 *1:1 "
     "q:A 400 3 q:A w:1 400 *END",
     READ},
    {"*NAME_MAP *1 w\n*D_NET *1 5 *CONN *P p I *P q O *CAP 1 q 5 2 q w:1 9 *RES 1 p *1:1 100 2 "
     "*1:1 q 200 *END",
     "w q 2\n"},
    {"*DEFINE u \"cell // x\" *VARIATION_PARAMETERS 0 \"a\" D X X 1\n" NET, READ},

    {PINS "*CAP 1 q:A 5 2 x:1 y:1 9" WIRE, "warn w: dropped 1 capacitor ...\n" READ},
    {PINS "*CAP 1 q:A 5 2 q:A q:A 9" WIRE, "warn w: a capacitor has both ends on q:A...\n" READ},
    {PINS "*CAP 1 q:A 5 *CAPS\n2 q:A 9" WIRE,
     "warn w: passed over the unknown section *CAPS\n" READ},
    {PINS "*CAP 1 q:A 3 2 w:9 1 3 w:9 q:A 2" WIRE, "warn w: dropped 1 node ...(w:9)\n" READ},

    {PINS "*CAP 1 q:A nan" WIRE NET, "skip w:2: non-finite capacitance\n" READ},
    {PINS "*CAP 1 q:A 5 *RES 1 p:Z q:A 1e999 *END", "skip w:2: non-finite resistance\n"},
    {PINS "*CAP 1 q:A 5 *RES 1 q:A 0 9" WIRE, "skip w:2: a resistor to ground\n"},
    {"*GROUND_NETS VSS " PINS "*CAP 1 q:A 5 *INDUC 1 VSS q:A 9" WIRE,
     "skip w:2: an inductor to ground\n"},
    {PINS "*L -1 *CAP 1 q:A 5" WIRE, "skip w:2: negative pin load\n"},
    {PINS "*CAP 1 q:A 5 *INDUC 1 p:Z q:A -1 *END", "skip w:2: negative inductance\n"},
    {"*R_PNET w 1 *DRIVER p:Z *CELL x *C2_R1_C1 1 2 3 *LOADS *RC q:A 1 *Q 1 (1 2) *K 1 3 *END",
     "skip w:2: a reduced net..."},

    {PINS "\n*CAP\n1 q:A 5fF\n2 p:Z 1\n" WIRE, "refused in:4: expected a number, not '5fF'\n"},
    {PINS "\n*CAP\n1 q:A 5,5\n" WIRE, "refused in:4: expected a number, not '5,5'\n"},
    {PINS "\n*CAP\n1 q:A 4:5\n" WIRE, "refused in:4: expected a number, not '4:5'\n"},
    {PINS "\n*RES\n1 p:Z q:A\n*END", "refused in:4: expected a number, not '*END'\n"},
    {PINS "\n*CAP 1 q:A *7:1 5" WIRE, "refused in:3: '*7:1' is not in the name map\n"},
    {"*D_NET *1 5 *END", "refused in:2: '*1' is not in the name map\n"},
    {PINS "*CAP 1 q:A 5\n" NET, "refused in:2: net w is cut short: it has no *END\n"},
    {NET "*D_N", "refused in:3: expected *D_NET after *END, not '*D_N'\n"},
    {NET SPEF_UNITS NET, "refused in:3: a second SPEF header..."},
    {NET "/* open\n\n", "refused in:3: the file ends inside the comment..."},
    {"*D_NTE w 5\n*CONN *END " NET, "refused in:3: *CONN is outside any net..."},
    {"*NAME_MAP *1 a\n*1 b " NET, "refused in:3: *1 already stands for 'a'\n"},
    {"*C_UNIT 1 PF " NET, "refused in:2: a second *C_UNIT..."},
};

START_TEST(nets)
{
    check_reading_case(SPEF_UNITS, &NETS[_i]);
}
END_TEST

static const struct chosen_case CHOICES[] = {
    {"x,p:Z",
     NULL,
     {"*D_NET w 5 *CONN *P p:Z B *I q:A B *CAP 1 q:A 5" WIRE,
      READ "in: --driver names 'x', which is on no net\n"}},
    {"q:A", NULL, {NET, "w p:Z 0.5\n"}},
    {NULL, "all", {NET, "w p:Z 0.5\nw q:A 2\n"}},
    {NULL,
     "q:A,q:B",
     {NET "*D_NET other 0 *END", READ "in: --sinks names 'q:B', which is on no net\n"}},
};

START_TEST(choices)
{
    check_chosen_case(SPEF_UNITS, &CHOICES[_i]);
}
END_TEST

static const struct reading_case HEADERS[] = {
    {"*R_UNIT OHM\n*C_UNIT 1FF\n*L_UNIT\n*DELIMITER:\n" NET, READ},
    {"written by hand\n/* *C_UNIT 1 PF */ *c_unit 0.001 pf *r_unit 1.0 Ohms " NET, READ},
    {"*DATE \"never closed\n*C_UNIT 2 FF *R_UNIT 0.001 KOHM " NET, "w q:A 4\n"},
    {"*SPEF \"x\"\n*R_UNIT 1 OHM\n" NET, "refused in:2: the header has no *C_UNIT..."},
    {"*C_UNIT 1 FF\n*R_UNIT 1 MOHM\n" NET, "refused in:2: *R_UNIT needs ... OHM or KOHM\n"},
    {"*C_UNIT 0 FF\n*R_UNIT 1 OHM\n" NET, "refused in:1: *C_UNIT needs a positive number..."},
    {"*C_UNIT FF *R_UNIT OHM " PINS "\n*INDUC 1 p:Z q:A 1 *END", "refused in:2: ...*L_UNIT\n"},
    {"", "refused in: the file is empty\n"},
};

START_TEST(headers)
{
    check_reading_case("", &HEADERS[_i]);
}
END_TEST

START_TEST(a_default_load_goes_only_to_sinks_without_one)
{
    const char *text = SPEF_UNITS PINS "*I r:A I *L 1 *RES 1 p:Z q:A 300 2 p:Z r:A 100 *END";
    ck_assert_str_eq(reading_of_text(text, (struct source_options){.pin_load = 5e-15}),
                     "w q:A 2.1\nw r:A 0.7\n");
}
END_TEST

START_TEST(brackets_in_a_glob_are_plain)
{
    const char *text = SPEF_UNITS "*D_NET d[1] *END *D_NET d1 *END *D_NET d\\[2\\] *END";
    static const char *const GLOBS[][2] = {
        {"d[1]", "d[1]"}, {"d?", "d1"}, {"*\\[2\\]", "d\\[2\\]"}};
    const char *reading = reading_of_text(text, (struct source_options){.net_glob = GLOBS[_i][0]});
    assert_has(reading, GLOBS[_i][1]);
    ck_assert_uint_eq(count_of(reading, "\n"), 1);
}
END_TEST

START_TEST(a_file_cut_short_is_refused_whichever_net_is_chosen)
{
    const char *reading =
        reading_of("testcases/inputs/cut_short.spef", (struct source_options){.net_glob = "sound"});
    assert_has(reading, "refused in:33: ");
}
END_TEST

START_TEST(detail_keeps_coupling_bridges_and_inductors)
{
    const char *text =
        SPEF_UNITS "*NAME_MAP *1 x\n" PINS "*CAP 1 *1:4 w:1 2 2 q:A p:Z 3 3 q:A 1 "
                   "*RES 1 p:Z w:1 10 2 w:1 w:2 0 *INDUC 1 w:2 q:A 0.006 2 q:A w:1 0.003 *END";
    struct loaded loaded;
    load_nets(scratch_file("detail.spef", text),
              (struct source_options){.coupling_factor = 2, .keep_detail = true}, &loaded);
    const struct net *net = loaded.net;
    ck_assert(net->kind == NET_RLC && net->nodes == 3 && net->labels == 4 && !net->loops);
    ck_assert(node_named(net, "w:1") == 1 && node_named(net, "w:2") == 1);
    assert_close(net->l[2], 2e-9, 1e-15);
    ck_assert(net->couplings == 1 && net->coupling->node == 1 && net->coupling->c == 2e-15);
    ck_assert_str_eq(net->coupling->far_node, "x:4");
    ck_assert(net->c[1] == 4e-15 && net->c[2] == 1e-15);
    ck_assert(net->bridges == 1 && net->bridge_from[0] == 0 && net->bridge_to[0] == 2 &&
              net->bridge_c[0] == 3e-15);
    unload_nets(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, choices, 0, COUNT_OF(CHOICES));
    tcase_add_loop_test(tests, nets, 0, COUNT_OF(NETS));
    tcase_add_loop_test(tests, headers, 0, COUNT_OF(HEADERS));
    tcase_add_test(tests, a_default_load_goes_only_to_sinks_without_one);
    tcase_add_loop_test(tests, brackets_in_a_glob_are_plain, 0, 3);
    tcase_add_test(tests, a_file_cut_short_is_refused_whichever_net_is_chosen);
    tcase_add_test(tests, detail_keeps_coupling_bridges_and_inductors);
}
