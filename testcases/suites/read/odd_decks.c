/* SPICE and DSPF as people and extractors write them. Most rows spell one net, 5 fF behind 300 ohm,
 * which has 2 ps behind 100 more. */
#include "testcases/support/generated.h"
#include "testcases/support/reading.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define SOURCE "V1 in 0 pulse(0 1)\n"
#define LOAD "C1 out 0 5f\n"
#define WIRE "R1 in out 300\n" LOAD
#define READ "in out 2\n"

/* Each follows a title, the source and the load, so it starts on line 4. */
static const struct reading_case RESISTORS[] = {
    {"r1 IN OUT .3K", READ},
    {"R1 in out 0.0003megohm", READ},
    {"R1 in out 300000m", READ},
    {"R1 in out 300\xce\xa9", READ},
    {"R1 (in, out) r = 600 m=2 tc1=0.1", READ},
    {"R1 in out poly 150 scale=2 l=1u", READ},
    {"R1 in out 300 poly * 2 layers", READ},
    {"R1 in $ a\n* b\n\n// c\n# d\n+ out ; e\n/* f\ng */ + 300 $w=1\n+ $x=2", READ},
    {"R1 in \\\\\nout \\\n300", READ},
    {"R1 in out r0\n.PARAM R0 = 2 * (b - 1/4k*4k) b=151", READ},
    {"R1 in out {max(3, 2) * 10**2 + pow(0, 2) * (1 > 2 ? 1 : 0)}", READ},
    {".param unused={v(a)} a=1\n.param a=3\nR1 in out '100 * a'", READ},
    {"R1 in a 300\nV2 a b dc 0\n.connect b out", READ},
    {"R1 in $N_0001 100\nR2 $N_0001 out 0.2k a via", READ},
    {".param r=100 ! ohm\nR1 in !a r\nR2 !a out 200", READ},
    {"R1 in a 300\nL1 a out 1n", READ},
    {"X1 in out w\n.subckt w a b\nX1 a b w2\n.subckt w2 c d\nR1 c d 300\n.ends\n.ends", READ},
    {".global out\nX1 in / w r=300\n.subckt w a r=1\nR1 a out r\n.ends", READ},
    {".param r=300\nX1 in out w r=r\n.subckt w a b\n.param r=1\nR1 a b r\n.ends", READ},
    {"R1 in out 300\n.control\nR2 out 0 1\n.endc\n.tran 1p 1n\n.end", READ},

    {"R1 in out 300\nM1 a out 0 0 n\nD1 out 0 d\nX1 out y inv\nR2 out y rmodel l=1u",
     READ "in:5: left out 3 transistors ...in:7: left out 1 instance of an unknown subcircuit "
          "(X1)\n..."},
    {"R1 in out 300\n.lib gone.lib tt", READ "in:5: cannot find gone.lib..."},
    {"R1 in out 300\n.end\nC2 out 0 1", READ "in:6: this is past the deck's end..."},
    {"R1 in out 300\n.subckt s a b\nR1 a b 1\n.ends", READ "in:5: left out subcircuit s..."},
    {"R1 in out 300\nR2 a b 1", READ "skip a:5: no driver..."},

    {"R1 in out 300\nR2 0 out 1meg", "skip in:4: a resistor to ground\n"},
    {"R1 in out 300\nR2 out vdd 1k\nV2 vdd 0 1.8", "skip in:4: a resistor to vdd, ..."},
    {"R1 in out 300\nR2 out VSS 1k", "skip in:4: a resistor to VSS, which is named like..."},
    {"L1 in out 1n\nL2 a b 1n\nK1 l1 l2 0.5", "skip in:4: mutual inductance...skip a:5: mutual..."},
    {"R1 in a 1\nV2 a b 1\nR2 b out 1", "skip in:4: a voltage source with neither end..."},
    {"R1 in out -3", "skip in:4: negative resistance\n"},
    {"R1 in out {1/0}", "skip in:4: non-finite resistance\n"},
    {"R1 in out 1\nR2 out a 1\nR3 a in 1", "skip in:4: no sink; name one with --sinks\n"},

    {"R1 in out", "refused in:4: R1 has no value\n"},
    {"R1 in", "refused in:4: R1 lacks a node\n"},
    {"R1 in out rw", "refused in:4: 'rw' is neither a number nor a .param\n"},
    {"R1 in out rw m=2 tc1=0", "refused in:4: 'rw' is neither a number nor a .param\n"},
    {"R1 in out 0,3k", "refused in:4: '0,3k' is not a number..."},
    {"R1 in out 4k7", "refused in:4: '4k7' is not a number..."},
    {"R1 in out 0.3 k", "refused in:4: write 0.3k without the space\n"},
    {"R1 in out 0.3 kiloohm", "refused in:4: write 0.3kiloohm without the space\n"},
    {"R1 in out 100 * 3", "refused in:4: put an expression with spaces in {braces}\n"},
    {"L1 in out 1n Rser=2", "refused in:4: write Rser as an element of its own\n"},
    {"R1 in out 0 300", "refused in:4: R1 has more than two nodes\n"},
    {"R1 in out {(3}", "refused in:4: '{(3}' is not a number..."},
    {"R1 in out a\n.param a=b b=a", "refused in:5: a is defined through itself\n"},
    {"X1 in w\n.subckt w a b\nR1 a b 1\n.ends", "refused in:4: too few nodes ...subcircuit w\n"},
    {"X1 in w\n.subckt w a\nX1 a w\n.ends", "refused in:6: subcircuit w contains itself\n"},
    {".subckt w a b\nR1 a b 1", "refused in:4: subcircuit w is cut short..."},
    {".control\nrun", "refused in:4: the file ends before the .endc..."},
    {".if (1)\nR1 in out 300\n.endif", "refused in:4: .if is not supported..."},
    {".include input", "refused .../input:4: past the limit ..."},
    {"300 ohm", "refused in:4: '300 ohm' starts no SPICE element..."},
};

