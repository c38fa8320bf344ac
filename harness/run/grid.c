#include "harness/run/grid.h"

#include "harness/base/number.h"
#include "netgen/base/spelling.h"
#include "netgen/generate/generator.h"

#include <math.h>
#include <string.h>

/* Each unit's suffix in a column's name, and its size in SI. */
static const struct {
    const char *suffix;
    double size;
} printed_unit[] = {
    [UNIT_NONE] = {"", 1},         [UNIT_COUNT] = {"", 1},
    [UNIT_OHM] = {"_ohm", 1},      [UNIT_FARAD] = {"_ff", 1e-15},
    [UNIT_HENRY] = {"_ph", 1e-12}, [UNIT_SECOND] = {"_ps", PICOSECOND},
    [UNIT_METRE] = {"_um", 1e-6},
};

/* Options that can be swept on any input. */
static const struct option_key {
    const char *name, *column;
    enum unit unit;
    size_t offset;
} option_keys[] = {
    {"pin-load", "pin_load_ff", UNIT_FARAD, offsetof(struct source_options, pin_load)},
    {"coupling-factor", "coupling_factor", UNIT_NONE,
     offsetof(struct source_options, coupling_factor)},
};

enum { OPTION_KEYS = sizeof option_keys / sizeof *option_keys };

/* `pin_load` is taken for `pin-load`. */
static const struct option_key *find_option_key(const char *name)
{
    for (size_t i = 0; i < OPTION_KEYS; i++) {
        const char *known = option_keys[i].name;
        size_t same = 0;
        while (known[same] &&
               (name[same] == known[same] || (name[same] == '_' && known[same] == '-')))
            same++;
        if (!known[same] && !name[same])
            return &option_keys[i];
    }
    return NULL;
}

/* Adds a value in SI and as printed, unless it prints like one that is there. */
static bool add_distinct(struct arena *arena, double value, double unit, struct value_list *list,
                         double **printed, size_t *count)
{
    double shown = number_as_printed(value / unit);
    for (size_t i = 0; i < *count; i++)
        if ((*printed)[i] == shown)
            return true;
    double *in_si = LIST_ADD(arena, list->value, list->count);
    double *in_print = LIST_ADD(arena, *printed, *count);
    if (!in_si || !in_print)
        return false;
    *in_si = value;
    *in_print = shown;
    return true;
}

bool grid_add_rd(struct grid *grid, struct layout *layout, struct arena *arena, double rd)
{
    return add_distinct(arena, rd, 1, &grid->rd, &layout->rd_ohm, &layout->rds);
}

static bool add_key_value(struct key *key, struct arena *arena, const char *typed, const char *cell,
                          double number)
{
    for (size_t i = 0; cell && i < key->values; i++)
        if (key->value[i].number == number || (isnan(number) && !strcmp(key->value[i].cell, cell)))
            return true;
    struct key_value *value = typed && cell ? LIST_ADD(arena, key->value, key->values) : NULL;
    if (value)
        *value = (struct key_value){typed, cell, number};
    return value != NULL;
}

static bool read_words(struct key *key, const char *text, struct arena *arena, struct error *error)
{
    struct strings words = {0};
    bool ok = strings_split(&words, arena, text, ',');
    for (size_t i = 0; ok && i < words.count; i++)
        ok = add_key_value(key, arena, words.item[i], words.item[i], NAN);
    return ok || fail_memory(error);
}

static bool too_many(double settings, struct error *error)
{
    return refuse(error, "%.0f settings are more than the limit of %d points in a sweep", settings,
                  GRID_LIMIT);
}

static bool read_numbers(struct key *key, const char *text, enum unit unit, struct arena *arena,
                         struct error *error)
{
    struct value_list list;
    if (!value_parse_list(text, unit, key->name, arena, &list, error))
        return false;
    if (list.count > GRID_LIMIT)
        return too_many((double)list.count, error);
    for (size_t i = 0; i < list.count; i++) {
        double number = list.value[i] / printed_unit[unit].size;
        char cell[NUMBER_LONGEST + 1];
        *number_print(cell, &number) = '\0';
        if (!add_key_value(key, arena, arena_strdup(arena, value_format(list.value[i], unit).text),
                           arena_strdup(arena, cell), number))
            return fail_memory(error);
    }
    return true;
}

