#include "harness/report/sweep.h"

#include "harness/report/figures.h"
#include "harness/report/summary.h"
#include "harness/report/wording.h"

#include <math.h>
#include <string.h>

static bool is_ordered(const double *number, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (!((number[i] - number[i - 1]) * (number[1] - number[0]) > 0))
            return false;
    return true;
}

/* By whether the middle value lies nearer to its place on a logarithmic axis or on a linear one. */
static bool is_geometric(const double *number, size_t count)
{
    size_t half = count / 2;
    double first = number[0], middle = number[half], last = number[count - 1];
    double place = (double)half / (double)(count - 1);
    return first > 0 && last > 0 && count > 2 && fmax(first / last, last / first) >= 5 &&
           fabs(log(middle / first) / log(last / first) - place) <
               fabs((middle - first) / (last - first) - place);
}

/* The values are those of `key`, or else `numbers`. */
static bool add_dimension(struct sweep *sweep, struct dimension made, const struct key *key,
                          const double *numbers)
{
    bool is_only_point = layout_settings(sweep->layout) == 1 && sweep->dimensions == 0;
    if (made.values < 2 && !is_only_point)
        return true;
    struct arena *arena = sweep->arena;
    made.label = *made.unit ? arena_printf(arena, "%s (%s)", made.name, made.unit) : made.name;
    made.text = ARENA_NEW(arena, const char *, made.values);
    made.number = ARENA_NEW(arena, double, made.values);
    struct dimension *dimension = LIST_ADD(arena, sweep->dimension, sweep->dimensions);
    if (!made.label || !made.text || !made.number || !dimension)
        return false;
    for (size_t i = 0; i < made.values; i++) {
        made.number[i] = key ? key->value[i].number : numbers[i];
        made.text[i] = key && isnan(made.number[i])
                           ? key->value[i].cell
                           : arena_strdup(arena, figure_short(made.number[i]).text);
        if (!made.text[i])
            return false;
    }
    if (made.values > 1 && is_ordered(made.number, made.values))
        made.log = is_geometric(made.number, made.values);
    else
        made.number = NULL;
    *dimension = made;
    return true;
}

static bool add_named(struct sweep *sweep, const char *name)
{
    const struct layout *layout = sweep->layout;
    struct dimension made = {.name = name, .unit = "", .stride = layout->rds * layout->ramps};
    if (strcmp(name, "rd") == 0)
        return add_dimension(
            sweep,
            (struct dimension){
                .name = name, .unit = "Ω", .values = layout->rds, .stride = layout->ramps},
            NULL, layout->rd_ohm);
    if (strcmp(name, "ramp") == 0)
        return add_dimension(
            sweep,
            (struct dimension){.name = name, .unit = "ps", .values = layout->ramps, .stride = 1},
            NULL, layout->ramp_ps);
    for (size_t k = layout->keys; k-- > 0; made.stride *= layout->key[k].values) {
        const struct key *key = &layout->key[k];
        if (strcmp(key->name, name) != 0)
            continue;
        made.values = key->values;
        if (strlen(key->column) > strlen(name))
            made.unit = unit_symbol(key->column + strlen(name) + 1);
        return add_dimension(sweep, made, key, NULL);
    }
    return true;
}

bool sweep_open(struct sweep *sweep, const struct standings *standings,
                const struct sweep_view *view, struct arena *arena)
{
    const struct run_record *record = &standings->result->record;
    const struct strings *varied = &record->layout.varied;
    *sweep = (struct sweep){.standings = standings,
                            .layout = &record->layout,
                            .view = view,
                            .is_single = record->counts.sinks == record->counts.nets &&
                                         record->counts.nets <= layout_points(&record->layout),
                            .arena = arena};
    for (size_t i = 0; i < varied->count; i++)
        if (!add_named(sweep, varied->item[i]))
            return false;
    return (strings_have(varied, "rd") || add_named(sweep, "rd")) &&
           (strings_have(varied, "ramp") || add_named(sweep, "ramp"));
}

struct ruler ruler_of(const struct dimension *dimension, size_t most)
{
    most = most < 2 ? 2 : most;
    return (struct ruler){dimension, !dimension                 ? 1
                                     : dimension->values < most ? dimension->values
                                                                : most};
}

size_t ruler_value(struct ruler ruler, size_t place)
{
    size_t gaps = ruler.places - 1;
    return gaps ? (place * (ruler.dimension->values - 1) + gaps / 2) / gaps : 0;
}

const char *ruler_text(struct ruler ruler, size_t place)
{
    return ruler.dimension->text[ruler_value(ruler, place)];
}

double ruler_position(struct ruler ruler, size_t place)
{
    const double *number = ruler.dimension->number;
    return number ? number[ruler_value(ruler, place)] : (double)place;
}

