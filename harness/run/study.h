/* A study is what the pipeline does with each net: it declares columns, and fills rows.
 * Reading, threads, order, files, statistics, shards and resuming are the pipeline's work. */
#ifndef HARNESS_RUN_STUDY_H
#define HARNESS_RUN_STUDY_H

#include "harness/golden/golden.h"
#include "harness/run/options.h"
#include "harness/run/record.h"

struct batch;

/* One batch of nets, and what is needed to analyse it. */
struct study_task {
    const struct run_options *options;
    const struct layout *layout;
    void *plan, *design; /* from `plan` and `open_input`; shared between threads */
    size_t lane;         /* which thread this is, below `lanes` */

    struct net *net; /* none is skipped, and none is below --min-delay */
    size_t nets;
    size_t point, first_rd, rds; /* the settings: these driver resistances, at every ramp */
    const double *rd, *ramp;     /* SI, indexed like the layout's */

    struct golden *golden; /* NULL where the goldens come from a file, or there are none */
    struct golden *second; /* the other solver, under --cross-check */
    struct arena *arena;   /* scratch that lasts for the batch */
    struct batch *batch;
};

struct study {
    const void *context;  /* the study's own options, */
    struct pairs options; /* and the same as the command line takes them, for the record */

    /* Adds its columns to `layout`, whose keys and settings are set. `kinds` is the set of net
     * kinds in the input, or 0 where the input was not surveyed. `*plan` lives in `arena`. */
    bool (*plan)(const struct run_options *options, unsigned kinds, size_t lanes,
                 struct layout *layout, struct arena *arena, void **plan, struct error *error);

    /* Optional, for a study that needs the whole of an input at hand. The arguments suit
     * `source_open`. */
    bool (*open_input)(const char *input, const char *name, const struct source_options *options,
                       void **design, struct error *error);
    void (*close_input)(void *design);

    /* Takes the nets in order, and gives each either rows or a skip. Runs on several threads. */
    bool (*analyse)(const struct study_task *task, struct error *error);

    /* Optional. Called once if `plan` was, to add warnings (a line each) and free the plan. */
    void (*finish)(void *plan, struct text *warnings);
};

/* A new row for `net` at one setting, with every value NaN; NULL when memory runs out. Fill in
 * the values in printed units; the pipeline rounds them. The pointer lasts for the batch. */
struct row *study_row(const struct study_task *task, const struct net *net, enum sheet_id sheet,
                      const char *sink, size_t rd, size_t ramp);

/* Lists a net that gets no rows. A failure, unlike a skip, leaves the run incomplete. These and the
 * next two note it in the batch when memory runs out, so there is nothing to check. */
void study_skip(const struct study_task *task, const struct net *net, const char *reason);
void study_fail(const struct study_task *task, const struct net *net, const char *reason);

void study_tally(const struct study_task *task, const char *subject, const char *remark,
                 size_t count);

/* Notes two solvers' values of one quantity in `row`, for --cross-check. */
void study_compare(const struct study_task *task, const struct row *row, const char *quantity,
                   double first, double second);

/* Once for each net that ngspice simulated. */
void study_count_ngspice(const struct study_task *task);

/* `net` as libwirebench takes it, behind a driver of `rd` ohm. */
struct driven_net {
    wb_circuit circuit;
    wb_line line;
    bool is_line;
    size_t sinks;
    const int32_t *sink;
};

/* False when memory runs out. The result refers to `net` and `arena`. */
bool drive_net(const struct net *net, double rd, struct arena *arena, struct driven_net *driven);
struct golden_subject driven_subject(const struct driven_net *driven);

/* Analyses `driven` in `arena`, for the metrics, needs and levels of `request`. */
wb_status driven_analyse(const struct driven_net *driven, wb_request request, struct arena *arena,
                         const wb_analysis **analysis);

/* Delay, slew and peak at each sink: the study behind validate, estimate, sweep and gate. */
extern const struct study timing_study;

#endif
