/* The modes of an RC circuit. When source j steps, node i follows
 *     final(j, i) - sum over modes m of shape[i][m] * weight[j][m] * exp(-t / tau[m]). */
#ifndef TESTCASES_SUPPORT_ORACLE_MODES_H
#define TESTCASES_SUPPORT_ORACLE_MODES_H

#include "netgen/base/arena.h"

struct oracle_rc {
    struct arena arena;
    size_t nodes, sources, modes;
    size_t *source_of; /* final(j, i) is 1 where source_of[i] is j, and otherwise 0 */
    double *tau;       /* falling */
    double **shape, **weight;
};

#endif
