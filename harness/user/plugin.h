/* --plugin: a user's metrics, compiled against wirebench.h into a shared object. */
#ifndef HARNESS_USER_PLUGIN_H
#define HARNESS_USER_PLUGIN_H

#include "metrics/wirebench.h"
#include "netgen/base/error.h"

/* Close `*handle` whatever this returns. */
bool plugin_open(const char *path, void **handle, const wb_plugin **plugin, struct error *error);
void plugin_close(void *handle); /* accepts NULL */

#endif
