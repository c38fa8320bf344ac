/* The table of built-in metrics. Nothing else in the library refers to it. */
#include "metrics/wirebench.h"

#include <string.h>

#define ADDRESS(name) &wb_##name,

static const wb_metric *const TABLE[] = {WB_METRICS(ADDRESS)};

size_t wb_metric_count(void)
{
    return sizeof TABLE / sizeof TABLE[0];
}

const wb_metric *wb_metric_at(size_t index)
{
    return index < wb_metric_count() ? TABLE[index] : NULL;
}

const wb_metric *wb_metric_find(const char *name)
{
    for (size_t k = 0; name && k < wb_metric_count(); k++)
        if (strcmp(TABLE[k]->name, name) == 0)
            return TABLE[k];
    return NULL;
}
