#include "harness/cli/arguments.h"

#include "netgen/base/spelling.h"
#include "netgen/generate/generator.h"

#include <argp.h>
#include <stdlib.h>
#include <string.h>

#define INPUT_HEADING "Choosing nets:"
#define DRIVE_HEADING "Driving and measuring:"
#define METRIC_HEADING "Metrics and goldens:"
#define OUTPUT_HEADING "Running and output:"

static const struct shared_option {
    unsigned group;
    const char *heading;
    struct command_option option;
} shared_options[] = {
    {OPTIONS_DRIVE,
     DRIVE_HEADING,
     {"rd", "LIST",
      "Driver resistance (default 100; 0 for a deck with its own source). A list is 0,100,200; a "
      "range is 10:1k:20 or 10:1k:20:log",
      0}},
    {OPTIONS_DRIVE,
     DRIVE_HEADING,
     {"ramp", "LIST", "0-100% rise time of the source, such as 0,50p (default 0, a step)", 0}},
    {OPTIONS_DRIVE,
     DRIVE_HEADING,
     {"thresholds", "LOW,MID,HIGH", "Measurement levels in percent (default 10,50,90)", 0}},

    {OPTIONS_METRICS,
     METRIC_HEADING,
     {"metrics", "LIST", "Names from `wirebench metrics`, or all, or none", 0}},
    {OPTIONS_METRICS,
     METRIC_HEADING,
     {"formula", "'delay_NAME=EXPR'",
      "Your own delay_ or slew_ metric over m1..m4, rd, c_total and ramp, in SI units. May be "
      "repeated",
      0}},
    {OPTIONS_METRICS,
     METRIC_HEADING,
     {"plugin", "FILE.so", "Your own metrics as C code. May be repeated", 0}},
    {OPTIONS_ROWS,
     METRIC_HEADING,
     {"import", "FILE.csv",
      "Another tool's estimates, in columns such as net,sink,delay_NAME_ps. May be repeated", 0}},
    {OPTIONS_ROWS,
     METRIC_HEADING,
     {"moments", NULL, "Add columns with the moments and the net's pi model", 0}},
    {OPTIONS_GOLDEN,
     METRIC_HEADING,
     {"golden", "ngspice|exact|FILE.csv",
      "What to score against (default ngspice). A file is an earlier sinks.csv, or has its columns",
      0}},
    {OPTIONS_PARTS,
     METRIC_HEADING,
     {"cross-check", NULL,
      "Run both ngspice and the exact solver, and report their largest disagreement", 0}},
    {OPTIONS_GOLDEN,
     METRIC_HEADING,
     {"time-limit", "SECONDS", "For one simulation (default 120)", 0}},

    {OPTIONS_SOURCE, INPUT_HEADING, {"net", "GLOB", "Only nets whose names match", 0}},
    {OPTIONS_RUN,
     INPUT_HEADING,
     {"min-delay", "TIME",
      "Only nets whose largest Elmore delay, without the driver, is at least this", 0}},
    {OPTIONS_SOURCE,
     INPUT_HEADING,
     {"driver", "NODE", "The driver, for nets that name none or several", 0}},
    {OPTIONS_SOURCE,
     INPUT_HEADING,
     {"sinks", "LIST", "The nodes to measure; all takes every node", 0}},
    {OPTIONS_SOURCE,
     INPUT_HEADING,
     {"pin-load", "C", "A load for each sink that has none in the file, such as 2f", 0}},
    {OPTIONS_SOURCE,
     INPUT_HEADING,
     {"corner", "min|typ|max", "Which value of a SPEF triplet (default typ)", 0}},
    {OPTIONS_GROUNDING,
     INPUT_HEADING,
     {"coupling-factor", "K", "Weight of coupling capacitance when it is grounded (default 1)", 0}},

    {OPTIONS_FORMAT,
     OUTPUT_HEADING,
     {"format", "FORMAT", "Standard output: table (default), csv, json, markdown or latex", 0}},
    {OPTIONS_OUT,
     OUTPUT_HEADING,
     {"out", "DIR", "Write the results, with report.html, to this directory", 'o'}},
    {OPTIONS_JOBS,
     OUTPUT_HEADING,
     {"jobs", "N", "Workers (default: the CPUs allowed). Results do not depend on it", 'j'}},
    {OPTIONS_PARTS,
     OUTPUT_HEADING,
     {"shard", "I/N", "Do part I of N, counted from 0; `wirebench merge` joins the parts", 0}},
    {OPTIONS_PARTS,
     OUTPUT_HEADING,
     {"resume", NULL, "Continue the run in --out from where it stopped", 0}},
    {OPTIONS_RUN, OUTPUT_HEADING, {"strict", NULL, "Exit with status 2 if any net is skipped", 0}},
};