/* False where the setting lies between the ruler's places. */
static bool find_place(struct ruler ruler, size_t setting, size_t *place)
{
    *place = 0;
    if (!ruler.dimension || ruler.places == 1)
        return true;
    size_t value = setting / ruler.dimension->stride % ruler.dimension->values;
    size_t last = ruler.dimension->values - 1;
    *place = (value * (ruler.places - 1) + last / 2) / last;
    return ruler_value(ruler, *place) == value;
}

struct statistics *sweep_statistics(const struct sweep *sweep, size_t series, struct ruler x,
                                    struct ruler y)
{
    struct statistics *grid = ARENA_NEW(sweep->arena, struct statistics, x.places * y.places);
    size_t settings = layout_settings(sweep->layout);
    for (size_t setting = 0, column, row; grid && setting < settings; setting++) {
        if (!find_place(x, setting, &column) || !find_place(y, setting, &row))
            continue;
        struct statistics part = standings_get(sweep->standings, setting, series, CLASS_ALL);
        statistics_join(&grid[row * x.places + column], &part);
    }
    return grid;
}

double *sweep_underdamped_pct(const struct sweep *sweep, struct ruler x, struct ruler y)
{
    double *grid = ARENA_NEW(sweep->arena, double, x.places *y.places);
    size_t settings = layout_settings(sweep->layout);
    size_t gathered = settings / (x.dimension ? x.dimension->values : 1) /
                      (y.dimension ? y.dimension->values : 1);
    for (size_t setting = 0, column, row; grid && setting < settings; setting++)
        if (find_place(x, setting, &column) && find_place(y, setting, &row))
            grid[row * x.places + column] +=
                100 * sweep_view_underdamped(sweep->view, setting) / (double)gathered;
    return grid;
}

static void add_damping(struct table *table, double underdamped_pct, bool is_single)
{
    if (is_single)
        table_text(table, underdamped_pct > 0 ? "yes" : "no");
    else
        table_shown_as(table, underdamped_pct, "%.0f%%", underdamped_pct);
}

/* Returns whether it has a dagger. */
static bool add_value_and_error(struct table *table, const struct statistics *at, bool is_signed)
{
    double pct = is_signed ? at->mean_pct : at->mean_abs_pct;
    table_digits(table, at->mean_estimate, 4);
    table_shown_as(table, pct, "%s", (is_signed ? figure_signed(pct) : figure_brief(pct)).text);
    if (statistics_is_partial(at))
        table_emphasise(table, EMPHASIS_DAGGER);
    return statistics_is_partial(at);
}

const char *sweep_averaging(const struct sweep *sweep, size_t dimensions_shown)
{
    bool hides_keys = sweep->dimensions > dimensions_shown;
    return sweep->is_single ? (hides_keys ? ", mean over the other keys" : "")
           : hides_keys     ? ", mean over the sinks and the other keys"
                            : ", mean over the sinks";
}

void sweep_table(struct table *table, const struct sweep *sweep, const struct contest *contest,
                 struct ruler x, const size_t *series, size_t count)
{
    struct ruler rest = ruler_of(NULL, 1);
    bool is_signed = !*sweep_averaging(sweep, 1), has_dagger = false;
    bool shows_damping = sweep_view_rings(sweep->view) && contest == sweep->standings->contest;
    const char *unit = unit_symbol(contest->unit);
    const struct statistics **along = ARENA_NEW(sweep->arena, const struct statistics *, count);
    const double *underdamped = sweep_underdamped_pct(sweep, x, rest);
    table_title(table, "%s against %s%s", quantity_title(sweep->layout, contest->quantity).text,
                x.dimension->name, sweep_averaging(sweep, 1));
    table_field(table, NULL, x.dimension->label, FIELD_NUMBER);
    if (shows_damping)
        table_field(table, "under-", "damped", FIELD_NUMBER);
    table_field(table, "golden", unit, FIELD_NUMBER);
    for (size_t i = 0; along && i < count; i++) {
        const char *metric = standings_metric(sweep->standings, series[i]);
        table_field(table, metric, unit, FIELD_NUMBER);
        table_field(table, metric, is_signed ? "err %" : "|err| %", FIELD_NUMBER);
        along[i] = sweep_statistics(sweep, series[i], x, rest);
        table->failed |= !along[i];
    }
    if (!along || !underdamped || count == 0 || table->failed) {
        table->failed = true;
        return;
    }
    for (size_t place = 0; place < x.places; place++) {
        table_shown_as(table, ruler_position(x, place), "%s", ruler_text(x, place));
        if (shows_damping)
            add_damping(table, underdamped[place], is_signed);
        table_digits(table, along[0][place].mean_golden, 4);
        for (size_t i = 0; i < count; i++)
            has_dagger |= add_value_and_error(table, &along[i][place], is_signed);
    }
    if (has_dagger)
        table_note(table, "%s", dagger_note);
    if (x.places < x.dimension->values)
        table_note(table, "%zu of %s values; --format csv has them all.", x.places,
                   figure_count(x.dimension->values).text);
}
