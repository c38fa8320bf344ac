#include "harness/run/options.h"

#include "harness/golden/exact/exact.h"
#include "harness/run/study.h"

#include <string.h>

static const double DEFAULT_TIME_LIMIT = 120;

struct run_options run_defaults(void)
{
    return (struct run_options){
        .command = "validate",
        .study = &timing_study,
        .source = {.corner = CORNER_TYP, .coupling_factor = 1},
        .levels = {0.1, 0.5, 0.9},
        .golden = "ngspice",
        .time_limit = DEFAULT_TIME_LIMIT,
        .shards = 1,
    };
}

const struct golden_engine *golden_engine_named(const char *golden)
{
    return golden && strcmp(golden, golden_exact.name) == 0 ? &golden_exact : NULL;
}

bool golden_is_solver(const char *golden)
{
    return golden && (strcmp(golden, "ngspice") == 0 || golden_engine_named(golden));
}

bool golden_is_file(const struct run_options *options)
{
    return options->golden && !golden_is_solver(options->golden);
}

struct description {
    struct arena *arena;
    struct pairs *pairs;
    bool ok;
};

static void add_word(struct description *to, const char *name, const char *word)
{
    if (word)
        to->ok &= pairs_add(to->pairs, to->arena, name, arena_strdup(to->arena, word));
}

static void add_words(struct description *to, const char *name, const struct strings *words)
{
    for (size_t i = 0; i < words->count; i++)
        add_word(to, name, words->item[i]);
}

static void add_list(struct description *to, const char *name, struct value_list list,
                     enum unit unit)
{
    struct text joined = {0};
    for (size_t i = 0; i < list.count; i++)
        text_printf(&joined, "%s%s", i ? "," : "", value_format(list.value[i], unit).text);
    to->ok &= !joined.failed;
    add_word(to, name, list.count ? text_string(&joined) : NULL);
    text_free(&joined);
}

static void add_value(struct description *to, const char *name, double value, double usual,
                      enum unit unit)
{
    add_list(to, name, (struct value_list){value != usual, &value}, unit);
}

static void add_levels(struct description *to, wb_levels levels, wb_levels usual)
{
    if (levels.low == usual.low && levels.mid == usual.mid && levels.high == usual.high)
        return;
    const char *percents = arena_printf(to->arena, "%.12g,%.12g,%.12g", 100 * levels.low,
                                        100 * levels.mid, 100 * levels.high);
    to->ok &= pairs_add(to->pairs, to->arena, "thresholds", percents);
}

bool run_options_describe(const struct run_options *options, struct arena *arena,
                          struct pairs *described)
{
    static const char *const corners[] = {[CORNER_MIN] = "min", [CORNER_MAX] = "max"};
    const struct run_options usual = run_defaults();
    const struct source_options *source = &options->source;
    struct description to = {arena, described, true};

    add_words(&to, "vary", &options->varied);
    add_list(&to, "rd", options->rd, UNIT_OHM);
    if (options->ramp.count != 1 || options->ramp.value[0] != 0)
        add_list(&to, "ramp", options->ramp, UNIT_SECOND);
    add_levels(&to, options->levels, usual.levels);

    add_word(&to, "metrics", options->metrics);
    add_words(&to, "formula", &options->formulas);
    add_words(&to, "plugin", &options->plugins);
    add_words(&to, "import", &options->imports);
    add_word(&to, "moments", options->moments ? "" : NULL);
    if (options->golden && strcmp(options->golden, usual.golden) != 0)
        add_word(&to, "golden", options->golden);
    add_word(&to, "cross-check", options->cross_check ? "" : NULL);

    add_word(&to, "net", source->net_glob);
    add_word(&to, "driver", source->driver);
    add_word(&to, "sinks", source->sinks);
    add_word(&to, "corner", corners[source->corner]);
    add_value(&to, "pin-load", source->pin_load, 0, UNIT_FARAD);
    add_value(&to, "coupling-factor", source->coupling_factor, 1, UNIT_NONE);
    add_value(&to, "min-delay", options->min_delay, 0, UNIT_SECOND);

    const struct pairs *own = &options->study->options;
    for (size_t i = 0; i < own->count; i++)
        add_word(&to, own->item[i].name, own->item[i].value);
    return to.ok;
}
