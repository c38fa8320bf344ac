/* A paper, and what comes of reproducing it: tables of published numbers beside ours, its claims
 * put to the test, and its figures. testcases/papers/README.md describes the data files. */
#ifndef HARNESS_PAPERS_PAPER_H
#define HARNESS_PAPERS_PAPER_H

#include "harness/report/plot.h"
#include "harness/run/run.h"

struct reproduction;

struct paper {
    const char *name;
    const char *data; /* the text of testcases/papers/NAME.json */
    bool (*reproduce)(struct reproduction *work, struct error *error);
};

/* Each is defined in the file of its name. */
extern const struct paper agarwal_paper, kar_paper, kavicharan_paper, pamunuwa_paper, beta_paper;

struct paper_options {
    struct strings
        nets; /* the user's stand-in nets; if there are none, each paper generates some */
    const struct source_options *source; /* how to read the user's nets; NULL for the defaults */
    const char *golden;                  /* "ngspice" or "exact" */
    size_t jobs;
    bool figures;                /* whether they are wanted */
    struct run_observer watcher; /* watches every run, for its progress and warnings */
};

enum verdict {
    VERDICT_REPRODUCED,
    VERDICT_DIFFERS,
    VERDICT_STAND_IN,
    VERDICT_FAILED,
    VERDICT_COUNT
};

struct paper_cell {
    const char *row, *column;
    const char *published; /* as printed; "" where the paper has no such cell */
    double ours;           /* NaN where there is none, */
    const char *word;      /* or a word in its place: "underdamped"; otherwise NULL */
    double independent;    /* where the paper is wrong, the right value; otherwise NaN */
    const char *reason;    /* why it differs or failed; otherwise NULL */
    enum verdict verdict;
};

struct paper_table {
    const char *name, *title;
    const char *heading; /* of the column of row names */
    int decimals;        /* of our numbers, for people */
    bool is_checked;     /* the circuit is the paper's own, so its cells pass or fail */
    size_t cells;
    struct paper_cell *cell;
};

enum finding { CLAIM_HOLDS, CLAIM_DOES_NOT_HOLD, CLAIM_UNTESTED, FINDING_COUNT };

struct paper_claim {
    const char *statement; /* "scaled_s2m's mean error is about 2%" */
    const char *measure;   /* what the two numbers are: "mean error, %" */
    const char *published; /* "2", or "" where the paper gives no number */
    double ours;           /* NaN where no net could test it */
    enum finding finding;
};

struct paper_figure {
    const char *name; /* the file is plots/PAPER-NAME.svg */
    struct plot plot;
};

/* Do not move one: its runs refer to it. */
struct reproduction {
    const struct paper *paper;
    const struct paper_options *options;
    struct json_t *data;
    const char *citation;
    size_t tables, claims, figures;
    struct paper_table *table;
    struct paper_claim *claim;
    struct paper_figure *figure;
    struct strings remarks;
    size_t failed_nets; /* whose simulation failed */
    const char *fault;  /* the first thing that went wrong in a function below, or NULL */
    struct arena arena;
};

/* ---- For the command ---- */

const struct paper *paper_at(size_t index); /* NULL past the end */

/* Free `work` whatever this returns. A cell that fails is no failure here: see the verdicts. */
bool paper_reproduce(const struct paper *paper, const struct paper_options *options,
                     struct reproduction *work, struct error *error);
void reproduction_free(struct reproduction *work);

const char *verdict_name(enum verdict verdict);
const char *finding_name(enum finding finding);

/* ---- For a paper. Strings are copied, and the functions without a result note any trouble in
 * `work->fault`, so there is nothing to check. ---- */

/* Our number for a cell of a table that the data file names. A cell that the paper lacks is added,
 * as a stand-in. */
void paper_cell(struct reproduction *work, const char *table, const char *row, const char *column,
                double ours);
void paper_word(struct reproduction *work, const char *table, const char *row, const char *column,
                const char *word);

/* `holds` is not read where `ours` is NaN: the claim is then untested. */
void paper_claim(struct reproduction *work, const char *statement, const char *measure,
                 const char *published, double ours, bool holds);

/* Takes the plot over, and leaves it empty. Draw figures only if `work->options->figures`. */
void paper_figure(struct reproduction *work, const char *name, struct plot *plot);

/* A sentence for the reader: which nets stood in, or that none fitted. */
void paper_remark(struct reproduction *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A string that lasts as long as `work`; never NULL. */
const char *paper_text(struct reproduction *work, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The entry `name` of the data file's "circuits": a generator, as the command line takes it. */
const char *paper_circuit(struct reproduction *work, const char *name);

/* `run_defaults()` with the user's golden and jobs, and with this one input. */
struct run_options paper_run_options(struct reproduction *work, const char *input);

/* The same with the user's nets, or with `generated` if there are none. */
struct run_options paper_stand_in_options(struct reproduction *work, const char *generated);

/* Values for `rd` or `ramp`, from a list as the command line takes it: "0,100,200". */
struct value_list paper_values(struct reproduction *work, const char *list, enum unit unit);

/* `run_execute`, watched by the command. `observer` may be NULL. Nets that were skipped or failed
 * get a remark. Free `result` whatever this returns. */
bool paper_run(struct reproduction *work, const struct run_options *options,
               const struct run_observer *observer, struct run_result *result, struct error *error);

/* The same on a netlist that is compiled in, in place of the options' inputs. */
bool paper_run_netlist(struct reproduction *work, const char *netlist,
                       const struct run_options *options, const struct run_observer *observer,
                       struct run_result *result, struct error *error);

#endif
