/* batches.jsonl: a line for each batch in a run folder, with the length and checksum of its part of
 * each CSV file. It is what lets a run be resumed, and shards be interleaved. */
#ifndef HARNESS_RUN_JOURNAL_H
#define HARNESS_RUN_JOURNAL_H

#include "harness/run/batch.h"

#include <sys/types.h>

#define JOURNAL_FILE "batches.jsonl"

/* A CSV file has this at the end of its name until the run has finished. */
#define UNFINISHED_SUFFIX ".partial"

/* The CSV files, and then the journal. */
enum { STORED_JOURNAL = CSV_FILES, STORED_FILES };

void journal_line(struct text *out, const struct batch *batch);

/* Reads a run folder's batches back. It holds no file open, so thousands can be in use at once. */
struct replay {
    const char *folder;
    const struct layout *layout;
    off_t offset[STORED_FILES]; /* the end of what has been read */
};

/* False if a CSV file does not start with its header. */
bool replay_start(struct replay *replay, const char *folder, const struct layout *layout);

/* False, with the offsets unchanged, unless the next batch is number `index` and is all there. */
bool replay_next(struct replay *replay, size_t index, struct batch *batch);

#endif
