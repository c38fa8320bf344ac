#include "harness/report/wording.h"

#include "harness/report/figures.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NAMED_INPUTS = 3, MOST_LISTED_VALUES = 6 };

const char class_definition[] =
    "Near sinks have up to 25% of their net's largest delay; far ones, 75% or more.";

const char noise_definition[] =
    "Noise is from one aggressor at a time, or with (all) from all together. The victim's delay is "
    "with aggressors that are quiet, aid it or oppose it.";

struct phrase phrase(const char *format, ...)
{
    struct phrase made;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

struct phrase capitalised(const char *words)
{
    struct phrase made = phrase("%s", words);
    made.text[0] = (char)toupper((unsigned char)made.text[0]);
    return made;
}

struct phrase quantity_words(const struct layout *layout, const char *quantity)
{
    static const struct pair of_noise[] = {{"peak", "noise peak"},
                                           {"width", "noise width"},
                                           {"peak_all", "noise peak (all)"},
                                           {"peak_time_all", "peak time (all)"},
                                           {"width_all", "noise width (all)"},
                                           {"delay", "quiet delay"},
                                           {"slew", "quiet slew"},
                                           {"delay_aiding", "aided delay"},
                                           {"delay_opposing", "opposed delay"}};
    for (size_t i = 0; i < sizeof of_noise / sizeof *of_noise; i++)
        if (layout->sheet[SHEET_NOISE].columns && strcmp(quantity, of_noise[i].name) == 0)
            return phrase("%s", of_noise[i].value);
    struct phrase words = phrase("%s", quantity);
    for (char *at = words.text; (at = strchr(at, '_'));)
        *at = ' ';
    return words;
}

struct phrase quantity_title(const struct layout *layout, const char *quantity)
{
    return capitalised(quantity_words(layout, quantity).text);
}

const char *unit_symbol(const char *unit)
{
    static const struct pair symbols[] = {{"v", "V"},   {"ohm", "Ω"}, {"um", "µm"}, {"ff", "fF"},
                                          {"pf", "pF"}, {"nh", "nH"}, {"ph", "pH"}};
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++)
        if (strcmp(unit, symbols[i].name) == 0)
            return symbols[i].value;
    return unit;
}

struct phrase driver_words(double ohm)
{
    return phrase("rd %s Ω", figure_short(ohm).text);
}

struct phrase ramp_words(double ps)
{
    return ps > 0 ? phrase("ramp %s ps", figure_short(ps).text) : phrase("step");
}

struct phrase setting_words(const struct layout *layout, size_t setting)
{
    struct setting at = setting_at(layout, setting);
    struct phrase keys = {""};
    for (size_t k = 0; k < layout->keys; k++)
        keys = phrase("%s%s %s, ", keys.text, layout->key[k].name,
                      point_value(layout, at.point, k)->typed);
    return phrase("%s%s, %s", keys.text, driver_words(layout->rd_ohm[at.rd]).text,
                  ramp_words(layout->ramp_ps[at.ramp]).text);
}

struct phrase choice_words(size_t shown, size_t metrics)
{
    return shown < metrics
               ? phrase("%zu of %zu metrics; choose others with --metrics.", shown, metrics)
               : (struct phrase){""};
}

static bool golden_is(const struct run_record *record, const char *name)
{
    const char *golden = pairs_get(&record->options, "golden");
    return strcmp(golden ? golden : "ngspice", name) == 0;
}

const char *golden_words(const struct run_record *record)
{
    return golden_is(record, "ngspice") ? "ngspice"
           : golden_is(record, "exact") ? "the exact solver"
                                        : pairs_get(&record->options, "golden");
}

void describe_inputs(struct text *out, const struct run_record *record)
{
    for (size_t i = 0; i < record->inputs && i < MOST_NAMED_INPUTS; i++) {
        const char *name = record->input[i].name, *slash = strrchr(name, '/');
        text_add(out, i ? ", " : "");
        text_add(out, strcmp(name, "-") == 0 ? "standard input" : slash ? slash + 1 : name);
    }
    if (record->inputs > MOST_NAMED_INPUTS)
        text_printf(out, " and %zu more", record->inputs - MOST_NAMED_INPUTS);
}

