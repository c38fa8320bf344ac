#include "harness/base/output.h"
#include "harness/cli/watch.h"
#include "harness/gate/verdict.h"
#include "harness/report/figures.h"
#include "harness/run/study.h"
#include "harness/user/formula.h"

#include <unistd.h>

struct gate {
    const char *path, *junit;
    bool updates;
    struct baseline recorded;
    struct tolerance tolerance;
    struct arguments arguments; /* the recorded ones, and over them those given */
    struct run_options options;
};

static bool is_replaced(const struct pair *recorded, const struct pairs *given)
{
    for (size_t i = 0; i < given->count; i++)
        if (strcmp(given->item[i].name, recorded->name) == 0 &&
            (strcmp(recorded->name, "formula") != 0 ||
             formulas_share_name(given->item[i].value, recorded->value)))
            return true;
    return false;
}

/* A recorded name that this build does not know has disappeared: a finding, not a usage error. */
static const char *known_metrics(const char *list, struct arena *arena)
{
    struct strings names = {0};
    const char *known = strings_split(&names, arena, list, ',') ? NO_METRICS : NULL;
    for (size_t i = 0; known && i < names.count; i++)
        if (wb_metric_find(names.item[i]) || strcmp(names.item[i], "all") == 0)
            known = strcmp(known, NO_METRICS) == 0
                        ? names.item[i]
                        : arena_printf(arena, "%s,%s", known, names.item[i]);
    return known;
}

static bool combine(const struct baseline *recorded, const struct arguments *given,
                    struct arguments *both)
{
    struct arena *arena = given->arena;
    bool ok = true;
    *both = (struct arguments){.words = given->words, .arena = arena};
    for (size_t i = 0; given->words.count == 0 && i < recorded->inputs; i++)
        ok &= strings_add(&both->words, arena, recorded->input[i].name);
    for (size_t i = 0; i < recorded->options.count; i++) {
        const struct pair *option = &recorded->options.item[i];
        if (!is_replaced(option, &given->options))
            ok &=
                pairs_add(&both->options, arena, option->name,
                          strcmp(option->name, "metrics") == 0 ? known_metrics(option->value, arena)
                                                               : option->value);
    }
    for (size_t i = 0; i < given->options.count; i++)
        ok &= pairs_add(&both->options, arena, given->options.item[i].name,
                        given->options.item[i].value);
    return ok && (both->words.count > 0 || strings_add(&both->words, arena, DEFAULT_INPUT));
}

static bool read_record(const struct arguments *given, struct gate *gate, struct error *error)
{
    gate->recorded.tolerance = DEFAULT_TOLERANCE;
    if (!gate->path)
        return refuse(error, "gate needs --baseline FILE; add --update to record it");
    bool exists = access(gate->path, F_OK) == 0;
    if (!exists && !gate->updates)
        return refuse(error, "%s: there is no such baseline; record it with --update", gate->path);
    if (gate->updates && (!exists || given->words.count > 0))
        return baseline_may_replace(gate->path, error);
    return baseline_read(gate->path, given->arena, &gate->recorded, error);
}

static bool check_junit(const struct gate *gate, struct error *error)
{
    const struct strings *inputs = &gate->arguments.words;
    bool is_taken = gate->junit &&
                    (strcmp(gate->junit, gate->path) == 0 || is_one_file(gate->junit, gate->path));
    for (size_t i = 0; i < inputs->count; i++)
        is_taken |= is_one_file(gate->junit, inputs->item[i]);
    return !is_taken ||
           refuse(error, "--junit %s would replace the baseline or an input", gate->junit);
}

static bool read_gate(const struct arguments *given, struct gate *gate, struct error *error)
{
    const char *relative = pairs_get(&given->options, "tolerance"),
               *points = pairs_get(&given->options, "slack");
    gate->path = pairs_get(&given->options, "baseline");
    gate->junit = pairs_get(&given->options, "junit");
    gate->updates = pairs_get(&given->options, "update") != NULL;
    if (!read_record(given, gate, error))
        return false;
    if (!combine(&gate->recorded, given, &gate->arguments))
        return fail_memory(error);
    gate->tolerance = gate->recorded.tolerance;
    if ((relative &&
         !value_parse(relative, UNIT_NONE, "--tolerance", &gate->tolerance.relative_pct, error)) ||
        (points && !value_parse(points, UNIT_NONE, "--slack", &gate->tolerance.points, error)) ||
        !check_junit(gate, error) || !read_run_options(&gate->arguments, &gate->options, error))
        return false;
    gate->options.command = "gate";
    return !pairs_get(&gate->arguments.options, "noise") ||
           read_noise_study(&gate->arguments, &gate->options.study, error);
}

