/* `wirebench explain`: the working behind one sink's numbers. */
#include "harness/explain/explain.h"
#include "harness/base/escape.h"
#include "harness/cli/command.h"

#include <string.h>

static bool check_request(const struct run_options *options, struct error *error)
{
    if (options->inputs.count != 1)
        return refuse(error, "explain takes one input, as in 'explain design.spef --net clk'");
    if (options->rd.count > 1 || options->ramp.count > 1)
        return refuse(error, "explain takes one value of %s; validate and sweep take lists",
                      options->rd.count > 1 ? "--rd" : "--ramp");
    const char *golden = options->golden ? options->golden : "none";
    if (!golden_is_solver(golden))
        return refuse(
            error, "--golden: explain draws the waveform, so it takes ngspice or exact, not '%s'",
            golden);
    return true;
}

static void point_to_files(struct text *out, const struct terminal *terminal, const char *folder)
{
    text_add_char(out, '\n');
    if (!folder) {
        screen_paragraph(out, terminal, STYLE_PLAIN,
                         "Add --out DIR for the waveforms as a plot and as CSV, a page, and a deck "
                         "that plain ngspice runs.");
        return;
    }
    screen_paragraph(out, terminal, STYLE_PLAIN,
                     "Wrote explain.html, waveform.csv, plots/waveform.svg and " EXPLAIN_DECK
                     " in %s. To confirm the golden:",
                     folder);
    struct text path = {0}, quoted = {0};
    text_printf(&path, "%s/" EXPLAIN_DECK, folder);
    escape_shell(&quoted, text_string(&path));
    text_add(out, "  ngspice -b ");
    escape_terminal(out, text_string(&quoted));
    text_add_char(out, '\n');
    out->failed |= path.failed || quoted.failed;
    text_free(&path);
    text_free(&quoted);
}

static bool show(const struct working *working, const char *folder, struct error *error)
{
    if (folder && !explain_files(working, folder, error))
        return false;
    struct terminal terminal = standard_output_terminal();
    struct text out = {0};
    explain_terminal(&out, &terminal, working);
    point_to_files(&out, &terminal, folder);
    bool done = out.failed ? fail_memory(error) : print_text(&out, error);
    text_free(&out);
    return done &&
           (working->golden_volts || fail_system(error, "the simulation of net %s failed: %s",
                                                 working->net->name, working->outcome.reason));
}

static enum exit_status run(const struct arguments *arguments)
{
    struct run_options options;
    struct error error;
    if (!read_run_options(arguments, &options, &error) || !check_request(&options, &error))
        return report_error(&error);
    struct working working;
    bool done = working_open(&working, &options, pairs_get(&arguments->options, "sink"), &error) &&
                show(&working, options.out, &error);
    working_close(&working);
    return done ? STATUS_DONE : report_error(&error);
}

static const struct command_option own_options[] = {
    {"sink", "NAME", "The sink to explain (default: the net's slowest)", 0}, {0}};

const struct command explain_command = {
    .name = "explain",
    .words = "INPUT",
    .summary = "Show the working behind one sink's numbers",
    .help = "--net takes a name as the reports print it, or a glob that matches one net; an input "
            "of one net needs none. With --out, it also writes a page, the waveforms as SVG and "
            "CSV, and a deck for plain ngspice.\n\n"
            "Examples:\n"
            "  wirebench explain design.spef --net 'data[3]' --sink u12:A --rd 0\n"
            "  wirebench explain tline:r=18,l=3n,c=0.36p,load=50f --rd 25 --out why",
    .groups = OPTIONS_SOURCE | OPTIONS_GROUNDING | OPTIONS_DRIVE | OPTIONS_METRICS |
              OPTIONS_GOLDEN | OPTIONS_OUT,
    .options = own_options,
    .run = run,
};
