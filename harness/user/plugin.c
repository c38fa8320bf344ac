#include "harness/user/plugin.h"

#include "harness/user/formula.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static bool check_metric(const char *path, const wb_metric *metric, struct error *error)
{
    if (!metric->name || !is_metric_name(metric->name))
        return refuse_at(error, path, 0, "each metric needs a name of letters, digits and _");
    if (!metric->estimate && !metric->batch)
        return refuse_at(error, path, 0, "the metric %s has no estimate function", metric->name);
    if (metric->quantities == 0 || metric->quantities >= WB_GIVES(WB_QUANTITIES))
        return refuse_at(error, path, 0,
                         "the metric %s must say what it gives, as in WB_GIVES(WB_DELAY)",
                         metric->name);
    return true;
}

bool plugin_open(const char *path, void **handle, const wb_plugin **plugin, struct error *error)
{
    char located[PATH_MAX]; /* without a slash, dlopen would search the system's libraries */
    snprintf(located, sizeof located, "%s%s", strchr(path, '/') ? "" : "./", path);
    *handle = dlopen(located, RTLD_NOW | RTLD_LOCAL);
    if (!*handle)
        return refuse(error, "cannot load the plug-in: %s", dlerror());
    *plugin = dlsym(*handle, "wirebench_plugin");
    if (!*plugin)
        return refuse_at(error, path, 0, "not a plug-in: it defines no wirebench_plugin");
    if ((*plugin)->abi_version != WB_ABI_VERSION)
        return refuse_at(error, path, 0,
                         "built for plug-in version %d, but this wirebench takes version %d; "
                         "compile it again against this wirebench.h",
                         (*plugin)->abi_version, WB_ABI_VERSION);
    if ((*plugin)->count == 0 || !(*plugin)->metrics)
        return refuse_at(error, path, 0, "the plug-in holds no metric");
    for (size_t i = 0; i < (*plugin)->count; i++)
        if (!check_metric(path, &(*plugin)->metrics[i], error))
            return false;
    return true;
}

void plugin_close(void *handle)
{
    if (handle)
        dlclose(handle);
}
