/* What is known of the net and the sink, and what each metric makes of it.
 *
 * Two poles that match m1 and m2 are the roots of 1 - m1 s + (m1^2 - m2) s^2. They are complex
 * where 4 m2 - 3 m1^2 < 0, and their damping ratio is -m1 / (2 sqrt(m1^2 - m2)). */
#include "harness/explain/parts.h"
#include "harness/report/figures.h"
#include "harness/report/wording.h"

#include <math.h>

enum { DIGITS = 4, VALUE_DIGITS = 6, MOST_MOMENT = 4 };

static struct figure in_units(double value, double unit)
{
    return figure_digits(value / unit, DIGITS);
}

static double sum_of(const double *value, size_t count)
{
    double sum = 0;
    for (size_t i = 0; value && i < count; i++)
        sum += value[i];
    return sum;
}

static void add_topology(struct table *table, const struct working *working)
{
    const struct net *net = working->net;
    table_text(table, "topology");
    if (net->kind == NET_DISTRIBUTED) {
        table_text(table, "a distributed line, with a load of %s fF",
                   in_units(net->c[1], FEMTOFARAD).text);
        return;
    }
    table_text(
        table, "%s %s of %s node%s and %s sink%s%s%s, driven at %s",
        net->kind == NET_RC ? "an RC" : "an RLC", net->loops ? "mesh" : "tree",
        figure_count(net->nodes).text, plural(net->nodes), figure_count(net->sinks).text,
        plural(net->sinks),
        net->loops ? phrase(", with %zu loop%s", net->loops, plural(net->loops)).text : "",
        net->bridges
            ? phrase(", with %zu floating capacitor%s", net->bridges, plural(net->bridges)).text
            : "",
        net->driver);
}

static void add_totals(struct table *table, const struct working *working)
{
    const struct net *net = working->net;
    double r = sum_of(net->r, net->nodes) + sum_of(net->loop_r, net->loops);
    double l = sum_of(net->l, net->nodes) + sum_of(net->loop_l, net->loops);
    double c = sum_of(net->c, net->nodes) + net->line_c, coupling = 0;
    for (size_t i = 0; i < net->couplings; i++)
        coupling += net->coupling[i].c * working->found.options.coupling_factor;
    table_text(table, "totals");
    table_text(table, "R = %s Ω, %sC = %s fF%s", in_units(r, 1).text,
               l > 0 ? phrase("L = %s nH, ", in_units(l, NANOHENRY).text).text : "",
               in_units(c, FEMTOFARAD).text,
               coupling > 0 ? phrase(", of which %s fF is grounded coupling",
                                     in_units(coupling, FEMTOFARAD).text)
                                  .text
                            : "");
    if (net->kind == NET_DISTRIBUTED && l > 0 && net->line_c > 0) {
        table_text(table, "line");
        table_text(table, "Z0 = %s Ω, time of flight = %s ps",
                   in_units(sqrt(l / net->line_c), 1).text,
                   in_units(sqrt(l * net->line_c), PICOSECOND).text);
    }
}

static void add_moments(struct table *table, const struct working *working)
{
    const double *m = working_sink(working)->m;
    struct phrase moments =
        phrase("m1 = %s ps", figure_digits(m[1] / PICOSECOND, VALUE_DIGITS).text);
    for (int k = 2; k <= MOST_MOMENT; k++)
        moments = phrase("%s, m%d = %s ps^%d", moments.text, k,
                         figure_digits(m[k] / pow(PICOSECOND, k), VALUE_DIGITS).text, k);
    table_text(table, "moments");
    table_text(table, "%s", moments.text);

    wb_pi pi;
    wb_status status = wb_pi_model(working->analysis, &pi);
    table_text(table, "pi model");
    if (status == WB_OK)
        table_text(table, "%s fF at the driver, then %s Ω, then %s fF",
                   in_units(pi.c_near, FEMTOFARAD).text, in_units(pi.r, 1).text,
                   in_units(pi.c_far, FEMTOFARAD).text);
    else
        table_text(table, "none: %s", wb_status_message(status));
}

static void add_damping(struct table *table, const struct working *working)
{
    const double *m = working_sink(working)->m;
    double test = 4 * m[2] - 3 * m[1] * m[1], square = m[1] * m[1] - m[2];
    table_text(table, "damping");
    table_text(
        table, "%s: 4 m2 - 3 m1^2 = %s ps^2%s",
        working->net->kind == NET_RC               ? "no inductance, so it cannot ring"
        : wb_is_underdamped(working_sink(working)) ? "underdamped"
                                                   : "overdamped",
        in_units(test, PICOSECOND * PICOSECOND).text,
        working->net->kind != NET_RC && square > 0
            ? phrase(", damping ratio %s", figure_digits(-m[1] / (2 * sqrt(square)), 3).text).text
            : "");
}

