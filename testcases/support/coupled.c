#include "testcases/support/coupled.h"

#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *next_field(char **line)
{
    const char *field = strsep(line, ",");
    ck_assert_msg(field, "a row of coupled.csv is cut short");
    return field ? field : "";
}

static void read_numbers(char **line, double unit, double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = unit * strtod(next_field(line), NULL);
}

struct coupled_row coupled_row(size_t index)
{
    char *copy = strdup(file_text("testcases/reference/coupled.csv")), *rest = copy, *line = NULL;
    ck_assert_ptr_nonnull(copy);
    ck_assert_uint_eq(count_of(copy, "\n"), 1 + COUPLED_ROWS);
    for (size_t i = 0; i < index + 2; i++)
        line = strsep(&rest, "\n");

    struct coupled_row row;
    read_numbers(&line, 1, row.r, 4);
    read_numbers(&line, 1e-15, row.c, 4);
    read_numbers(&line, 1e-15, row.coupling, 2);
    row.sink = strcmp(next_field(&line), "v2") == 0;
    snprintf(row.victim_case, sizeof row.victim_case, "%s", next_field(&line));
    snprintf(row.aggressor_case, sizeof row.aggressor_case, "%s", next_field(&line));
    read_numbers(&line, 1e-12, &row.model.delay, 1);
    read_numbers(&line, 1e-12, &row.exact.delay, 1);
    read_numbers(&line, 1, &row.model.peak, 1);
    read_numbers(&line, 1, &row.exact.peak, 1);
    read_numbers(&line, 1e-12, &row.model.peak_time, 1);
    read_numbers(&line, 1e-12, &row.exact.peak_time, 1);
    free(copy);
    return row;
}

wb_circuit coupled_row_circuit(const struct coupled_row *row)
{
    static const int32_t parent[] = {WB_SOURCE, 0, WB_SOURCE, 2}, from[] = {0, 1}, to[] = {2, 3};
    return (wb_circuit){.nodes = 4,
                        .parent = parent,
                        .r = row->r,
                        .c = row->c,
                        .couplings = 2,
                        .coupling_from = from,
                        .coupling_to = to,
                        .coupling_c = row->coupling};
}

wb_coupled *coupled_analysis(const wb_circuit *circuit, void **workspace)
{
    size_t bytes = wb_coupled_bytes(circuit);
    wb_coupled *coupled;
    *workspace = malloc(bytes);
    ck_assert_int_eq(wb_coupled_analyse(circuit, *workspace, bytes, &coupled), WB_OK);
    return coupled;
}

void coupled_transfers(const wb_circuit *circuit, int32_t node, wb_transfer *transfer)
{
    void *workspace;
    wb_coupled *coupled = coupled_analysis(circuit, &workspace);
    ck_assert_int_eq(wb_coupled_transfers(coupled, &node, 1, transfer), WB_OK);
    free(workspace);
}
