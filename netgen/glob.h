/* Patterns for names: `*` is any text and `?` any one byte. This is not fnmatch, since brackets and
 * backslashes are common in names: `data[3]` must find itself, and not `data3`. */
#ifndef NETGEN_GLOB_H
#define NETGEN_GLOB_H

#include <stdbool.h>

bool name_matches(const char *glob, const char *name);
bool name_matches_any_case(const char *glob, const char *name);

#endif
