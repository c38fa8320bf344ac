#include "harness/cli/command.h"

#define DEFAULT_METRICS "elmore,d2m,scaled_s2m"

static enum exit_status estimate(const struct arguments *arguments)
{
    struct run_options options;
    struct error error;
    if (!read_run_options(arguments, &options, &error))
        return report_error(&error);
    options.command = "estimate";
    options.golden = NULL;
    if (!options.metrics)
        options.metrics = DEFAULT_METRICS;
    return run_and_summarise(arguments, &options);
}

const struct command estimate_command = {
    .name = "estimate",
    .words = "INPUT...",
    .summary = "Print the metrics at every sink, with no simulation",
    .help = "The metrics are " DEFAULT_METRICS
            ", unless --metrics chooses. Rows are printed as the file is read, "
            "so a script should check the exit status before it trusts them.\n"
            "\n"
            "Examples:\n"
            "  wirebench estimate chip.spef.gz --format csv > delays.csv\n"
            "  wirebench estimate chip.spef.gz --net 'clk*' --metrics krylov --ramp 50p\n"
            "  wirebench estimate line:r=150,c=1p,segments=10 --rd 50 --moments\n",
    .groups = (OPTIONS_SCORING & ~OPTIONS_GOLDEN) | OPTIONS_FORMAT,
    .run = estimate,
};