static enum exit_status record(const struct gate *gate, struct baseline *fresh,
                               const struct run_result *result)
{
    struct error error;
    struct text out = {0};
    struct terminal terminal = standard_output_terminal();
    struct pairs options = {0};
    bool is_noise = gate->options.study != &timing_study,
         ok = !is_noise || pairs_add(&options, gate->arguments.arena, "noise", "");
    for (size_t i = 0; i < fresh->options.count; i++)
        ok &= pairs_add(&options, gate->arguments.arena, fresh->options.item[i].name,
                        fresh->options.item[i].value);
    fresh->options = options;
    const struct run_counts *counts = &result->record.counts;
    fresh->tolerance = gate->tolerance;
    screen_paragraph(&out, &terminal, STYLE_PLAIN,
                     "Recorded %zu checks on %zu sink%s of %zu net%s in %s.", fresh->standings,
                     counts->sinks, plural(counts->sinks), counts->nets, plural(counts->nets),
                     gate->path);
    ok = (ok || fail_memory(&error)) && baseline_write(gate->path, fresh, &error) &&
         print_text(&out, &error);
    text_free(&out);
    return ok ? STATUS_DONE : report_error(&error);
}

static enum exit_status judge(const struct gate *gate, const struct baseline *fresh,
                              const struct culprits *culprits)
{
    struct error error;
    struct comparison comparison;
    struct verdict verdict = {gate->path, &comparison, culprits};
    struct terminal terminal = standard_output_terminal();
    struct text out = {0};
    bool ok = compare_baselines(&gate->recorded, fresh, gate->tolerance, gate->arguments.arena,
                                &comparison) ||
              fail_memory(&error);
    if (ok) {
        verdict_terminal(&out, &terminal, &verdict);
        ok = print_text(&out, &error);
    }
    if (ok && gate->junit) {
        text_clear(&out);
        verdict_junit(&out, &verdict);
        ok = output_put(gate->junit, &out, &error);
    }
    text_free(&out);
    if (!ok)
        return report_error(&error);
    return verdict_passes(&verdict) ? STATUS_DONE : STATUS_CHECK_FAILED;
}

static enum exit_status conclude(const struct gate *gate, const struct run_result *result,
                                 const struct culprits *culprits)
{
    struct baseline fresh;
    struct error error;
    enum exit_status status =
        run_verdict(result, pairs_get(&gate->arguments.options, "strict") != NULL);
    if (status != STATUS_DONE)
        return status;
    bool ok =
        (baseline_of_run(result, gate->arguments.arena, &fresh) || fail_memory(&error)) &&
        (!gate->updates || fresh.standings > 0 || refuse(&error, "there is no metric to record"));
    if (!ok)
        return report_error(&error);
    return gate->updates ? record(gate, &fresh, result) : judge(gate, &fresh, culprits);
}

static enum exit_status run_gate(const struct arguments *arguments)
{
    struct gate gate = {0};
    struct error error;
    if (!read_gate(arguments, &gate, &error))
        return report_error(&error);
    struct watch watch = {.has_folder = gate.options.out != NULL};
    struct culprits culprits = {0};
    const struct run_observer observers[] = {watch_observer(&watch), culprits_observer(&culprits)};
    struct run_result result;
    bool ok = run_execute(&gate.options, observers, sizeof observers / sizeof *observers, &result,
                          &error);
    watch_end(&watch);
    enum exit_status status = ok ? conclude(&gate, &result, &culprits) : report_error(&error);
    culprits_free(&culprits);
    run_result_free(&result);
    return status;
}

static const struct command_option own_options[] = {
    {"baseline", "FILE", "The JSON file that holds the accepted figures", 0},
    {"update", NULL, "Record this run in the baseline", 0},
    {"tolerance", "PERCENT", "A figure may grow by this share of itself (default 1)", 0},
    {"slack", "POINTS",
     "Percentage points that a figure may grow beyond --tolerance (default 0.02)", 0},
    {"junit", "FILE", "Also write the checks as JUnit XML", 0},
    {"noise", NULL, "Guard the figures of `wirebench noise`, with its options", 0},
    {0},
};

const struct command gate_command = {
    .name = "gate",
    .words = "[INPUT...] --baseline FILE",
    .summary = "Fail if a metric has got worse than its baseline",
    .help = "The gate runs what the baseline records; an input, option or formula that is given "
            "again replaces the recorded one. "
            "It exits with status 1 if a metric's mean, 99th percentile or worst error has grown "
            "in any class, if it applies to fewer "
            "sinks or has disappeared, or if the nets are no longer the recorded ones.\n"
            "\n"
            "Examples:\n"
            "  wirebench gate chip.spef.gz --plugin mine.so --baseline mine.json --update\n"
            "  wirebench gate --baseline mine.json --junit gate.xml\n",
    .groups = OPTIONS_SCORING | OPTIONS_NOISE,
    .options = own_options,
    .run = run_gate,
};
