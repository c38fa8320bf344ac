#include "harness/base/escape.h"
#include "harness/cli/reprint.h"
#include "harness/user/metric_set.h"

enum { LABEL_WIDTH = 11 };

static void add_quantities(struct text *out, const wb_metric *metric)
{
    const char *gap = "";
    for (wb_quantity q = 0; q < WB_QUANTITIES; q++) {
        if (metric->quantities & WB_GIVES(q)) {
            text_printf(out, "%s%s", gap, quantity_name(q));
            gap = " ";
        }
    }
}

static void add_entry(struct text *out, const struct terminal *terminal, const wb_metric *metric)
{
    const char *const parts[][2] = {
        {"formula", metric->formula}, {"source", metric->source}, {"applies", metric->applies}};
    screen_styled(out, terminal, STYLE_STRONG, metric->name);
    text_add(out, "  (");
    add_quantities(out, metric);
    text_add(out, ")\n");
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (!parts[i][1])
            continue;
        text_printf(out, "  %-*s", LABEL_WIDTH - 2, parts[i][0]);
        screen_wrapped(out, terminal, STYLE_PLAIN, LABEL_WIDTH, LABEL_WIDTH, parts[i][1]);
        screen_end_line(out);
    }
}

static void add_record(struct text *out, const wb_metric *metric)
{
    const char *const parts[] = {metric->formula, metric->source, metric->applies};
    text_printf(out, "%s,", metric->name);
    add_quantities(out, metric);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        text_add_char(out, ',');
        escape_csv(out, parts[i] ? parts[i] : "");
    }
    text_add_char(out, '\n');
}

static const char noise_baselines[] =
    "Beside pamunuwa, `wirebench noise` scores pamunuwa_eq9 (the paper's eq. 9 as printed), devgan "
    "(a bound on the peak: the aggressors' sum of m1 / ramp), switch_factor (Elmore, with the "
    "coupling grounded 0, 1 or 2 times) and scaled_switch_factor (one pole with that time "
    "constant).";

static bool print_metrics(const struct metric_set *set, bool is_whole, enum format format,
                          struct error *error)
{
    struct terminal terminal = standard_output_terminal();
    struct reprint reprint = {.format = format};
    struct text out = {0};
    if (format != FORMAT_TABLE)
        text_add(&out, "name,quantities,formula,source,applies\n");
    for (size_t i = 0; i < set->count; i++) {
        if (format != FORMAT_TABLE) {
            add_record(&out, set->metric[i]);
            continue;
        }
        text_add(&out, i ? "\n" : "");
        add_entry(&out, &terminal, set->metric[i]);
    }
    if (is_whole && format == FORMAT_TABLE) {
        text_add_char(&out, '\n');
        screen_paragraph(&out, &terminal, STYLE_PLAIN, "%s", noise_baselines);
    }
    bool ok = format == FORMAT_TABLE
                  ? print_text(&out, error)
                  : reprint_lines(&reprint, &out, error) && reprint_end(&reprint, error);
    reprint_free(&reprint);
    text_free(&out);
    return ok;
}

static enum exit_status metrics(const struct arguments *arguments)
{
    struct run_options options = run_defaults();
    struct metric_set set = {0};
    struct text names = {0};
    struct error error;
    enum format format;
    for (size_t i = 0; i < arguments->words.count; i++)
        text_printf(&names, "%s,", arguments->words.item[i]);
    options.metrics = names.length ? text_string(&names) : NULL;
    bool ok = read_format(arguments, &format, &error) &&
              metric_set_open(&options, NET_RC | NET_RLC | NET_DISTRIBUTED, arguments->arena, &set,
                              &error) &&
              print_metrics(&set, !options.metrics, format, &error);
    metric_set_close(&set);
    text_free(&names);
    return ok ? STATUS_DONE : report_error(&error);
}

const struct command metrics_command = {
    .name = "metrics",
    .words = "[NAME...]",
    .summary = "List the metrics: quantities, formulas, sources and where each applies",
    .help = "In the formulas H(s) = 1 + m1 s + m2 s^2 + ..., mu = -m1, sigma^2 = 2 m2 - m1^2 and r "
            "= mu / sqrt(m2).\n"
            "\n"
            "Examples:\n"
            "  wirebench metrics d2m scaled_s2m\n"
            "  wirebench metrics --format csv\n",
    .groups = OPTIONS_FORMAT,
    .run = metrics,
};
