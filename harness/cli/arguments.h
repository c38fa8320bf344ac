/* A command's words and options, through argp. */
#ifndef HARNESS_CLI_ARGUMENTS_H
#define HARNESS_CLI_ARGUMENTS_H

#include "harness/cli/command.h"

/* argv[0] is the command's name. */
bool parse_arguments(const struct command *command, int argc, char **argv,
                     struct arguments *arguments, struct error *error);

bool print_help(const struct command *command, struct arena *arena, struct error *error);

#endif
