/* From the shared options' text to a run's options. */
#include "harness/cli/command.h"

#include "netgen/base/spelling.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_JOBS = 1024 };

struct reader {
    const struct arguments *arguments;
    struct error *error;
};

static const char *given(const struct reader *reader, const char *name)
{
    return pairs_get(&reader->arguments->options, name + strlen("--"));
}

static bool read_value(const struct reader *reader, const char *name, enum unit unit, double *value)
{
    const char *text = given(reader, name);
    return !text || value_parse(text, unit, name, value, reader->error);
}

static bool read_list(const struct reader *reader, const char *name, enum unit unit,
                      struct value_list *list)
{
    const char *text = given(reader, name);
    return !text ||
           value_parse_list(text, unit, name, reader->arguments->arena, list, reader->error);
}

static bool read_each(const struct reader *reader, const char *name, struct strings *values)
{
    const struct pairs *options = &reader->arguments->options;
    for (size_t i = 0; i < options->count; i++)
        if (strcmp(options->item[i].name, name) == 0 &&
            !strings_add(values, reader->arguments->arena, options->item[i].value))
            return fail_memory(reader->error);
    return true;
}

/* `choices` is such as "typ, min, max"; `*index` is the place among them of the one given. */
static bool read_choice(const struct reader *reader, const char *name, const char *choices,
                        size_t *index)
{
    struct spelling spelling = {.typed = given(reader, name)};
    struct strings words = {0};
    *index = 0;
    if (!spelling.typed)
        return true;
    if (!strings_split(&words, reader->arguments->arena, choices, ','))
        return fail_memory(reader->error);
    for (; *index < words.count; ++*index) {
        if (strcasecmp(words.item[*index], spelling.typed) == 0)
            return true;
        spelling_offer(&spelling, words.item[*index]);
    }
    return refuse(reader->error, "%s: '%s' is none of %s%s", name, spelling.typed, choices,
                  spelling.hint);
}

bool read_format(const struct arguments *arguments, enum format *format, struct error *error)
{
    size_t index;
    bool ok = read_choice(&(struct reader){arguments, error}, "--format",
                          "table, csv, json, markdown, latex", &index);
    *format = (enum format)index;
    return ok;
}

static bool read_levels(const struct reader *reader, wb_levels *levels)
{
    struct value_list list = {0};
    const char *text = given(reader, "--thresholds");
    if (!text)
        return true;
    if (!read_list(reader, "--thresholds", UNIT_NONE, &list))
        return false;
    const double *pct = list.value;
    if (list.count != 3 || !(0 < pct[0] && pct[0] < pct[1] && pct[1] < pct[2] && pct[2] < 100))
        return refuse(
            reader->error,
            "--thresholds %s: give three rising percentages between 0 and 100, such as 20,50,80",
            text);
    if (pct[2] < 1)
        return refuse(reader->error,
                      "--thresholds %s: these are percentages; did you mean %g,%g,%g?", text,
                      100 * pct[0], 100 * pct[1], 100 * pct[2]);
    *levels = (wb_levels){pct[0] / 100, pct[1] / 100, pct[2] / 100};
    return true;
}

static bool read_source(const struct reader *reader, struct source_options *source)
{
    size_t corner;
    source->net_glob = given(reader, "--net");
    source->driver = given(reader, "--driver");
    source->sinks = given(reader, "--sinks");
    if (!read_choice(reader, "--corner", "typ, min, max", &corner))
        return false;
    source->corner = (enum corner)corner;
    return read_value(reader, "--pin-load", UNIT_FARAD, &source->pin_load) &&
           read_value(reader, "--coupling-factor", UNIT_NONE, &source->coupling_factor);
}

static bool read_time_limit(const struct reader *reader, double *seconds)
{
    const char *text = given(reader, "--time-limit");
    if (!text)
        return true;
    char *unit;
    *seconds = strtod(text, &unit);
    if (strcmp(unit, "ms") == 0)
        *seconds /= 1000;
    else if (*unit && strcmp(unit, "s") != 0)
        *seconds = 0;
    return (*seconds > 0 && *seconds < 1e6) ||
           refuse(reader->error, "--time-limit %s: give a number of seconds, such as 300", text);
}

static bool read_golden(const struct reader *reader, struct run_options *options)
{
    struct spelling spelling = {.typed = given(reader, "--golden")};
    options->golden = spelling.typed ? spelling.typed : options->golden;
    options->cross_check = given(reader, "--cross-check") != NULL;
    if (golden_is_file(options) && access(options->golden, F_OK) != 0) {
        spelling_offer(&spelling, "ngspice");
        spelling_offer(&spelling, "exact");
        return refuse(reader->error, "--golden %s: not ngspice, exact or a file%s", options->golden,
                      spelling.hint);
    }
    if (golden_is_file(options) && options->cross_check)
        return refuse(
            reader->error,
            "--cross-check compares ngspice with the exact solver, so it takes no golden file");
    return read_time_limit(reader, &options->time_limit);
}

static bool read_shard(const struct reader *reader, struct run_options *options)
{
    const char *text = given(reader, "--shard");
    if (!text)
        return true;
    char *slash, *end = NULL;
    options->shard = strtoul(text, &slash, 10);
    options->shards = slash > text && *slash == '/' ? strtoul(slash + 1, &end, 10) : 0;
    if (!end || *end || options->shards < 1 || options->shards > MOST_SHARDS)
        return refuse(reader->error, "--shard %s: write I/N, such as 0/8, with N from 1 to %d",
                      text, MOST_SHARDS);
    return options->shard < options->shards ||
           refuse(reader->error, "--shard %s: shards count from 0, so the last is %zu/%zu", text,
                  options->shards - 1, options->shards);
}

static bool read_running(const struct reader *reader, struct run_options *options)
{
    double jobs = 0;
    if (!read_value(reader, "--jobs", UNIT_COUNT, &jobs))
        return false;
    if (given(reader, "--jobs") && (jobs < 1 || jobs > MOST_JOBS))
        return refuse(reader->error, "--jobs takes a number from 1 to %d", MOST_JOBS);
    options->jobs = (size_t)jobs;
    options->out = given(reader, "--out");
    options->resume = given(reader, "--resume") != NULL;
    if (options->resume && !options->out)
        return refuse(reader->error, "--resume needs the --out directory of the run to continue");
    return read_shard(reader, options);
}

bool read_run_options(const struct arguments *arguments, struct run_options *options,
                      struct error *error)
{
    const struct reader reader = {arguments, error};
    *options = run_defaults();
    options->inputs = arguments->words;
    options->metrics = given(&reader, "--metrics");
    options->moments = given(&reader, "--moments") != NULL;
    if (options->metrics && !options->metrics[strspn(options->metrics, ", ")])
        return refuse(error, "--metrics needs a name; `wirebench metrics` lists them");
    return read_list(&reader, "--rd", UNIT_OHM, &options->rd) &&
           read_list(&reader, "--ramp", UNIT_SECOND, &options->ramp) &&
           read_levels(&reader, &options->levels) && read_source(&reader, &options->source) &&
           read_value(&reader, "--min-delay", UNIT_SECOND, &options->min_delay) &&
           read_each(&reader, "vary", &options->varied) &&
           read_each(&reader, "formula", &options->formulas) &&
           read_each(&reader, "plugin", &options->plugins) &&
           read_each(&reader, "import", &options->imports) && read_golden(&reader, options) &&
           read_running(&reader, options);
}
