/* A pulse's peak is its height, its width lies between the first and the last time at a quarter of
 * that, and its times count from 0. A delay counts from the victim's source at the middle level. */
#include "harness/noise/rows.h"

#include <math.h>

static const double FEMTOFARAD = 1e-15;

/* A delay is the difference of two times. Below this share of them it is their rounding. */
static const double DELAY_ROUNDING = 1e-11;

/* A step can jump straight through a capacitor. A solver times that at a hair after 0: under this
 * share of the waveform's length. No relative error can be taken against it. */
static const double JUMP = 1e-8;

enum { LOW, MID, HIGH };

struct heading {
    const char *quantity, *metric, *unit;
};

static const struct heading NOISE_HEADINGS[NOISE_COLUMNS] = {
    {"peak", "golden", "v"},         {"peak", "pamunuwa", "v"}, {"peak_time", "golden", "ps"},
    {"peak_time", "pamunuwa", "ps"}, {"width", "golden", "ps"}, {"width", "pamunuwa", "ps"},
    {"peak", "pamunuwa_eq9", "v"},   {"peak", "devgan", "v"},   {"onset_golden", NULL, "ps"},
    {"onset_pamunuwa", NULL, "ps"},  {"coupling", NULL, "ff"},
};

static const struct heading VICTIM_HEADINGS[VICTIM_COLUMNS] = {
    {"delay", "golden", "ps"},
    {"slew", "golden", "ps"},
    {"delay", "pamunuwa", "ps"},
    {"slew", "pamunuwa", "ps"},
    {"delay", "switch_factor", "ps"},
    {"delay", "scaled_switch_factor", "ps"},
    {"delay_aiding", "golden", "ps"},
    {"delay_aiding", "pamunuwa", "ps"},
    {"delay_aiding", "switch_factor", "ps"},
    {"delay_aiding", "scaled_switch_factor", "ps"},
    {"delay_opposing", "golden", "ps"},
    {"delay_opposing", "pamunuwa", "ps"},
    {"delay_opposing", "switch_factor", "ps"},
    {"delay_opposing", "scaled_switch_factor", "ps"},
    {"aggressors", NULL, "kept"},
    {"aggressors", NULL, "grounded"},
    {"coupling", NULL, "ff"},
    {"coupling_weaker", NULL, "ff"},
    {"coupling_unknown", NULL, "ff"},
    {"coupling_left_out", NULL, "pct"},
    {"low_time", "golden", "ps"},
    {"low_time", "pamunuwa", "ps"},
    {"high_time", "golden", "ps"},
    {"high_time", "pamunuwa", "ps"},
};

static bool add_columns(struct sheet *sheet, const struct heading *heading, size_t count,
                        struct arena *arena)
{
    sheet->has_notes = true;
    for (size_t i = 0; i < count; i++)
        if (!sheet_add(sheet, arena, heading[i].quantity, heading[i].metric, heading[i].unit))
            return false;
    return true;
}

bool add_noise_columns(const struct noise_settings *settings, struct layout *layout,
                       struct arena *arena)
{
    return add_columns(&layout->sheet[SHEET_NOISE], NOISE_HEADINGS, NOISE_COLUMNS, arena) &&
           add_columns(&layout->sheet[SHEET_SINKS], VICTIM_HEADINGS,
                       settings->with_crossings ? VICTIM_COLUMNS : VICTIM_LOW_GOLDEN, arena);
}

/* One sink at one setting, and the row that is being filled. */
struct cursor {
    const struct victim *victim;
    const struct findings *findings;
    size_t ramp, sink;
    struct row *row;
};

static bool start_row(struct cursor *at, enum sheet_id sheet, enum sink_class sink_class)
{
    const struct victim *victim = at->victim;
    const char *sink = victim->cluster.member[0].net->net.sink[at->sink].name;
    at->row = study_row(victim->task, victim->net, sheet, sink, at->findings->rd, at->ramp);
    if (at->row)
        at->row->sink_class = sink_class;
    return at->row != NULL;
}

static const char *reason_for(wb_status status)
{
    if (status == WB_ONLY_TREE)
        return "it applies to trees only, and the victim or an aggressor has loops";
    return status ? wb_status_message(status) : NULL;
}

