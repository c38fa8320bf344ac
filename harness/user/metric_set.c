#include "harness/user/metric_set.h"

#include "harness/score/layout.h"
#include "harness/user/formula.h"
#include "harness/user/plugin.h"
#include "netgen/base/spelling.h"

#include <string.h>

static const unsigned ANY_QUANTITY = WB_GIVES(WB_QUANTITIES) - 1;

const char *quantity_name(wb_quantity quantity)
{
    static const char *const names[WB_QUANTITIES] = {"delay", "slew", "peak"};
    return names[quantity];
}

const char *quantity_unit(wb_quantity quantity)
{
    return quantity == WB_PEAK ? "v" : "ps";
}

double quantity_scale(wb_quantity quantity)
{
    return quantity == WB_PEAK ? 1 : PICOSECOND;
}

static bool gives(const struct metric_set *set, const char *name, unsigned quantities)
{
    for (size_t i = 0; i < set->count; i++)
        if (strcmp(set->metric[i]->name, name) == 0 && set->metric[i]->quantities & quantities)
            return true;
    return false;
}

static bool add(struct metric_set *set, const wb_metric *metric, struct arena *arena,
                struct error *error)
{
    const wb_metric **larger = list_grow(arena, set->metric, set->count, sizeof(wb_metric *));
    if (!larger)
        return fail_memory(error);
    set->metric = larger;
    set->metric[set->count++] = metric;
    return true;
}

static bool add_own(struct metric_set *set, const wb_metric *metric, struct arena *arena,
                    struct error *error)
{
    if (wb_metric_find(metric->name))
        return refuse(error, "%s is the name of a built-in metric; call yours my_%s, say",
                      metric->name, metric->name);
    if (gives(set, metric->name, metric->quantities))
        return refuse(error, "the metric %s is defined twice", metric->name);
    return add(set, metric, arena, error);
}

static bool open_own(const struct run_options *options, struct arena *arena, struct metric_set *own,
                     struct error *error)
{
    own->formula = ARENA_NEW(arena, struct formula *, options->formulas.count);
    own->plugin = ARENA_NEW(arena, void *, options->plugins.count);
    if (!own->formula || !own->plugin)
        return fail_memory(error);
    for (size_t i = 0; i < options->formulas.count; i++)
        if (!formula_open(options->formulas.item[i], &own->formula[own->formulas++], error) ||
            !add_own(own, formula_metric(own->formula[i]), arena, error))
            return false;
    for (size_t i = 0; i < options->plugins.count; i++) {
        const wb_plugin *plugin = NULL;
        if (!plugin_open(options->plugins.item[i], &own->plugin[own->plugins++], &plugin, error))
            return false;
        for (size_t m = 0; m < plugin->count; m++)
            if (!add_own(own, &plugin->metrics[m], arena, error))
                return false;
    }
    return true;
}

static bool add_suitable(struct metric_set *set, unsigned kinds, struct arena *arena,
                         struct error *error)
{
    unsigned nets = (kinds & NET_RLC ? WB_FOR_RLC : 0) |
                    (kinds & NET_DISTRIBUTED ? WB_FOR_LINE : 0) |
                    (kinds & NET_RC || !kinds ? WB_FOR_RC : 0);
    for (size_t i = 0; i < wb_metric_count(); i++) {
        const wb_metric *metric = wb_metric_at(i);
        bool suits = !metric->nets || metric->nets & nets;
        if (suits && !gives(set, metric->name, ANY_QUANTITY) && !add(set, metric, arena, error))
            return false;
    }
    return true;
}

static bool refuse_name(const char *name, const struct metric_set *own, struct error *error)
{
    struct spelling spelling = {.typed = name};
    for (size_t i = 0; i < wb_metric_count(); i++)
        spelling_offer(&spelling, wb_metric_at(i)->name);
    for (size_t i = 0; i < own->count; i++)
        spelling_offer(&spelling, own->metric[i]->name);
    return refuse(error, "--metrics: there is no metric '%s'%s", name,
                  *spelling.hint ? spelling.hint : "; `wirebench metrics` lists them");
}

bool metric_set_open_beside(const struct run_options *options, const struct strings *other_names,
                            unsigned kinds, struct arena *arena, struct metric_set *set,
                            struct error *error)
{
    *set = (struct metric_set){0};
    if (!open_own(options, arena, set, error))
        return false;
    const struct metric_set own = *set;
    set->count = 0;
    struct strings names = {0};
    if (!strings_split(&names, arena, options->metrics ? options->metrics : "all", ','))
        return fail_memory(error);
    bool ok = true;
    for (size_t i = 0; ok && i < names.count; i++) {
        const char *name = names.item[i];
        const wb_metric *metric = wb_metric_find(name);
        if (metric)
            ok = gives(set, name, ANY_QUANTITY) || add(set, metric, arena, error);
        else if (strcmp(name, "all") == 0)
            ok = add_suitable(set, kinds, arena, error);
        else if (*name && strcmp(name, NO_METRICS) != 0 && !gives(&own, name, ANY_QUANTITY) &&
                 !strings_have(other_names, name))
            ok = refuse_name(name, &own, error);
    }
    for (size_t i = 0; ok && i < own.count; i++)
        ok = add(set, own.metric[i], arena, error);
    return ok;
}

bool metric_set_open(const struct run_options *options, unsigned kinds, struct arena *arena,
                     struct metric_set *set, struct error *error)
{
    return metric_set_open_beside(options, &(struct strings){0}, kinds, arena, set, error);
}

void metric_set_close(struct metric_set *set)
{
    for (size_t i = 0; i < set->formulas; i++)
        formula_close(set->formula[i]);
    for (size_t i = 0; i < set->plugins; i++)
        plugin_close(set->plugin[i]);
    *set = (struct metric_set){0};
}
