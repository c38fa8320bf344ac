#include "harness/score/layout.h"

#include <string.h>

static const double NEAR_SHARE = 0.25, FAR_SHARE = 0.75;

const char *class_name(enum sink_class sink_class)
{
    static const char *const names[CLASS_COUNT] = {"near", "mid", "far", "all"};
    return names[sink_class];
}

enum sink_class class_named(const char *name)
{
    enum sink_class found = CLASS_NEAR;
    while (found < CLASS_ALL && strcmp(name, class_name(found)) != 0)
        found++;
    return found;
}

enum sink_class class_of(double delay, double largest_delay)
{
    if (delay <= 0 || delay <= NEAR_SHARE * largest_delay)
        return CLASS_NEAR;
    return delay >= FAR_SHARE * largest_delay ? CLASS_FAR : CLASS_MID;
}

bool sheet_add(struct sheet *sheet, struct arena *arena, const char *quantity, const char *metric,
               const char *unit)
{
    struct column *column = LIST_ADD(arena, sheet->column, sheet->columns);
    if (!column)
        return false;
    column->role = !metric                         ? COLUMN_EXTRA
                   : strcmp(metric, "golden") == 0 ? COLUMN_GOLDEN
                                                   : COLUMN_ESTIMATE;
    column->quantity = arena_strdup(arena, quantity);
    column->metric = arena_strdup(arena, metric ? metric : "");
    column->unit = arena_strdup(arena, unit);
    column->name = metric ? arena_printf(arena, "%s_%s_%s", quantity, metric, unit)
                          : arena_printf(arena, "%s_%s", quantity, unit);
    return column->quantity && column->metric && column->unit && column->name;
}

int sheet_find(const struct sheet *sheet, const char *quantity, const char *metric)
{
    for (size_t i = 0; i < sheet->columns; i++)
        if (strcmp(sheet->column[i].quantity, quantity) == 0 &&
            strcmp(sheet->column[i].metric, metric ? metric : "") == 0)
            return (int)i;
    return -1;
}

size_t layout_points(const struct layout *layout)
{
    size_t points = 1;
    for (size_t k = 0; k < layout->keys; k++)
        points *= layout->key[k].values;
    return points;
}

size_t layout_settings(const struct layout *layout)
{
    return layout_points(layout) * layout->rds * layout->ramps;
}

size_t setting_index(const struct layout *layout, struct setting setting)
{
    return (setting.point * layout->rds + setting.rd) * layout->ramps + setting.ramp;
}

struct setting setting_at(const struct layout *layout, size_t index)
{
    size_t driven = index / layout->ramps;
    return (struct setting){driven / layout->rds, driven % layout->rds, index % layout->ramps};
}

const struct key_value *point_value(const struct layout *layout, size_t point, size_t key)
{
    for (size_t later = layout->keys - 1; later > key; later--)
        point /= layout->key[later].values;
    return &layout->key[key].value[point % layout->key[key].values];
}