/* The value, or else a count of the reason why the cell is empty. */
static void put(const struct cursor *at, size_t column, double value, const char *reason)
{
    const struct study_task *task = at->victim->task;
    if (reason)
        study_tally(task, task->layout->sheet[at->row->sheet].column[column].name, reason, 1);
    else
        at->row->value[column] = value;
}

static bool add_note(const struct cursor *at, const char *lead, const char *note)
{
    const char *before = at->row->notes;
    at->row->notes = arena_printf(at->victim->task->arena, "%s%s%s%s", before ? before : "",
                                  before ? "; " : "", lead, note);
    return at->row->notes != NULL;
}

static bool note_case(const struct cursor *at, const wb_transfer *transfer)
{
    return transfer->stability == WB_CASE_STABLE ||
           add_note(at, CASE_NOTE, wb_stability_name(transfer->stability));
}

static double golden_time(double time, double waveform_end)
{
    return time <= JUMP * waveform_end ? 0 : time;
}

static size_t point_index(const struct cursor *at, size_t scenario)
{
    return scenario * at->victim->cluster.sinks + at->sink;
}

static wb_crosstalk crosstalk_in(const struct cursor *at, size_t scenario)
{
    return model_crosstalk(&at->findings->model, &at->victim->scenarios, scenario, at->sink);
}

/* ---- noise.csv ---- */

/* Returns why there is no pulse, or NULL. */
static const char *find_pulse(const struct cursor *at, const struct model *model, size_t scenario,
                              wb_pulse *pulse)
{
    const wb_crosstalk crosstalk =
        model_crosstalk(model, &at->victim->scenarios, scenario, at->sink);
    *pulse = (wb_pulse){0};
    return reason_for(model->poles ? model->poles : wb_crosstalk_pulse(&crosstalk, pulse));
}

static void put_model_pulse(const struct cursor *at, size_t scenario, bool has_golden_pulse)
{
    const struct model *model = &at->findings->model;
    wb_pulse pulse;
    const char *reason = find_pulse(at, model, scenario, &pulse);
    put(at, NOISE_PEAK_MODEL, fabs(pulse.peak), reason);
    if (pulse.peak != 0 || has_golden_pulse) {
        if (!reason && pulse.peak == 0)
            reason = "the model has no pulse here";
        put(at, NOISE_PEAK_TIME_MODEL, pulse.peak_time / PICOSECOND, reason);
        put(at, NOISE_WIDTH_MODEL, (pulse.quarter_fall - pulse.quarter_rise) / PICOSECOND, reason);
    }
    if (pulse.peak != 0)
        at->row->value[NOISE_ONSET_MODEL] = pulse.quarter_rise / PICOSECOND;

    reason = find_pulse(at, &at->findings->as_printed, scenario, &pulse);
    put(at, NOISE_PEAK_AS_PRINTED, fabs(pulse.peak), reason);

    const wb_crosstalk crosstalk = crosstalk_in(at, scenario);
    double bound = 0;
    reason = reason_for(model->moments ? model->moments : wb_devgan_peak(&crosstalk, &bound));
    put(at, NOISE_PEAK_DEVGAN, bound, reason);
}

