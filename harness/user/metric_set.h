/* The metrics of one run: those chosen from the table, and the user's formulas and plug-ins. */
#ifndef HARNESS_USER_METRIC_SET_H
#define HARNESS_USER_METRIC_SET_H

#include "harness/run/options.h"

/* For one thread at a time, since a formula has state. */
struct metric_set {
    size_t count;
    const wb_metric **metric;
    size_t formulas, plugins;
    struct formula **formula;
    void **plugin;
};

/* `kinds` is the set of net kinds in the input. Close the set whatever this returns. */
bool metric_set_open(const struct run_options *options, unsigned kinds, struct arena *arena,
                     struct metric_set *set, struct error *error);
void metric_set_close(struct metric_set *set);

/* The same, where --metrics may also hold these names, which the caller answers for. */
bool metric_set_open_beside(const struct run_options *options, const struct strings *other_names,
                            unsigned kinds, struct arena *arena, struct metric_set *set,
                            struct error *error);

/* "delay", "slew" or "peak"; and the unit of its column, "ps" or "v", with its size in SI. */
const char *quantity_name(wb_quantity quantity);
const char *quantity_unit(wb_quantity quantity);
double quantity_scale(wb_quantity quantity);

#endif
