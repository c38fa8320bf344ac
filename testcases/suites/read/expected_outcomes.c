/* Every row of testcases/inputs/expected.csv, and the samples beside it, worked out by hand. */
#include "testcases/support/reading.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_NAME, OUTCOME, NET, SINK, ELMORE, WHY, COLUMNS, LINE_BYTES = 512 };

/* The rest of the line that starts with `start`, or NULL. */
static const char *line_after(const char *text, const char *start)
{
    for (; *text; text = strchr(text, '\n') + 1)
        if (strncmp(text, start, strlen(start)) == 0)
            return text + strlen(start);
    return NULL;
}

static void check_row(char *cell[COLUMNS])
{
    char path[LINE_BYTES], start[LINE_BYTES];
    snprintf(path, sizeof path, "testcases/inputs/%s", cell[FILE_NAME]);
    struct source_options options = PLAIN_OPTIONS;
    if (strcmp(strrchr(path, '.'), ".sp") == 0) {
        options.driver = "in";
        options.sinks = strstr(file_text(path), "tap") ? "out,tap" : "out";
    }
    const char *line = strstr(cell[WHY], "naming line ");
    if (strcmp(cell[OUTCOME], "ok") == 0)
        snprintf(start, sizeof start, "%s %s ", cell[NET], cell[SINK]);
    else if (strcmp(cell[OUTCOME], "skip") == 0)
        snprintf(start, sizeof start, "skip %s:", cell[NET]);
    else if (line)
        snprintf(start, sizeof start,
                 "refused in:%ld: ", strtol(line + strlen("naming line "), NULL, 10));
    else
        snprintf(start, sizeof start, "refused in:");
    const char *reading = reading_of(path, options), *rest = line_after(reading, start);
    ck_assert_msg(rest, "%s gives no \"%s\":\n%s", path, start, reading);
    if (*cell[ELMORE])
        assert_close(strtod(rest, NULL), strtod(cell[ELMORE], NULL), 1e-8);
}

START_TEST(every_row_holds)
{
    char *table = strdup(file_text("testcases/inputs/expected.csv")), *rest = table;
    size_t rows = 0;
    strsep(&rest, "\n");
    for (char *row; (row = strsep(&rest, "\n")) && *row; rows++) {
        char *cell[COLUMNS];
        for (int i = 0; i < WHY; i++)
            cell[i] = strsep(&row, ",");
        cell[WHY] = row;
        check_row(cell);
    }
    ck_assert_uint_ge(rows, 40);
    free(table);
}
END_TEST

/* 15 fF behind 200 ohm, and then 4 fF behind 300 and 2 fF behind 200. */
START_TEST(a_name_map_with_ports_and_supplies)
{
    const char *path = "testcases/inputs/name_map.spef";
    ck_assert_str_eq(reading_of(path, PLAIN_OPTIONS), "clock tap 4.2\nclock core\\/u1:D 3.4\n");
    /* Only the 5 fF to another net is coupling; the 1 fF to VSS stays. */
    ck_assert_str_eq(reading_of(path, (struct source_options){0}),
                     "clock tap 3.2\nclock core\\/u1:D 2.4\n");
}
END_TEST

/* A has 6 fF behind 150 ohm, and Y 7 fF behind 125; 3 fF of each is the coupling between them. */
START_TEST(a_subcircuit_for_each_net)
{
    const char *path = "testcases/inputs/subcircuit_per_net.sp";
    struct source_options options = {.coupling_factor = 1, .driver = "a, N_Y_d"};
    ck_assert_str_eq(reading_of(path, options),
                     "A N_A_MN_g 1.1\nA N_A_MP_g 1.5\nN_Y_d Y 0.875\n"
                     "in:17: left out 2 transistors and other devices (MN, ...)\n");
    options.coupling_factor = 0;
    assert_has(reading_of(path, options), "N_Y_d Y 0.5\n");
}
END_TEST

/* 200 ohm and 4 fF, and then two copies of 50 ohm and 3 fF. */
START_TEST(nested_subcircuits_with_parameters)
{
    ck_assert_str_eq(reading_of("testcases/inputs/nested_parameters.sp", PLAIN_OPTIONS),
                     "in out 3.15\n");
}
END_TEST

START_TEST(corners_pick_from_triplets)
{
    const char *path = "testcases/inputs/triplets.spef";
    ck_assert_str_eq(reading_of(path, (struct source_options){.corner = CORNER_MIN}),
                     "w q:A 2.91\n");
    ck_assert_str_eq(reading_of(path, (struct source_options){.corner = CORNER_MAX}),
                     "w q:A 6.14\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_row_holds);
    tcase_add_test(tests, a_name_map_with_ports_and_supplies);
    tcase_add_test(tests, a_subcircuit_for_each_net);
    tcase_add_test(tests, nested_subcircuits_with_parameters);
    tcase_add_test(tests, corners_pick_from_triplets);
}
