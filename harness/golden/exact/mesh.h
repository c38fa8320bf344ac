/* An RC network, solved at complex frequencies by star-mesh elimination.
 *
 * Each node in turn is replaced by admittances between its neighbours. A node's admittance to
 * ground is carried apart from the rest, so nothing is subtracted, and milliohms beside kilohms
 * lose no digits. A tree, taken from its leaves, gains no new branch: the work is linear. */
#ifndef HARNESS_GOLDEN_EXACT_MESH_H
#define HARNESS_GOLDEN_EXACT_MESH_H

#include "harness/golden/network.h"

enum { LANES = 8 };

/* One complex number at each of several frequencies. */
struct lanes {
    double re[LANES], im[LANES];
};

struct admittance {
    double g, c;
};

/* Rows are the nodes that no source holds, in the order of elimination. */
struct mesh {
    int32_t rows;
    int32_t *row; /* of each merged node; MESH_HELD for the sources */

    /* Row j's branches, fill included, are start[j] to start[j + 1]. They lead to later rows, in
     * rising order. */
    int32_t *start, *neighbour;
    struct admittance *branch;
    struct admittance *shunt; /* of each row, to ground and to every source */
    struct admittance *drive; /* [source * rows + row]: see mesh_solve */

    struct lanes s;
    struct lanes *pivot, *ratio, *volts;
};

enum { MESH_HELD = -1 };

/* For the first `sources` sources. False if memory runs out, or the fill would be too great. */
bool mesh_build(const struct network *network, size_t sources, struct arena *arena,
                struct mesh *mesh);

void mesh_factor(struct mesh *mesh, const struct lanes *s);

/* Leaves s times the transform of `rest` in `volts`: 1 - H for source 0, and -H for the others.
 * The first is the response to raising ground and every other source, so it too is found without
 * subtracting. */
void mesh_solve(struct mesh *mesh, size_t source);

#endif