enum { SHARED_OPTIONS = sizeof shared_options / sizeof *shared_options, FIRST_LONG_KEY = 256 };

struct option_list {
    struct arena *arena;
    size_t count;
    struct argp_option *entry;
    int group;
    bool ok;
};

static void add_entry(struct option_list *list, struct argp_option entry)
{
    struct argp_option *last = list->ok ? LIST_ADD(list->arena, list->entry, list->count) : NULL;
    list->ok = last != NULL;
    if (last)
        *last = entry;
}

static void add_option(struct option_list *list, const struct command_option *option)
{
    int key = option->letter ? option->letter : FIRST_LONG_KEY + (int)list->count;
    add_entry(list, (struct argp_option){option->name, key, option->argument, 0, option->help,
                                         list->group});
}

static void add_heading(struct option_list *list, const char *heading)
{
    add_entry(list, (struct argp_option){.doc = heading, .group = ++list->group});
}

static void add_options(struct option_list *list, const char *heading,
                        const struct command_option *option)
{
    add_heading(list, heading);
    for (; option->name; option++)
        add_option(list, option);
}

static const struct argp_option *list_options(const struct command *command, struct arena *arena)
{
    static const struct command_option help = {"help", NULL, "Show this help", 'h'};
    struct option_list list = {.arena = arena, .ok = true};
    if (command->options)
        add_options(&list, "Options:", command->options);
    if (command->groups & OPTIONS_NOISE)
        add_options(&list, "With --noise:", noise_options);
    add_option(&list, &help);
    const char *heading = "";
    for (const struct shared_option *shared = shared_options;
         shared < shared_options + SHARED_OPTIONS; shared++) {
        if (!(command->groups & shared->group))
            continue;
        if (strcmp(heading, shared->heading) != 0)
            add_heading(&list, heading = shared->heading);
        add_option(&list, &shared->option);
    }
    add_entry(&list, (struct argp_option){0});
    return list.ok ? list.entry : NULL;
}

struct parser {
    const struct argp_option *options;
    struct arguments *arguments;
    const char *stumbled_on;
};

/* `--rd 0 --rd 100` means `--rd 0,100`. */
static const char *joined_value(const struct arguments *arguments, const char *name,
                                const char *value)
{
    const char *earlier = pairs_get(&arguments->options, name);
    bool is_list = !strcmp(name, "rd") || !strcmp(name, "ramp") || !strcmp(name, "metrics") ||
                   !strcmp(name, "sinks");
    return earlier && is_list ? arena_printf(arguments->arena, "%s,%s", earlier, value) : value;
}

static error_t take_argument(int key, char *value, struct argp_state *state)
{
    struct parser *parser = state->input;
    struct arguments *arguments = parser->arguments;
    if (key == ARGP_KEY_ARG)
        return strings_add(&arguments->words, arguments->arena, value) ? 0 : ENOMEM;
    if (key == ARGP_KEY_ERROR) {
        /* Within a bundle of letters, such as -rd, argp has not yet moved on. */
        const char *next = state->next < state->argc ? state->argv[state->next] : "";
        const char *last = state->argv[state->next - 1];
        parser->stumbled_on = next[0] == '-' && next[1] != '-' && last[0] != '-' ? next : last;
    }
    for (const struct argp_option *option = parser->options; option->doc; option++) {
        if (!option->name || option->key != key)
            continue;
        const char *whole = joined_value(arguments, option->name, value ? value : "");
        return pairs_add(&arguments->options, arguments->arena, option->name, whole) ? 0 : ENOMEM;
    }
    return ARGP_ERR_UNKNOWN;
}

