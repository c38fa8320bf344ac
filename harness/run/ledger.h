/* The last step of the pipeline. Batches arrive in order, fresh or replayed, and go to the
 * statistics, the observers and the run folder. */
#ifndef HARNESS_RUN_LEDGER_H
#define HARNESS_RUN_LEDGER_H

#include "harness/run/store.h"

struct ledger {
    struct run_result *result;
    size_t observers;
    struct run_observer *observer;
    struct report *report; /* these two only with a run folder */
    struct store store;
    size_t batches; /* committed */
};

/* The result's record must be filled in. `out` may be NULL. Close the ledger whatever this returns.
 */
bool ledger_open(struct ledger *ledger, struct run_result *result, const char *out,
                 const struct run_observer *observers, size_t count, struct error *error);
void ledger_close(struct ledger *ledger);

/* Tells the observers that rows are about to come. */
bool ledger_begin(struct ledger *ledger, struct error *error);

/* The second is for a batch that the run folder holds already. */
bool ledger_commit(struct ledger *ledger, const struct batch *batch, struct error *error);
bool ledger_count(struct ledger *ledger, const struct batch *batch, struct error *error);

/* Whether anything reads the rows themselves, and not only their CSV. */
bool ledger_reads_rows(const struct ledger *ledger);

void ledger_warn(const struct ledger *ledger, const char *warning);
bool ledger_finish(struct ledger *ledger, struct error *error);

/* How many batches of the whole run are this shard's. */
size_t shard_batches(const struct run_record *record);

#endif
