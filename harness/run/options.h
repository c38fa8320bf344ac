/* What a run is asked to do. SI units. */
#ifndef HARNESS_RUN_OPTIONS_H
#define HARNESS_RUN_OPTIONS_H

#include "harness/base/list.h"
#include "metrics/wirebench.h"
#include "netgen/source.h"
#include "netgen/value.h"

#define DEFAULT_DRIVER_OHM 100.0

/* As a list of metrics: no built-in one, only the user's own. */
#define NO_METRICS "none"

struct run_options {
    const char *command;       /* for the record: "validate" */
    const struct study *study; /* what is done with each net */
    struct strings inputs;
    struct source_options source;
    double min_delay; /* nets whose largest Elmore delay is smaller are passed over */

    struct value_list rd; /* empty: the default, or 0 for a deck with its own source */
    struct value_list ramp;
    struct strings varied; /* KEY=VALUES */
    wb_levels levels;

    const char *metrics; /* names joined by commas; NULL or "all" for all that suit the input */
    struct strings formulas, plugins, imports;
    bool moments;

    const char *golden; /* "ngspice", "exact", a CSV file, or NULL for none */
    bool cross_check;
    double time_limit;

    size_t jobs; /* 0: the CPUs allowed */
    size_t shard, shards;
    const char *out; /* the run folder, or NULL */
    bool resume;
};

/* A `validate` run with no input yet. */
struct run_options run_defaults(void);

/* Whether a value of --golden, which may be NULL, names ngspice or the exact solver. */
bool golden_is_solver(const char *golden);
bool golden_is_file(const struct run_options *options);

/* What is tried before ngspice under that --golden; NULL for ngspice alone. */
const struct golden_engine *golden_engine_named(const char *golden);

/* The options that bear on the results, as the command line takes them. Defaults are left out. */
bool run_options_describe(const struct run_options *options, struct arena *arena,
                          struct pairs *described);

#endif
