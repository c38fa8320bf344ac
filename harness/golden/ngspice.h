/* The adapter to libngspice. The library is one global simulator that may crash or exit, so only a
 * worker process calls these. */
#ifndef HARNESS_GOLDEN_NGSPICE_H
#define HARNESS_GOLDEN_NGSPICE_H

#include "netgen/base/error.h"

#include <stddef.h>
#include <stdint.h>

/* One transient run, in the deck's own units. */
struct simulation {
    char *deck; /* lines, each ended by a newline */
    size_t deck_length;
    size_t points;
    double *time; /* every time step ends on one of these; rising, the first above 0 */
    size_t vectors;
    int32_t *node; /* deck nodes to report; node 0 is ground */
    double *volts; /* out: [vector * points + point] */
};

enum { NGSPICE_VERSION_SIZE = 16 };

/* Once in a process. Clears its environment and changes its directory. */
bool ngspice_start(char version[NGSPICE_VERSION_SIZE], struct error *error);

/* Overwrites the deck's newlines. */
bool ngspice_run(struct simulation *simulation, struct error *error);

#endif
