#include "harness/explain/working.h"

#include "harness/score/errors.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

enum { EVEN_SAMPLES = 401, EARLY_SAMPLES = 160 };

static const double SETTLING_SLEWS = 1.6; /* the waveform goes on this long after its crossing */
static const double RINGING_PEAK = 1.01, RINGING_SPAN = 8; /* in crossing times */
static const double SHARP_RATIO = 25;                      /* of the span to the crossing time */
static const double EARLIEST_SHARE = 0.02;                 /* of the crossing time */

const wb_sink *working_sink(const struct working *working)
{
    return &wb_sinks(working->analysis)[working->sink];
}

/* By the golden delay, or without a golden by Elmore's. */
static double lateness(const struct working *working, size_t sink)
{
    return working->outcome.done ? working->golden[sink].value[WB_DELAY]
                                 : -wb_sinks(working->analysis)[sink].m[1];
}

size_t working_slowest_sink(const struct working *working)
{
    size_t slowest = 0;
    for (size_t i = 1; i < working->net->sinks; i++)
        if (lateness(working, i) > lateness(working, slowest))
            slowest = i;
    return slowest;
}

double working_error_pct(const struct working *working, const struct model *model,
                         wb_quantity quantity)
{
    double golden = working->golden[working->sink].value[quantity];
    return model->estimate.status[quantity] == WB_OK && golden != 0
               ? error_pct(golden, model->estimate.value[quantity])
               : NAN;
}

double working_input_volts(const struct working *working, double time)
{
    return time >= working->stimulus.ramp ? 1 : time / working->stimulus.ramp;
}

static bool analyse(struct working *working, const struct run_options *options, struct error *error)
{
    if (!metric_set_open(options, working->net->kind, &working->arena, &working->metrics, error))
        return false;
    if (!drive_net(working->net, working->rd, &working->arena, &working->driven))
        return fail_memory(error);
    wb_request request = {.metrics = working->metrics.metric,
                          .metric_count = working->metrics.count,
                          .needs = WB_NEEDS_M2 | WB_NEEDS_M3 | WB_NEEDS_M4 | WB_NEEDS_PI,
                          .levels = options->levels};
    wb_status status =
        driven_analyse(&working->driven, request, &working->arena, &working->analysis);
    if (status == WB_NO_MEMORY)
        return fail_memory(error);
    return status == WB_OK ||
           refuse_at(error, working->input, working->net->line, "net %s cannot be analysed: %s",
                     working->net->name, wb_status_message(status));
}

static bool measure(struct working *working, struct golden *golden)
{
    size_t sinks = working->net->sinks;
    working->golden = ARENA_NEW(&working->arena, struct golden_point, sinks);
    if (!working->golden)
        return false;
    struct golden_job job = {.subject = driven_subject(&working->driven),
                             .ramps = 1,
                             .ramp = &working->stimulus.ramp,
                             .levels = working->stimulus.levels,
                             .point = working->golden};
    golden_measure(golden, &job, 1);
    working->outcome = job.outcome;
    for (size_t i = 0; !job.outcome.done && i < sinks; i++)
        working->golden[i] = (struct golden_point){{NAN, NAN, NAN}};
    const char *version = golden_ngspice_version(golden);
    working->golden_name =
        *version ? arena_printf(&working->arena, "ngspice %s", version) : working->golden_name;
    return working->golden_name != NULL;
}

/* Even steps until the sink has nearly settled; and geometric ones too where the edge is sharp. */
static bool choose_times(struct working *working)
{
    const double *golden = working->golden[working->sink].value;
    const wb_stimulus *stimulus = &working->stimulus;
    double elmore = -working_sink(working)->m[1];
    double crossing =
        stimulus->levels.mid * stimulus->ramp + fmax(lateness(working, working->sink), 0);
    double span =
        fmax(crossing + SETTLING_SLEWS * golden[WB_SLEW], 1.2 * stimulus->ramp + 3 * elmore);
    if (golden[WB_PEAK] > RINGING_PEAK)
        span = fmax(span, RINGING_SPAN * (crossing - stimulus->ramp / 2) + 2 * stimulus->ramp);
    span = span > 0 ? span : PICOSECOND;
    working->is_sharp = crossing > 0 && span > SHARP_RATIO * crossing;
    working->samples = EVEN_SAMPLES + (working->is_sharp ? EARLY_SAMPLES : 0);
    double *times = working->times = ARENA_NEW(&working->arena, double, working->samples);
    if (!times)
        return false;
    for (size_t i = 0; i < EVEN_SAMPLES; i++)
        times[i] = span * (double)i / (EVEN_SAMPLES - 1);
    double earliest = EARLIEST_SHARE * crossing;
    for (size_t i = EVEN_SAMPLES; i < working->samples; i++)
        times[i] = earliest * pow(span / earliest, (double)(i - EVEN_SAMPLES) / EARLY_SAMPLES);
    gsl_sort(times, 1, working->samples);
    return true;
}