START_TEST(resistors)
{
    check_reading_case("a title\n" SOURCE LOAD, &RESISTORS[_i]);
}
END_TEST

#define DSPF_PINS "*|NET w 0.005PF\n*|P (in I 0 1 2)\n*|I (u:A u A I 0.0 1 2)\n"
#define DSPF_WIRE "R1 in u:A 300\nC1 u:A 0 5e-15\n"
#define SUBCIRCUIT_A_NET                                                                           \
    ".subckt net_w in u:A\n" DSPF_PINS "R1 in 1 100\nR2 1 u:A 200\nC1 u:A 0 5f\n.ends\n"           \
    ".subckt net_v v y\n*|NET v 0\n*|P (v I 0)\n*|P (y O 3f)\nR1 v 1 50\nR2 1 y 50\n.ends\n"

static const struct reading_case DECKS[] = {
    {"RC line in 300 parts\n" SOURCE WIRE, READ},
    {"Xtalk on a long wire\n" SOURCE "X1 in out wire\n.subckt wire in out\n" WIRE ".ends", READ},
    {"Lab 2 part 3\nV1 1 0 1\nR1 1 2 300\nC1 2 0 5f", "1 2 2\n"},
    {"Voltage in a wire\n" SOURCE WIRE, READ},
    {WIRE SOURCE, READ "in:1: read as an element..."},
    {SOURCE WIRE, READ "in:1: read as an element..."},
    {"*SPEF is not what this is\n" SOURCE WIRE ".end", READ},
    {"/* nor is this */\n" SOURCE WIRE, READ},
    {"*\nV1 0 in 1\n" WIRE, READ},
    {"*\nV1 in low pwl(0 0 1n 1)\nV2 low 0 0\nR1 in out 300\nC1 out low 5f", READ},
    {"*\n" WIRE "R2 a b 1", "refused in: ...Candidates: in, out, a, b\n"},
    {"*\n" LOAD, "refused in: no nets..."},

    {"*|DSPF 1.5\n.SUBCKT t in\n+ VSS\n*|GROUND_NET sub\n*LAYER_MAP\n*0 m1\n*|NET w 1\n*|P(in I "
     "0)\n"
     "*|I (u(1):A u(1) A\n*+ I 0.002PF 1 2)\n*|S (w:1\n+ 1 2)\nR1 in u(1):A 300 $lvl=0\nC1 u(1):A "
     "sub 3F\n.ENDS",
     "w u(1):A 2\n"},
    {DSPF_PINS DSPF_WIRE "R2 w:7 w:8 1\nC2 w:9 0 1", "warn w: dropped 3 nodes ...\nw u:A 2\n"},
    {DSPF_PINS "*|I (v:A v A I 0) (x:A x A I 0)\n" DSPF_WIRE "R2 in v:A 1",
     "skip w:1: sink x:A has no path to the driver\n"},
    {DSPF_PINS DSPF_WIRE
     "*|NET W 0\n*|I (U:A U A O 0)\n*|P (W O 1e-15)\nR2 U:A W 100\nRdevice u:A U:A 5k",
     "w u:A 2\nW W 0.2\nin: left out 1 resistor between two different nets\n"},
    {DSPF_PINS
     "R1 in u:A 300\nC1 u:A 0 2f\n*|NET v 0\n*|P (v I 0)\n*|P (y O 0)\nR2 v y 100\nCc y u:A 3f",
     "w u:A 2\nv y 0.6\n"},
    {"*|NET w 1\n*|P (in X 0)\n*|I (u:A u A B 0)\n" DSPF_WIRE,
     "skip w:1: no driver, only bidirectional..."},
    {"*|GROUND_NET in\n" DSPF_PINS DSPF_WIRE, "skip w:2: ...ground..."},
    {"*|NET w 1\n*|P (in INPUT) // a port\n*|I (u:A u\n*|+ A I) (u:A u A I)\n" DSPF_WIRE,
     "w u:A 2\n"},
    {DSPF_PINS DSPF_WIRE "V1 s 0 1\nRd s in 100", "w u:A 2.5\n"},
    {DSPF_PINS DSPF_WIRE "*|NET v 0\n*|P (v I 0)\n*|I (U:A U A I 3f)\nR2 v U:A 100",
     "w u:A 2\nv U:A 0.6\n"},
    {DSPF_PINS DSPF_WIRE DSPF_PINS DSPF_WIRE,
     "skip w:1: it shares a pin...skip w:6: it shares a pin..."},
    {SUBCIRCUIT_A_NET, "w u:A 2\nv y 0.6\n"},
    {SUBCIRCUIT_A_NET ".subckt top\nX1 in u:A net_w\nX2 v y net_v\n.ends", "w u:A 2\nv y 0.6\n"},
    {"*\n" SOURCE "X1 in a w\nX2 a out w\n.subckt w in u:A\n" DSPF_PINS
     "R1 in u:A 150\n.ends\n" LOAD,
     READ "in:6: left out 2 inner nets' names, pins and pin loads..."},
    {"*|NET w 1\n*|P (in)\n", "refused in:2: the pin has no direction..."},
};