/* `source` is 0 for all the aggressors together. */
static bool add_pulse_row(struct cursor at, size_t source, enum sink_class sink_class)
{
    const struct cluster *cluster = &at.victim->cluster;
    const struct scenarios *scenarios = &at.victim->scenarios;
    const size_t scenario = source ? scenario_alone(scenarios, at.ramp, source)
                                   : scenario_of(scenarios, at.ramp, SCENARIO_ALL);
    if (!start_row(&at, SHEET_NOISE, sink_class))
        return false;
    double *value = at.row->value, coupling = 0;
    for (size_t s = 1; s < cluster->sources; s++)
        coupling += source == 0 || source == s ? cluster->member[s].coupling : 0;
    at.row->aggressor = source ? cluster->member[source].net->net.name : "all";
    value[NOISE_COUPLING] = coupling / FEMTOFARAD;

    const struct golden_crosstalk_point *golden = &at.findings->golden[point_index(&at, scenario)];
    value[NOISE_PEAK_GOLDEN] = fabs(golden->peak);
    if (golden->peak != 0) {
        value[NOISE_PEAK_TIME_GOLDEN] =
            golden_time(golden->peak_time, golden->quarter_fall) / PICOSECOND;
        value[NOISE_WIDTH_GOLDEN] = (golden->quarter_fall - golden->quarter_rise) / PICOSECOND;
        value[NOISE_ONSET_GOLDEN] =
            golden_time(golden->quarter_rise, golden->quarter_fall) / PICOSECOND;
    }
    if (at.findings->second) {
        const struct golden_crosstalk_point *second =
            &at.findings->second[point_index(&at, scenario)];
        study_compare(at.victim->task, at.row, "noise peak", golden->peak, second->peak);
        study_compare(at.victim->task, at.row, "noise width",
                      golden->quarter_fall - golden->quarter_rise,
                      second->quarter_fall - second->quarter_rise);
    }
    put_model_pulse(&at, scenario, golden->peak != 0);
    return (golden->peak >= 0 || add_note(&at, "", "negative")) &&
           (source == 0 || note_case(&at, &crosstalk_in(&at, scenario).transfer[source]));
}

/* ---- sinks.csv ---- */

static const struct delay_columns {
    enum victim_column golden, model, elmore, one_pole;
} DELAY_COLUMNS[SCENARIO_KINDS] = {
    [SCENARIO_QUIET] = {VICTIM_DELAY_GOLDEN, VICTIM_DELAY_MODEL, VICTIM_DELAY_SWITCH_FACTOR,
                        VICTIM_DELAY_SCALED_SWITCH_FACTOR},
    [SCENARIO_AIDING] = {VICTIM_AIDING_GOLDEN, VICTIM_AIDING_MODEL, VICTIM_AIDING_SWITCH_FACTOR,
                         VICTIM_AIDING_SCALED_SWITCH_FACTOR},
    [SCENARIO_OPPOSING] = {VICTIM_OPPOSING_GOLDEN, VICTIM_OPPOSING_MODEL,
                           VICTIM_OPPOSING_SWITCH_FACTOR, VICTIM_OPPOSING_SCALED_SWITCH_FACTOR},
};

/* In ps, from the time at which the victim's sink crosses the middle level. */
static double delay_at(const struct cursor *at, size_t scenario, double time)
{
    const wb_drive *victim = crosstalk_in(at, scenario).drive;
    double delay = time - (victim->start + at->victim->task->options->levels.mid * victim->ramp);
    return fabs(delay) <= DELAY_ROUNDING * time ? 0 : delay / PICOSECOND;
}

static double golden_delay(const struct cursor *at, enum scenario_kind kind,
                           const struct golden_crosstalk_point *points)
{
    size_t scenario = scenario_of(&at->victim->scenarios, at->ramp, kind);
    size_t quiet = scenario_of(&at->victim->scenarios, at->ramp, SCENARIO_QUIET);
    double time = golden_time(points[point_index(at, scenario)].crossing[MID],
                              points[point_index(at, quiet)].crossing[HIGH]);
    return delay_at(at, scenario, time);
}

static wb_status model_crossing(const struct cursor *at, size_t scenario, double level,
                                double *time)
{
    const wb_crosstalk crosstalk = crosstalk_in(at, scenario);
    wb_status status = at->findings->model.poles;
    return status ? status : wb_crosstalk_crossing(&crosstalk, level, time);
}

static void put_delays(const struct cursor *at, enum scenario_kind kind)
{
    const struct delay_columns *column = &DELAY_COLUMNS[kind];
    const struct study_task *task = at->victim->task;
    const size_t scenario = scenario_of(&at->victim->scenarios, at->ramp, kind);
    const double level = task->options->levels.mid;
    double golden = golden_delay(at, kind, at->findings->golden), time = 0, elmore = 0;
    at->row->value[column->golden] = golden;
    if (at->findings->second)
        study_compare(task, at->row, VICTIM_HEADINGS[column->golden].quantity, golden,
                      golden_delay(at, kind, at->findings->second));

    wb_status status = model_crossing(at, scenario, level, &time);
    put(at, column->model, delay_at(at, scenario, time), reason_for(status));

    const wb_crosstalk crosstalk = crosstalk_in(at, scenario);
    status = at->findings->model.moments;
    if (!status)
        status = wb_switch_factor_delay(&crosstalk, &elmore);
    put(at, column->elmore, elmore / PICOSECOND, reason_for(status));

    const wb_transfer one_pole = {.gain = 1, .slow = elmore};
    if (!status)
        status =
            wb_crosstalk_crossing(&(wb_crosstalk){1, &one_pole, crosstalk.drive}, level, &time);
    put(at, column->one_pole, delay_at(at, scenario, time), reason_for(status));
}

