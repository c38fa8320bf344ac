/* A command: its help, its options, and the function that runs it. */
#ifndef HARNESS_CLI_COMMAND_H
#define HARNESS_CLI_COMMAND_H

#include "harness/report/terminal.h"
#include "harness/run/run.h"

enum exit_status { STATUS_DONE, STATUS_CHECK_FAILED, STATUS_BAD_INPUT, STATUS_INCOMPLETE };

/* The shared options that a command takes. Bits. */
enum option_group {
    OPTIONS_SOURCE = 1 << 0,    /* --net --driver --sinks --pin-load --corner */
    OPTIONS_GROUNDING = 1 << 1, /* --coupling-factor */
    OPTIONS_DRIVE = 1 << 2,     /* --rd --ramp --thresholds */
    OPTIONS_METRICS = 1 << 3,   /* --metrics --formula --plugin */
    OPTIONS_ROWS = 1 << 4,      /* --import --moments */
    OPTIONS_GOLDEN = 1 << 5,    /* --golden --time-limit */
    OPTIONS_RUN = 1 << 6,       /* --min-delay --strict */
    OPTIONS_PARTS = 1 << 7,     /* --shard --resume --cross-check */
    OPTIONS_JOBS = 1 << 8,      /* --jobs */
    OPTIONS_FORMAT = 1 << 9,    /* --format */
    OPTIONS_OUT = 1 << 10,      /* --out */
    OPTIONS_NOISE = 1 << 11     /* those of `noise`, for another command */
};

/* Every option of a run that is scored. */
enum {
    OPTIONS_SCORING = OPTIONS_SOURCE | OPTIONS_GROUNDING | OPTIONS_DRIVE | OPTIONS_METRICS |
                      OPTIONS_ROWS | OPTIONS_GOLDEN | OPTIONS_RUN | OPTIONS_JOBS | OPTIONS_OUT
};

/* What `validate` and `gate` run when given no input. */
#define DEFAULT_INPUT "routed:nets=2000,seed=1"

struct command_option {
    const char *name;
    const char *argument; /* as --help shows it; NULL for a flag */
    const char *help;
    char letter; /* a short form, or 0 */
};

struct arguments {
    struct strings words; /* what is not an option */
    struct pairs options;
    struct arena *arena; /* lasts until the command returns */
};

struct command {
    const char *name;
    const char *words;   /* as --help shows them: "INPUT..." */
    const char *summary; /* one line */
    const char *help;    /* what follows the options: remarks, then examples */
    unsigned groups;
    const struct command_option *options; /* its own, ending with a NULL name; or NULL */
    enum exit_status (*run)(const struct arguments *arguments);
};

/* Each is defined in the file of its name. */
extern const struct command validate_command, estimate_command, sweep_command, noise_command,
    reproduce_command, gate_command, explain_command, generate_command, merge_command,
    metrics_command;

/* The shared options, checked, on top of `run_defaults()`; the words become the inputs. */
bool read_run_options(const struct arguments *arguments, struct run_options *options,
                      struct error *error);

enum format { FORMAT_TABLE, FORMAT_CSV, FORMAT_JSON, FORMAT_MARKDOWN, FORMAT_LATEX };
bool read_format(const struct arguments *arguments, enum format *format, struct error *error);

/* The study that `noise`'s own options ask for. `gate --noise` takes the same options. */
extern const struct command_option noise_options[];
bool read_noise_study(const struct arguments *arguments, const struct study **study,
                      struct error *error);

/* Runs the pipeline as `validate` does: progress, warnings, the summary in --format, the status. */
enum exit_status run_and_summarise(const struct arguments *arguments,
                                   const struct run_options *options);

/* The same, for rows that come from `produce` in place of `run_execute`. */
typedef bool result_producer(const void *context, const struct run_observer *observers,
                             size_t count, struct run_result *result, struct error *error);
enum exit_status produce_and_summarise(const struct arguments *arguments, result_producer *produce,
                                       const void *context);

/* Prints the error, and returns the status that goes with it. */
enum exit_status report_error(const struct error *error);
void print_note(const char *format, ...) __attribute__((format(printf, 1, 2)));
void print_warning(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Writes to standard output. */
bool print_text(const struct text *text, struct error *error);
struct terminal standard_output_terminal(void);

/* Whether Ctrl-C or a termination signal has come since `catch_interrupts`, for a command that has
 * something to tidy. */
void catch_interrupts(void);
bool was_interrupted(void);

#endif