void facts_table(struct table *table, const struct working *working)
{
    const wb_levels *levels = &working->stimulus.levels;
    table_field(table, NULL, "", FIELD_TEXT);
    table_field(table, NULL, "", FIELD_TEXT);
    table_text(table, "input");
    table_text(table, "%s%s", working->input,
               working->net->line ? phrase(":%ld", working->net->line).text : "");
    table_text(table, "drive");
    table_text(table, "%s, %s; delay at %g%%, slew from %g%% to %g%%",
               driver_words(working->rd).text, ramp_words(working->stimulus.ramp / PICOSECOND).text,
               100 * levels->mid, 100 * levels->low, 100 * levels->high);
    add_topology(table, working);
    add_totals(table, working);
    if (working->net->warning) {
        table_text(table, "left out");
        table_text(table, "%s", working->net->warning);
    }
    if (working->outcome.caveat) {
        table_text(table, "golden");
        table_text(table, "%s", working->outcome.caveat);
    }
    if (working->outcome.done) {
        table_text(table, "class");
        double delay = working->golden[working->sink].value[WB_DELAY];
        double largest = working->golden[working_slowest_sink(working)].value[WB_DELAY];
        table_text(table, "%s%s", class_name(class_of(delay, largest)),
                   delay > 0 ? phrase(": its delay is %s%% of the net's largest",
                                      figure_digits(100 * delay / largest, 2).text)
                                   .text
                             : "");
    }
    add_moments(table, working);
    add_damping(table, working);
}

/* ---- The metrics ---- */

static bool has_any_value(const struct working *working, const struct model *model)
{
    for (wb_quantity q = WB_DELAY; q < working->quantities; q++)
        if (model->estimate.status[q] == WB_OK)
            return true;
    return false;
}

static double least_error(const struct working *working, wb_quantity quantity)
{
    double least = INFINITY;
    for (size_t m = 0; m < working->models; m++)
        least = fmin(least, fabs(working_error_pct(working, &working->model[m], quantity)));
    return least;
}

static void add_estimate(struct table *table, const struct working *working,
                         const struct model *model, wb_quantity quantity)
{
    if (!(model->metric->quantities & WB_GIVES(quantity))) {
        table_text(table, "%s", "");
        table_text(table, "%s", "");
        return;
    }
    bool applies = model->estimate.status[quantity] == WB_OK;
    double pct = working_error_pct(working, model, quantity);
    table_digits(table, applies ? model->estimate.value[quantity] / quantity_scale(quantity) : NAN,
                 VALUE_DIGITS);
    table_shown_as(table, pct, "%s", figure_signed(pct).text);
    if (fabs(pct) == least_error(working, quantity))
        table_emphasise(table, EMPHASIS_BEST);
}

void metrics_table(struct table *table, const struct working *working)
{
    table_title(table, "Each metric against %s", working->golden_name);
    table_field(table, NULL, "metric", FIELD_NAME);
    for (wb_quantity q = WB_DELAY; q < working->quantities; q++) {
        table_field(table, quantity_name(q), unit_symbol(quantity_unit(q)), FIELD_NUMBER);
        table_field(table, quantity_name(q), "err %", FIELD_NUMBER);
    }
    table_text(table, "golden");
    table_emphasise(table, EMPHASIS_BEST);
    for (wb_quantity q = WB_DELAY; q < working->quantities; q++) {
        table_digits(table, working->golden[working->sink].value[q] / quantity_scale(q),
                     VALUE_DIGITS);
        table_text(table, "%s", "");
    }
    for (const struct model *model = working->model; model < working->model + working->models;
         model++) {
        if (!has_any_value(working, model))
            continue;
        table_text(table, "%s", model->metric->name);
        for (wb_quantity q = WB_DELAY; q < working->quantities; q++)
            add_estimate(table, working, model, q);
    }
    if (working->golden[working->sink].value[WB_DELAY] == 0)
        table_note(table, "The golden delay is 0, so there is no relative error to give.");
}

/* Adds the metric's name if some of its quantities have that status; with them, unless all do. */
static void name_if_so(struct text *names, const struct working *working, const struct model *model,
                       wb_status status)
{
    struct phrase quantities = {""};
    bool is_whole = true;
    for (wb_quantity q = WB_DELAY; q < working->quantities; q++) {
        if (!(model->metric->quantities & WB_GIVES(q)))
            continue;
        if (model->estimate.status[q] == status)
            quantities = phrase("%s%s%s", quantities.text, *quantities.text ? " and " : "",
                                quantity_name(q));
        else
            is_whole = false;
    }
    if (*quantities.text)
        text_printf(names, "%s%s%s%s", names->length ? ", " : "", model->metric->name,
                    is_whole ? "" : "'s ", is_whole ? "" : quantities.text);
}

static void add_reason(struct table *table, struct text *names, const char *kind,
                       const char *reason)
{
    table->failed |= names->failed;
    if (names->length == 0)
        return;
    table_text(table, "%s", kind);
    table_text(table, "%s: %s", text_string(names), reason);
    text_clear(names);
}

void reasons_table(struct table *table, const struct working *working)
{
    struct text names = {0};
    table_field(table, NULL, "", FIELD_TEXT);
    table_field(table, NULL, "", FIELD_TEXT);
    for (wb_status status = WB_OK + 1; status < WB_STATUS_COUNT; status++) {
        for (size_t m = 0; m < working->models; m++)
            name_if_so(&names, working, &working->model[m], status);
        add_reason(table, &names, "no value", wb_status_message(status));
    }
    for (size_t m = 0; m < working->models; m++)
        if (working->model[m].estimate.cautions & WB_BEFORE_FLIGHT)
            text_printf(&names, "%s%s", names.length ? ", " : "", working->model[m].metric->name);
    add_reason(table, &names, "caution", "the model crosses before the time of flight");
    text_free(&names);
}