static bool find_generator_key(const struct strings *inputs, const char *name, bool *is_word,
                               enum unit *unit, struct error *error)
{
    struct spelling spelling = {.typed = name};
    spelling_offer(&spelling, "rd");
    spelling_offer(&spelling, "ramp");
    for (size_t i = 0; i < OPTION_KEYS; i++)
        spelling_offer(&spelling, option_keys[i].name);
    for (size_t i = 0; i < inputs->count; i++) {
        if (!generator_matches(inputs->item[i]))
            return refuse(error,
                          "--vary %s: for a file, only rd, ramp, pin-load and coupling-factor can "
                          "vary%s",
                          name, spelling.hint);
        if (generator_key(inputs->item[i], name, is_word, unit, error))
            continue;
        bool needs_hint = !strstr(error->message, "did you mean");
        return refuse(error, "--vary: %s%s", error->message, needs_hint ? spelling.hint : "");
    }
    return true;
}

static bool read_key(const struct strings *inputs, const char *name, const char *text,
                     struct arena *arena, struct layout *layout, struct error *error)
{
    const struct option_key *option = find_option_key(name);
    struct key *key = LIST_ADD(arena, layout->key, layout->keys);
    if (!key)
        return fail_memory(error);
    if (option) {
        *key = (struct key){.name = option->name, .column = option->column, .is_option = true};
        return read_numbers(key, text, option->unit, arena, error);
    }
    bool is_word = false;
    enum unit unit = UNIT_NONE;
    if (!find_generator_key(inputs, name, &is_word, &unit, error))
        return false;
    key->name = name;
    key->column = arena_printf(arena, "%s%s", name, is_word ? "" : printed_unit[unit].suffix);
    if (!key->column)
        return fail_memory(error);
    return is_word ? read_words(key, text, arena, error)
                   : read_numbers(key, text, unit, arena, error);
}

static bool read_varied(const struct run_options *options, const char *given, struct arena *arena,
                        struct grid *asked, struct layout *layout, struct error *error)
{
    const char *equals = strchr(given, '=');
    if (!equals || equals == given || !equals[1])
        return refuse(error, "--vary %s: write KEY=VALUES, such as rd=10:1k:20:log", given);
    const char *name = arena_strndup(arena, given, (size_t)(equals - given));
    const struct option_key *option = name ? find_option_key(name) : NULL;
    name = option ? option->name : name;
    if (name && strings_have(&layout->varied, name))
        return refuse(error, "--vary %s is given twice", name);
    if (!name || !strings_add(&layout->varied, arena, name))
        return fail_memory(error);

    bool is_rd = strcmp(name, "rd") == 0;
    if (!is_rd && strcmp(name, "ramp") != 0)
        return read_key(&options->inputs, name, equals + 1, arena, layout, error);
    struct value_list *list = is_rd ? &asked->rd : &asked->ramp;
    if (list->count > 0)
        return refuse(error, "give either --%s or --vary %s, not both", name, name);
    return value_parse_list(equals + 1, is_rd ? UNIT_OHM : UNIT_SECOND, name, arena, list, error);
}

double grid_size(const struct layout *layout)
{
    double size = fmax(1, (double)layout->rds) * fmax(1, (double)layout->ramps);
    for (size_t k = 0; k < layout->keys; k++)
        size *= (double)layout->key[k].values;
    return size;
}

bool grid_plan(const struct run_options *options, struct arena *arena, struct grid *grid,
               struct layout *layout, struct error *error)
{
    struct grid asked = {.rd = options->rd, .ramp = options->ramp};
    for (size_t i = 0; i < options->varied.count; i++)
        if (!read_varied(options, options->varied.item[i], arena, &asked, layout, error))
            return false;
    double step = 0;
    if (asked.ramp.count == 0)
        asked.ramp = (struct value_list){1, &step};
    double size = grid_size(layout) * fmax(1, (double)asked.rd.count) * (double)asked.ramp.count;
    if (size > GRID_LIMIT)
        return too_many(size, error);

    *grid = (struct grid){.rd_by_input = asked.rd.count == 0};
    bool ok = true;
    for (size_t i = 0; ok && i < asked.rd.count; i++)
        ok = grid_add_rd(grid, layout, arena, asked.rd.value[i]);
    for (size_t i = 0; ok && i < asked.ramp.count; i++)
        ok = add_distinct(arena, asked.ramp.value[i], PICOSECOND, &grid->ramp, &layout->ramp_ps,
                          &layout->ramps);
    return ok || fail_memory(error);
}

const char *grid_apply(const struct layout *layout, size_t point, const char *input,
                       struct source_options *options, struct arena *arena)
{
    for (size_t k = 0; input && k < layout->keys; k++) {
        const struct key *key = &layout->key[k];
        const struct key_value *value = point_value(layout, point, k);
        const struct option_key *option = key->is_option ? find_option_key(key->name) : NULL;
        if (option)
            *(double *)((char *)options + option->offset) =
                value->number * printed_unit[option->unit].size;
        else
            input = generator_with(input, key->name, value->typed, arena);
    }
    return input;
}
