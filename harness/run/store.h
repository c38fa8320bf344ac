/* Writes a run folder. Until the run has finished, no file in it has a finished file's name, and
 * run.json says that it is not complete. */
#ifndef HARNESS_RUN_STORE_H
#define HARNESS_RUN_STORE_H

#include "harness/report/report.h"
#include "harness/run/journal.h"

struct store {
    struct folder *folder;
    const char *path[STORED_FILES]; /* NULL until that file is open */
    int descriptor[STORED_FILES];
    struct text line;
};

/* Takes hold of the folder, and changes nothing in it yet. Close the store whatever this returns.
 */
bool store_open(struct store *store, const char *path, struct error *error);
void store_close(struct store *store);

/* One of these two: replace whatever run the folder holds, or go on after what was replayed. */
bool store_start(struct store *store, const struct run_record *record, struct error *error);
bool store_continue(struct store *store, const struct run_record *record,
                    const struct replay *replayed, struct error *error);

bool store_add(struct store *store, const struct batch *batch, struct error *error);
bool store_finish(struct store *store, const struct run_result *result, const struct report *report,
                  struct error *error);

#endif
