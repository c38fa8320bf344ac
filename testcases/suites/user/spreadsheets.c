/* One table, 1234.5 ps at q:A and 0.25 ps at r:A, as different programs save it. */
#include "testcases/support/csv_table.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#define IMPORT "wirebench estimate testcases/inputs/resistor_ring.spef --format csv --import "
#define HEADER "net,sink,delay_x_ps\n"

static const char *const spellings[] = {
    HEADER "w,q:A,1234.5\nw,r:A,0.25",
    "\xef\xbb\xbfNET;Sink;Delay_X_PS\r\nw;q:A;1234,5\r\n;;\r\n\r\nw;r:A;0,25\r\n",
    "Timer \"X\", corner: slow\n\nsink\tnet\tDelay x (ns)\nq:A\tw\t1.2345\nr:A\tw\t2.5E-04\n",
    "net,sink,Rd (kOhm),Delay x (\xc2\xb5s)\nw,q:A,1,7\nw,q:A,0.1,1.2345e-3\nw,r:A,0.1,2.5e-7\n",
    HEADER "W,Q:A,9\nw,q:A,1234.5\nW,R:A,0.25\nv,q:A,#DIV/0!\n",
    "sep=;\nnet;sink;delay_x_ps;;\nw;q:A;1.234,5;;\nw;r:A;0,25;;\n",
    "\"net\", \"sink\", \"delay_x_ps\"\r\"w\", \"q:A\", \"1,234.50\"\r\"w\", \"r:A\", .25\r",
    HEADER "w,q:A,\"1\xc2\xa0"
           "234,5\"\n" HEADER "w,r:A,\"0,25\"\nw,r:A,\"0,25\"\n",
    "net,sink,rd_ohm,ramp_ns,delay_x_fs\nw,q:A,0,0,1\nw,q:A,100,0,1234500\nw,r:A,100.0,0,250\nw,r:"
    "A,100,1,7\n",
};

static void assert_imported(struct outcome run)
{
    assert_status(run, 0);
    struct csv_table rows = csv_of(run.out);
    assert_close(csv_number(&rows, csv_row(&rows, "sink=q:A"), "delay_x_ps"), 1234.5, 1e-9);
    assert_close(csv_number(&rows, csv_row(&rows, "sink=r:A"), "delay_x_ps"), 0.25, 1e-9);
}

START_TEST(each_spelling_gives_the_same_values)
{
    assert_imported(shell(IMPORT "%s", scratch_file("x.csv", spellings[_i])));
}
END_TEST

START_TEST(utf16_is_read)
{
    assert_imported(shell("iconv -t UTF-16 %s > $T/wide.csv && " IMPORT "$T/wide.csv",
                          scratch_file("x.csv", spellings[0])));
}
END_TEST

static const char *const faults[][2] = {
    {HEADER "w,q:A,1\nw,r:A,fast\n", "x.csv:3: 'fast' in delay_x_ps is not a number"},
    {HEADER "w,q:A,\"1,234\"\n", "x.csv:2: '1,234' in delay_x_ps could be a decimal or thousands"},
    {HEADER "w,q:A,1,5\n", "x.csv:2: 4 cells"},
    {HEADER "w,q:A,1\nw,q:A,2\n", "x.csv:3: net w, sink q:A has other values on line 2"},
    {HEADER "w,\"q:A,1\n", "x.csv:2: a quote"},
    {HEADER "w,q:A,inf\n", "x.csv:2:"},
    {HEADER, "x.csv:1: no row"},
    {"net,sink,delay_x\nw,q:A,1\n", "x.csv:1: the column delay_x must be named"},
    {"net,sink,rd_k,delay_x_ps\nw,q:A,1,1\n", "x.csv:1: the column rd_k needs its unit"},
    {"net,pin,delay_x_ps\nw,q:A,1\n", "x.csv:1: no header"},
};

START_TEST(a_fault_is_refused_with_its_line)
{
    struct outcome run = shell(IMPORT "%s", scratch_file("x.csv", faults[_i][0]));
    assert_status(run, 2);
    assert_has(run.err, faults[_i][1]);
}
END_TEST

START_TEST(what_matches_nothing_is_counted)
{
    struct outcome run =
        shell(IMPORT "%s", scratch_file("x.csv", HEADER "w,q:a,1\nv,q:A,2\nu,q:A,3\n"));
    assert_status(run, 0);
    assert_has(run.err, "x.csv:3: 2 of 3 rows match no sink");
    assert_has(run.err, "no row for 1 sink");
    assert_has(run.err, "another letter case for 1 sink");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_spelling_gives_the_same_values, 0,
                        sizeof spellings / sizeof *spellings);
    tcase_add_test(tests, utf16_is_read);
    tcase_add_loop_test(tests, a_fault_is_refused_with_its_line, 0, sizeof faults / sizeof *faults);
    tcase_add_test(tests, what_matches_nothing_is_counted);
}
