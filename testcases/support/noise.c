#include "testcases/support/noise.h"

#include "netgen/base/text.h"
#include "testcases/support/shell.h"
#include "testcases/support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_net(struct text *spef, const wb_circuit *circuit, size_t net, size_t nodes)
{
    const size_t root = net * nodes, end = root + nodes;
    text_printf(spef, "*D_NET n%zu 1\n*CONN\n", net);
    for (size_t k = root; k < end; k++)
        text_printf(spef, "*I u%zu:P %c\n", k, k == root ? 'O' : 'I');
    text_add(spef, "*CAP\n");
    for (size_t k = root; k < end; k++)
        text_printf(spef, "%zu u%zu:P %.17g\n", k + 1, k, circuit->c[k] * 1e15);
    for (size_t k = 0; k < circuit->couplings; k++) {
        int32_t from = circuit->coupling_from[k], to = circuit->coupling_to[k];
        if ((from / nodes == net && k % 3 != 2) || (to / nodes == net && k % 3 != 1))
            text_printf(spef, "%zu u%d:P u%d:P %.17g\n", end + k + 1, from, to,
                        circuit->coupling_c[k] * 1e15);
    }
    text_add(spef, "*RES\n");
    for (size_t k = root + 1; k < end; k++)
        text_printf(spef, "%zu u%d:P u%zu:P %.17g\n", k, circuit->parent[k], k, circuit->r[k]);
    for (size_t k = 0; k < circuit->loops; k++)
        if (circuit->loop_from[k] / nodes == net)
            text_printf(spef, "%zu u%d:P u%d:P %.17g\n", end + k, circuit->loop_from[k],
                        circuit->loop_to[k], circuit->loop_r[k]);
    text_add(spef, "*END\n");
}

const char *circuit_as_spef(const char *name, const wb_circuit *circuit, size_t nodes)
{
    struct text spef = {0};
    text_add(&spef, "*SPEF \"IEEE 1481-1999\"\n*C_UNIT 1 FF\n*R_UNIT 1 OHM\n");
    for (size_t net = 0; net < circuit->nodes / nodes; net++)
        add_net(&spef, circuit, net, nodes);
    const char *path = scratch_file(name, text_string(&spef));
    text_free(&spef);
    return path;
}

double run_cell(const char *file, const char *part, const char *column)
{
    char name[64];
    snprintf(name, sizeof name, "run/%s", file);
    const char *header = file_text(scratch_path(name)), *cell = strstr(header, part);
    ck_assert_msg(cell, "no row of %s holds %s", file, part);
    while (cell > header && cell[-1] != '\n')
        cell--;
    while (strcspn(header, ",\r\n") != strlen(column) ||
           strncmp(header, column, strlen(column)) != 0) {
        header += strcspn(header, ",\n");
        ck_assert_msg(*header == ',', "%s has no column %s", file, column);
        header++;
        cell += strcspn(cell, ",") + 1;
    }
    return strchr(",\r\n", *cell) ? NAN : strtod(cell, NULL);
}
