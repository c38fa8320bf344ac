/* The middle step of the pipeline: one batch, from unread nets to printed rows. */
#ifndef HARNESS_RUN_ANALYSE_H
#define HARNESS_RUN_ANALYSE_H

#include "harness/run/feed.h"
#include "harness/run/study.h"

/* `task` arrives with all but its nets and settings. Without `keeps_rows` only the batch's CSV
 * outlives `nets`. */
bool analyse_batch(struct study_task task, const struct pass *pass, struct source_batch *nets,
                   bool keeps_rows, struct error *error);

#endif