START_TEST(decks)
{
    check_reading_case("", &DECKS[_i]);
}
END_TEST

static const struct chosen_case CHOICES[] = {
    {"in", NULL, {"*\n.subckt w in out GND\nR1 in out 300\nC1 out GND 5f\n.ends", READ}},
    {"w.a",
     NULL,
     {"*\n.subckt w a b\nR1 a b 300\nC1 b 0 5f\n.ends\n.subckt v a b\nR1 a b 1\n.ends",
      "w.a w.b 2\nskip v.a:7: no driver..."}},
    {"A,Y",
     "2",
     {"*\n.subckt PM%A A 2\nr1 A 2 300\nc1 2 0 5f\n.ends\n.subckt PM%Y Y 2\nr1 Y 2 100\nc1 2 0 "
      "3f\n.ends",
      "A 2 2\nY 2 0.6\n"}},
    {"in", "vss", {"*\nR1 in vss 300\nC1 vss 0 5f", "in vss 2\n"}},
    {"gnd", NULL, {"*\nR1 gnd out 300\n" LOAD, "gnd out 2\n"}},
    {"in",
     NULL,
     {"*\nV1 src 0 pulse 0 1\nRd src in 1k\n" WIRE,
      "warn in: --driver takes the place ...\n" READ}},
    {"in", "OUT", {"*\n" WIRE "R2 out end 50", READ}},
    {"in",
     "out,outt",
     {"*\n" WIRE, READ "in: --sinks names 'outt', which is on no net; did you mean 'out'?\n"}},
    {"in",
     "out,b",
     {"*\n" WIRE "R2 a b 1",
      "skip in:2: sink b has no path to the driver\nskip a:4: no driver..."}},
    {"inn", NULL, {"*\n" WIRE, "refused in: no wire has a node 'inn'...Candidates: in, out\n"}},
    {"in", NULL, {"*|NET w 1\n*|P (in X 0)\n*|I (u:A u A B 0)\n" DSPF_WIRE, "w u:A 2\n"}},
};

