#include "harness/user/import.h"

#include "harness/base/escape.h"
#include "harness/user/metric_set.h"
#include "harness/user/spreadsheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Other tools may print a setting to six digits. */
static const double SETTING_TOLERANCE = 1e-5;

/* The numbers that say at which setting a row is; the swept keys follow. NaN matches any. */
enum { AT_RD, AT_RAMP, AT_KEYS };

struct import_entry {
    const char *net, *sink, *input;
    long line;
    double *at, *value;
    const char **word; /* for each swept key that takes words */
    atomic_bool is_used;
};

static double unit_scale(const char *unit, bool is_voltage)
{
    static const struct {
        const char *name;
        double scale;
    } units[] = {{"v", 1},    {"mv", 1e-3}, {"s", 1e12}, {"ms", 1e9},
                 {"us", 1e6}, {"ns", 1e3},  {"ps", 1},   {"fs", 1e-3}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (strcmp(unit, units[i].name) == 0 && is_voltage == (strchr(unit, 'v') != NULL))
            return units[i].scale;
    return 0;
}

static bool read_column(const struct spreadsheet *sheet, size_t index, bool as_golden,
                        struct arena *arena, struct import *import, struct error *error)
{
    const char *name = sheet->header.item[index], *first = strchr(name, '_'),
               *last = strrchr(name, '_');
    wb_quantity quantity = 0;
    while (quantity < WB_QUANTITIES &&
           !(first && strncmp(name, quantity_name(quantity), (size_t)(first - name)) == 0 &&
             !quantity_name(quantity)[first - name]))
        quantity++;
    if (quantity == WB_QUANTITIES)
        return true;
    double scale = unit_scale(last + 1, quantity == WB_PEAK);
    if (scale == 0 || first == last)
        return refuse_at(error, sheet->path, sheet->header_line,
                         "the column %s must be named QUANTITY_NAME_UNIT, such as %s_%s_%s", name,
                         quantity_name(quantity), as_golden ? "golden" : "mine",
                         quantity_unit(quantity));
    const char *metric = arena_strndup(arena, first + 1, (size_t)(last - first - 1));
    if (metric && (strcmp(metric, "golden") == 0) != as_golden)
        return true;
    for (size_t i = 0; metric && i < import->columns; i++)
        if (import->column[i].quantity == quantity && strcmp(import->column[i].metric, metric) == 0)
            return refuse_at(error, sheet->path, sheet->header_line, "the column %s comes twice",
                             name);
    struct import_column *column = metric ? LIST_ADD(arena, import->column, import->columns) : NULL;
    if (column)
        *column = (struct import_column){quantity, metric, index, scale};
    return column || fail_memory(error);
}

/* Where the file has each part of a row's address; -1 where it has not. */
struct address {
    int net, sink, input;
    size_t places;
    int *at;
    double scale[AT_KEYS]; /* to ohm and ps */
};

static double ohm_scale(const char *unit)
{
    if (strcmp(unit, "ohm") == 0 || strcmp(unit, "ohms") == 0)
        return 1;
    return strcmp(unit, "kohm") == 0 || strcmp(unit, "kohms") == 0 ? 1e3 : 0;
}

/* A setting in a unit that we do not know would otherwise match every setting. */
static bool find_setting(const struct spreadsheet *sheet, size_t place, struct address *address,
                         struct error *error)
{
    const char *setting = place == AT_RD ? "rd" : "ramp", *unknown = NULL;
    size_t length = strlen(setting);
    for (size_t i = 0; i < sheet->header.count; i++) {
        const char *name = sheet->header.item[i];
        if (strncmp(name, setting, length) != 0 || (name[length] && name[length] != '_'))
            continue;
        const char *unit = name + length + (name[length] == '_');
        address->scale[place] = place == AT_RD ? ohm_scale(unit) : unit_scale(unit, false);
        address->at[place] = (int)i;
        if (address->scale[place] > 0)
            return true;
        unknown = name;
    }
    address->at[place] = -1;
    return !unknown || refuse_at(error, sheet->path, sheet->header_line,
                                 "the column %s needs its unit: rd_ohm or ramp_ps", unknown);
}

static bool takes_words(const struct layout *layout, size_t place)
{
    return place >= AT_KEYS && isnan(layout->key[place - AT_KEYS].value[0].number);
}

static bool find_address(struct spreadsheet *sheet, const struct layout *layout,
                         struct arena *arena, struct address *address, struct error *error)
{
    *address = (struct address){spreadsheet_column(sheet, "net"),
                                spreadsheet_column(sheet, "sink"),
                                spreadsheet_column(sheet, "input"),
                                AT_KEYS + layout->keys,
                                ARENA_NEW(arena, int, AT_KEYS + layout->keys),
                                {1, 1}};
    if (!address->at)
        return fail_memory(error);
    if (!find_setting(sheet, AT_RD, address, error) ||
        !find_setting(sheet, AT_RAMP, address, error))
        return false;
    for (size_t k = 0; k < layout->keys; k++)
        address->at[AT_KEYS + k] = spreadsheet_column(sheet, layout->key[k].column);
    for (size_t i = 0; i < address->places; i++)
        if (address->at[i] >= 0 && !takes_words(layout, i))
            spreadsheet_learn_decimals(sheet, (size_t)address->at[i]);
    return true;
}

static bool read_entry(const struct spreadsheet *sheet, const struct spreadsheet_row *row,
                       const struct address *address, struct arena *arena, struct import *import,
                       struct error *error)
{
    struct import_entry *entry = &import->entry[import->entries++];
    entry->net = arena_strdup(arena, unescape_csv(row->cell[address->net]));
    entry->sink = arena_strdup(arena, unescape_csv(row->cell[address->sink]));
    entry->input =
        address->input < 0 ? "" : arena_strdup(arena, unescape_csv(row->cell[address->input]));
    entry->line = row->line;
    entry->at = ARENA_NEW(arena, double, address->places + import->columns);
    entry->word = ARENA_NEW(arena, const char *, address->places);
    if (!entry->net || !entry->sink || !entry->input || !entry->at || !entry->word)
        return fail_memory(error);
    entry->value = entry->at + address->places;

    for (size_t i = 0; i < address->places; i++) {
        int column = address->at[i];
        entry->at[i] = NAN;
        if (column >= 0 && takes_words(import->layout, i))
            entry->word[i] = arena_strdup(arena, row->cell[column]);
        else if (column >= 0 &&
                 !spreadsheet_number(sheet, row, (size_t)column, &entry->at[i], error))
            return false;
    }
    entry->at[AT_RD] *= address->scale[AT_RD];
    entry->at[AT_RAMP] *= address->scale[AT_RAMP];
    for (size_t i = 0; i < import->columns; i++) {
        if (!spreadsheet_number(sheet, row, import->column[i].in_file, &entry->value[i], error))
            return false;
        entry->value[i] *= import->column[i].scale;
    }
    return true;
}

static int compare_names(const struct import_entry *entry, const char *net, const char *sink)
{
    int order = strcasecmp(entry->net, net);
    return order ? order : strcasecmp(entry->sink, sink);
}

static int compare_entries(const void *first, const void *second)
{
    const struct import_entry *one = first, *other = second;
    int order = compare_names(one, other->net, other->sink);
    return order ? order : (one->line > other->line) - (one->line < other->line);
}

static bool read_entries(struct spreadsheet *sheet, bool as_golden, struct arena *arena,
                         struct import *import, struct error *error)
{
    struct address address;
    for (size_t i = 0; i < sheet->header.count; i++)
        if (!read_column(sheet, i, as_golden, arena, import, error))
            return false;
    if (import->columns == 0)
        return refuse_at(error, sheet->path, sheet->header_line, "no column such as %s",
                         as_golden ? "delay_golden_ps" : "delay_mine_ps or slew_mine_ps");
    if (!find_address(sheet, import->layout, arena, &address, error))
        return false;
    const struct layout *layout = import->layout;
    const char *lacking = layout->rds > 1 && address.at[AT_RD] < 0       ? "rd_ohm"
                          : layout->ramps > 1 && address.at[AT_RAMP] < 0 ? "ramp_ps"
                                                                         : NULL;
    if (as_golden && lacking)
        return refuse_at(error, sheet->path, sheet->header_line,
                         "the run has several values of %s, so the goldens need that column",
                         lacking);
    for (size_t i = 0; i < import->columns; i++)
        spreadsheet_learn_decimals(sheet, import->column[i].in_file);
    import->entry = ARENA_NEW(arena, struct import_entry, sheet->rows);
    if (!import->entry)
        return fail_memory(error);
    for (size_t i = 0; i < sheet->rows; i++)
        if (!read_entry(sheet, &sheet->row[i], &address, arena, import, error))
            return false;
    qsort(import->entry, import->entries, sizeof *import->entry, compare_entries);
    return import->entries > 0 ||
           refuse_at(error, sheet->path, sheet->header_line, "no row follows the header");
}

bool import_read(const char *path, bool as_golden, const struct layout *layout, struct arena *arena,
                 struct import *import, struct error *error)
{
    struct arena cells = {0};
    struct spreadsheet sheet;
    *import = (struct import){.path = path, .layout = layout};
    bool ok = spreadsheet_read(path, &cells, &sheet, error) &&
              read_entries(&sheet, as_golden, arena, import, error);
    arena_free(&cells);
    return ok;
}

static bool matches(double stated, double wanted)
{
    return isnan(stated) || fabs(stated - wanted) <= SETTING_TOLERANCE * fabs(wanted);
}

static bool is_at(const struct import_entry *entry, const struct layout *layout, struct setting at)
{
    bool same = matches(entry->at[AT_RD], layout->rd_ohm[at.rd]) &&
                matches(entry->at[AT_RAMP], layout->ramp_ps[at.ramp]);
    for (size_t k = 0; same && k < layout->keys; k++) {
        const struct key_value *value = point_value(layout, at.point, k);
        const char *word = entry->word[AT_KEYS + k];
        same =
            word ? strcmp(word, value->cell) == 0 : matches(entry->at[AT_KEYS + k], value->number);
    }
    return same;
}

static size_t first_entry(const struct import *import, const char *net, const char *sink)
{
    size_t low = 0, high = import->entries;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_names(&import->entry[middle], net, sink) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A row in another letter case will do, as simulators change it, and so will one that names another
 * input, since a file may have been moved; but a closer row wins. */
enum { OTHER_INPUT = 1, OTHER_CASE = 2, DISTANCES = 4 };

static int distance_of(const struct import_entry *entry, const struct row *row)
{
    bool is_same_case = strcmp(entry->net, row->net) == 0 && strcmp(entry->sink, row->sink) == 0;
    return (is_same_case ? 0 : OTHER_CASE) +
           (strcmp(entry->input, row->input) == 0 ? 0 : OTHER_INPUT);
}

bool import_find(struct import *import, const struct row *row, const double **values,
                 struct error *error)
{
    struct setting at = setting_at(import->layout, row->setting);
    struct import_entry *end = import->entry + import->entries, *found = NULL;
    struct import_entry *first = import->entry + first_entry(import, row->net, row->sink);
    for (int distance = 0; !found && distance < DISTANCES; distance++) {
        for (struct import_entry *entry = first;
             entry < end && compare_names(entry, row->net, row->sink) == 0; entry++) {
            if (!is_at(entry, import->layout, at) || distance_of(entry, row) != distance)
                continue;
            if (found && memcmp(found->value, entry->value, import->columns * sizeof(double)) != 0)
                return refuse_at(error, import->path, entry->line,
                                 "net %s, sink %s has other values on line %ld", entry->net,
                                 entry->sink, found->line);
            atomic_store_explicit(&entry->is_used, true, memory_order_relaxed);
            found = entry;
        }
    }
    if (!found)
        atomic_fetch_add(&import->unmatched_sinks, 1);
    else if (distance_of(found, row) >= OTHER_CASE)
        atomic_fetch_add(&import->sinks_in_other_case, 1);
    *values = found ? found->value : NULL;
    return true;
}

void import_account(const struct import *import, struct text *warnings)
{
    size_t unused = 0, sinks = atomic_load(&import->unmatched_sinks);
    const struct import_entry *first = NULL;
    for (const struct import_entry *entry = import->entry; entry < import->entry + import->entries;
         entry++) {
        if (atomic_load(&entry->is_used))
            continue;
        unused++;
        first = !first || entry->line < first->line ? entry : first;
    }
    if (first)
        text_printf(
            warnings,
            "%s:%ld: %zu of %zu rows match no sink of this run; the first is net %s, sink %s\n",
            import->path, first->line, unused, import->entries, first->net, first->sink);
    if (sinks > 0)
        text_printf(warnings, "%s: no row for %zu sink%s, counted at each setting\n", import->path,
                    sinks, sinks == 1 ? "" : "s");
    sinks = atomic_load(&import->sinks_in_other_case);
    if (sinks > 0)
        text_printf(warnings, "%s: took a row in another letter case for %zu sink%s\n",
                    import->path, sinks, sinks == 1 ? "" : "s");
}
