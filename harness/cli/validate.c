#include "harness/cli/command.h"

static enum exit_status validate(const struct arguments *arguments)
{
    struct run_options options;
    struct error error;
    const char *population = DEFAULT_INPUT;
    if (!read_run_options(arguments, &options, &error))
        return report_error(&error);
    if (options.inputs.count == 0)
        options.inputs = (struct strings){1, &population};
    return run_and_summarise(arguments, &options);
}

const struct command validate_command = {
    .name = "validate",
    .words = "[INPUT...]",
    .summary = "Score the metrics against the golden, by near, mid and far sink",
    .help =
        "Every metric that suits the input is scored, unless --metrics chooses. Without an input "
        "it runs " DEFAULT_INPUT "; `wirebench generate --help` lists the generators. --out gets "
        "sinks.csv, summary.csv, skipped.csv, run.json and report.html.\n"
        "\n"
        "Examples:\n"
        "  wirebench validate chip.spef.gz --rd 0,100,200 --ramp 0,50p --out run\n"
        "  wirebench validate chip.spef.gz --formula 'delay_mine=ln(2)*m1^2/sqrt(m2)'\n"
        "  wirebench validate tree:nets=1000,nodes=100 --golden exact --metrics d2m\n"
        "  wirebench validate ladder.sp --driver in --sinks out\n",
    .groups = OPTIONS_SCORING | OPTIONS_PARTS | OPTIONS_FORMAT,
    .run = validate,
};
