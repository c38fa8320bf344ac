/* --resume: goes on with the run that a folder holds. */
#ifndef HARNESS_RUN_RESUME_H
#define HARNESS_RUN_RESUME_H

#include "harness/run/ledger.h"

/* `*earlier` is NULL unless a run is to be resumed and there is one. A later release may know more
 * metrics than that run did, so "all" in `options` is narrowed to those that it has. */
bool resume_find(struct run_options *options, struct arena *arena,
                 const struct run_record **earlier, struct error *error);

/* Refuses a run other than the ledger's. Otherwise begins the ledger with the stored batches, up to
 * the first that is damaged or in which a simulation failed, and says which batch comes next. */
bool resume_run(struct ledger *ledger, const char *folder, const struct run_record *earlier,
                size_t *next_batch, struct error *error);

#endif
