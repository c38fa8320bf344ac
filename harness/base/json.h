/* What jansson needs to hold users' names and missing values. Each returns a new reference. */
#ifndef HARNESS_BASE_JSON_H
#define HARNESS_BASE_JSON_H

#include "harness/base/list.h"
#include "netgen/base/text.h"

#include <jansson.h>

json_t *json_name(const char *name); /* bytes that are not UTF-8 become \xNN */
json_t *json_figure(double value);   /* null if it is not finite */
json_t *json_from_strings(const struct strings *strings);

/* An object; a name that comes more than once holds an array. */
json_t *json_from_pairs(const struct pairs *pairs);

/* These copy into `arena`, and return false for a value of another shape. */
bool json_to_strings(const json_t *array, struct arena *arena, struct strings *strings);
bool json_to_pairs(json_t *object, struct arena *arena, struct pairs *pairs);

/* Appends `value` with numbers as the CSV files print them, and releases it. NULL fails the text.
 */
void json_write(struct text *out, json_t *value, size_t flags);

/* Reads a stored file, which must say that it is of `format`, in a version from 1 to `newest`. */
bool json_read_stored(const char *path, const char *format, int newest, json_t **root,
                      struct error *error);

#endif