static void describe_values(struct text *out, const char *name, const double *value, size_t count,
                            const char *unit)
{
    text_printf(out, "; %s ", name);
    if (count > MOST_LISTED_VALUES) {
        text_printf(out, "%s to %s %s (%s values)", figure_short(value[0]).text,
                    figure_short(value[count - 1]).text, unit, figure_count(count).text);
        return;
    }
    for (size_t i = 0; i < count; i++)
        text_printf(out, "%s%s", i ? ", " : "", figure_short(value[i]).text);
    text_printf(out, " %s", unit);
}

void describe_scope(struct text *out, const struct run_record *record)
{
    const struct layout *layout = &record->layout;
    const struct run_counts *counts = &record->counts;
    size_t points = layout_points(layout);
    bool is_even = points > 1 && counts->nets % points == 0 && counts->sinks % points == 0;
    size_t nets = counts->nets / (is_even ? points : 1);
    size_t sinks = counts->sinks / (is_even ? points : 1);
    text_printf(out, "%s net%s, %s sink%s%s", figure_count(nets).text, plural(nets),
                figure_count(sinks).text, plural(sinks),
                points > 1 && !is_even ? " over all points" : "");
    for (size_t k = 0; k < layout->keys; k++) {
        const struct key *key = &layout->key[k];
        text_printf(out, "; %s %s", key->name, key->value[0].typed);
        for (size_t i = 1; key->values <= MOST_LISTED_VALUES && i < key->values; i++)
            text_printf(out, ", %s", key->value[i].typed);
        if (key->values > MOST_LISTED_VALUES)
            text_printf(out, " to %s (%s values)", key->value[key->values - 1].typed,
                        figure_count(key->values).text);
    }
    describe_values(out, "rd", layout->rd_ohm, layout->rds, "Ω");
    if (layout->ramps == 1 && layout->ramp_ps[0] == 0)
        text_add(out, "; step input");
    else
        describe_values(out, "ramp", layout->ramp_ps, layout->ramps, "ps");
    if (record->shards > 1)
        text_printf(out, "; shard %zu/%zu alone", record->shard, record->shards);
    text_add_char(out, '.');
}

void describe_golden(struct text *out, const struct run_record *record)
{
    if (!record->layout.has_golden) {
        text_add(out, "Estimates alone: nothing was simulated.");
        return;
    }
    const struct disagreement *worst = &record->disagreement;
    size_t passed_on = record->counts.by_ngspice;
    text_printf(out, "Golden: %s", golden_words(record));
    if (golden_is(record, "ngspice") && *record->ngspice_version)
        text_printf(out, " %s", record->ngspice_version);
    if (golden_is(record, "exact"))
        text_printf(out, "; %s net%s went to ngspice", figure_count(passed_on).text,
                    plural(passed_on));
    text_add_char(out, '.');
    if (golden_is(record, "exact") &&
        sheet_find(&record->layout.sheet[SHEET_SINKS], "delay", "krylov") >= 0)
        text_add(out,
                 " Both it and krylov solve with G + sC; ngspice scores krylov independently.");
    if (worst->where)
        text_printf(
            out,
            " Cross-check: over %s values, the largest disagreement between ngspice and the "
            "exact solver is %s%% (%s).",
            figure_count(worst->compared).text, figure_digits(worst->pct, 2).text, worst->where);
    else if (pairs_get(&record->options, "cross-check"))
        text_add(out, " Cross-check: no net could be solved both ways.");
}

void describe_omissions(struct text *out, const struct run_record *record)
{
    const struct {
        size_t count;
        const char *what;
    } omissions[] = {{record->counts.failed, "failed to simulate"},
                     {record->counts.skipped, "skipped"},
                     {record->counts.warned, "analysed with a part left out"},
                     {record->counts.passed_over, "below --min-delay"}};
    const char *joint = "";
    if (!record->finished || record->counts.failed)
        text_add(out, "This run is incomplete. ");
    for (size_t i = 0; i < sizeof omissions / sizeof *omissions; i++) {
        if (omissions[i].count == 0)
            continue;
        text_printf(out, "%s%s net%s %s", joint, figure_count(omissions[i].count).text,
                    plural(omissions[i].count), omissions[i].what);
        joint = "; ";
    }
    text_add(out, *joint ? "." : "");
}
