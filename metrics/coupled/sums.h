/* What a wb_coupled holds. With source s switching alone, at a node k:
 *
 *     charge[k][s]  the charge that ends up at and below k: the paper's downstream capacitance
 *     weight[k][s]  -m1, the sum of r charge along the path from the source: the paper's tau_D
 *     second[k][s]  the sum of C weight at and below k, less charge[k][0] weight[k][s]
 *
 * The paper stores the sum of C weight whole, so that any change makes it stale at every node. With
 * k's own weight taken out it depends on nothing above k, and goes stale only along a path. */
#ifndef METRICS_COUPLED_SUMS_H
#define METRICS_COUPLED_SUMS_H

#include "metrics/wirebench.h"

#include <stdbool.h>

enum { WB_NONE = -1 };

struct wb_coupled_node {
    double pole_sum; /* of r |charge[0]| at and below this node */
    int32_t tree;
    int32_t first_child, next_sibling, next_in_tree;
    int32_t first_end; /* of the coupling capacitors here */
    bool is_listed;
};

/* Capacitor k has the ends 2k and 2k + 1. */
struct wb_coupled_end {
    double c;
    int32_t far_node, far_tree, next;
};

struct wb_coupled_tree {
    int32_t root;
    bool reaches_victim; /* by a capacitor; the victim does if it has one between its own nodes */
    bool is_stale;
};

struct wb_coupled {
    size_t nodes, couplings, sources;
    int32_t *parent;
    double *r, *c;
    struct wb_coupled_node *node;
    struct wb_coupled_end *end;
    struct wb_coupled_tree *tree;
    double *charge, *weight, *second, *m2; /* [node * sources + source] */
    double pole_sum;                       /* the paper's tau_p */

    /* The nodes that a call is working on, each after its parent. Empty between calls. */
    size_t listed;
    int32_t *list;
};

/* Lists a node and those above it. */
void wb_list_path(wb_coupled *coupled, int32_t node);
void wb_list_clear(wb_coupled *coupled);

/* From its parent's weights. */
void wb_weigh_node(wb_coupled *coupled, int32_t node);

/* Recomputes all that depends on the listed nodes, and clears the list. */
void wb_refresh_sums(wb_coupled *coupled);

#endif