/* Such a name is no misspelling, but another command's. */
static bool is_shared_option(const char *name)
{
    for (size_t i = 0; i < SHARED_OPTIONS; i++)
        if (strcmp(shared_options[i].option.name, name) == 0)
            return true;
    return false;
}

static bool refuse_option(const struct command *command, const struct parser *parser,
                          struct error *error)
{
    const char *given = parser->stumbled_on, *bare = given + strspn(given, "-");
    struct arena *arena = parser->arguments->arena;
    struct spelling spelling = {.typed =
                                    arena_printf(arena, "--%.*s", (int)strcspn(bare, "="), bare)};
    if (!spelling.typed)
        return fail_memory(error);
    for (const struct argp_option *option = parser->options; option->doc; option++) {
        const char *known = option->name ? arena_printf(arena, "--%s", option->name) : NULL;
        if (!known)
            continue;
        if ((given[1] == '-' && !strcmp(known, spelling.typed)) ||
            (given[1] == option->key && !given[2]))
            return option->arg ? refuse(error, "%s needs a value: %s %s", known, known, option->arg)
                               : refuse(error, "%s takes no value", known);
        spelling_offer(&spelling, known);
    }
    if (*spelling.hint && !is_shared_option(spelling.typed + strlen("--")))
        return refuse(error, "%s has no option %s%s", command->name, given, spelling.hint);
    return refuse(error, "%s has no option %s; see `wirebench %s --help`", command->name, given,
                  command->name);
}

bool parse_arguments(const struct command *command, int argc, char **argv,
                     struct arguments *arguments, struct error *error)
{
    struct parser parser = {list_options(command, arguments->arena), arguments, ""};
    if (!parser.options)
        return fail_memory(error);
    const struct argp argp = {.options = parser.options, .parser = take_argument};
    error_t fault = argp_parse(&argp, argc, argv, ARGP_SILENT | ARGP_IN_ORDER, NULL, &parser);
    if (fault == ENOMEM)
        return fail_memory(error);
    return fault == 0 || refuse_option(command, &parser, error);
}

bool print_help(const struct command *command, struct arena *arena, struct error *error)
{
    const struct argp argp = {
        .options = list_options(command, arena),
        .args_doc = *command->words ? command->words : NULL,
        .doc = command->summary,
    };
    char *name = arena_printf(arena, "wirebench %s", command->name);
    if (!argp.options || !name)
        return fail_memory(error);
    setenv("ARGP_HELP_FMT", "no-dup-args-note", 0); /* a paragraph that says nothing here */
    argp_help(&argp, stdout, ARGP_HELP_SHORT_USAGE | ARGP_HELP_PRE_DOC | ARGP_HELP_LONG, name);

    /* Remarks are wrapped; indented lines are examples, and stay whole. */
    struct terminal terminal = {.width = 80};
    struct text out = {0};
    text_add_char(&out, '\n');
    for (const char *line = command->help; *line;) {
        int length = (int)strcspn(line, "\n");
        if (length == 0 || *line == ' ')
            text_printf(&out, "%.*s\n", length, line);
        else
            screen_paragraph(&out, &terminal, STYLE_PLAIN, "%.*s", length, line);
        line += length + (line[length] == '\n');
    }
    if (command == &generate_command) {
        text_add(&out, "\nGenerators, with their defaults:\n");
        generator_describe(&out);
    }
    bool ok = print_text(&out, error);
    text_free(&out);
    return ok;
}
