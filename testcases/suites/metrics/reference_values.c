/* Every closed form in testcases/reference, which was computed independently of this library. */
#include "testcases/support/analysed.h"
#include "testcases/support/suite.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS = 7, SECTIONS = 50 };

struct row {
    char text[200];
    const char *cell[MOST_CELLS];
};

static int next_row(FILE *file, struct row *row)
{
    if (!fgets(row->text, sizeof row->text, file))
        return 0;
    char *rest = row->text;
    for (int k = 0; k < MOST_CELLS; k++)
        row->cell[k] = rest ? strsep(&rest, ",\r\n") : "";
    return 1;
}

static FILE *open_past_header(const char *path)
{
    FILE *file = fopen(path, "r");
    struct row header;
    ck_assert_msg(file && next_row(file, &header), "cannot read %s", path);
    return file;
}

static double number(const struct row *row, int cell)
{
    return strtod(row->cell[cell], NULL);
}

static wb_estimate estimate_tree7(const wb_metric *metric, int32_t node, double ramp)
{
    static const int32_t parent[] = {WB_SOURCE, 0, 1, 0, 3, 4, 5};
    static const double r[] = {80, 60, 60, 60, 60, 60, 60};
    static const double c[] = {0.5e-12, 1e-12, 1.2e-12, 1e-12, 1e-12, 1e-12, 1.2e-12};
    wb_circuit tree = {.nodes = 7, .parent = parent, .r = r, .c = c};
    return estimate_node(metric, &tree, node - 1, RAMP(ramp));
}

static wb_estimate estimate_line50(const wb_metric *metric, int32_t node, double ramp)
{
    int32_t parent[SECTIONS + 1];
    double r[SECTIONS + 1], c[SECTIONS + 1];
    for (int32_t i = 0; i <= SECTIONS; i++) {
        parent[i] = i - 1;
        r[i] = i == 0 ? 50 : 150.0 / SECTIONS;
        c[i] = (i % SECTIONS == 0 ? 0.5e-12 : 1e-12) / SECTIONS;
    }
    wb_circuit line = {.nodes = SECTIONS + 1, .parent = parent, .r = r, .c = c};
    return estimate_node(metric, &line, node, RAMP(ramp));
}

START_TEST(rc_metrics_match)
{
    FILE *file = open_past_header("testcases/reference/rc.csv");
    int compared = 0;
    for (struct row row; next_row(file, &row);) {
        const char *column = row.cell[3], *start = strchr(column, '_') + 1;
        char name[40];
        snprintf(name, sizeof name, "%.*s", (int)(strlen(start) - strlen("_ps")), start);
        if (strcmp(name, "golden") == 0)
            continue;
        const wb_metric *metric = wb_metric_find(name);
        ck_assert_msg(metric, "no metric %s", name);
        wb_estimate ours = (strcmp(row.cell[0], "tree7") == 0 ? estimate_tree7 : estimate_line50)(
            metric, (int32_t)number(&row, 1), number(&row, 2) * 1e-12);
        double value = ours.value[column[0] == 'd' ? WB_DELAY : WB_SLEW] * 1e12;
        ck_assert_msg(fabs(value / number(&row, 4) - 1) < 1e-6, "%s node %s, %s: %.9g, not %s",
                      row.cell[0], row.cell[1], column, value, row.cell[4]);
        compared++;
    }
    fclose(file);
    ck_assert_int_eq(compared, 372);
}

/* The file prints 6 digits, and counts time from the start of the ramp. */
START_TEST(line_models_match)
{
    FILE *file = open_past_header("testcases/reference/rlc-line.csv");
    int compared = 0;
    for (struct row row; next_row(file, &row);) {
        const char *model = row.cell[4];
        if (strcmp(model, "exact") == 0 || strcmp(model, "u_k3_n2") == 0)
            continue;
        double cm = number(&row, 0), ramp = strcmp(row.cell[3], "ramp") == 0 ? 100e-12 : 0;
        wb_line line = {number(&row, 1), 88.29 * cm, 15.38e-9 * cm, 1.8e-12 * cm,
                        number(&row, 2) * 1e-15};
        const wb_metric *metric = wb_metric_find(model);
        ck_assert_msg(metric, "no metric %s", model);
        wb_estimate ours = estimate_line(metric, line, RAMP(ramp));

        double t50 = (ours.value[WB_DELAY] + ramp / 2) * 1e12, peak = ours.value[WB_PEAK];
        bool same_peak = *row.cell[6] ? fabs(peak - number(&row, 6)) < 1e-5 : isnan(peak);
        ck_assert_msg(fabs(t50 / number(&row, 5) - 1) < 1e-5 && same_peak,
                      "%g cm, %g ohm, %s, %s: %.7g ps and %.7g V, not %s and %s", cm, line.rd,
                      row.cell[3], model, t50, peak, row.cell[5], row.cell[6]);
        ck_assert_uint_eq(ours.cautions,
                          number(&row, 5) * 1e-12 < sqrt(line.l * line.c) ? WB_BEFORE_FLIGHT : 0);
        compared++;
    }
    fclose(file);
    ck_assert_int_eq(compared, 240);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, rc_metrics_match);
    tcase_add_test(tests, line_models_match);
}
