#include "harness/cli/command.h"

static bool read_sweep(const struct arguments *arguments, struct run_options *options,
                       struct error *error)
{
    if (!read_run_options(arguments, options, error))
        return false;
    options->command = "sweep";
    return options->varied.count > 0 ||
           refuse(error, "sweep needs something to vary, as in --vary rd=10:1k:20:log");
}

static enum exit_status sweep(const struct arguments *arguments)
{
    struct run_options options;
    struct error error;
    return read_sweep(arguments, &options, &error) ? run_and_summarise(arguments, &options)
                                                   : report_error(&error);
}

static const struct command_option own_options[] = {
    {"vary", "KEY=VALUES",
     "A list or range for rd, ramp, pin-load, coupling-factor or any key of the generator. Repeat "
     "it for a grid",
     0},
    {0},
};

const struct command sweep_command = {
    .name = "sweep",
    .words = "INPUT --vary KEY=VALUES...",
    .summary = "Show value and error against driver, ramp, length or any other key",
    .help = "One key gives a table of values and errors, and two give a heat map. --format csv and "
            "json print a row for each "
            "sink at each point. `wirebench generate --help` lists the generators' keys.\n"
            "\n"
            "Examples:\n"
            "  wirebench sweep line:r=150,c=1p --vary rd=10:1k:7:log\n"
            "  wirebench sweep tline:length=5mm,tech=kavicharan,load=50f --vary rd=10:300:12\n"
            "  wirebench sweep line:tech=sky130 --vary length=0.1mm:5mm:8:log --vary rd=0,100,1k\n"
            "  wirebench sweep chip.spef.gz --vary ramp=0:200p:5 --out ramps\n",
    .groups = OPTIONS_SCORING | OPTIONS_PARTS | OPTIONS_FORMAT,
    .options = own_options,
    .run = sweep,
};