static void put_slews(const struct cursor *at)
{
    const struct study_task *task = at->victim->task;
    const size_t quiet = scenario_of(&at->victim->scenarios, at->ramp, SCENARIO_QUIET);
    const double *golden = at->findings->golden[point_index(at, quiet)].crossing;
    double *value = at->row->value, low = 0, high = 0;
    value[VICTIM_SLEW_GOLDEN] = (golden[HIGH] - golden[LOW]) / PICOSECOND;
    if (at->findings->second) {
        const double *second = at->findings->second[point_index(at, quiet)].crossing;
        study_compare(task, at->row, "slew", golden[HIGH] - golden[LOW],
                      second[HIGH] - second[LOW]);
    }

    wb_status status = model_crossing(at, quiet, task->options->levels.low, &low);
    if (!status)
        status = model_crossing(at, quiet, task->options->levels.high, &high);
    put(at, VICTIM_SLEW_MODEL, (high - low) / PICOSECOND, reason_for(status));
    if (task->layout->sheet[SHEET_SINKS].columns == VICTIM_COLUMNS) {
        value[VICTIM_LOW_GOLDEN] = golden[LOW] / PICOSECOND;
        value[VICTIM_HIGH_GOLDEN] = golden[HIGH] / PICOSECOND;
        put(at, VICTIM_LOW_MODEL, low / PICOSECOND, reason_for(status));
        put(at, VICTIM_HIGH_MODEL, high / PICOSECOND, reason_for(status));
    }
}

static bool add_victim_row(struct cursor at, enum sink_class sink_class)
{
    if (!start_row(&at, SHEET_SINKS, sink_class))
        return false;
    for (enum scenario_kind kind = SCENARIO_QUIET; kind < SCENARIO_KINDS; kind++)
        put_delays(&at, kind);
    put_slews(&at);

    const struct cluster *cluster = &at.victim->cluster;
    double *value = at.row->value;
    value[VICTIM_KEPT] = (double)(cluster->sources - 1);
    value[VICTIM_GROUNDED] = (double)cluster->weaker_nets;
    value[VICTIM_COUPLING] = cluster->coupling / FEMTOFARAD;
    value[VICTIM_WEAKER] = cluster->weaker / FEMTOFARAD;
    value[VICTIM_UNKNOWN] = cluster->unknown / FEMTOFARAD;
    value[VICTIM_LEFT_OUT] = 100 * (cluster->weaker + cluster->unknown) / cluster->coupling;
    return note_case(&at, crosstalk_in(&at, 0).transfer) &&
           (cluster->circuit.loops == 0 || add_note(&at, "", LOOPS_NOTE));
}

bool add_noise_rows(const struct victim *victim, const struct findings *findings, size_t ramp)
{
    const struct cluster *cluster = &victim->cluster;
    struct cursor at = {victim, findings, .ramp = ramp};
    double largest = 0;
    for (at.sink = 0; at.sink < cluster->sinks; at.sink++)
        largest = fmax(largest, golden_delay(&at, SCENARIO_QUIET, findings->golden));
    for (at.sink = 0; at.sink < cluster->sinks; at.sink++) {
        enum sink_class sink_class =
            class_of(golden_delay(&at, SCENARIO_QUIET, findings->golden), largest);
        if (!add_victim_row(at, sink_class))
            return false;
        for (size_t s = 1; s <= cluster->sources; s++)
            if (!add_pulse_row(at, s % cluster->sources, sink_class))
                return false;
    }
    return true;
}