static bool trace_golden(struct working *working, struct golden *golden)
{
    if (!working->outcome.done)
        return true;
    double *volts = ARENA_NEW(&working->arena, double, working->samples);
    if (!volts)
        return false;
    struct golden_subject subject = driven_subject(&working->driven);
    struct golden_outcome outcome =
        golden_waveform(golden, &subject, working->sink, working->stimulus.ramp, working->times,
                        working->samples, volts);
    if (outcome.done)
        working->golden_volts = volts;
    else
        memcpy(working->outcome.reason, outcome.reason, sizeof outcome.reason);
    return true;
}

/* Those with a delay come first, by its error; then those with only a slew; then the rest. */
static bool ranks_before(const struct working *working, const struct model *a,
                         const struct model *b)
{
    for (wb_quantity q = WB_DELAY; q < WB_QUANTITIES; q++) {
        double first = fabs(working_error_pct(working, a, q)),
               second = fabs(working_error_pct(working, b, q));
        if (!isnan(first) || !isnan(second))
            return first < second || isnan(second);
    }
    return false;
}

static bool evaluate(struct working *working)
{
    struct arena *arena = &working->arena;
    double ramp = working->stimulus.ramp;
    wb_estimate *estimates = ARENA_NEW(arena, wb_estimate, working->net->sinks);
    working->model = ARENA_NEW(arena, struct model, working->metrics.count + 1);
    if (!estimates || !working->model)
        return false;
    for (size_t m = 0; m < working->metrics.count; m++) {
        struct model model = {.metric = working->metrics.metric[m],
                              .volts = ARENA_NEW(arena, double, working->samples)};
        if (!model.volts)
            return false;
        wb_status status = wb_evaluate(model.metric, working->analysis, &ramp, 1, estimates);
        model.estimate = status == WB_OK ? estimates[working->sink]
                                         : (wb_estimate){.status = {status, status, status}};
        if (wb_waveform(model.metric, working->analysis, working->sink, ramp, working->times,
                        working->samples, model.volts) != WB_OK)
            model.volts = NULL;
        size_t place = working->models++;
        for (; place > 0 && ranks_before(working, &model, &working->model[place - 1]); place--)
            working->model[place] = working->model[place - 1];
        working->model[place] = model;
    }
    return true;
}

static bool work(struct working *working, const struct run_options *options, bool has_sink,
                 struct error *error)
{
    struct golden_options golden_options = {golden_engine_named(options->golden),
                                            options->time_limit};
    struct golden *golden;
    if (!golden_open(&golden_options, &golden, error))
        return false;
    working->golden_name = golden_options.engine ? "the exact solver" : "ngspice";
    bool done = measure(working, golden);
    if (done && !has_sink)
        working->sink = working_slowest_sink(working);
    done = done && choose_times(working) && trace_golden(working, golden) && evaluate(working);
    golden_close(golden);
    return done || fail_memory(error);
}

bool working_open(struct working *working, const struct run_options *options, const char *sink,
                  struct error *error)
{
    *working = (struct working){
        .input = options->inputs.item[0],
        .stimulus = {options->ramp.count ? options->ramp.value[0] : 0, options->levels}};
    if (!find_net(working->input, &options->source, sink, &working->found, error))
        return false;
    working->net = working->found.net;
    working->quantities = working->net->kind == NET_RC ? WB_PEAK : WB_QUANTITIES;
    working->rd = options->rd.count                              ? options->rd.value[0]
                  : source_has_own_driver(working->found.source) ? 0
                                                                 : DEFAULT_DRIVER_OHM;
    return (!sink || find_sink(working->net, sink, &working->sink, error)) &&
           analyse(working, options, error) && work(working, options, sink != NULL, error);
}

void working_close(struct working *working)
{
    metric_set_close(&working->metrics);
    found_close(&working->found);
    arena_free(&working->arena);
}

size_t working_drawn_models(const struct working *working, size_t most, size_t *model)
{
    size_t count = 0, built_in = 0;
    for (size_t m = 0; m < working->models; m++) {
        if (working->model[m].volts && wb_metric_find(working->model[m].metric->name))
            built_in++;
        else if (working->model[m].volts && count < most)
            model[count++] = m;
    }
    size_t places = most - count < built_in ? most - count : built_in;
    for (size_t m = 0, seen = 0, taken = 0; m < working->models && taken < places; m++) {
        if (!working->model[m].volts || !wb_metric_find(working->model[m].metric->name))
            continue;
        if (seen++ == (places > 1 ? taken * (built_in - 1) / (places - 1) : 0)) {
            model[count++] = m;
            taken++;
        }
    }
    return count;
}
