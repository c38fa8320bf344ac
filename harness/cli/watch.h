/* What standard error shows of a run: a progress bar on a terminal, warnings, and skipped nets. */
#ifndef HARNESS_CLI_WATCH_H
#define HARNESS_CLI_WATCH_H

#include "harness/cli/command.h"

struct watch {
    bool has_folder;     /* set this, and zero the rest */
    bool hides_progress; /* or this too */
    size_t skips;
    double started, drawn, first_share;
};

struct run_observer watch_observer(struct watch *watch);

/* Wipes the progress bar, and counts the skipped nets that were not named. */
void watch_end(struct watch *watch);

/* The status of a run that came to its end, with the reason on standard error if it is not 0. */
enum exit_status run_verdict(const struct run_result *result, bool is_strict);

#endif
