/* The first step of the pipeline: cuts this shard's batches from every input, at every point. */
#ifndef HARNESS_RUN_FEED_H
#define HARNESS_RUN_FEED_H

#include "harness/run/batch.h"
#include "harness/run/survey.h"

#include <stdatomic.h>

/* One reading of one input. It stays open until its last batch has been analysed. */
struct pass {
    struct arena arena;
    struct source_options options;
    struct source *source;
    const struct study *study;
    void *design;
    const char *path, *name;
    size_t point, first_rd, rds;
    bool is_repeat;        /* these nets came before, with another driver */
    struct text *warnings; /* filled by the last holder, when every net has been read; or NULL */
    atomic_size_t holders;
};

void pass_release(struct pass *pass); /* accepts NULL */

struct feed {
    const struct run_options *options;
    const struct layout *layout;
    const struct grid *grid;
    const struct survey *survey;
    size_t batch_nets;
    size_t first_batch; /* those before it are done */

    size_t next_pass, next_batch;
    struct pass *pass;
    struct text *warnings; /* for each input: about it as a whole, a line each */
};

/* A sweep makes a pass for each driver resistance, so that even one net is shared among workers. */
size_t feed_rd_passes(const struct run_options *options, const struct grid *grid);

/* Cuts the next batch into `nets`, and says in `batch` which it is. `*pass` is NULL at the end;
 * otherwise the caller releases it. */
bool feed_cut(struct feed *feed, struct source_batch *nets, struct batch *batch, struct pass **pass,
              struct error *error);

/* Adds the warnings of each input that was read to its end. No batch may be under way. */
void feed_warnings(const struct feed *feed, struct text *out);
void feed_close(struct feed *feed);

#endif
