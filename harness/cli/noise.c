/* `wirebench noise`: crosstalk on coupled nets, model against golden. */
#include "harness/noise/noise.h"
#include "harness/cli/command.h"
#include "netgen/base/spelling.h"

#include <string.h>

enum { MOST_AGGRESSORS = 1000 };

const struct command_option noise_options[] = {
    {"aggressors", "N|all", "Keep the N most strongly coupled, and ground the rest. Default 8", 0},
    {"secondary", "N", "Also keep N nets that reach the victim only through those. Default 0", 0},
    {"aggressor-direction", "[NET=]rise|fall", "For the noise pulses. Default rise", 0},
    {"aggressor-start", "[NET=]T", "When an aggressor's source starts to move. Default 0", 0},
    {"aggressor-ramp", "[NET=]T", "Its 0-100% rise time. Default: --ramp", 0},
    {"aggressor-rd", "[NET=]R", "Its driver resistance. Default: --rd", 0},
    {"victim-start", "T", "When the victim's source starts to rise, for its delays. Default 0", 0},
    {0},
};

static const struct {
    const char *option;
    enum unit unit;
} TRAITS[TRAIT_COUNT] = {[TRAIT_SWING] = {"--aggressor-direction", UNIT_NONE},
                         [TRAIT_START] = {"--aggressor-start", UNIT_SECOND},
                         [TRAIT_RAMP] = {"--aggressor-ramp", UNIT_SECOND},
                         [TRAIT_RD] = {"--aggressor-rd", UNIT_OHM}};

static bool read_count(const char *text, const char *option, size_t least, size_t *count,
                       struct error *error)
{
    double value = MOST_AGGRESSORS;
    if (strcmp(text, "all") != 0 && !value_parse(text, UNIT_COUNT, option, &value, error))
        return false;
    if (value < (double)least || value > MOST_AGGRESSORS)
        return refuse(error, "%s: give a number from %zu to %d, not '%s'", option, least,
                      MOST_AGGRESSORS, text);
    *count = (size_t)value;
    return true;
}

static bool read_direction(const char *text, double *swing, struct error *error)
{
    *swing = strcmp(text, "rise") == 0 ? 1 : strcmp(text, "fall") == 0 ? -1 : 0;
    struct spelling spelling = {.typed = text};
    spelling_offer(&spelling, "rise");
    spelling_offer(&spelling, "fall");
    return *swing != 0 || refuse(error, "%s: give rise or fall, not '%s'%s",
                                 TRAITS[TRAIT_SWING].option, text, spelling.hint);
}

/* A net's name may hold '=', but a value does not. */
static bool read_rule(const char *text, struct arena *arena, struct aggressor_rule *rule,
                      struct error *error)
{
    const char *equals = strrchr(text, '='), *value = equals ? equals + 1 : text;
    if (equals && !(rule->glob = arena_strndup(arena, text, (size_t)(equals - text))))
        return fail_memory(error);
    if (rule->trait == TRAIT_SWING)
        return read_direction(value, &rule->value, error);
    return value_parse(value, TRAITS[rule->trait].unit, TRAITS[rule->trait].option, &rule->value,
                       error);
}

static bool read_option(struct pair option, struct arena *arena, struct noise_settings *settings,
                        struct error *error)
{
    for (enum aggressor_trait trait = 0; trait < TRAIT_COUNT; trait++) {
        if (strcmp(option.name, TRAITS[trait].option + strlen("--")) != 0)
            continue;
        struct aggressor_rule *rule = LIST_ADD(arena, settings->rule, settings->rules);
        if (!rule)
            return fail_memory(error);
        rule->trait = trait;
        return read_rule(option.value, arena, rule, error);
    }
    if (strcmp(option.name, "aggressors") == 0)
        return read_count(option.value, "--aggressors", 1, &settings->size.primary, error);
    if (strcmp(option.name, "secondary") == 0)
        return read_count(option.value, "--secondary", 0, &settings->size.secondary, error);
    return value_parse(option.value, UNIT_SECOND, "--victim-start", &settings->victim_start, error);
}

static bool is_own(const char *name)
{
    for (const struct command_option *option = noise_options; option->name; option++)
        if (strcmp(option->name, name) == 0)
            return true;
    return false;
}

bool read_noise_study(const struct arguments *arguments, const struct study **study,
                      struct error *error)
{
    struct noise_settings *settings = ARENA_NEW(arguments->arena, struct noise_settings, 1);
    struct study *made = ARENA_NEW(arguments->arena, struct study, 1);
    if (!settings || !made)
        return fail_memory(error);
    settings->size.primary = DEFAULT_AGGRESSORS;
    *made = noise_study(settings);
    for (size_t i = 0; i < arguments->options.count; i++) {
        struct pair option = arguments->options.item[i];
        if (!is_own(option.name))
            continue;
        if (!read_option(option, arguments->arena, settings, error))
            return false;
        if (!pairs_add(&made->options, arguments->arena, option.name, option.value))
            return fail_memory(error);
    }
    *study = made;
    return true;
}

static enum exit_status noise(const struct arguments *arguments)
{
    struct error error;
    struct run_options options;
    if (!read_run_options(arguments, &options, &error) ||
        !read_noise_study(arguments, &options.study, &error))
        return report_error(&error);
    if (options.inputs.count == 0) {
        error_set(&error, false,
                  "noise needs an input: a file, or a generator such as bus:wires=3");
        return report_error(&error);
    }
    options.command = "noise";
    return run_and_summarise(arguments, &options);
}

const struct command noise_command = {
    .name = "noise",
    .words = "INPUT...",
    .summary = "Score crosstalk models on coupled nets: noise pulses and victim delay",
    .help = "Each net is a victim in turn; --net chooses some. noise.csv has the pulse from each "
            "aggressor and from all together. sinks.csv has the victim's delay with quiet, aiding "
            "and opposing aggressors. An --aggressor-* option may be repeated: NET is a name or a "
            "glob, and the last match stands.\n"
            "\n"
            "Examples:\n"
            "  wirebench noise bus:wires=3,length=1mm --ramp 0,50p\n"
            "  wirebench noise chip.spef.gz --aggressors 16 --out run\n"
            "  wirebench noise bus --net wire1 --aggressor-direction wire2=fall \\\n"
            "      --aggressor-start wire2=30p --aggressor-rd 50\n",
    .groups = OPTIONS_SOURCE | OPTIONS_DRIVE | OPTIONS_GOLDEN | OPTIONS_RUN | OPTIONS_PARTS |
              OPTIONS_JOBS | OPTIONS_FORMAT | OPTIONS_OUT,
    .options = noise_options,
    .run = noise,
};
