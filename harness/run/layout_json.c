#include "harness/run/record_json.h"

#include "harness/run/grid.h"

#include <math.h>
#include <stdlib.h>

static json_t *from_numbers(const double *values, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_real(values[i]));
    return array;
}

static json_t *from_key(const struct key *key)
{
    json_t *values = json_array();
    for (size_t i = 0; i < key->values; i++)
        json_array_append_new(values, json_pack("[oo]", json_name(key->value[i].typed),
                                                json_name(key->value[i].cell)));
    return json_pack("{ss ss sb so}", "name", key->name, "column", key->column, "is_option",
                     key->is_option, "values", values);
}

static json_t *from_sheet(const struct sheet *sheet)
{
    json_t *columns = json_array();
    for (size_t i = 0; i < sheet->columns; i++) {
        const struct column *column = &sheet->column[i];
        json_array_append_new(columns,
                              json_pack("[sss]", column->quantity, column->metric, column->unit));
    }
    return json_pack("{so sb}", "columns", columns, "has_notes", sheet->has_notes);
}

json_t *json_from_layout(const struct layout *layout)
{
    json_t *keys = json_array();
    for (size_t k = 0; k < layout->keys; k++)
        json_array_append_new(keys, from_key(&layout->key[k]));
    return json_pack("{sb so so so so so so}", "has_golden", layout->has_golden, "rd_ohm",
                     from_numbers(layout->rd_ohm, layout->rds), "ramp_ps",
                     from_numbers(layout->ramp_ps, layout->ramps), "varied",
                     json_from_strings(&layout->varied), "keys", keys, "sinks",
                     from_sheet(&layout->sheet[SHEET_SINKS]), "noise",
                     from_sheet(&layout->sheet[SHEET_NOISE]));
}

static bool to_numbers(const json_t *array, struct arena *arena, double **values, size_t *count)
{
    *count = json_array_size(array);
    *values = ARENA_NEW(arena, double, *count);
    for (size_t i = 0; *values && i < *count; i++)
        (*values)[i] = json_number_value(json_array_get(array, i));
    return *values && *count > 0;
}

static bool to_key(json_t *object, struct arena *arena, struct key *key)
{
    const char *name, *column;
    int is_option;
    json_t *values;
    if (json_unpack(object, "{ss ss sb so}", "name", &name, "column", &column, "is_option",
                    &is_option, "values", &values) != 0)
        return false;
    size_t count = json_array_size(values);
    *key = (struct key){arena_strdup(arena, name), arena_strdup(arena, column), is_option, count,
                        ARENA_NEW(arena, struct key_value, count)};
    for (size_t i = 0; key->value && i < count; i++) {
        struct strings spellings = {0};
        if (!json_to_strings(json_array_get(values, i), arena, &spellings) || spellings.count != 2)
            return false;
        char *end;
        double number = strtod(spellings.item[1], &end);
        key->value[i] =
            (struct key_value){spellings.item[0], spellings.item[1], *end ? NAN : number};
    }
    return key->name && key->column && key->value && count > 0;
}

static bool to_sheet(const json_t *object, struct arena *arena, struct sheet *sheet)
{
    const json_t *columns = json_object_get(object, "columns");
    sheet->has_notes = json_is_true(json_object_get(object, "has_notes"));
    for (size_t i = 0; i < json_array_size(columns); i++) {
        const char *quantity, *metric, *unit;
        if (json_unpack(json_array_get(columns, i), "[sss]", &quantity, &metric, &unit) != 0 ||
            !sheet_add(sheet, arena, quantity, *metric ? metric : NULL, unit))
            return false;
    }
    return json_is_array(columns);
}

bool json_to_layout(json_t *object, struct arena *arena, struct layout *layout)
{
    const json_t *keys = json_object_get(object, "keys");
    *layout = (struct layout){.has_golden = json_is_true(json_object_get(object, "has_golden"))};
    for (size_t k = 0; k < json_array_size(keys); k++) {
        struct key *key = LIST_ADD(arena, layout->key, layout->keys);
        if (!key || !to_key(json_array_get(keys, k), arena, key))
            return false;
    }
    return to_numbers(json_object_get(object, "rd_ohm"), arena, &layout->rd_ohm, &layout->rds) &&
           to_numbers(json_object_get(object, "ramp_ps"), arena, &layout->ramp_ps,
                      &layout->ramps) &&
           json_to_strings(json_object_get(object, "varied"), arena, &layout->varied) &&
           to_sheet(json_object_get(object, "sinks"), arena, &layout->sheet[SHEET_SINKS]) &&
           to_sheet(json_object_get(object, "noise"), arena, &layout->sheet[SHEET_NOISE]) &&
           grid_size(layout) <= GRID_LIMIT;
}
