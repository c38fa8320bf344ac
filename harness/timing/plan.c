#include "harness/timing/plan.h"

#include <string.h>

static bool read_imports(const struct run_options *options, const struct layout *layout,
                         struct arena *arena, struct timing_plan *plan, struct strings *names,
                         struct error *error)
{
    size_t count = options->imports.count + golden_is_file(options);
    plan->import = ARENA_NEW(arena, struct timing_import, count);
    if (!plan->import)
        return fail_memory(error);
    for (; plan->imports < count; plan->imports++) {
        struct timing_import *import = &plan->import[plan->imports];
        bool as_golden = plan->imports == options->imports.count;
        const char *path = as_golden ? options->golden : options->imports.item[plan->imports];
        if (!import_read(path, as_golden, layout, arena, &import->file, error))
            return false;
        import->column = ARENA_NEW(arena, int, import->file.columns);
        for (size_t i = 0; import->column && i < import->file.columns; i++)
            if (!strings_add(names, arena, import->file.column[i].metric))
                return fail_memory(error);
        if (!import->column)
            return fail_memory(error);
    }
    return true;
}

struct columns {
    struct sheet *sheet;
    struct arena *arena;
    bool ok;
};

static int add_column(struct columns *to, wb_quantity quantity, const char *metric)
{
    to->ok =
        to->ok && metric &&
        sheet_add(to->sheet, to->arena, quantity_name(quantity), metric, quantity_unit(quantity));
    return (int)to->sheet->columns - 1;
}

/* An imported column whose name is taken, as when an earlier sinks.csv is imported, gets a suffix.
 */
static void add_imported(struct columns *to, struct timing_plan *plan, wb_quantity quantity)
{
    for (struct timing_import *import = plan->import; import < plan->import + plan->imports;
         import++) {
        for (size_t i = 0; i < import->file.columns; i++) {
            const char *name = import->file.column[i].metric;
            if (import->file.column[i].quantity != quantity)
                continue;
            if (strcmp(name, "golden") == 0) {
                import->column[i] = plan->golden_column[quantity];
                continue;
            }
            while (name && sheet_find(to->sheet, quantity_name(quantity), name) >= 0)
                name = arena_printf(to->arena, "%s_imported", name);
            import->column[i] = add_column(to, quantity, name);
        }
    }
}

static bool add_moments(struct sheet *sheet, struct arena *arena)
{
    static const char *const names[][2] = {{"m1", "ps"},      {"m2", "ps2"},       {"m3", "ps3"},
                                           {"m4", "ps4"},     {"pi_c_near", "ff"}, {"pi_r", "ohm"},
                                           {"pi_c_far", "ff"}};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (!sheet_add(sheet, arena, names[i][0], NULL, names[i][1]))
            return false;
    return true;
}

static bool add_columns(const struct run_options *options, bool may_ring, struct timing_plan *plan,
                        struct sheet *sheet, struct arena *arena)
{
    const struct metric_set *set = &plan->lane[0].metrics;
    struct columns to = {sheet, arena, true};
    plan->metric_column = arena_zeroed(arena, set->count, sizeof *plan->metric_column);
    if (!plan->metric_column)
        return false;
    for (wb_quantity q = WB_DELAY; q <= WB_SLEW; q++)
        plan->golden_column[q] = options->golden ? add_column(&to, q, "golden") : NO_COLUMN;
    for (wb_quantity q = 0; q < WB_QUANTITIES; q++) {
        bool is_shown = q != WB_PEAK || may_ring;
        if (q == WB_PEAK)
            plan->golden_column[q] =
                options->golden && is_shown ? add_column(&to, q, "golden") : NO_COLUMN;
        for (size_t m = 0; m < set->count; m++)
            plan->metric_column[m][q] = is_shown && set->metric[m]->quantities & WB_GIVES(q)
                                            ? add_column(&to, q, set->metric[m]->name)
                                            : NO_COLUMN;
        add_imported(&to, plan, q);
    }
    plan->moments_column = options->moments ? (int)sheet->columns : NO_COLUMN;
    sheet->has_notes = may_ring;
    return to.ok && (!options->moments || add_moments(sheet, arena));
}

bool timing_plan(const struct run_options *options, unsigned kinds, size_t lanes,
                 struct layout *layout, struct arena *arena, void **made, struct error *error)
{
    struct timing_plan *plan = *made = ARENA_NEW(arena, struct timing_plan, 1);
    if (!plan || !(plan->lane = ARENA_NEW(arena, struct timing_lane, lanes)))
        return fail_memory(error);
    plan->lanes = lanes;
    plan->sees_every_sink = options->shards == 1 && !options->resume;
    struct strings imported = {0};
    if (!read_imports(options, layout, arena, plan, &imported, error))
        return false;
    for (size_t i = 0; i < lanes; i++)
        if (!metric_set_open_beside(options, &imported, kinds, arena, &plan->lane[i].metrics,
                                    error))
            return false;
    struct sheet *sheet = &layout->sheet[SHEET_SINKS];
    if (!add_columns(options, kinds & (NET_RLC | NET_DISTRIBUTED), plan, sheet, arena))
        return fail_memory(error);
    if (options->golden && strcmp(options->golden, "exact") == 0 &&
        sheet_find(sheet, "delay", "krylov") >= 0)
        plan->warning = "krylov and the exact golden share one step, solving with G + sC, though "
                        "their methods differ; --golden ngspice scores krylov independently";
    return true;
}

void timing_finish(void *made, struct text *warnings)
{
    struct timing_plan *plan = made;
    if (!plan)
        return;
    if (plan->warning)
        text_printf(warnings, "%s\n", plan->warning);
    for (size_t i = 0; plan->sees_every_sink && i < plan->imports; i++)
        import_account(&plan->import[i].file, warnings);
    for (size_t i = 0; i < plan->lanes; i++) {
        metric_set_close(&plan->lane[i].metrics);
        arena_free(&plan->lane[i].scratch);
        text_free(&plan->lane[i].notes);
    }
}
