/* A forked process that runs ngspice, and is replaced whenever it fails. */
#ifndef HARNESS_GOLDEN_WORKER_H
#define HARNESS_GOLDEN_WORKER_H

#include "harness/golden/ngspice.h"

#include <sys/types.h>

/* Set the time limit and zero the rest. */
struct worker {
    double time_limit; /* s, for one simulation */
    pid_t process;     /* 0 while there is none */
    int channel;
    char version[NGSPICE_VERSION_SIZE];
};

bool worker_start(struct worker *worker, struct error *error);

/* Starts a process if there is none. One that died or was stopped is given a second try. */
bool worker_run(struct worker *worker, const struct simulation *simulation, struct error *error);

void worker_stop(struct worker *worker);

#endif
