#include "harness/gate/baseline.h"

#include "harness/base/output.h"
#include "harness/run/record_json.h"

#include <math.h>
#include <sys/stat.h>

#define BASELINE_FORMAT "wirebench baseline"
enum { BASELINE_VERSION = 1 };

static const char *const guarded_key[GUARDED_COUNT] = {"mean_abs_pct", "p99_abs_pct",
                                                       "max_abs_pct"};

static struct standing standing_of(const struct scoreboard *board, size_t setting, size_t series,
                                   enum sink_class sink_class)
{
    struct setting at = setting_at(board->layout, setting);
    struct statistics of = scoreboard_get(board, setting, series, sink_class);
    return (struct standing){
        .rd_ohm = board->layout->rd_ohm[at.rd],
        .ramp_ps = board->layout->ramp_ps[at.ramp],
        .quantity = board->series[series].quantity,
        .metric = board->series[series].metric,
        .sink_class = sink_class,
        .sinks = of.sinks,
        .not_applicable = of.not_applicable,
        .error_pct = {of.mean_abs_pct, of.p99_abs_pct, fmax(of.max_over_pct, of.max_under_pct)},
        .mean_golden = of.mean_golden,
        .setting = setting,
        .series = series,
    };
}

bool baseline_of_run(const struct run_result *result, struct arena *arena,
                     struct baseline *baseline)
{
    const struct run_record *record = &result->record;
    *baseline = (struct baseline){.options = record->options,
                                  .inputs = record->inputs,
                                  .input = record->input,
                                  .other_files = record->other_files,
                                  .other_file = record->other_file,
                                  .tolerance = DEFAULT_TOLERANCE};
    for (size_t series = 0; series < result->scores.series_count; series++) {
        for (size_t setting = 0; setting < layout_settings(&record->layout); setting++) {
            for (enum sink_class c = 0; c < CLASS_COUNT; c++) {
                struct standing standing = standing_of(&result->scores, setting, series, c);
                if (standing.sinks + standing.not_applicable == 0)
                    continue;
                struct standing *last = LIST_ADD(arena, baseline->standing, baseline->standings);
                if (!last)
                    return false;
                *last = standing;
            }
        }
    }
    return true;
}

/* Four decimals are far below any tolerance, and keep rounding noise out of a diff. */
static void add_standing(struct text *out, const struct standing *standing)
{
    text_printf(out,
                "    {\"quantity\": \"%s\", \"metric\": \"%s\", \"rd_ohm\": %.9g, \"ramp_ps\": "
                "%.9g, \"class\": \"%s\", \"sinks\": %zu, \"not_applicable\": %zu",
                standing->quantity, standing->metric, standing->rd_ohm, standing->ramp_ps,
                class_name(standing->sink_class), standing->sinks, standing->not_applicable);
    for (size_t i = 0; standing->sinks > 0 && i < GUARDED_COUNT; i++)
        text_printf(out, ", \"%s\": %.4f", guarded_key[i], standing->error_pct[i]);
    text_printf(out, ", \"mean_golden\": %.6g}", standing->mean_golden);
}

static void add_member(struct text *out, const char *name, json_t *value)
{
    text_printf(out, "  \"%s\": ", name);
    json_write(out, value, 0);
    text_add(out, ",\n");
}

bool baseline_write(const char *path, const struct baseline *baseline, struct error *error)
{
    struct text out = {0};
    text_add(&out, "{\n");
    add_member(&out, "format", json_string(BASELINE_FORMAT));
    add_member(&out, "format_version", json_integer(BASELINE_VERSION));
    add_member(&out, "inputs", json_from_files(baseline->input, baseline->inputs));
    add_member(&out, "other_files", json_from_files(baseline->other_file, baseline->other_files));
    add_member(&out, "options", json_from_pairs(&baseline->options));
    add_member(&out, "tolerance",
               json_pack("{sf sf}", "relative_pct", baseline->tolerance.relative_pct, "points",
                         baseline->tolerance.points));
    text_add(&out, "  \"statistics\": [");
    for (size_t i = 0; i < baseline->standings; i++) {
        text_add(&out, i ? ",\n" : "\n");
        add_standing(&out, &baseline->standing[i]);
    }
    text_add(&out, "\n  ]\n}\n");
    bool ok = output_put(path, &out, error);
    text_free(&out);
    return ok;
}

static bool read_standing(json_t *object, struct arena *arena, struct standing *standing)
{
    const char *quantity, *metric, *sink_class;
    json_int_t sinks, not_applicable;
    if (json_unpack(object, "{ss ss sF sF ss sI sI sF}", "quantity", &quantity, "metric", &metric,
                    "rd_ohm", &standing->rd_ohm, "ramp_ps", &standing->ramp_ps, "class",
                    &sink_class, "sinks", &sinks, "not_applicable", &not_applicable, "mean_golden",
                    &standing->mean_golden) != 0)
        return false;
    for (size_t i = 0; i < GUARDED_COUNT; i++) {
        const json_t *figure = json_object_get(object, guarded_key[i]);
        if (sinks > 0 && !json_is_number(figure))
            return false;
        standing->error_pct[i] = sinks > 0 ? json_number_value(figure) : NAN;
    }
    standing->quantity = arena_strdup(arena, quantity);
    standing->metric = arena_strdup(arena, metric);
    standing->sinks = (size_t)sinks;
    standing->not_applicable = (size_t)not_applicable;
    standing->sink_class = class_named(sink_class);
    return standing->quantity && standing->metric &&
           strcmp(class_name(standing->sink_class), sink_class) == 0;
}

static bool unpack_baseline(json_t *root, struct arena *arena, struct baseline *baseline)
{
    const json_t *statistics = json_object_get(root, "statistics");
    for (size_t i = 0; i < json_array_size(statistics); i++) {
        struct standing *standing = LIST_ADD(arena, baseline->standing, baseline->standings);
        if (!standing || !read_standing(json_array_get(statistics, i), arena, standing))
            return false;
    }
    return json_unpack(root, "{s{sF sF}}", "tolerance", "relative_pct",
                       &baseline->tolerance.relative_pct, "points",
                       &baseline->tolerance.points) == 0 &&
           json_to_pairs(json_object_get(root, "options"), arena, &baseline->options) &&
           json_to_files(json_object_get(root, "inputs"), arena, &baseline->input,
                         &baseline->inputs) &&
           json_to_files(json_object_get(root, "other_files"), arena, &baseline->other_file,
                         &baseline->other_files) &&
           baseline->standings > 0 && baseline->inputs > 0;
}

bool baseline_read(const char *path, struct arena *arena, struct baseline *baseline,
                   struct error *error)
{
    json_t *root;
    *baseline = (struct baseline){0};
    if (!json_read_stored(path, BASELINE_FORMAT, BASELINE_VERSION, &root, error))
        return false;
    bool ok =
        unpack_baseline(root, arena, baseline) ||
        refuse_at(error, path, 0,
                  "a part of the baseline is missing or damaged; record it again with --update");
    json_decref(root);
    return ok;
}

bool baseline_may_replace(const char *path, struct error *error)
{
    struct stat info;
    if (stat(path, &info) != 0 || info.st_size == 0)
        return true;
    struct text content = {0};
    bool ok = text_read_file(&content, path, error) &&
              (strstr(text_string(&content), BASELINE_FORMAT) ||
               refuse_at(error, path, 0,
                         "this is not a baseline, and --update would replace it; remove it, or "
                         "choose another name"));
    text_free(&content);
    return ok;
}