START_TEST(choices)
{
    check_chosen_case("", &CHOICES[_i]);
}
END_TEST

START_TEST(included_files_are_sought_beside_the_deck)
{
    scratch_file("wire.inc", "R1 in out rw\n.end\n");
    scratch_file("load.pex", "C1 out 0 cl\n");
    scratch_file("corners.lib",
                 ".lib slow\n.param rw=9\n.endl\n.lib TT\n.param rw=300 cl=5f\n"
                 ".subckt nfet d\nM1 d d 0 0 n\nR1 d 0 {v(d)}\n.ends\n.endl\n.param rw=1\n");
    const char *deck =
        "*\n" SOURCE
        ".include wire.inc\n.inc \"/moved/since/load.pex\"\n.lib 'corners.lib' tt\nX1 out nfet\n";
    ck_assert_str_eq(reading_of_text(deck, PLAIN_OPTIONS),
                     READ "in:6: left out 1 instance of an unknown subcircuit (X1)\n");
    scratch_file("wire.inc", "\nR1 in out\n");
    assert_has(reading_of_text(deck, PLAIN_OPTIONS), "/wire.inc:2: R1 has no value");
}
END_TEST

START_TEST(included_models_are_not_the_design)
{
    scratch_file("models.sp", ".subckt unused a b\nR1 a b 1\n.ends\n.subckt poly a b\nR1 a b "
                              "{v(a)}\n.model m r\n.ends\n");
    const char *deck = "*\n.include models.sp\n.subckt cell in\n" WIRE "X1 out 0 poly\n.ends";
    ck_assert_str_eq(reading_of_text(deck, (struct source_options){.driver = "in"}),
                     READ "in:6: left out 1 instance of an unknown subcircuit (X1)\n");
}
END_TEST

START_TEST(only_a_source_in_use_is_the_decks_own_driver)
{
    static const char *const DRIVERS[] = {NULL, "src", "in"};
    struct loaded loaded;
    load_nets(scratch_file("own.sp", "*\nV1 src 0 pulse 0 1\nRd src in 1k\n" WIRE),
              (struct source_options){.driver = DRIVERS[_i]}, &loaded);
    ck_assert(source_has_own_driver(loaded.source) == (_i < 2));
    unload_nets(&loaded);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, choices, 0, COUNT_OF(CHOICES));
    tcase_add_loop_test(tests, resistors, 0, COUNT_OF(RESISTORS));
    tcase_add_loop_test(tests, decks, 0, COUNT_OF(DECKS));
    tcase_add_test(tests, included_files_are_sought_beside_the_deck);
    tcase_add_test(tests, included_models_are_not_the_design);
    tcase_add_loop_test(tests, only_a_source_in_use_is_the_decks_own_driver, 0, 3);
}
