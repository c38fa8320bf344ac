#include "harness/cli/arguments.h"

#include "harness/base/output.h"
#include "netgen/base/spelling.h"

#include <signal.h>
#include <stdio.h>

static const struct command *const commands[] = {
    &validate_command, &estimate_command, &sweep_command,    &noise_command, &reproduce_command,
    &gate_command,     &explain_command,  &generate_command, &merge_command, &metrics_command,
};

enum { COMMANDS = sizeof commands / sizeof commands[0] };

static void print_overview(FILE *to)
{
    fputs("Usage: wirebench COMMAND [OPTION...] [INPUT...]\n"
          "How far can a closed-form interconnect delay, slew or noise formula be trusted?\n\n"
          "Commands:\n",
          to);
    for (size_t i = 0; i < COMMANDS; i++)
        fprintf(to, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\nAn INPUT is a SPEF, DSPF or SPICE file, plain or gzip (- is standard input), or a\n"
          "generator: line, tline, tree, routed, htree, bus or coupled.\n\n"
          "Examples:\n"
          "  wirebench validate chip.spef.gz --rd 0,100,200 --ramp 0,50p --out run\n"
          "  wirebench sweep tline:length=5mm,tech=kavicharan,load=50f --vary rd=10:300:12\n"
          "  wirebench reproduce agarwal\n\n"
          "Exit status:\n"
          "  0  done\n"
          "  1  a check failed (gate, reproduce)\n"
          "  2  bad usage or unusable input\n"
          "  3  the run is incomplete: a simulation or a write failed, or a shard is missing\n\n"
          "`wirebench COMMAND --help` gives a command's options; `wirebench --version` the "
          "version.\n",
          to);
}

static const struct command *find_command(const char *name, struct error *error)
{
    struct spelling spelling = {.typed = name};
    for (size_t i = 0; i < COMMANDS; i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        spelling_offer(&spelling, commands[i]->name);
    }
    error_set(error, false, "there is no command '%s'%s", name,
              *spelling.hint ? spelling.hint : "; `wirebench --help` lists them");
    return NULL;
}

static bool is_either(const char *word, const char *one, const char *other)
{
    return strcmp(word, one) == 0 || strcmp(word, other) == 0;
}

static enum exit_status dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_BAD_INPUT;
    }
    if (is_either(argv[1], "--version", "-V")) {
        puts("wirebench " WIREBENCH_VERSION);
        return STATUS_DONE;
    }
    bool wants_help = is_either(argv[1], "--help", "-h") || strcmp(argv[1], "help") == 0;
    if (wants_help && argc == 2) {
        print_overview(stdout);
        return STATUS_DONE;
    }
    struct error error;
    const struct command *command = find_command(argv[1 + wants_help], &error);
    if (!command)
        return report_error(&error);

    struct arena arena = {0};
    struct arguments arguments = {.arena = &arena};
    enum exit_status status = STATUS_DONE;
    if (!wants_help && !parse_arguments(command, argc - 1, argv + 1, &arguments, &error))
        status = report_error(&error);
    else if (wants_help || pairs_get(&arguments.options, "help"))
        status = print_help(command, &arena, &error) ? STATUS_DONE : report_error(&error);
    else
        status = command->run(&arguments);
    arena_free(&arena);
    return status;
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit is then a failed write, like a full disk */
    signal(SIGCHLD, SIG_DFL); /* workers must stay to be waited for */
    enum exit_status status = dispatch(argc, argv);
    if (fflush(stdout) != 0) {
        struct error error;
        (void)cannot_write("standard output", &error);
        status = report_error(&error);
    }
    return (int)status;
}
