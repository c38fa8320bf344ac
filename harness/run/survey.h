/* A first pass over the inputs. It refuses a bad file before any simulation starts, and learns what
 * the columns, the progress bar and the record need. */
#ifndef HARNESS_RUN_SURVEY_H
#define HARNESS_RUN_SURVEY_H

#include "harness/run/grid.h"
#include "harness/run/record.h"

struct survey {
    size_t inputs;
    const char **path; /* what to open: a pipe is copied to a file, so that it can be read again */
    int *copy;         /* that file's descriptor, or 0 */
    unsigned kinds;    /* 0 where the columns do not depend on them */
    size_t batches;    /* over every input and point; 0 if a file was not read */
    bool needs_default_rd, needs_zero_rd;
};

/* Files are left unread where nothing needs them read, so that `estimate` makes a single pass.
 * Fills the record's files. Close the survey whatever this returns. */
bool survey_inputs(const struct run_options *options, size_t batch_nets, struct arena *arena,
                   struct survey *survey, struct run_record *record, struct error *error);
void survey_close(struct survey *survey);

#endif
