/* Holds a net to what netgen/net.h promises. It does not use Check, so the fuzz targets share it.
 */
#ifndef TESTCASES_SUPPORT_SOUNDNESS_H
#define TESTCASES_SUPPORT_SOUNDNESS_H

#include "netgen/net.h"

/* The promise that `net` breaks, or NULL. */
const char *broken_promise(const struct net *net);

#endif
