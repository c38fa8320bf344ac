#include "harness/cli/watch.h"

#include "harness/report/figures.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { MOST_SKIPS_BESIDE_FOLDER = 5, BAR_WIDTH = 30 };
static const double REDRAW_SECONDS = 0.2;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The rate counts from the first drawing, since a resumed run passes its stored part at once. */
static bool draw_progress(void *context, double share)
{
    struct watch *watch = context;
    double time = now();
    if (time - watch->drawn < REDRAW_SECONDS)
        return true;
    if (watch->first_share == 0) {
        watch->first_share = share;
        watch->started = time;
    }
    watch->drawn = time;
    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < share * BAR_WIDTH ? '#' : '.';
    fprintf(stderr, "\r[%s] %3.0f%%", bar, 100 * share);
    if (share > watch->first_share) {
        long left =
            (long)((time - watch->started) * (1 - share) / (share - watch->first_share) + 0.5);
        if (left >= 3600)
            fprintf(stderr, "  %ld h %02ld min left", left / 3600, left / 60 % 60);
        else
            fprintf(stderr, "  %ld:%02ld left", left / 60, left % 60);
    }
    fputs("\033[K", stderr);
    return true;
}

void watch_end(struct watch *watch)
{
    if (watch->first_share > 0)
        fputs("\r\033[K", stderr);
    if (watch->has_folder && watch->skips > MOST_SKIPS_BESIDE_FOLDER)
        print_warning("%zu more nets are listed in skipped.csv",
                      watch->skips - MOST_SKIPS_BESIDE_FOLDER);
    watch->first_share = 0;
    watch->skips = 0;
}

/* The run folder is fit to resume at any moment, so there is nothing to tidy. */
static void say_how_to_resume(int number)
{
    static const char advice[] = "\nwirebench: interrupted; add --resume to continue\n";
    ssize_t written = write(STDERR_FILENO, advice, sizeof advice - 1);
    (void)written;
    raise(number);
}

static bool begin(void *context, const struct run_result *result, struct error *error)
{
    (void)error;
    struct watch *watch = context;
    struct sigaction old;
    watch->drawn = now();
    if (watch->has_folder && result->record.layout.has_golden &&
        sigaction(SIGINT, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        sigaction(SIGINT,
                  &(struct sigaction){.sa_handler = say_how_to_resume, .sa_flags = SA_RESETHAND},
                  NULL);
    return true;
}

static bool list_skip(void *context, const struct skip *skip, struct error *error)
{
    (void)error;
    struct watch *watch = context;
    if (++watch->skips > MOST_SKIPS_BESIDE_FOLDER && watch->has_folder)
        return true;
    if (skip->line > 0)
        print_warning("%s:%ld: net %s skipped: %s", skip->input, skip->line, skip->net,
                      skip->reason);
    else
        print_warning("%s: net %s skipped: %s", skip->input, skip->net, skip->reason);
    return true;
}

static void warn(void *context, const char *warning)
{
    (void)context;
    print_warning("%s", warning);
}

struct run_observer watch_observer(struct watch *watch)
{
    bool shows_progress = !watch->hides_progress && isatty(STDERR_FILENO);
    return (struct run_observer){.context = watch,
                                 .begin = begin,
                                 .skip = list_skip,
                                 .warn = warn,
                                 .progress = shows_progress ? draw_progress : NULL};
}

static bool has_a_golden(const struct scoreboard *board)
{
    for (size_t setting = 0; setting < layout_settings(board->layout); setting++) {
        for (size_t series = 0; series < board->series_count; series++) {
            struct statistics all = scoreboard_get(board, setting, series, CLASS_ALL);
            if (all.sinks + all.not_applicable > 0)
                return true;
        }
    }
    return false;
}

static bool check_counts(const struct run_result *result, bool is_strict, struct error *error)
{
    const struct run_record *record = &result->record;
    const struct run_counts *counts = &record->counts;
    const char *glob = pairs_get(&record->options, "net");
    const char *input = record->inputs == 1 ? record->input[0].name : "the inputs";
    if (counts->failed > 0)
        return fail_system(error, "the run is incomplete: the simulation of %zu net%s failed",
                           counts->failed, plural(counts->failed));
    if (is_strict && counts->skipped > 0)
        return refuse(error, "--strict: %zu of %zu nets skipped", counts->skipped,
                      counts->skipped + counts->nets);
    if (record->shards > 1)
        return true; /* a shard may well be empty; merge judges the whole */
    if (counts->nets == 0 && counts->passed_over > 0)
        return refuse(error, "%s: no net is as slow as --min-delay", input);
    if (counts->nets == 0 && counts->skipped == 0 && glob)
        return refuse(error, "%s: no net matches --net '%s'", input, glob);
    if (counts->nets == 0)
        return refuse(error, "%s: no usable net", input);
    return result->scores.series_count == 0 || has_a_golden(&result->scores) ||
           refuse(
               error,
               "%s: nothing was scored, since no sink has a golden other than 0 at these settings",
               input);
}

enum exit_status run_verdict(const struct run_result *result, bool is_strict)
{
    struct error error;
    return check_counts(result, is_strict, &error) ? STATUS_DONE : report_error(&error);
}
